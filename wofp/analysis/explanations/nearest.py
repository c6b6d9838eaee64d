"""The order of the same words that parses and is closest to the one given."""

from bisect import bisect
from collections.abc import Iterable, Sequence
from contextlib import suppress
from time import perf_counter

from wofp.analysis.orders.listing import Orders
from wofp.analysis.parser import Parser
from wofp.engine.budget import LimitError


def nearest_order(
    parser: Parser, sentence: str, spans: Iterable[tuple[int, int]], guess: bool, seconds: float
) -> str | None:
    """Tries moving one of the `spans` of words first, and then all orders."""
    deadline = perf_counter() + seconds / 2
    orders = Orders(parser, sentence, guess=guess, timeout=seconds / 2)
    words = tuple(range(len(orders.scan.positions)))
    moves: dict[tuple[int, ...], None] = {}
    for start, end in sorted({*spans, *((word, word + 1) for word in words)}):
        rest = words[:start] + words[end:]
        for to in range(len(rest) + 1):
            moves[rest[:to] + words[start:end] + rest[to:]] = None
    for order in sorted(moves, key=distance)[1:]:
        if perf_counter() > deadline:
            break
        candidate = orders.wording.sentence(order)
        if parser.parse(candidate, guess=guess, timeout=seconds / 2).count:
            return candidate
    found = []
    with suppress(LimitError):
        for accepted in orders:
            found.append(accepted)  # noqa: PERF402
    return min(found, key=lambda order: distance(order.words)).sentence if found else None


def distance(order: Sequence[int]) -> tuple[int, int]:
    """How many words must move to sort an order, and how many pairs are swapped.

    >>> distance([0, 3, 1, 2])
    (1, 2)
    """
    rising: list[int] = []
    for word in order:
        place = bisect(rising, word)
        rising[place : place + 1] = [word]
    swaps = sum(a > b for index, a in enumerate(order) for b in order[index:])
    return len(order) - len(rising), swaps
