"""The productions of an NLTK grammar, and what must hold of their probabilities."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from wofp.errors import Diagnostic, Place, error, warning
from wofp.grammar.features import Description
from wofp.grammar.notation import show_description
from wofp.grammar.rules import Daughter

TOLERANCE = 0.01
"""How far from 1 NLTK lets the probabilities of one left-hand side sum."""


class Production(NamedTuple):
    """One alternative of a line."""

    mother: Description
    daughters: list[Daughter]
    place: Place
    probability: float | None = None


def probability_faults(productions: Sequence[Production]) -> Iterator[Diagnostic]:
    """The productions without a probability, and the left-hand sides that do not sum to 1."""
    sides: dict[Hashable, list[Production]] = {}
    for production in productions:
        sides.setdefault(_left_side(production), []).append(production)
    for group in sides.values():
        total = sum(production.probability or 0.0 for production in group)
        if not 1 - TOLERANCE < total < 1 + TOLERANCE:
            mother = group[0].mother
            message = f"the probabilities of `{show_description(mother)}` sum to {total:.6g}, not 1"
            mend = "end each alternative in its share, as in `NP -> N [0.6] | Det N [0.4]`"
            yield error("probability-sum", message, mother.place, mend)
            continue
        for production in group:
            if production.probability is None:
                message = "this alternative has no probability, so it gets 0"
                yield warning("missing-probability", message, production.place, "add one")


def with_best_probabilities(productions: Sequence[Production]) -> list[Production]:
    """The productions with 0 for no probability, and the greatest for one that is written twice."""
    keys = [(_left_side(p), *map(_symbol, p.daughters)) for p in productions]
    best: dict[Hashable, float] = {}
    for key, production in zip(keys, productions, strict=True):
        best[key] = max(best.get(key, 0.0), production.probability or 0.0)
    return [p._replace(probability=best[key]) for key, p in zip(keys, productions, strict=True)]


def _left_side(production: Production) -> Hashable:
    return production.mother.category, production.mother.features


def _symbol(daughter: Daughter) -> Hashable:
    return daughter.categories, daughter.features
