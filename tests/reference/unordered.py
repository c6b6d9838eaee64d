"""A grammar with its order constraints switched off."""

from collections import Counter


def without_order(grammar):
    """Phrases become rules, of which duplicates count once, and all that speaks of order goes."""
    rules = {}
    for rule in sorted(grammar.rules, key=lambda rule: rule.cost):
        daughters = Counter(
            (index == rule.head, item._replace(place=None))
            for index, item in enumerate(rule.daughters)
        )
        key = (rule.mother[:2], frozenset(daughters.items()), rule.links)
        rules.setdefault(key, rule._replace(ordered=False, where=(), fields=()))
    return grammar._replace(
        rules=tuple(rules.values()),
        types={},
        compacts=(),
        islands=(),
        preferences=(),
        topology=None,
    )
