"""The variables of a rule."""

from collections import Counter

from wofp.grammar.features import variables
from wofp.grammar.rules import Rule


def variable_uses(rule: Rule) -> Counter[str]:
    """How often each variable occurs. On a repeated daughter it links the repeats, so twice."""
    uses = Counter(variables(rule.mother.features))
    for daughter in rule.daughters:
        for name in variables(daughter.features):
            uses[name] += 2 if daughter.quantifier in ("*", "+") else 1
    return uses
