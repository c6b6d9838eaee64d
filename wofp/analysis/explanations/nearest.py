"""The orders of the same words that parse and are closest to the one given."""

from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from time import perf_counter

from wofp.analysis.orders.listing import Orders
from wofp.analysis.orders.wording import Wording
from wofp.analysis.parser import Parse, Parser
from wofp.engine.budget import LimitError
from wofp.grammar.lexicon import Scan

Stretch = tuple[int, int]


def moves(
    parser: Parser, scan: Scan, constituents: Iterable[Stretch], deadline: float
) -> Iterator[tuple[tuple[int, ...], Parse]]:
    """The orders that parse after one word or constituent has moved, nearest first."""
    words = tuple(range(len(scan.positions)))
    wording = Wording(scan, parser.grammar.lexicon.exact_tokens)
    guess = any(match.entry.guessed for match in scan.matches)
    stretches = {*constituents, *((word, word + 1) for word in words)}
    pairs = [(start, end) for start, end in stretches if end - start == 2]
    splits = [sum(start < gap < end for start, end in pairs) for gap in words]
    orders: dict[tuple[int, ...], int] = {}
    for start, end in sorted(stretches):
        rest = words[:start] + words[end:]
        for to in range(len(rest) + 1) if perf_counter() < deadline else ():
            # Moves that cut through small constituents seldom help, so they are tried last.
            cuts = {start, end, to if to < start else to + end - start} - {len(words)}
            orders[rest[:to] + words[start:end] + rest[to:]] = sum(splits[cut] for cut in cuts)
    orders.pop(words, None)
    for order in sorted(orders, key=lambda order: (orders[order], distance(order))):
        left = deadline - perf_counter()
        if left <= 0:
            return
        parse = parser.parse(wording.sentence(order), guess=guess, timeout=left)
        if parse.count and len(parse.scan.positions) == len(words):
            yield order, parse


def nearest_of_all(parser: Parser, sentence: str, guess: bool, seconds: float) -> str | None:
    """The closest of the orders that can be listed in the time."""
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
