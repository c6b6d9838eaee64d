"""Writes out `category` statements, so that no later stage knows of supercategories."""

from collections.abc import Collection, Iterable, Iterator
from itertools import product
from math import prod
from typing import Any, NamedTuple

from wofp.errors import Diagnostic, Place, error
from wofp.grammar.constraints import Operand, Selector
from wofp.grammar.features import CATEGORY, Description, Value, atom
from wofp.grammar.lexicon import (
    Affix,
    Compound,
    Guess,
    Inflection,
    Paradigm,
    Refinement,
    Slot,
    StemClass,
    Word,
)
from wofp.grammar.meaning import MeaningStatement
from wofp.grammar.robustness import Join, OpenFeatures, PieceCost, RootPiece
from wofp.grammar.rules import Compact, Daughter, Island, Rule, Start
from wofp.grammar.topology import Synchronisation
from wofp.grammar.ud import Pattern, UdStatement
from wofp.language.wog.statements import Definition, Share, Statement
from wofp.language.wog.values import Values, expanded, rebuilt, resolve_names
from wofp.text.suggestions import did_you_mean

MAX_INSTANCES = 10_000
"""How many rules one rule with category variables may stand for."""
VARIABLE = "$"

_ONE_EACH = (Start, Compact, Island, Refinement, Compound, OpenFeatures, PieceCost, RootPiece, Join)
"""The statements about one `description`, which are repeated for each subcategory."""


class Supercategory(NamedTuple):
    """`category Nominal = N | Pron`. Members may be such names themselves."""

    name: str
    members: tuple[str, ...]
    place: Place


def without_supercategories(
    statements: list[Statement], names: dict[str, Supercategory], problems: list[Diagnostic]
) -> list[Statement]:
    """The statements, with the subcategories wherever a supercategory is asked for."""
    problems += _undefined_variables(statements, names)
    if not names:
        return statements
    contents = [content for s in statements for content, _ in s.definitions]
    graph = {name: tuple(m for m in d.members if m != name) for name, d in names.items()}
    # A supercategory is a category too if it lists itself, or if a rule or a word has it.
    concrete = {name for name in names if name in names[name].members} | set(
        _categories_in_use(contents)
    )
    places = {name: definition.place for name, definition in names.items()}
    members = resolve_names("category", graph, places, problems, concrete)
    instances = {
        id(content): _instances(content, members, problems)
        for content in contents
        if isinstance(content, Rule)
    }
    rules = [rule for each in instances.values() for rule in each]
    expander = _Expander(members, _daughter_names(rules, members))
    return [
        statement._replace(
            definitions=[
                Definition(written, key)
                for content, key in statement.definitions
                for instance in instances.get(id(content), [content])
                for written in expander.statements(instance)
            ]
        )
        for statement in statements
    ]


def _undefined_variables(
    statements: list[Statement], names: Collection[str]
) -> Iterator[Diagnostic]:
    for statement in statements:
        for kind, variable, place, _ in statement.mentions:
            if kind == "category" and (name := variable.removeprefix(VARIABLE)) not in names:
                message = f"`{variable}` ranges over a supercategory, and `{name}` is none"
                mend = did_you_mean(name, names) or f"add `category {name} = A | B`"
                yield error("undefined-supercategory", message, place, mend)


def _categories_in_use(contents: Iterable[object]) -> Iterator[str]:
    """The categories that rules build and that words have."""
    for content in contents:
        if isinstance(content, Rule) and content.modified is None:
            yield content.mother.category
        elif isinstance(content, Word | Guess | Inflection | StemClass | Affix):
            yield content.reading.description.category
        elif isinstance(content, Paradigm):
            yield from _categories_in_use(content.lines)
        elif isinstance(content, Slot):
            yield from _categories_in_use(content.affixes)


def _daughter_names(rules: Iterable[Rule], members: Values) -> set[str]:
    daughters = (daughter for rule in rules for daughter in rule.daughters)
    return {
        name
        for daughter in daughters
        for name in ((daughter.role,) if daughter.role else expanded(daughter.categories, members))
    }


def _instances(rule: Rule, members: Values, problems: list[Diagnostic]) -> list[Rule]:
    """A rule for each value of the category variables, with subcategories as its daughters."""
    mother, mod = rule.mother.category, rule.modified
    if mod is not None and mother in members:
        # An adjunction keeps the category of what it modifies.
        daughters = list(rule.daughters)
        daughters[mod] = daughters[mod]._replace(categories=(VARIABLE + mother,))
        rule = rule._replace(
            mother=rule.mother._replace(category=VARIABLE + mother), daughters=tuple(daughters)
        )
    used = [rule.mother.category, *(c for daughter in rule.daughters for c in daughter.categories)]
    ranges = {c: members[c[1:]] for c in used if c.startswith(VARIABLE) and c[1:] in members}
    if prod(map(len, ranges.values())) > MAX_INSTANCES:
        message = f"this rule stands for more than the limit of {MAX_INSTANCES:,} rules"
        problems.append(error("expansion-limit", message, rule.place, "use fewer variables"))
        return []
    found = []
    for values in product(*ranges.values()):
        chosen = dict(zip(ranges, values, strict=True))
        mother = chosen.get(rule.mother.category, rule.mother.category)
        expander = _Expander({**members, **{name: (value,) for name, value in chosen.items()}}, ())
        daughters = [expander.part(daughter) for daughter in rule.daughters]
        if mod is not None:
            others = tuple(c for c in daughters[1 - mod].categories if c != mother)
            if rule.daughters[1 - mod].categories and not others:
                continue
            daughters[1 - mod] = daughters[1 - mod]._replace(categories=others)
        instance = rule._replace(daughters=tuple(daughters))
        expander.names = _daughter_names([instance], {})
        found.append(
            instance._replace(
                mother=expander.part(rule.mother)._replace(category=mother),
                where=expander.part(rule.where),
                fields=expander.part(rule.fields),
            )
        )
    return found


class _Expander:
    """Replaces categories by their `members`. Of these, constraints name only the `names`."""

    def __init__(self, members: Values, names: Collection[str]) -> None:
        self.members = members
        self.names = names

    def statements(self, content: Any) -> list[object]:
        """What a statement stands for. A rule is written out already."""
        if isinstance(content, Rule):
            return [content]
        if isinstance(content, Share):
            return [content._replace(mothers=expanded(content.mothers, self.members))]
        content = self.part(content)
        if isinstance(content, _ONE_EACH):
            return [content._replace(description=d) for d in self._each([content.description])]
        if isinstance(content, Synchronisation | MeaningStatement):
            return [content._replace(descriptions=self._each(content.descriptions))]
        if isinstance(content, UdStatement):
            mothers = tuple(each for mother in content.mothers for each in self._patterns(mother))
            return [content._replace(node=n, mothers=mothers) for n in self._patterns(content.node)]
        return [content]

    def _patterns(self, pattern: Pattern) -> list[Pattern]:
        if pattern.category:
            categories = expanded([pattern.category], self.members)
            return [pattern._replace(category=category) for category in categories]
        return [pattern._replace(name=n) for n in expanded([pattern.name], self.members)]

    def _each(self, descriptions: Iterable[Description]) -> tuple[Description, ...]:
        return tuple(
            description._replace(category=category)
            for description in descriptions
            for category in expanded([description.category], self.members)
        )

    def part(self, part: Any) -> Any:
        """Any part of the model, with the categories of daughters, values and filters replaced."""
        if not isinstance(part, tuple) or isinstance(part, Place) or not part:
            return part
        part = rebuilt(part, map(self.part, part))
        if isinstance(part, Daughter):
            return part._replace(categories=expanded(part.categories, self.members))
        if isinstance(part, Operand):
            return part._replace(selectors=tuple(s for p in part.selectors for s in self._sum(p)))
        if part[0] == CATEGORY and isinstance(part[-1], Value) and part[-1].atoms:
            categories = atom(*expanded(part[-1].atoms, self.members))
            return CATEGORY, categories._replace(variable=part[-1].variable)
        return part

    def _sum(self, selector: Selector) -> list[Selector]:
        name, category = selector.name, selector.category
        names = [n for n in (name, *self.members.get(name, ())) if n in self.names] or [name]
        categories = (None,) if category is None else expanded([category], self.members)
        return [
            selector._replace(name=name, category=category)
            for name in dict.fromkeys(names)
            for category in categories or (selector.category,)
        ]
