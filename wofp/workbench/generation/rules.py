"""The rules of a grammar as the generator applies them: what each daughter is to the meaning."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from wofp.engine.tables.alternatives import WordOrder
from wofp.engine.tables.productions import Production, spine_of
from wofp.engine.tables.slots import Slot
from wofp.engine.tables.terms import Label
from wofp.grammar.constraints import HEAD, SELF, selectors
from wofp.grammar.features import Description, Features, Value, categories_of
from wofp.grammar.meaning import NOTHING, Addition, Contribution
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Daughter, Rule
from wofp.results.meaning.contributions import Contributions
from wofp.results.meaning.coordination import UNMARKED
from wofp.results.meaning.dependents import BODY, CONJUNCTION
from wofp.results.predication import CONJUNCT
from wofp.workbench.generation.heads import atomic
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
    names = {daughter.role} if daughter.role else set(daughter.categories)
    by_role = contributions.of_role(daughter.role)
    role = dict(by_role.roles).get(SELF, daughter.role)
    role = next((counted for name, counted in own.roles if name in names), role)
    names.update([HEAD] if index == rule.head else [])
    of_sisters = [contributions.of_role(each.role) for each in rule.daughters]
    vacuous = {name for each in (own, *of_sisters) for name in each.vacuous}
    is_lost = by_role.predicate == NOTHING or not names.isdisjoint(vacuous)
    is_stated = SELF in by_role.linked() or not names.isdisjoint(own.linked())
    vacuity = Vacuity.LOST if is_lost else Vacuity.KEPT
    repeats = daughter.quantifier in ("*", "+")
    spine = () if rule.spine is None else rule.daughters[rule.spine].categories
    extends = rule.mother.category in spine
    return Dependent(frozenset(names), role, by_role, vacuity, is_stated, repeats, extends)


def _demanded(grammar: Grammar) -> dict[str, dict[Features, None]]:
    carried = {name for store in grammar.stores.values() for name in store.carries}
    found: dict[str, dict[Features, None]] = {}
    for rule in grammar.rules if carried else ():
        for name, _, features, subtracted, _ in (s for c in rule.where for s in selectors(c)):
            part = tuple(pair for pair in features if pair[0] in carried)
            for daughter in rule.daughters if part and subtracted else ():
                for category in daughter.categories if daughter.role == name else ():
                    found.setdefault(category, {})[part] = None
    return found


class Rules:
    def __init__(self, bag: BagParser, contributions: Contributions) -> None:
        self.all = [Construction(free, bag, contributions) for free in bag.tables.grammar.rules]
        self.headless = [each for each in self.all if each.spine < 0]
        self.coordinations = {each.own.predicate or UNMARKED for each in self.all if each.joins}
        """The predicates of the coordinations that need no conjunction."""
        self.selected = {d.role for each in self.all for d in each.rule.daughters if d.selected}
        """The functions that rules fill as the head selects them."""
        self.demanded = _demanded(bag.grammar)
        """By category, the carried features without which a `where` excludes a daughter."""
        self._carried: dict[Label, frozenset[Features]] = {}
        self._bounds = bag.bounds
        self._unifier = bag.tables.unifier
        self._filling: dict[tuple[Label, int], bool] = {}
        self._numbers: dict[Value, int] = {}
        self._categories = bag.tables.terms.categories
        self._headed: dict[int, list[Construction]] = {}
        frames = bag.grammar.lexicon.frames.values()
        self._early = {sharing.complement for frame in frames for sharing in frame.sharings}
        self._early.update(
            e.name for s in bag.grammar.meanings for e in s.contribution.equations if e.role
        )
        self._orders: dict[Construction, list[Slot]] = {}

    def headed_by(self, label: Label) -> list[Construction]:
        if label.category not in self._headed:
            name = self._categories.names[label.category]
            headed = (each for each in self.all if each.spine >= 0)
            self._headed[label.category] = [
                each for each in headed if name in each.rule.daughters[each.spine].categories
            ]
        return self._headed[label.category]

    def carried_by(self, label: Label) -> frozenset[Features]:
        """Those of the demanded features that a phrase has itself."""
        if label not in self._carried:
            name = self._categories.names[label.category]
            tests = (Description(name, each) for own in self.demanded.values() for each in own)
            self._carried[label] = frozenset(
                t.features for t in tests if self._bounds.fits(label, t)
            )
        return self._carried[label]

    def placeable(self, categories: set[str]) -> frozenset[Features]:
        """The features that are demanded of the projections of words with these categories."""
        spines = [(each.rule, each.spine) for each in self.all if each.spine >= 0]
        while new := {
            rule.mother.category
            for rule, spine in spines
            if not categories.isdisjoint(rule.daughters[spine].categories)
        }.difference(categories):
            categories = categories | new
        return frozenset(each for name in categories for each in self.demanded.get(name, ()))

    def with_carried(self, label: Label, carried: frozenset[Features]) -> list[Label]:
        """The other labels that a phrase has if one of its parts is stored and placed in it."""
        demanded = self.demanded.get(self._categories.names[label.category], ())
        labels = (self._unifier.described(label, each) for each in demanded if each in carried)
        return [each for each in labels if each is not None and each is not label]

    def numbered(self, argument: Value) -> int:
        """A number for what a frame asks of an argument."""
        return self._numbers.setdefault(argument, len(self._numbers))

    def fills(self, label: Label, number: int) -> bool:
        """Whether a phrase has the category and the atoms that a frame asks for."""
        if (label, number) not in self._filling:
            argument = list(self._numbers)[number]
            name, features = self._categories.names[label.category], atomic(argument.features or ())
            fits = name in (categories_of(argument) or [name])
            self._filling[label, number] = fits and bool(self._unifier.described(label, features))
        return self._filling[label, number]

    def slots(self, construction: Construction) -> list[Slot]:
        """The order in which daughters are found: first those that tell most about the others."""

        def lateness(slot: Slot) -> tuple[bool, ...]:
            dependent = construction.dependents[slot.index]
            is_main = construction.proxy in dependent.names
            return not is_main, dependent.repeats, dependent.names.isdisjoint(self._early)

        if construction not in self._orders:
            self._orders[construction] = sorted(construction.production.slots, key=lateness)
        return self._orders[construction]

    def daughters_as(self, role: str) -> Iterator[Daughter]:
        """Those that count as having a role."""
        return (daughter for daughter, dependent in self._daughters() if dependent.role == role)

    def vacuous_daughters(self) -> Iterator[Daughter]:
        return (d for d, dependent in self._daughters() if dependent.vacuity is not Vacuity.KEPT)

    def _daughters(self) -> Iterator[tuple[Daughter, Dependent]]:
        for each in self.all:
            yield from zip(each.rule.daughters, each.dependents, strict=True)
