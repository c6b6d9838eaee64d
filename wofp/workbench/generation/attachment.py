"""The sign of a rule after one more daughter, if the graph has the link that this makes."""

from collections.abc import Container

from wofp.results.meaning.dependents import CONJUNCTION, MODIFIERS
from wofp.results.predication import CONJUNCT
from wofp.workbench.generation.constructions import Dependent
from wofp.workbench.generation.goal import ANY_NODE, UNSETTLED, Goal, Nodes, Properties
from wofp.workbench.generation.possibilities import additions_of, overridden, properties_of
from wofp.workbench.generation.signs import (
    EVERY_DAUGHTER,
    FIRST_ARGUMENT,
    LOCAL,
    Need,
    Sign,
    Vacuity,
    narrowed,
    placements,
)

MAX_FUNCTION_WORDS = 5
"""The most that can be added to a phrase before it covers a new node."""


class Attachment:
    """Makes the link between a daughter and its mother."""

    def __init__(self, goal: Goal) -> None:
        self.goal = goal

    def wanted(self, mother: Sign, dependent: Dependent) -> int:
        """A quick test for `attach`: a daughter must have one of these bits in its `offered`."""
        need = next((each for each in mother.needs if each.name in dependent.names), Need(""))
        vacuity = need.vacuity if dependent.vacuity is Vacuity.KEPT else dependent.vacuity
        if dependent.role == CONJUNCT:
            vacuity = Vacuity.EITHER
        return self._bits(need.nodes & self.goal.all, True, vacuity)

    def offered(self, sign: Sign) -> int:
        """The nodes that it may stand for, or that it has none, for each vacuity that it suits."""
        if not sign.covered and not sign.function_words:
            return -1
        return self._bits(sign.referent, not sign.referent, sign.vacuity)

    def _bits(self, nodes: Nodes, none: bool, vacuity: Vacuity) -> int:
        bits = nodes << 1 | none
        lost = bits << len(self.goal.nodes) + 1
        return bits * vacuity.suits(Vacuity.KEPT) | lost * vacuity.suits(Vacuity.LOST)

    def attach(self, mother: Sign, dependent: Dependent, daughter: Sign) -> list[Sign]:
        """The signs of a rule after one more daughter."""
        needs, need, allowed = mother.needs, None, ANY_NODE
        for each in needs:
            if each.name in dependent.names:
                need = each
            elif each.name[0] == LOCAL and each.name[1:] in dependent.names:
                allowed &= each.nodes
        if daughter.referent and not allowed & daughter.referent:
            return []
        is_main = _is_main(mother, dependent, daughter)
        if not _may_attach(mother, dependent, daughter, need):
            return []
        # Function words alone do not add up to a clause, or to a phrase that stands for another.
        is_bare = daughter.function_words and not daughter.covered
        if is_main and is_bare and daughter.referent and mother.proxy != FIRST_ARGUMENT:
            return []
        if mother.vacuity is Vacuity.LOST and daughter.covered & self.goal.top:
            return []
        by_role = dependent.by_role
        if by_role.properties:
            said = overridden(daughter.properties, properties_of(by_role.properties))
            daughter = daughter._replace(properties=said)
        if is_main:
            sign: Sign | None = _as_main(mother, daughter)
        elif dependent.role in (CONJUNCT, CONJUNCTION):
            sign = self._as_conjunct(mother, dependent, daughter)
        else:
            sign = self._as_dependent(mother, dependent, daughter, need)
        if sign is None:
            return []
        if need is not None:
            sign = sign._replace(
                needs=self._after(needs, need, dependent, daughter), is_operator=False
            )
        covered = mother.covered | daughter.covered
        antecedent = mother.antecedent | daughter.antecedent
        if not daughter.covered:
            # An argument comes only once. Forgetting its words packs all expletives into one edge.
            is_bounded = mother.covered and need is not None and not dependent.repeats
            unattached = mother.function_words | (
                frozenset() if is_bounded else daughter.function_words
            )
            depth = mother.depth
        elif not mother.covered:
            unattached, depth = mother.function_words, daughter.depth
        else:
            unattached, depth = frozenset(), 0
        if len(unattached) + depth > MAX_FUNCTION_WORDS:
            return []
        sign = sign._replace(
            covered=covered,
            function_words=unattached,
            depth=depth,
            antecedent=antecedent,
            carried=mother.carried | daughter.carried,
        )
        if not any(additions_of(by_role)):
            return [sign]
        added = placements(self.goal, by_role, ~covered)
        return [sign._replace(covered=covered | placed.covered) for placed in added]

    def _as_conjunct(self, mother: Sign, dependent: Dependent, daughter: Sign) -> Sign | None:
        goal = self.goal
        referent = goal.coordinators
        if mother.referent:
            referent &= mother.referent if mother.is_joined else goal.coordinations(mother.referent)
        if daughter.referent:
            is_mark = dependent.role == CONJUNCTION
            referent &= daughter.referent if is_mark else goal.coordinations(daughter.referent)
        if not referent:
            return None
        return mother.standing_for(referent, None)._replace(is_joined=True)

    def _as_dependent(
        self, mother: Sign, dependent: Dependent, daughter: Sign, need: Need | None
    ) -> Sign | None:
        goal = self.goal
        if mother.proxy == EVERY_DAUGHTER:
            near = goal.neighbours(daughter.covered)
            if mother.covered and near and not (near | goal.neighbours(near)) & mother.covered:
                return None
            return mother._replace(referent=mother.referent | daughter.referent, properties=None)
        if not daughter.referent:
            if need is not None or not daughter.properties:
                return mother
            return mother._replace(properties=_either(mother.properties, daughter.properties))
        if daughter.is_operator and need is None:
            return mother.standing_for(mother.referent | daughter.referent, None)
        said = daughter.properties
        if daughter.covered & goal.top or (
            said is not None and not goal.fitting(said) & daughter.referent
        ):
            return None
        if need is None and mother.referent and not dependent.is_stated:
            hosts = mother.referent | mother.hosts
            if not goal.neighbours(daughter.covered | daughter.referent) & (
                hosts | goal.conjuncts(hosts)
            ):
                return None
        return mother

    def _after(
        self, needs: tuple[Need, ...], need: Need, dependent: Dependent, daughter: Sign
    ) -> tuple[Need, ...]:
        """What a daughter that meets a need means for the others."""
        for role, target in need.links if daughter.referent else ():
            needs = narrowed(needs, target, self.goal.targets(daughter.referent, role))
        for target, source in need.sharings or ():
            for inner in daughter.needs:
                if inner.name == target:
                    needs = tuple(_shared(n, inner) if n.name == source else n for n in needs)
        return needs if dependent.repeats else tuple(n for n in needs if n.name != need.name)


def _is_main(mother: Sign, dependent: Dependent, daughter: Sign) -> bool:
    """Whether the mother stands for this daughter."""
    if mother.proxy == FIRST_ARGUMENT:
        is_other = dependent.role is None or dependent.role in (*MODIFIERS, CONJUNCT, CONJUNCTION)
        return not is_other and bool(daughter.referent)
    return mother.proxy in dependent.names


def _may_attach(mother: Sign, dependent: Dependent, daughter: Sign, need: Need | None) -> bool:
    if not daughter.covered and not mother.function_words.isdisjoint(daughter.function_words):
        return False
    if mother.antecedent and daughter.antecedent and dependent.role != CONJUNCT:
        return False
    vacuity = dependent.vacuity
    if need is not None:
        vacuity = need.vacuity if vacuity is Vacuity.KEPT else vacuity
        if daughter.referent and not need.nodes & daughter.referent:
            return False
        if (
            need.nodes > 0
            and daughter.function_words
            and not daughter.referent
            and not daughter.covered
        ):
            return False
        if need.sharings is not None and _is_unsaturated(daughter, dict(need.sharings)):
            return False
    elif dependent.role == CONJUNCT and mother.vacuity is Vacuity.LOST:
        vacuity = Vacuity.LOST
    return daughter.vacuity.suits(vacuity)


def _is_unsaturated(daughter: Sign, shared: Container[str]) -> bool:
    """Whether it lacks an argument that the graph has, and that its governor does not give it."""
    return any(
        need.nodes > 0 and not need.nodes & daughter.covered and need.name not in shared
        for need in daughter.needs
        if need.is_argument
    )


def _shared(need: Need, inner: Need) -> Need:
    """What is asked of an argument that also fills one of the complement."""
    vacuity = inner.vacuity if need.vacuity is Vacuity.EITHER else need.vacuity
    return need._replace(
        nodes=need.nodes & inner.nodes, vacuity=vacuity, is_argument=inner.is_argument
    )


def _as_main(mother: Sign, daughter: Sign) -> Sign:
    properties = overridden(daughter.properties, mother.properties)
    return mother._replace(referent=daughter.referent, properties=properties, proxy=None)


def _either(one: Properties | None, other: Properties) -> Properties | None:
    """The properties of a node to which both are passed on, in an order that is not known."""
    if one is None:
        return None
    first = dict(one)
    both = {name: value if first.get(name, value) == value else UNSETTLED for name, value in other}
    return frozenset((first | both).items())
