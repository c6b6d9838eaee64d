"""The statements that only robust parsing sees."""

from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.constraints import Condition
from wofp.grammar.features import Description
from wofp.grammar.lexicon import Compound, Guess, Refinement, Word
from wofp.grammar.rules import Daughter, Rule, Start

DEFAULT_COST = 10
"""That of a `robust` statement which states none."""


class OpenFeatures(NamedTuple):
    """`relax per, num on V`: a word that fits may go without these features, at any depth."""

    names: tuple[str, ...]
    description: Description


class LiftedType(NamedTuple):
    """`relax order svo`: a word may break the constraints that this type itself states."""

    name: str


class LiftedRule(NamedTuple):
    """`relax rule apposition`: the rule may break its `where`."""

    name: str


class PieceCost(NamedTuple):
    """`piece NP`: such a piece costs what the statement does."""

    description: Description


class RootPiece(NamedTuple):
    """`root S[vform=fin]`: the piece to which the others are joined."""

    description: Description


class Join(NamedTuple):
    """`join adj:PP* to VP where head < adj`: a piece becomes a daughter in another piece."""

    daughter: Daughter
    description: Description
    """That of the host."""
    where: tuple[Condition, ...] = ()


class Split(NamedTuple):
    """`split "," ";"`: the ignored tokens at which a long sentence is taken apart."""

    tokens: tuple[str, ...]


Content = (
    Rule
    | Start
    | Word
    | Refinement
    | Guess
    | Compound
    | OpenFeatures
    | LiftedType
    | LiftedRule
    | PieceCost
    | RootPiece
    | Join
    | Split
)


class RobustStatement(NamedTuple):
    """`robust name cost 5: content`. Several may have one name."""

    name: str
    cost: int
    content: Content
    place: Place = NOWHERE
