"""Order constraints that cannot all hold."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, permutations
from typing import NamedTuple

from wofp.checks.form import SETS
from wofp.checks.membership import Membership
from wofp.checks.survey import Survey, store_names
from wofp.errors import Diagnostic, Place, enumerated, error, warning
from wofp.grammar.constraints import (
    ARGS,
    HEAD,
    MOD,
    SELF,
    Choice,
    Constraint,
    Contiguity,
    Marking,
    Precedence,
    inherited,
    named,
)
from wofp.grammar.cycles import ancestors_first, cycles
from wofp.grammar.notation import show_constraint, show_operand
from wofp.grammar.operators import BEFORE, RIGHT_BEFORE, Operator, Part, Relation, entails, excludes
from wofp.grammar.rules import Rule
from wofp.text.suggestions import where

MAX_COMPARISONS = 100_000
"""Past this many in one type or rule, only equal names are compared, and only for cycles."""

_ORDERS = [Relation(Operator.BEFORE, part, part) for part in (Part.LAST, Part.FIRST)]
"""Ending earlier, and starting earlier. No cycle of constituents is in either order."""
_APART = Relation(Operator.WELL_BEFORE)


class Conflict(NamedTuple):
    """Constraints that fail together whenever all that they name is there."""

    constraints: tuple[Constraint, ...]
    plain: bool
    """Whether they name the constituents themselves, and not sets. Then it is an error."""


def check(survey: Survey) -> Iterator[Diagnostic]:
    """Each conflict once: at the first type, entry or rule that brings its constraints together."""
    grammar = survey.grammar
    sets = {*SETS, MOD, *store_names(grammar)} - {SELF}
    for order in grammar.types.values():
        sets.update(c.name for c in order.constraints if isinstance(c, Choice))
    known = Membership(sets)
    reported: set[frozenset[Constraint]] = set()

    def report(conflicts: Iterable[Conflict], what: str, place: Place) -> Iterator[Diagnostic]:
        for conflict in conflicts:
            if frozenset(conflict.constraints) not in reported:
                reported.add(frozenset(conflict.constraints))
                yield _diagnostic(conflict, what, place)

    kept = survey.kept("conflicts", grammar.types, sets)

    def of_types(names: tuple[str, ...]) -> list[Conflict]:
        if names not in kept:
            kept[names] = list(_conflicts(inherited(names, grammar.types), known))
        conflicts: list[Conflict] = kept[names]
        return conflicts

    hierarchy = {name: order.parents for name, order in grammar.types.items()}
    for name in ancestors_first(hierarchy):
        yield from report(of_types((name,)), f"the type `{name}`", grammar.types[name].place)
    places = {entry.types: entry.place for entry in reversed(survey.entries) if entry.types}
    for types, place in places.items():
        # Crossing two lists of alternatives may well make some that cannot hold.
        if all(map(of_types, types)):
            plain = [conflict for conflict in of_types(types[0]) if conflict.plain]
            yield from report(plain, f"`{' + '.join(types[0])}`", place)
    for rule in grammar.rules:
        if rule.where:
            conflicts = _conflicts([*rule.where, *_written_order(rule)], Membership({ARGS}))
            yield from report(conflicts, "this rule", rule.place)


def _written_order(rule: Rule) -> list[Precedence]:
    """The order of a phrase, for the daughters that have a name of their own."""
    names = [
        d.role or (HEAD if i == rule.head else d.categories[0])
        for i, d in enumerate(rule.daughters)
    ]
    own = [name for name in names if rule.ordered and names.count(name) == 1]
    return [Precedence(named(a), named(b), place=rule.place) for a, b in pairwise(own)]


def _diagnostic(conflict: Conflict, what: str, place: Place) -> Diagnostic:
    shown = [
        f"`{show_constraint(c)}`"
        + ("" if c.place.is_on_line_of(place) else f" {where(c.place, place)}")
        for c in conflict.constraints[:6]
    ]
    message = f"{what} has contradictory constraints: {enumerated(shown)}"
    mend = "remove one; for alternatives, give a word two types with `is a | b`"

    return (error if conflict.plain else warning)("contradictory-order", message, place, mend)


def _conflicts(constraints: Sequence[Constraint], known: Membership) -> Iterator[Conflict]:
    precedences = [c for c in constraints if isinstance(c, Precedence)]
    operands = [side for precedence in precedences for side in (precedence.left, precedence.right)]
    terms = {key: term for side in operands for key, term in known.terms(side).items()}
    thorough = len(terms) ** 2 * len(precedences) <= MAX_COMPARISONS

    members = [known.members(side, terms if thorough else known.terms(side)) for side in operands]
    relations = [precedence.relation for precedence in precedences]

    def graph(order: Relation) -> dict[str, dict[str, Precedence]]:
        """For each name, those that some precedence puts after it in this order."""
        after: dict[str, dict[str, Precedence]] = {key: {} for key in terms}
        ordering = {relation for relation in set(relations) if entails(relation, order)}
        for number, precedence in enumerate(precedences):
            lefts, rights = members[2 * number : 2 * number + 2]
            for left in lefts if relations[number] in ordering else []:
                for right in rights:
                    if left != right:
                        after[left].setdefault(right, precedence)
        return after

    for after in map(graph, _ORDERS):
        for cycle in cycles(after):
            steps = [(left, right, after[left][right]) for left, right in pairwise(cycle)]
            plain = all(_sides(precedence, known) == (a, b) for a, b, precedence in steps)
            # `a < b, b[f=x] < a[f=x]` is a way to say that the two do not both have that value.
            if plain or not any(terms[key].features for key in cycle):
                yield Conflict(tuple(dict.fromkeys(p for _, _, p in steps)), plain)
    if thorough:
        single = {key for key, term in terms.items() if key == term.name and key not in known.sets}
        yield from _incompatible(precedences, single, known)
        yield from _crowded(constraints, graph(BEFORE), single, known)
    markings: dict[tuple[str, str], Marking] = {}
    for marking in (c for c in constraints if isinstance(c, Marking)):
        first = markings.setdefault((show_operand(marking.operand), marking.token), marking)
        if first.present != marking.present:
            yield Conflict((first, marking), True)


def _sides(precedence: Precedence, known: Membership) -> tuple[str, str]:
    """The constituents that it compares, whichever parts of them."""
    return known.shown(precedence.left), known.shown(precedence.right)


def _incompatible(
    precedences: list[Precedence], single: set[str], known: Membership
) -> Iterator[Conflict]:
    """Two relations that the same pair cannot both be in, or two neighbours on one side."""
    by_sides: dict[tuple[str, str], list[Precedence]] = {}
    neighbours: dict[tuple[str, bool], tuple[str, Precedence]] = {}
    for precedence in precedences:
        left, right = sides = _sides(precedence, known)
        if not {left, right} <= single:
            continue
        for earlier in by_sides.setdefault(sides, []):
            if excludes(earlier.relation, precedence.relation):
                yield Conflict((earlier, precedence), True)
        by_sides[sides].append(precedence)
        if entails(precedence.relation, RIGHT_BEFORE):
            for side, other in (((left, True), right), ((right, False), left)):
                rival, earlier = neighbours.setdefault(side, (other, precedence))
                if rival != other:
                    yield Conflict((earlier, precedence), False)


def _crowded(
    constraints: Sequence[Constraint],
    after: dict[str, dict[str, Precedence]],
    single: set[str],
    known: Membership,
) -> Iterator[Conflict]:
    """Something that must come between constituents that stay together."""
    apart: dict[tuple[str, ...], Precedence] = {
        _sides(c, known): c
        for c in constraints
        if isinstance(c, Precedence) and entails(c.relation, _APART)
    }
    for constraint in constraints:
        together: list[str] = []
        if isinstance(constraint, Contiguity):
            together = [show_operand(member) for member in constraint.members]
            if len(together) == 2 and set(together) <= single:
                for distance in filter(None, map(apart.get, permutations(together))):
                    yield Conflict((constraint, distance), True)
        elif isinstance(constraint, Precedence) and entails(constraint.relation, RIGHT_BEFORE):
            together = list(_sides(constraint, known))
        if any(name not in single and (name in after or "(" in name) for name in together):
            continue
        for first, last in permutations([name for name in together if name in single], 2):
            for middle, before in after[first].items():
                behind = after[middle].get(last)
                if behind and middle in single and middle not in together:
                    yield Conflict((constraint, before, behind), False)
