"""Rules by which a category can be its own descendant over the same words."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from wofp.checks.categories import derivable
from wofp.checks.survey import Survey, is_optional
from wofp.errors import NOWHERE, Diagnostic, warning
from wofp.grammar.constraints import MOD
from wofp.grammar.cycles import components, cycles, show_cycle
from wofp.grammar.rules import Daughter, Rule
from wofp.grammar.unification import Cell, Clash, Scope, instantiate, merge, unify

MAX_UNIFICATIONS = 50_000
"""Past this many, the features of further rules are not compared, and are taken to unify."""
ROUNDS = 4
"""A cycle counts as endless if its features let it be gone round so many times."""


class Link(NamedTuple):
    """A rule whose mother can have the same words as its daughter of `category`."""

    rule: Rule
    daughter: Daughter
    category: str


def check(survey: Survey) -> Iterator[Diagnostic]:
    """A warning for each cycle that the features do not break."""
    links = list(_links(survey))
    graph: dict[str, list[str]] = {}
    for link in links:
        graph.setdefault(link.rule.mother.category, []).append(link.category)
    groups = {name: group[0] for group in components(graph) for name in group}
    below: dict[str, dict[str, Link]] = {}
    for number, link in enumerate(links):
        if groups.get(link.category) == groups[link.rule.mother.category]:
            below.setdefault(link.rule.mother.category, {})[str(number)] = link
    # Categories are nodes too, so that rules without features need no edge for each pair.
    steps = {f"={category}": list(own) for category, own in below.items()}
    budget = MAX_UNIFICATIONS
    for name, link in (pair for own in below.values() for pair in own.items()):
        wanted, following = link.daughter.features, below[link.category]
        steps[name] = [f"={link.category}"]
        if wanted and budget > 0:
            budget -= len(following)
            steps[name] = [
                other
                for other, (rule, _, _) in following.items()
                if unify(wanted, rule.mother.features) is not None
            ]
    for cycle in cycles(steps):
        path = [links[int(name)] for name in cycle[:-1] if name.isdigit()]
        if _can_repeat(path):
            first = path[0].rule
            names = show_cycle([first.mother.category, *(link.category for link in path)])
            mend = "remove one of these rules, or tell mother and daughter apart by a feature"
            yield warning("unary-cycle", f"unary rules form a cycle: {names}", first.place, mend)


def _links(survey: Survey) -> Iterator[Link]:
    rules = survey.grammar.rules
    has_empty = any(all(is_optional(d, rule) for d in rule.daughters) for rule in rules)
    nullable = derivable(survey, rules, ()) if has_empty else set()
    empty = {
        category: [
            rule.mother.features
            for rule in survey.rules_for[category]
            if all(
                is_optional(d, rule) or not nullable.isdisjoint(survey.fillers(d))
                for d in rule.daughters
            )
        ]
        for category in nullable
    }

    @cache
    def can_be_empty(daughter: Daughter) -> bool:
        mothers = (features for c in survey.fillers(daughter) for features in empty.get(c, ()))
        return any(unify(daughter.features, features) is not None for features in mothers)

    def can_vanish(daughter: Daughter, rule: Rule) -> bool:
        if rule.modified is not None and daughter.role != MOD:
            return False
        if is_optional(daughter, rule):
            return True
        return bool(empty) and can_be_empty(daughter._replace(place=NOWHERE))

    for rule in rules:
        solid = [daughter for daughter in rule.daughters if not can_vanish(daughter, rule)]
        for daughter in (solid or rule.daughters) if len(solid) <= 1 else ():
            yield from (Link(rule, daughter, c) for c in sorted(survey.fillers(daughter)))


def _can_repeat(path: list[Link]) -> bool:
    """Whether the features allow going round several times."""
    wanted = Cell(arcs={})
    try:
        for rule, daughter, _ in path * ROUNDS:
            scope: Scope = {}
            merge(wanted, instantiate(rule.mother.features, scope))
            wanted = instantiate(daughter.features, scope)
    except Clash:
        return False
    return True
