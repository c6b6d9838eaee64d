"""Provisional interpretation, after DIPS: the argument table after each word.

The words so far are parsed with stand-ins for a few more, so the grammar alone decides what they
may turn out to be.
"""

from collections.abc import Iterator
from math import inf
from time import perf_counter
from weakref import WeakKeyDictionary

from wofp.engine.budget import LimitError
from wofp.parser import MAX_EDGES, TIMEOUT, Parser
from wofp.results.parse import Parse
from wofp.workbench.incremental.hypotheses import hypothesis
from wofp.workbench.incremental.inventory import Inventory
from wofp.workbench.incremental.reading import Reader
from wofp.workbench.incremental.steps import Row, Step
from wofp.workbench.incremental.tables import rows

__all__ = ["Row", "Step", "interpret", "interpret_parse"]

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
    max_edges, timeout = parse._limits
    whole, tokens = parse.scan, parse.tokens
    left = timeout - parse.seconds if timeout else inf
    reader = None
    for position in whole.positions:
        began = perf_counter()
        try:
            if left <= 0:
                raise LimitError
            reader = reader or Reader(parser, _inventory(parser), whole, guess, max_edges)
            reader.read(position, began + left)
        except LimitError:
            yield Step(position, tokens[position], (), limit=f"more than {timeout:g} seconds")
            return
        left -= perf_counter() - began
        # Only a few more words are tried, but the sentence itself may show a longer way to go on.
        viable = reader.goes_on or parse.count > 0
        yield Step(position, tokens[position], reader.table if viable else (), viable)
    if whole.positions and whole.positions[-1] < len(tokens) - 1:
        best = next(parse.analyses(), None)
        found = [hypothesis(best.cost, best.tree, len(tokens), {}, True)] if best else []
        limit = parse.limit.reason if parse.limit else None
        table = tuple(rows(found, tokens, tuple))
        yield Step(len(tokens) - 1, tokens[-1], table, bool(found or limit), limit)


def _inventory(parser: Parser) -> Inventory:
    if parser not in _INVENTORIES:
        _INVENTORIES[parser] = Inventory(parser.grammar, parser.vocabulary)
    return _INVENTORIES[parser]
