"""Provisional interpretation, after DIPS: the argument table after each word.

The words so far are parsed with stand-ins for a few more, so the grammar alone decides what they
may turn out to be.
"""

from collections.abc import Iterator
from functools import cache
from weakref import WeakKeyDictionary

from wofp.grammar.lexicon import Scan
from wofp.parser import Parser
from wofp.workbench.incremental.continuations import Hypothesis, continued, hypotheses
from wofp.workbench.incremental.inventory import Inventory
from wofp.workbench.incremental.steps import Row, Step
from wofp.workbench.incremental.tables import rows

__all__ = ["Row", "Step", "interpret"]

_INVENTORIES: "WeakKeyDictionary[Parser, Inventory]" = WeakKeyDictionary()


def interpret(parser: Parser, sentence: str, guess: bool = True) -> Iterator[Step]:
    """A step for each word, and one for a final mark, at which the first analysis is taken."""
    if parser not in _INVENTORIES:
        _INVENTORIES[parser] = Inventory(parser.grammar, parser.vocabulary)
    whole = parser.vocabulary.scan(sentence, guess)
    tokens = whole.tokens
    found: list[Hypothesis] = []
    # Only a few more words are tried, but the sentence itself may show a longer way to go on.
    parses = cache(lambda: parser.parse_scan(whole).count > 0)
    for position in whole.positions:
        scan = _so_far(parser, whole, position, guess)
        found = hypotheses(parser, _INVENTORIES[parser], scan, found)
        yield Step(position, tokens[position], tuple(rows(found, tokens)), bool(found) or parses())
    if whole.positions and whole.positions[-1] < len(tokens) - 1:
        found = continued(parser, whole, ())[:1]
        yield Step(len(tokens) - 1, tokens[-1], tuple(rows(found, tokens)), bool(found))


def _so_far(parser: Parser, whole: Scan, position: int, guess: bool) -> Scan:
    """The words up to the token at `position`, looked up without those that follow."""
    tokens = whole.tokens[: position + 1]
    positions = tuple(each for each in whole.positions if each <= position)
    scan = parser.vocabulary.scan(" ".join(tokens), guess)
    if (scan.tokens, scan.positions) == (tokens, positions):
        return scan._replace(mark=None)
    # A token such as "3." is split only at the end of a sentence, which this is not.
    return Scan(tokens, positions, tuple(m for m in whole.matches if m.end <= len(positions)))
