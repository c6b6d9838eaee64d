"""Writes out `share` statements as variables."""

from collections import defaultdict
from collections.abc import Sequence

from wofp.grammar.features import Value, is_literal, structure
from wofp.grammar.rules import Rule
from wofp.language.wog.statements import Share


def with_shares(rules: Sequence[Rule], shares: Sequence[Share]) -> list[Rule]:
    """The rules whose mothers have shared features in common with their head, or with `mod`."""
    shared: defaultdict[str | None, list[str]] = defaultdict(list)
    for features, mothers in shares:
        for mother in mothers or (None,):
            shared[mother] += features
    return [_linked(rule, shared[None] + shared[rule.mother.category]) for rule in rules]


def _linked(rule: Rule, features: list[str]) -> Rule:
    index = rule.spine
    if index is None or not features:
        return rule
    spine = rule.daughters[index]
    if spine.categories and all(map(is_literal, spine.categories)):
        return rule
    above, below = dict(rule.mother.features), dict(spine.features)
    taken = set(rule.variable_uses())
    for feature in features:
        if feature in above:
            continue
        value = below.get(feature, Value())
        variable = value.variable
        if variable is None:
            variable = feature
            while variable in taken:
                variable += "_"
            taken.add(variable)
        above[feature] = Value(variable=variable)
        below[feature] = value._replace(variable=variable)
    daughters = list(rule.daughters)
    daughters[index] = spine._replace(features=structure(below))
    mother = rule.mother._replace(features=structure(above))
    return rule._replace(mother=mother, daughters=tuple(daughters))
