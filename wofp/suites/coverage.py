"""Which rules and word-order types the analyses of a suite use."""

from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from wofp.grammar.constraints import OrderType, lineage
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Rule
from wofp.parser import Parser
from wofp.results.parse import Parse

MOST_ANALYSES = 50
"""Up to so many analyses, a type is used only where it holds. Past that, wherever a word has it."""


class Usage(NamedTuple):
    """Rules by their index in the grammar, and types by name."""

    rules: frozenset[int] = frozenset()
    types: frozenset[str] = frozenset()

    def plus(self, other: "Usage") -> "Usage":
        return Usage(self.rules | other.rules, self.types | other.types)


class Coverage(NamedTuple):
    """What no item used of one grammar."""

    grammar: str
    rules: int
    types: int
    unused_rules: tuple[Rule, ...]
    unused_types: tuple[OrderType, ...]


def usage(parser: Parser, parse: Parse) -> Usage:
    """What occurs in some analysis of the sentence."""
    rules, entries = parse.used()
    if not parser.grammar.types:
        alternatives = []
    elif parse.count > MOST_ANALYSES:
        alternatives = [entry.types for entry in entries]
    else:
        trees = (analysis.tree for analysis in islice(parse.analyses(), MOST_ANALYSES))
        alternatives = [node.types for tree in trees for node in tree.walk()]
    names = (name for types in alternatives for conjunction in types for name in conjunction)
    return Usage(frozenset(map(_numbers(parser).__getitem__, rules)), frozenset(names))


@lru_cache(maxsize=1)
def _numbers(parser: Parser) -> dict[Rule, int]:
    return {rule: number for number, rule in enumerate(parser.grammar.rules)}


def coverage(name: str, grammar: Grammar, used: Usage) -> Coverage:
    """A type counts as used if one that inherits from it is."""
    types = {found.name for found in lineage(sorted(used.types), grammar.types)}
    return Coverage(
        name,
        len(grammar.rules),
        len(grammar.types),
        tuple(rule for number, rule in enumerate(grammar.rules) if number not in used.rules),
        tuple(found for found in grammar.types.values() if found.name not in types),
    )
