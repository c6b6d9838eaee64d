"""The limits that stop a runaway parse."""

from time import perf_counter
from typing import Final

from wofp.engine import heed_signals, resident_megabytes

_STEPS_BETWEEN_CLOCKS: Final = 2000

DERIVATIONS_PER_EDGE: Final = 10
"""One edge can be derived in very many ways, so memory needs this bound as well."""

MEGABYTES: Final = 550
"""How far a parse may grow the process: for each million edges that are allowed, but never less.

What an edge takes depends on the grammar and on the length of the sentence, so no count bounds it.
"""

_CLOCKS_BETWEEN_WEIGHINGS: Final = 4
_CLOCKS_UNWEIGHED: Final = 32
"""Most parses end sooner, and never ask the system for their memory."""


class LimitError(Exception):
    """A limit stopped the parse."""


class Budget:
    """Counts the edges and the work of one parse. A limit of 0 is no limit.

    Counting work is also what lets Ctrl-C stop the compiled engine.
    """

    def __init__(self, max_edges: int, timeout: float, megabytes: int = MEGABYTES) -> None:
        """Without a limit on edges there is none on derivations or `megabytes`."""
        self.edges = 0
        self._copies = 0
        self._derivations = 0
        self._max_edges = max_edges
        self._timeout = timeout
        self._deadline = perf_counter() + timeout
        self._steps = 0
        self._clocks = 0
        self._megabytes = max(megabytes, MEGABYTES * max_edges // 1_000_000)
        self._ceiling = 0

    def add_edge(self) -> None:
        self._check_room()
        self.edges += 1
        self.work(1)

    def add_copy(self) -> None:
        """Count an edge of a forest that is derived from the chart."""
        self._check_room()
        self._copies += 1
        self.work(1)

    def _check_room(self) -> None:
        if self._max_edges and self.edges + self._copies >= self._max_edges:
            raise LimitError(f"more than {self._max_edges:,} edges")

    def derive(self, derivations: int) -> None:
        """Count some derivations, and the work of finding them."""
        self._derivations += derivations
        if self._max_edges and self._derivations > DERIVATIONS_PER_EDGE * self._max_edges:
            raise LimitError(f"more than {DERIVATIONS_PER_EDGE * self._max_edges:,} derivations")
        self.work(derivations)

    def work(self, steps: int) -> None:
        self._steps += steps
        if self._steps > _STEPS_BETWEEN_CLOCKS:
            self._steps = 0
            heed_signals()
            if self._timeout and perf_counter() > self._deadline:
                raise LimitError(f"more than {self._timeout:g} seconds")
            self._clocks += 1
            if self._clocks >= _CLOCKS_UNWEIGHED and not self._clocks % _CLOCKS_BETWEEN_WEIGHINGS:
                self._check_memory()

    def _check_memory(self) -> None:
        if not self._max_edges:
            return
        held = resident_megabytes()
        if not self._ceiling:
            self._ceiling = held + self._megabytes
        if held > self._ceiling:
            raise LimitError(f"more than {self._megabytes:,} MB of memory")
