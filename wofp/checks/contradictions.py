"""Order constraints that cannot all hold."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise, permutations
from typing import NamedTuple

from wofp.checks.form import SETS
from wofp.checks.survey import Survey, store_names
from wofp.errors import Diagnostic, Place, error, warning
from wofp.grammar.constraints import (
    ARGS,
    HEAD,
    MOD,
    SELF,
    Choice,
    Constraint,
    Contiguity,
    Marking,
    Operand,
    Precedence,
    Selector,
    inherited,
)
from wofp.grammar.cycles import components, cycles
from wofp.grammar.features import subsumes
from wofp.grammar.notation import show_constraint, show_operand
from wofp.grammar.rules import Rule
from wofp.text.suggestions import where

MAX_COMPARISONS = 100_000
"""Past this many in one type or rule, only equal names are compared, and only for cycles."""


class Conflict(NamedTuple):
    """Constraints that fail together whenever all that they name is there."""

    constraints: tuple[Constraint, ...]
    plain: bool
    """Whether they name each constituent outright, so that no reading makes them useful."""


def check(survey: Survey) -> Iterator[Diagnostic]:
    """Each conflict once: at the first type, entry or rule that brings its constraints together."""
    grammar = survey.grammar
    sets = {*SETS, MOD, *store_names(grammar)} - {SELF}
    for order in grammar.types.values():
        sets.update(c.name for c in order.constraints if isinstance(c, Choice))
    reported: set[frozenset[Constraint]] = set()

    def report(conflicts: Iterable[Conflict], what: str, place: Place) -> Iterator[Diagnostic]:
        for conflict in conflicts:
            if frozenset(conflict.constraints) not in reported:
                reported.add(frozenset(conflict.constraints))
                yield _diagnostic(conflict, what, place)

    hierarchy = {name: order.parents for name, order in grammar.types.items()}
    for name in (name for component in components(hierarchy) for name in component):
        conflicts = _conflicts(inherited([name], grammar.types), sets)
        yield from report(conflicts, f"the type `{name}`", grammar.types[name].place)
    places = {entry.types: entry.place for entry in reversed(survey.entries) if entry.types}
    sums: dict[tuple[str, ...], list[Conflict]] = {}
    for types, place in places.items():
        for names in types:
            if names not in sums:
                sums[names] = list(_conflicts(inherited(names, grammar.types), sets))
        # Crossing two lists of alternatives may well make some that cannot hold.
        if all(sums[names] for names in types):
            plain = [conflict for conflict in sums[types[0]] if conflict.plain]
            yield from report(plain, f"`{' + '.join(types[0])}`", place)
    for rule in grammar.rules:
        if rule.where:
            conflicts = _conflicts([*rule.where, *_written_order(rule)], {ARGS})
            yield from report(conflicts, "this rule", rule.place)


def _written_order(rule: Rule) -> list[Precedence]:
    """The order of a phrase, for the daughters that have a name of their own."""
    names = [
        d.role or (HEAD if i == rule.head else d.categories[0])
        for i, d in enumerate(rule.daughters)
    ]
    own = [name for name in names if rule.ordered and names.count(name) == 1]
    return [Precedence((Selector(a),), (Selector(b),), place=rule.place) for a, b in pairwise(own)]


def _diagnostic(conflict: Conflict, what: str, place: Place) -> Diagnostic:
    shown = [
        f"`{show_constraint(c)}`"
        + ("" if c.place[:2] == place[:2] else f" {where(c.place, place)}")
        for c in conflict.constraints[:6]
    ]
    listed = " and ".join(filter(None, (", ".join(shown[:-1]), shown[-1])))
    message = f"{what} has contradictory constraints: {listed}"
    mend = "remove one; for alternatives, give a word two types with `is a | b`"

    return (error if conflict.plain else warning)("contradictory-order", message, place, mend)


def _conflicts(constraints: Sequence[Constraint], sets: Collection[str]) -> Iterator[Conflict]:
    precedences = [c for c in constraints if isinstance(c, Precedence)]
    terms = {
        _key(selector): selector
        for precedence in precedences
        for selector in (*precedence.left, *precedence.right)
        if not selector.subtracted
    }
    thorough = len(terms) ** 2 * len(precedences) <= MAX_COMPARISONS

    def members(operand: Operand) -> list[str]:
        own = {_key(selector): selector for selector in operand if not selector.subtracted}
        candidates = terms if thorough else own
        return [key for key, term in candidates.items() if _within(term, operand, sets)]

    after: dict[str, dict[str, Precedence]] = {key: {} for key in terms}
    for precedence in precedences:
        rights = members(precedence.right)
        for left in members(precedence.left):
            for right in rights:
                if left != right:
                    after[left].setdefault(right, precedence)
    for cycle in cycles(after):
        steps = [(left, right, after[left][right]) for left, right in pairwise(cycle)]
        plain = all((show_operand(p.left), show_operand(p.right)) == (a, b) for a, b, p in steps)
        # `a < b, b[f=x] < a[f=x]` is a way to say that the two do not both have that value.
        if plain or not any(terms[key].features for key in cycle):
            yield Conflict(tuple(dict.fromkeys(precedence for _, _, precedence in steps)), plain)
    if thorough:
        single = {key for key, term in terms.items() if key == term.name and key not in sets}
        yield from _crowded(constraints, after, single)
    markings: dict[tuple[str, str], Marking] = {}
    for marking in (c for c in constraints if isinstance(c, Marking)):
        first = markings.setdefault((show_operand(marking.operand), marking.token), marking)
        if first.present != marking.present:
            yield Conflict((first, marking), True)


def _crowded(
    constraints: Sequence[Constraint], after: dict[str, dict[str, Precedence]], single: set[str]
) -> Iterator[Conflict]:
    """Something that must come between neighbours, or two things in one place."""
    distances: dict[tuple[str, ...], Precedence] = {
        (show_operand(c.left), show_operand(c.right)): c
        for c in constraints
        if isinstance(c, Precedence) and c.operator == "<~"
    }
    neighbours: dict[tuple[str, bool], tuple[str, Precedence]] = {}
    for constraint in constraints:
        together: list[str] = []
        if isinstance(constraint, Contiguity):
            together = [show_operand(member) for member in constraint.members]
            if len(together) == 2 and set(together) <= single:
                for distance in filter(None, map(distances.get, permutations(together))):
                    yield Conflict((constraint, distance), True)
        elif isinstance(constraint, Precedence) and constraint.operator == "<<":
            left, right = show_operand(constraint.left), show_operand(constraint.right)
            if not {left, right} <= single:
                continue
            together = [left, right]
            for side, other in (((left, True), right), ((right, False), left)):
                rival, earlier = neighbours.setdefault(side, (other, constraint))
                if rival != other:
                    yield Conflict((earlier, constraint), False)
            if (left, right) in distances:
                yield Conflict((constraint, distances[left, right]), True)
        if any(name not in single and name in after for name in together):
            continue
        for first, last in permutations([name for name in together if name in single], 2):
            for middle, before in after[first].items():
                behind = after[middle].get(last)
                outside = middle in single and middle not in together
                if behind and outside and "<." not in (before.operator, behind.operator):
                    yield Conflict((constraint, before, behind), False)


def _key(selector: Selector) -> str:
    return show_operand((selector._replace(subtracted=False),))


def _within(term: Selector, operand: Operand, sets: Collection[str]) -> bool:
    """Whether all that `term` stands for is certainly in the operand."""
    inside = False
    for selector in operand:
        if selector.subtracted:
            named = term.name not in sets and selector.name not in sets
            inside = inside and named and selector.name != term.name
        elif selector.category in (None, term.category) and subsumes(
            selector.features, term.features
        ):
            argument = term.name not in sets and term.name not in (SELF, HEAD)
            inside = inside or selector.name == term.name or (selector.name == ARGS and argument)
    return inside
