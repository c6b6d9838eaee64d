"""The probability of a tree, and the order of a forest's trees by it."""

from collections.abc import Iterable
from functools import cache
from math import log, prod

from wofp.engine.edges import Edge
from wofp.engine.tables.steps import Step
from wofp.grammar.lexicon import Scan
from wofp.grammar.rules import Rule
from wofp.results.tree import Node

_PRECISION = 1 << 50
_IMPOSSIBLE = 1 << 90
"""The weight of the probability 0: more than that of any tree without it."""
_COST = 1 << 130


def probability_of(tree: Node) -> float | None:
    """The product of the probabilities of its rules and words, or None if none has one."""
    sources = (node.rule or node.entry for node in tree.walk())
    stated = [s.probability for s in sources if s is not None and s.probability is not None]
    if not stated:
        return None
    from fractions import Fraction

    # An exact product, so that trees with the same factors do not differ in the last digit.
    return float(prod(Fraction(repr(each)) for each in stated))


def weigh(forest: list[Edge], rules: Iterable[Rule], scan: Scan) -> int:
    """Make trees of equal cost rank by their probability. Returns the weight of a cost of 1.

    Weights are whole multiples of the negative logarithm, so they add up exactly, and they order
    trees that are too improbable for a float.
    """
    if all(rule.probability is None for rule in rules) and all(
        match.entry.probability is None for match in scan.matches
    ):
        return 1
    weight = cache(_weight)
    for edge in forest:
        edge.derivations = [
            (left, right, step, cost * _COST + weight(step))
            for left, right, step, cost in edge.derivations
        ]
    return _COST


def improbability(step: Step) -> float:
    """The negative logarithm of a step's probability. That of 0 is beyond any other."""
    probability = _probability(step)
    return -log(probability) if probability else 1000.0


def _probability(step: Step) -> float:
    # A step with an index only adds a daughter, and another will finish its rule.
    source = step.entry or (step.rule if step.index < 0 else None)
    return 1.0 if source is None or source.probability is None else source.probability


def _weight(step: Step) -> int:
    return round(improbability(step) * _PRECISION) if _probability(step) else _IMPOSSIBLE
