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
from wofp.language.wog.builders.features import FeatureBuilder, Tokens, texts
from wofp.language.wog.builders.lexicon import Clause
from wofp.language.wog.statements import Definition, StatementError
from wofp.language.wog.tokens import Token

Properties = tuple[Property, ...]
Links = tuple[tuple[str, str], ...]


def _by_name(statement: MeaningStatement) -> list[Definition]:
    """A statement for each lemma, rule or role, or else category: what `drop meaning` names."""
    parts = {name: statement._replace(names=(name,)) for name in statement.names}
    for category in () if parts else (each.category for each in statement.descriptions):
        own = tuple(each for each in statement.descriptions if each.category == category)
        parts[category] = statement._replace(descriptions=own)
    parts = parts or {statement.frames[0][0] if statement.frames else "": statement}
    return [Definition(part, ("meaning", name)) for name, part in parts.items()]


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
        return Contribution(vacuous=self._mention("meant-name", name))

    def role_part(self, name: Token, role: Token) -> Contribution:
        self._mention("meant-name", name)
        return Contribution(roles=((name.text, role.text),))

    def addition_part(self, addition: Addition) -> Contribution:
        return Contribution(additions=(addition,))

    def equation(self, name: Token, role: Token | None, value: str | Addition) -> Contribution:
        self._mention("meant-name" if role else "bound-name", name)
        return Contribution(equations=(Equation(name.text, role.text if role else None, value),))

    def added_link(self, role: Token, filler: Token) -> tuple[str, str]:
        return role.text, self._mention("meant-name", filler)[0]

    def addition(self, name: Token, links: Links | None, properties: Properties | None) -> Addition:
        return Addition(name.text, links or (), properties or ())

    def referent(self, name: Token, properties: Properties | None) -> str | Addition:
        if properties is None:
            return self._mention("meant-name", name)[0]
        return Addition(name.text, (), properties)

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
        return _by_name(MeaningStatement("word", contribution, *conditions, keyword.place))

    def naming(self, lemma: Token, predicate: Token) -> Definition:
        contribution = self.predicate_part(predicate, None)
        return _by_name(MeaningStatement("word", contribution, (lemma.text,), place=lemma.place))[0]

    def namings(self, _: Token, *definitions: Definition) -> list[Definition]:
        return list(definitions)

    def rule_meaning(
        self, keyword: Token, _: Token, rules: Tokens, contribution: Contribution
    ) -> list[Definition]:
        names = self._mention("meant-rule", *rules)
        return _by_name(MeaningStatement("rule", contribution, names, place=keyword.place))

    def role_meaning(
        self, keyword: Token, roles: Tokens, contribution: Contribution
    ) -> list[Definition]:
        if contribution.predicate or any(not each.role for each in contribution.equations):
            message = "a role can have no predicate, and can define no name"
            mend = "say it of the rule, with `meaning rule NAME: …`"
            raise StatementError(keyword.place, message, mend)
        names = self._mention("meant-role", *roles)
        return _by_name(MeaningStatement("role", contribution, names, place=keyword.place))

    def start_meaning(
        self, keyword: Token, roots: tuple[Description, ...], properties: Properties
    ) -> list[Definition]:
        contribution = Contribution(properties=properties)
        return _by_name(MeaningStatement("start", contribution, (), roots, (), keyword.place))
