"""A grammar without its order constraints, which makes the engine Reape's parser."""

from collections import Counter

from wofp.grammar.model import Grammar
from wofp.grammar.rules import Rule


def without_order(grammar: Grammar) -> Grammar:
    """Only what combines. Phrases that differ in nothing but their order become one rule."""
    rules: dict[object, Rule] = {}
    for rule in grammar.rules:
        daughters = Counter(daughter[:-1] for daughter in rule.daughters)
        key = (rule.mother[:-1], frozenset(daughters.items()), rule.links)
        if key not in rules or rule.cost < rules[key].cost:
            rules[key] = rule._replace(ordered=False, where=(), fields=())
    return grammar._replace(
        rules=tuple(rules.values()),
        types={},
        compacts=(),
        islands=(),
        preferences=(),
        topology=None,
    )
