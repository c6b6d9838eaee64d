"""Builds the `robust` statements, and sets them apart from the plain grammar."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, get_args

from lark import v_args

from wofp.errors import Place
from wofp.grammar.constraints import Condition
from wofp.grammar.features import Description
from wofp.grammar.lexicon import Guess, Word
from wofp.grammar.robustness import (
    DEFAULT_COST,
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
from wofp.grammar.rules import Daughter, Rule
from wofp.language.wog.builders.features import FeatureBuilder, Tokens, texts
from wofp.language.wog.duplicates import with_twins_alike
from wofp.language.wog.shares import with_shares
from wofp.language.wog.statements import Definition, Share, StatementError
from wofp.language.wog.tokens import Token

Descriptions = tuple[Description, ...]


class Heading(NamedTuple):
    """`robust name cost 5:`. It is the first definition of its statement.

    What follows stays bare until assembly, so that values and categories are written out in it.
    """

    name: str
    cost: int
    place: Place


def robust_statements(
    groups: Sequence[Sequence[Definition]], shares: Sequence[Share]
) -> Iterator[RobustStatement]:
    """The model of statements that each start with a `Heading`."""
    for (heading, _), *definitions in groups:
        assert isinstance(heading, Heading)
        for content, _ in definitions:
            if isinstance(content, Rule):
                content = with_twins_alike(with_shares([content], shares)[0])
            assert isinstance(content, Content)
            yield RobustStatement(heading.name, heading.cost, content, heading.place)


def _can_be_robust(content: object) -> bool:
    if isinstance(content, Word | Guess) and content.reading.morphotactics.stem_class:
        return False
    return isinstance(content, get_args(Content))


@v_args(inline=True)
class RobustBuilder(FeatureBuilder):
    def robust(
        self, name: Token, cost: int | None, definitions: list[Definition]
    ) -> list[Definition]:
        contents = [content for content, _ in definitions]
        if not all(map(_can_be_robust, contents)):
            mend = (
                "`robust` goes before rule, phrase, start, word, words, pattern, guess, compound, "
                "relax, piece, root, join and split; declare anything else without it"
            )
            raise StatementError(name.place, "this kind of statement cannot be robust", mend)
        heading = Heading(name.text, DEFAULT_COST if cost is None else cost, name.place)
        return [Definition(content, ("robust", name.text)) for content in (heading, *contents)]

    def open_features(self, names: Tokens, words: Descriptions) -> list[Definition]:
        opened = self._mention("feature", *names)
        return [Definition(OpenFeatures(opened, description)) for description in words]

    def lifted_types(self, names: Tokens) -> list[Definition]:
        return [Definition(LiftedType(name)) for name in self._mention("order", *names)]

    def lifted_rules(self, _: Token, names: Tokens) -> list[Definition]:
        return [Definition(LiftedRule(name)) for name in self._mention("meant-rule", *names)]

    def piece_costs(self, pieces: Descriptions) -> list[Definition]:
        return [Definition(PieceCost(piece)) for piece in pieces]

    def root_pieces(self, roots: Descriptions) -> list[Definition]:
        return [Definition(RootPiece(root)) for root in roots]

    def joins(
        self, daughter: Daughter, hosts: Descriptions, *conditions: list[Condition]
    ) -> list[Definition]:
        if daughter.role is None or not daughter.categories:
            mend = "write it like `join adj:PP* to VP`"
            raise StatementError(daughter.place, "a joined piece needs a role and a category", mend)
        where = tuple(condition for each in conditions for condition in each)
        return [Definition(Join(daughter, host, where)) for host in hosts]

    def splits(self, *tokens: Token) -> list[Definition]:
        return [Definition(Split(texts(tokens)))]
