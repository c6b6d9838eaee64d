"""The limits of one call of the generator."""

from time import perf_counter

from wofp.engine.budget import Budget


class Limits:
    """The search and the parses that it makes share one deadline."""

    def __init__(self, max_edges: int, timeout: float, spent: float = 0) -> None:
        self.max_edges = max_edges
        self.timeout = timeout
        self._deadline = perf_counter() + timeout - spent
        self.budget = Budget(max_edges, self.time_left())

    def time_left(self) -> float:
        """As a `timeout`, where 0 is no limit."""
        return max(self._deadline - perf_counter(), 1e-9) if self.timeout else 0

    def exceeded(self) -> str | None:
        """The reason, if the time is up."""
        is_late = self.timeout and perf_counter() > self._deadline
        return f"more than {self.timeout:g} seconds" if is_late else None
