"""The order of the same words that parses and is closest to the one given."""

from bisect import bisect
from collections.abc import Sequence
from contextlib import suppress

from wofp.engine.budget import LimitError
from wofp.parser import Parser


def nearest_of_all(parser: Parser, sentence: str, guess: bool, seconds: float) -> str | None:
    """The closest of the orders that can be listed in the time."""
    from wofp.workbench.orders.listing import Orders

    found = []
    with suppress(LimitError):
        for accepted in Orders(parser, sentence, guess=guess, timeout=seconds):
            found.append(accepted)  # noqa: PERF402
    return min(found, key=lambda order: distance(order.words)).sentence if found else None


def distance(order: Sequence[int]) -> tuple[int, int]:
    """How many words must move to sort an order, and how far they all are from their places.

    >>> distance([0, 3, 1, 2])
    (1, 4)
    """
    rising: list[int] = []
    for word in order:
        place = bisect(rising, word)
        rising[place : place + 1] = [word]
    return len(order) - len(rising), sum(abs(word - place) for place, word in enumerate(order))
