"""A grammar with its `robust` statements among the plain ones."""

from collections.abc import Iterator
from typing import TypeVar

from wofp.grammar.features import Description
from wofp.grammar.lexicon import Compound, Guess, Refinement, Word
from wofp.grammar.model import Grammar
from wofp.grammar.robustness import Join, OpenFeatures, PieceCost, RobustStatement, RootPiece
from wofp.grammar.rules import Rule, Start

T = TypeVar("T")


def stating(grammar: Grammar, kind: type[T]) -> Iterator[tuple[RobustStatement, T]]:
    """The robust statements of one kind, each with what it states."""
    return ((s, s.content) for s in grammar.robust if isinstance(s.content, kind))


def in_force(grammar: Grammar) -> Grammar:
    """The grammar as the checks should see it: with the robust rules, starts and words."""
    if not grammar.robust or not grammar.starts:
        return grammar

    def robust(kind: type[T]) -> tuple[T, ...]:
        return tuple(content for _, content in stating(grammar, kind))

    lexicon = grammar.lexicon._replace(
        words=grammar.lexicon.words + robust(Word),
        guesses=grammar.lexicon.guesses + robust(Guess),
        compounds=grammar.lexicon.compounds + robust(Compound),
    )
    rules, starts = grammar.rules + robust(Rule), grammar.starts + robust(Start)
    return grammar._replace(rules=rules, starts=starts, lexicon=lexicon)


def described(grammar: Grammar) -> Iterator[Description]:
    """The words, pieces and hosts that the robust statements speak of."""
    for statement in grammar.robust:
        content = statement.content
        if isinstance(content, Refinement | OpenFeatures | PieceCost | RootPiece | Join):
            yield content.description
        if isinstance(content, Join):
            piece = content.daughter
            yield from (Description(c, piece.features, piece.place) for c in piece.categories)
