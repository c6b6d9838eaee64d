"""Counts once what is written twice: a rule, or a daughter in two spellings."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain, groupby, islice, permutations

from wofp.errors import Diagnostic, Place, warning
from wofp.grammar.constraints import HEAD, Contiguity
from wofp.grammar.features import Features, numbered, renamed
from wofp.grammar.rules import Daughter, Rule
from wofp.grammar.terms import terms_in
from wofp.text.suggestions import where

MAX_ARRANGEMENTS = 120
"""How many orders of like daughters are tried to match up the variables of two rules."""


def distinct_rules(rules: Sequence[Rule], problems: list[Diagnostic]) -> tuple[Rule, ...]:
    """The rules without repeats. Of two that differ only in cost, the cheaper stays."""
    outlines = [_outline(rule) for rule in rules]
    alike = Counter(outlines)
    kept: dict[Hashable, Rule] = {}
    for rule, outline in zip(rules, outlines, strict=True):
        identity = outline if alike[outline] == 1 else _identity(rule)
        first = kept.setdefault(identity, rule)
        if first is not rule:
            message = f"this rule repeats the one {where(first.place, rule.place)}"
            mend = "remove one of the two; it counts once"
            problems.append(warning("duplicate-rule", message, rule.place, mend))
            if rule.cost < first.cost:
                kept[identity] = rule
    return tuple(kept.values())


def with_twins_alike(rule: Rule) -> Rule:
    """The rule with one spelling for daughters that say the same, which makes them interchangeable.

    They may differ in the order of their categories, and in variables that link nothing.
    """
    names = [(daughter.role, frozenset(daughter.categories)) for daughter in rule.daughters]
    if len(set(names)) == len(names):
        return rule
    # Phrases that compute one mother count once if their daughters are written alike.
    fixed = rule.ordered and all(daughter.required for daughter in rule.daughters)
    if fixed and any(terms_in(rule.mother.features)):
        return rule
    uses = rule.variable_uses()

    def if_linking(variable: str) -> str | None:
        return variable if uses[variable] > 1 else None

    plain = [
        d._replace(categories=tuple(sorted(d.categories)), features=renamed(d.features, if_linking))
        for d in rule.daughters
    ]
    spellings: dict[Hashable, set[Hashable]] = {}
    for written, daughter in zip(rule.daughters, plain, strict=True):
        spellings.setdefault(_said(daughter), set()).add(_said(written))
    daughters = [
        daughter if len(spellings[_said(daughter)]) > 1 else written
        for written, daughter in zip(rule.daughters, plain, strict=True)
    ]
    return rule._replace(daughters=tuple(daughters))


def _said(daughter: Daughter) -> Hashable:
    return daughter.role, daughter.categories, daughter.features


def without_places(part: object) -> Hashable:
    """Any part of the model, in a form that compares equal wherever it was written."""
    if not isinstance(part, tuple):
        return part
    members = (without_places(member) for member in part if not isinstance(member, Place))
    return (type(part).__name__, *members)


def _outline(rule: Rule) -> Hashable:
    categories = [tuple(sorted(daughter.categories)) for daughter in rule.daughters]
    return rule.mother.category, *(categories if rule.ordered else sorted(categories))


def _identity(rule: Rule) -> Hashable:
    daughters = [
        daughter._replace(role=HEAD) if index == rule.head and not daughter.role else daughter
        for index, daughter in enumerate(rule.daughters)
    ]
    shared = {name for name, count in rule.variable_uses().items() if count > 1}
    orders: Iterable[list[Daughter]] = [daughters]
    if not rule.ordered:
        orders = islice(_arrangements(daughters), MAX_ARRANGEMENTS if shared else 1)
    shape = min(_shape(rule.mother.features, order, shared) for order in orders)
    conditions = frozenset(
        frozenset(map(without_places, c.members))
        if isinstance(c, Contiguity)
        else without_places(c)
        for c in (*rule.where, *rule.fields)
    )
    ordered = rule.ordered and (len(daughters) != 1 or "single")
    return (rule.mother.category, ordered), shape, conditions, frozenset(rule.links)


def _arrangements(daughters: list[Daughter]) -> Iterator[list[Daughter]]:
    """The daughters sorted, in each order of those that differ only in their variables."""

    def key(daughter: Daughter) -> str:
        return _shape((), [daughter], set())

    orders: list[list[Daughter]] = [[]]
    for _, group in groupby(sorted(daughters, key=key), key):
        turns = list(islice(permutations(group), MAX_ARRANGEMENTS // len(orders)))
        orders = [list(chain(order, turn)) for order in orders for turn in turns]
    return iter(orders)


def _shape(mother: Features, daughters: list[Daughter], shared: set[str]) -> str:
    """The features and daughters, with the `shared` variables numbered and the others left out."""
    structures = numbered([mother, *(daughter.features for daughter in daughters)], shared)
    rest = [(d.role, sorted(d.categories), d.quantifier, d.selected) for d in daughters]
    return repr((rest, structures))
