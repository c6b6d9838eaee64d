"""The rules of a grammar as the generator applies them: what each daughter is to the meaning."""

from functools import cached_property
from typing import NamedTuple

from wofp.engine.tables.alternatives import WordOrder
from wofp.engine.tables.productions import Production, spine_of
from wofp.engine.tables.terms import Label
from wofp.grammar.constraints import HEAD, SELF
from wofp.grammar.meaning import NOTHING, Addition, Contribution
from wofp.grammar.rules import Rule
from wofp.results.meaning.contributions import Contributions, counted_role
from wofp.results.meaning.dependents import BODY, CONJUNCTION
from wofp.results.predication import CONJUNCT
from wofp.workbench.generation.signs import EVERY_DAUGHTER, Vacuity
from wofp.workbench.orders.bags import BagParser


class Dependent(NamedTuple):
    """A daughter of a rule."""

    names: frozenset[str]
    """What contributions call it."""
    role: str | None
    """The role that it counts as having."""
    by_role: Contribution
    vacuity: Vacuity
    is_stated: bool
    """Whether a contribution states its links, so that it gets none by default."""
    repeats: bool
    extends: bool
    """Whether the mother has the category of the spine, to which this is thus an addition."""


class Construction:
    """A rule with its contribution. `free` is the same rule without order."""

    def __init__(self, free: Rule, bag: BagParser, contributions: Contributions) -> None:
        self.free = free
        self.rule = rule = bag.rule(free)
        self.own = own = contributions.of_rule(rule.name)
        self.spine = spine_of(free)
        self.required = [d.categories for d in rule.daughters if d.required and d.categories]
        """The categories of each daughter that it cannot do without."""
        self.commutes = free.modified is not None
        """Whether it adjoins, and one order of stacking stands for all."""
        self._bag = bag
        self._admitted: dict[tuple[object, ...], bool] = {}
        self.dependents = [
            _dependent(rule, i, own, contributions) for i in range(len(rule.daughters))
        ]
        roles = [dependent.role for dependent in self.dependents]
        self.joins = CONJUNCT in roles or CONJUNCTION in roles
        if roles.count(CONJUNCTION) > 1:
            # A conjunction in two parts has the node of the first.
            self.dependents = [
                d._replace(vacuity=Vacuity.EITHER) if d.role == CONJUNCTION else d
                for d in self.dependents
            ]
        self.binds = any(
            not e.role and e.name != SELF and isinstance(e.value, str) for e in own.equations
        )
        """Whether it defines an antecedent."""
        self.proxy = self._proxy()
        """The name of the daughter that the mother stands for, unless that is the spine."""

    def _proxy(self) -> str | None:
        stated = self.own.value_of(SELF)
        others = [d for index, d in enumerate(self.dependents) if index != self.spine]
        if isinstance(stated, str) and any(stated in dependent.names for dependent in others):
            return stated
        if (
            self.spine >= 0
            or isinstance(stated, Addition)
            or (self.own.predicate and not self.joins)
        ):
            return None
        bodies = [dependent for dependent in others if dependent.role == BODY]
        only = bodies or others
        return min(only[0].names) if len(only) == 1 and not only[0].repeats else EVERY_DAUGHTER

    @cached_property
    def production(self) -> Production:
        return Production(self.free, self._bag.tables.kinds, self._bag.tables.nullable)

    def admits(self, index: int, label: Label) -> bool:
        """Whether no `no` in the rule's `where` excludes a daughter."""
        if not self.rule.where:
            return True
        if (index, label.id) not in self._admitted:
            kind = self._bag.tables.kinds.in_where(self.rule, index, label)
            self._admitted[index, label.id] = bool(self._bag.where(self.rule).effects(kind, True))
        return self._admitted[index, label.id]

    def suits(self, order: WordOrder | None, index: int, label: Label) -> bool:
        """The same for the types of the word, of which one alternative must allow it."""
        if order is None:
            return True
        key = (order, index, label)
        if key not in self._admitted:
            kind = self._bag.tables.kinds.in_types(self.rule, index, label)
            effects = (p.effects(kind, seen) for p in order.programs for seen in (True, False))
            self._admitted[key] = any(effects)
        return self._admitted[key]


def _dependent(
    rule: Rule, index: int, own: Contribution, contributions: Contributions
) -> Dependent:
    daughter = rule.daughters[index]
    names = set(daughter.names)
    by_role = contributions.of_role(daughter.role)
    role = counted_role(daughter.role, names, own, by_role)
    names.update([HEAD] if index == rule.head else [])
    of_sisters = [contributions.of_role(each.role) for each in rule.daughters]
    vacuous = {name for each in (own, *of_sisters) for name in each.vacuous}
    is_lost = by_role.predicate == NOTHING or not names.isdisjoint(vacuous)
    is_stated = SELF in by_role.linked() or not names.isdisjoint(own.linked())
    vacuity = Vacuity.LOST if is_lost else Vacuity.KEPT
    spine = () if rule.spine is None else rule.daughters[rule.spine].categories
    extends = rule.mother.category in spine
    return Dependent(frozenset(names), role, by_role, vacuity, is_stated, daughter.repeats, extends)
