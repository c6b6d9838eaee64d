"""Facts about categories that follow from the rules alone."""

from collections.abc import Sequence

from wofp.grammar.rules import Daughter, Rule


def nullable_categories(rules: Sequence[Rule]) -> set[str]:
    """The categories that may have no words, as far as can be told without features."""
    nullable: set[str] = set()
    while True:
        found = {
            rule.mother.category
            for rule in rules
            if rule.mother.category not in nullable
            and all(_may_lack_words(daughter, nullable) for daughter in rule.daughters)
        }
        if not found:
            return nullable
        nullable |= found


def _may_lack_words(daughter: Daughter, nullable: set[str]) -> bool:
    if not daughter.required:
        return True
    return daughter.quantifier != "+" and not nullable.isdisjoint(daughter.categories)


def cyclic_categories(rules: Sequence[Rule], nullable: set[str]) -> set[str]:
    """Every category that may dominate itself over the same words, and some that lie between."""
    below: dict[str, set[str]] = {}
    everything = {rule.mother.category for rule in rules}
    for rule in rules:
        solid = [d for d in rule.daughters if not _may_lack_words(d, nullable)]
        if len(solid) <= 1:
            for daughter in solid or rule.daughters:
                reached = below.setdefault(rule.mother.category, set())
                reached.update(daughter.categories or everything)
    cyclic = set(below)
    while True:
        entered = {category for mother in cyclic for category in below[mother]}
        kept = {c for c in cyclic & entered if not cyclic.isdisjoint(below[c])}
        if kept == cyclic:
            return cyclic
        cyclic = kept
