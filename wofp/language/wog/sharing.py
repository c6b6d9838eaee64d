"""Writes out `share` statements as variables."""

from collections.abc import Sequence

from wofp.grammar.features import Value, structure, variables
from wofp.grammar.rules import Rule
from wofp.language.wog.statements import Share


def with_shared(rule: Rule, shares: Sequence[Share]) -> Rule:
    """The rule whose mother has the shared features in common with its head, or with `mod`."""
    index = rule.spine
    if index is None or not shares:
        return rule
    spine = rule.daughters[index]
    if spine.categories and all(category.startswith('"') for category in spine.categories):
        return rule
    above, below = dict(rule.mother.features), dict(spine.features)
    taken = {name for part in (rule.mother, *rule.daughters) for name in variables(part.features)}
    for features, mothers in shares:
        if mothers and rule.mother.category not in mothers:
            continue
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
