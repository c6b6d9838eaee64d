"""Constituents as order constraints tell them apart: by their names and the filters they pass."""

from typing import Final

from wofp.engine.tables.filters import Filter, Filters
from wofp.engine.tables.terms import Label, Symbols
from wofp.engine.tables.unifier import Unifier
from wofp.grammar.bits import numbers_in
from wofp.grammar.constraints import (
    DEFAULT_STORE,
    MOD,
    SELF,
    SITU,
    Choice,
    Constraint,
    Operand,
    Placing,
    Selector,
    Storing,
    operands,
)
from wofp.grammar.features import Features
from wofp.grammar.model import Grammar
from wofp.grammar.operators import Part
from wofp.grammar.rules import Rule

WHOLE: Final = Part.WHOLE
"""The compiled engine finds this far sooner than a member of an enum."""


class Kind:
    """All that constraints and stores need to know of a constituent, apart from its words."""

    def __init__(self, number: int, names: frozenset[str], category: str, dependent: bool) -> None:
        self.id = number
        self.names = names
        self.bits = 0
        """The names as a bit set."""
        self.category = category
        self.dependent = dependent
        """Whether it is an argument or an adjunct, which a word can choose."""
        self.passes = 0
        """The feature filters that it passes, as a bit set."""
        self.doubts = 0
        """The filters that it passes when they subtract. They differ only for `Kinds.bounds`."""
        self.carried: tuple[Label | None, ...] = ()
        """For each store, the features that would ride along."""


class CompiledSelector:
    """A name with its category or "", and its filter as a bit."""

    def __init__(self, selector: Selector, name_bit: int, bit: int) -> None:
        self.name: str = selector.name
        self.name_bit = name_bit
        self.category: str = selector.category or ""
        self.bit = bit
        self.subtracted: bool = selector.subtracted


class CompiledOperand:
    def __init__(self, operand: Operand, selectors: list[CompiledSelector]) -> None:
        self.operand = operand
        self.selectors = selectors
        self.part: Part = operand.part
        only = selectors[0]
        self.bare = only.name if len(selectors) == 1 and not (only.category or only.bit) else ""
        """The name that it consists of, or of whose first or last word it speaks."""
        self.name = self.bare if self.part is WHOLE else ""
        self.key = 0
        """The same for operands whose selectors are written alike."""
        self.filters = 0
        self.speaks_of_mod = False
        for selector in selectors:
            self.filters |= selector.bit
            self.speaks_of_mod = self.speaks_of_mod or selector.name == MOD
        self.fixed = self.part is WHOLE
        """Whether no choice or store can take a constituent out of it."""

    def holds(self, kind: Kind, names: int) -> bool:
        """Whether it stands for a constituent of this kind that bears `names`, a bit set."""
        member = False
        for selector in self.selectors:
            if (
                member == selector.subtracted
                and selector.name_bit & names
                and (not selector.category or selector.category == kind.category)
                and (not selector.bit or selector.bit & (kind.doubts if member else kind.passes))
            ):
                member = not member
        return member


class Kinds:
    """The stores and filters of a grammar, and the kinds of constituent met so far."""

    def __init__(self, grammar: Grammar, unifier: Unifier) -> None:
        self.unifier = unifier
        constraints: list[Constraint] = [
            constraint for order in grammar.types.values() for constraint in order.constraints
        ]
        used = [c.store for c in constraints if isinstance(c, Storing | Placing)]
        self.stores: list[str] = list(dict.fromkeys([*used, *grammar.stores, DEFAULT_STORE]))
        self.single = 0
        """The stores that hold one dislocation, as a bit set."""
        self._carries: list[list[int]] = []
        for number, name in enumerate(self.stores):
            store = grammar.stores.get(name)
            if store is None or not store.multiple:
                self.single |= 1 << number
            carried = () if store is None else store.carries
            self._carries.append([unifier.terms.features.number(key) for key in carried])
        constraints.extend(preference.condition for preference in grammar.preferences)
        spoken_of: list[Operand] = []
        for rule in grammar.rules:
            if rule.where or rule.fields:
                constraints.extend(rule.where)
                spoken_of.extend(condition.operand for condition in rule.fields)
        spoken_of.extend(operand for c in constraints for operand in operands(c))
        self._filters = Filters(spoken_of, unifier)
        self._choices = frozenset([c.name for c in constraints if isinstance(c, Choice)])
        self._name_numbers = Symbols()
        self.word_bit = self.name_bit(SELF)
        self.situ_bit = self.name_bit(SITU)
        self.store_bits = [self.name_bit(name) for name in self.stores]
        self._relevant: dict[tuple[frozenset[str], int, bool, int], list[Filter]] = {}
        self._keys: dict[tuple[object, ...], int] = {}
        self._bounds: dict[tuple[frozenset[str], int], tuple[Kind, Kind]] = {}
        self._alike: dict[tuple[object, ...], tuple[Kind, Kind]] = {}
        self._operands: dict[int, CompiledOperand] = {}
        self._of_constraints: dict[int, tuple[Constraint, list[CompiledOperand]]] = {}
        self._carried: dict[Label, tuple[Label | None, ...]] = {}
        self._kinds: dict[tuple[object, ...], Kind] = {}
        self.items = 0
        """How many items the rules of the grammar have been compiled to so far."""
        self._names: dict[int, frozenset[str]] = {}
        self._named: dict[tuple[str, int], Kind] = {}

    def name_bit(self, name: str) -> int:
        """The bit that stands for a role, a choice or a store in a set of names."""
        return 1 << self._name_numbers.number(name)

    def _bits(self, names: frozenset[str]) -> int:
        return sum([self.name_bit(name) for name in names])

    def names(self, bits: int) -> frozenset[str]:
        """The names in a bit set."""
        names = self._names.get(bits)
        if names is None:
            known = self._name_numbers.names
            names = self._names[bits] = frozenset([known[each] for each in numbers_in(bits)])
        return names

    def new_item(self) -> int:
        """A number that no other item of the grammar has."""
        self.items += 1
        return self.items

    def named(self, name: str, label: Label) -> Kind:
        """The kind of `self` or `mod`."""
        kind = self._named.get((name, label.id))
        if kind is None:
            kind = self._named[name, label.id] = self._of(frozenset([name]), label, (), False, -1)
        return kind

    def in_types(self, rule: Rule, index: int, label: Label) -> Kind:
        """The kind of a daughter, for the types of the word on whose projection it is."""
        names = rule.names_in_types(index, self.unifier.terms.categories.names[label.category])
        return self._of(names, label, rule.daughters[index].features, True, -1)

    def in_where(self, rule: Rule, index: int, label: Label, filters: int = -1) -> Kind:
        """Its kind for the rule's own conditions, or for those that have only these `filters`."""
        names = rule.names_in_where(index, self.unifier.terms.categories.names[label.category])
        return self._of(names, label, rule.daughters[index].features, False, filters)

    def _of(
        self,
        names: frozenset[str],
        label: Label,
        described: Features,
        dependent: bool,
        filters: int,
    ) -> Kind:
        """The kind of a constituent with this label, which its rule describes as `described`."""
        relevant = self._filters_on(names, label.category, dependent, filters)
        passes = self._filters.passed(relevant, label, described)
        carried = self._carried.get(label)
        if carried is None:
            project = self.unifier.project
            carried = tuple([project(label, keys) if keys else None for keys in self._carries])
            self._carried[label] = carried
        key = (names, label.category, dependent, passes, carried)
        kind = self._kinds.get(key)
        if kind is None:
            category = self.unifier.terms.categories.names[label.category]
            kind = self._kinds[key] = Kind(len(self._kinds), names, category, dependent)
            kind.bits = self._bits(names)
            kind.passes = kind.doubts = passes
            kind.carried = carried
        return kind

    def _filters_on(
        self, names: frozenset[str], category: int, dependent: bool, among: int
    ) -> list[Filter]:
        """The filters that can be asked of a constituent, whatever is chosen and stored."""
        key = (names, category, dependent, among)
        relevant = self._relevant.get(key)
        if relevant is None:
            own = self.unifier.terms.categories.names[category]
            borne = names.union(self.stores, self._choices | {SITU} if dependent else ())
            relevant = self._relevant[key] = self._filters.written_on(borne, own, among)
        return relevant

    def compile(self, operand: Operand) -> CompiledOperand:
        compiled = self._operands.get(id(operand))
        if compiled is None:
            selectors = [
                CompiledSelector(
                    s, self.name_bit(s.name), self._filters.bit(s.features) if s.features else 0
                )
                for s in operand.selectors
            ]
            compiled = self._operands[id(operand)] = CompiledOperand(operand, selectors)
            for selector in selectors:
                name = selector.name
                if selector.subtracted and (
                    name == SITU or name in self.stores or name in self._choices
                ):
                    compiled.fixed = False
            key = tuple([(s.name, s.category, s.bit, s.subtracted) for s in selectors])
            compiled.key = self._keys.setdefault(key, len(self._keys))
        return compiled

    def operands_of(self, constraint: Constraint) -> list[CompiledOperand]:
        found = self._of_constraints.get(id(constraint))
        if found is None:
            compiled = [self.compile(operand) for operand in operands(constraint)]
            # It keeps its constraint alive, so no other can get the same identity.
            found = self._of_constraints[id(constraint)] = (constraint, compiled)
        return found[1]

    def bounds(self, names: frozenset[str], label: Label) -> tuple[Kind, Kind]:
        """Two kinds for all that say at least what `label` says.

        An operand holds the first if it certainly holds each of them, and the second if possibly.
        """
        bounds = self._bounds.get((names, label.id))
        if bounds is None:
            relevant = self._filters_on(names, label.category, True, -1)
            passed = self._filters.passed(relevant, label, ())
            not_failed = self._filters.not_failed(relevant, label)
            key = (names, label.category, passed, not_failed)
            bounds = self._alike.get(key)
            if bounds is None:
                category = self.unifier.terms.categories.names[label.category]
                certain, possible = Kind(-1, names, category, True), Kind(-1, names, category, True)
                certain.bits = possible.bits = self._bits(names)
                certain.passes = possible.doubts = passed
                certain.doubts = possible.passes = not_failed
                bounds = self._alike[key] = (certain, possible)
            self._bounds[names, label.id] = bounds
        return bounds

    def holds(self, operand: Operand, kind: Kind, names: frozenset[str]) -> bool:
        """Whether an operand stands for a constituent of this kind that bears `names`."""
        return self.compile(operand).holds(kind, self._bits(names))
