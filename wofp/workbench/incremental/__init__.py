"""Provisional interpretation, after DIPS: the argument table after each word.

The words so far are parsed with stand-ins for a few more, so the grammar alone decides what they
may turn out to be.
"""

from collections.abc import Iterator
from math import inf
from time import perf_counter
from weakref import WeakKeyDictionary

from wofp.engine.budget import LimitError
from wofp.grammar.segmentations import likeliest
from wofp.loading.collector import without_collection
from wofp.parser import MAX_EDGES, TIMEOUT, Parser
from wofp.results.parse import Parse
from wofp.workbench.incremental.hypotheses import Words, hypothesis
from wofp.workbench.incremental.inventory import Inventory
from wofp.workbench.incremental.reading import Reader
from wofp.workbench.incremental.steps import Row, Step
from wofp.workbench.incremental.tables import rows

__all__ = ["Row", "Step", "interpret", "interpret_parse"]

_INSTANT = 1e-9
"""The shortest timeout, since 0 is none."""

_INVENTORIES: "WeakKeyDictionary[Parser, Inventory]" = WeakKeyDictionary()


def interpret(
    parser: Parser,
    sentence: str,
    guess: bool = True,
    *,
    max_edges: int = MAX_EDGES,
    timeout: float = TIMEOUT,
) -> Iterator[Step]:
    """A step for each word, and one for a final mark, at which the first analysis is taken.

    If the time runs out, the last step has a `limit`. A limit of 0 is none.
    """
    parse = parser.parse(sentence, guess=guess, max_edges=max_edges, timeout=timeout)
    return interpret_parse(parser, parse, guess)


def interpret_parse(parser: Parser, parse: Parse, guess: bool = True) -> Iterator[Step]:
    """The same for a sentence that has been parsed, in what is left of the parse's time."""
    max_edges, timeout = parse.limits
    left = timeout - parse.seconds if timeout else inf
    if parse.scan.cuts:
        # The view steps through the words of one segmentation.
        scan = likeliest(parse.scan)
        parse = parser.parse_scan(scan, max_edges=max_edges, timeout=max(left, _INSTANT))
        left -= parse.seconds
    whole, tokens = parse.scan, parse.tokens
    reader = None
    for position in whole.positions:
        deadline = perf_counter() + left
        try:
            if left <= 0:
                raise LimitError
            # Between the parses, the collector would only go through their charts and tables.
            with without_collection():
                if reader is None:
                    reader = Reader(parser, _inventory(parser, deadline), whole, guess, max_edges)
                reader.read(position, deadline)
        except LimitError:
            yield Step(position, tokens[position], (), limit=f"more than {timeout:g} seconds")
            return
        left = deadline - perf_counter()
        # Only a few more words are tried, but the sentence itself may show a longer way to go on.
        viable = reader.goes_on or parse.count > 0
        yield Step(position, tokens[position], reader.table if viable else (), viable)
    if whole.positions and whole.positions[-1] < len(tokens) - 1:
        yield _final_step(parse)


def _final_step(parse: Parse) -> Step:
    tokens, best = parse.tokens, next(parse.analyses(), None)
    found = [hypothesis(best.cost, best.tree, Words(len(tokens), is_whole=True))] if best else []
    limit = parse.limit.reason if parse.limit else None
    table = tuple(rows(found, tokens, tuple))
    return Step(len(tokens) - 1, tokens[-1], table, bool(found or limit), limit)


def _inventory(parser: Parser, deadline: float) -> Inventory:
    if parser not in _INVENTORIES:
        _INVENTORIES[parser] = Inventory(parser.grammar, parser.vocabulary, deadline)
    return _INVENTORIES[parser]
