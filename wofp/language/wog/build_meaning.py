"""Builds `meaning` statements and the `means` clause."""

from functools import reduce

from lark import v_args

from wofp.grammar.features import Description
from wofp.grammar.meaning import (
    NOTHING,
    Addition,
    Contribution,
    Equation,
    MeaningStatement,
    Property,
)
from wofp.language.wog.build_features import FeatureBuilder, Tokens, texts
from wofp.language.wog.build_lexicon import Clause
from wofp.language.wog.statements import Definition, StatementError
from wofp.language.wog.tokens import Token

Properties = tuple[Property, ...]
Links = tuple[tuple[str, str], ...]


@v_args(inline=True)
class MeaningBuilder(FeatureBuilder):
    """Properties are no features, so they need no declaration."""

    properties = added_links = meant_frames = FeatureBuilder._all
    meaning = FeatureBuilder._only

    def stated_property(self, name: Token, value: Token) -> Property:
        return Property(name.text, value.text)

    def open_property(self, name: Token) -> Property:
        return Property(name.text)

    def copied_property(self, name: Token, *path: Token) -> Property:
        self._mention("feature", *path or (name,))
        return Property(name.text, path=tuple(step.text for step in path or (name,)))

    def predicate_part(self, name: Token, properties: Properties | None) -> Contribution:
        if not name.text:
            raise StatementError(name.place, "a predicate cannot be empty", "write `nothing`")
        self._last_predicate = name.place
        is_nothing = name.text == "nothing" and not name.quoted
        return Contribution(NOTHING if is_nothing else name.text, properties or ())

    def properties_part(self, properties: Properties) -> Contribution:
        return Contribution(properties=properties)

    def vacuous_part(self, name: Token) -> Contribution:
        return Contribution(vacuous=(name.text,))

    def role_part(self, name: Token, role: Token) -> Contribution:
        return Contribution(roles=((name.text, role.text),))

    def addition_part(self, addition: Addition) -> Contribution:
        return Contribution(additions=(addition,))

    def equation(self, name: Token, role: Token | None, value: str | Addition) -> Contribution:
        return Contribution(equations=(Equation(name.text, role.text if role else None, value),))

    def added_link(self, role: Token, filler: Token) -> tuple[str, str]:
        return role.text, filler.text

    def addition(self, name: Token, links: Links | None, properties: Properties | None) -> Addition:
        return Addition(name.text, links or (), properties or ())

    def referent(self, name: Token, properties: Properties | None) -> str | Addition:
        return name.text if properties is None else Addition(name.text, (), properties)

    def contribution(self, *parts: Contribution) -> Contribution:
        if sum(part.predicate is not None for part in parts) > 1:
            message = "a word or a rule has one predicate, and this names two"
            mend = "write a further node with its links, as in `neg(ARG1 = self)`"
            raise StatementError(self._last_predicate, message, mend, "repeated-clause")
        return reduce(Contribution.plus, parts)

    def means_clause(self, contribution: Contribution) -> Clause:
        return Clause("means", "means", (contribution,))

    def meant_sum(self, *names: Token) -> tuple[str, ...]:
        return self._mention("meant-frame", *names)

    def word_meaning(
        self,
        keyword: Token,
        descriptions: tuple[Description, ...] | None,
        lemmas: Tokens | None,
        frames: tuple[tuple[str, ...], ...] | None,
        contribution: Contribution,
    ) -> list[Definition]:
        conditions = texts(lemmas), descriptions or (), frames or ()
        return [Definition(MeaningStatement("word", contribution, *conditions, keyword.place))]

    def naming(self, lemma: Token, predicate: Token) -> Definition:
        contribution = self.predicate_part(predicate, None)
        return Definition(MeaningStatement("word", contribution, (lemma.text,), place=lemma.place))

    def namings(self, _: Token, *definitions: Definition) -> list[Definition]:
        return list(definitions)

    def rule_meaning(
        self, keyword: Token, _: Token, rules: Tokens, contribution: Contribution
    ) -> list[Definition]:
        names = self._mention("meant-rule", *rules)
        return [Definition(MeaningStatement("rule", contribution, names, place=keyword.place))]

    def role_meaning(
        self, keyword: Token, roles: Tokens, contribution: Contribution
    ) -> list[Definition]:
        names = self._mention("meant-role", *roles)
        return [Definition(MeaningStatement("role", contribution, names, place=keyword.place))]

    def start_meaning(
        self, keyword: Token, roots: tuple[Description, ...], properties: Properties
    ) -> list[Definition]:
        contribution = Contribution(properties=properties)
        return [Definition(MeaningStatement("start", contribution, (), roots, (), keyword.place))]
