"""Writes `robust` statements as `.wog` text."""

from collections.abc import Callable, Iterable
from typing import assert_never

from wofp.grammar.lexicon import Compound, Guess, Lexicon, Refinement, Word
from wofp.grammar.model import Grammar
from wofp.grammar.notation import (
    show_constraint,
    show_daughter,
    show_description,
    show_name,
    show_text,
)
from wofp.grammar.robustness import (
    Content,
    Join,
    LiftedRule,
    LiftedType,
    OpenFeatures,
    PieceCost,
    RobustStatement,
    RootPiece,
    Split,
)
from wofp.grammar.rules import Rule, Start

Writer = Callable[[Grammar], Iterable[Iterable[str]]]
"""Gives the statements of a plain grammar, section by section."""


def robust_statement(statement: RobustStatement, write: Writer) -> str:
    """The whole statement, on one line."""
    said = _content(statement.content)
    if isinstance(said, Grammar):
        (said,) = (text for section in write(said) for text in section)
    return f"robust {show_name(statement.name)} cost {statement.cost}: {said}"


def _content(content: Content) -> str | Grammar:
    """The text, or a grammar with nothing but this statement if a plain one can have it."""
    match content:
        case Rule():
            return Grammar(rules=(content,))
        case Start():
            return Grammar(starts=(content,))
        case Word():
            return Grammar(lexicon=Lexicon(words=(content,)))
        case Refinement():
            return Grammar(lexicon=Lexicon(refinements=(content,)))
        case Guess():
            return Grammar(lexicon=Lexicon(guesses=(content,)))
        case Compound():
            return Grammar(lexicon=Lexicon(compounds=(content,)))
        case OpenFeatures(names, words):
            return f"relax {', '.join(map(show_name, names))} on {show_description(words)}"
        case LiftedType(name):
            return f"relax order {show_name(name)}"
        case LiftedRule(name):
            return f"relax rule {show_name(name)}"
        case PieceCost(piece):
            return f"piece {show_description(piece)}"
        case RootPiece(root):
            return f"root {show_description(root)}"
        case Join(daughter, host, where):
            conditions = f" where {', '.join(map(show_constraint, where))}" if where else ""
            return f"join {show_daughter(daughter)} to {show_description(host)}{conditions}"
        case Split(tokens):
            return f"split {' '.join(map(show_text, tokens))}"
        case _:
            assert_never(content)
