"""Constituents as order constraints tell them apart: by their names and the filters they pass."""

from wofp.compiler.tables.terms import Label, Term, fits
from wofp.compiler.tables.unifier import Unifier
from wofp.grammar.constraints import (
    DEFAULT_STORE,
    Constraint,
    Operand,
    Placing,
    Storing,
    operands,
)
from wofp.grammar.features import Features
from wofp.grammar.model import Grammar


class Kind:
    """All that constraints and stores need to know of a constituent, apart from its words."""

    def __init__(self, number: int, names: frozenset[str], category: str, dependent: bool) -> None:
        self.id = number
        self.names = names
        self.category = category
        self.dependent = dependent
        """Whether it is an argument or an adjunct, which a word can choose."""
        self.passes = 0
        """The feature filters that it passes, as a bit set."""
        self.doubts = 0
        """The filters that it passes when they subtract. They differ only for `Kinds.bound`."""
        self.carried: tuple[Label | None, ...] = ()
        """For each store, the features that would ride along."""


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
        filters = dict.fromkeys(s.features for operand in spoken_of for s in operand if s.features)
        self._filters: dict[Features, int] = {key: index for index, key in enumerate(filters)}
        self._tests: list[Term] = [unifier.terms.test(features) for features in filters]
        self._kinds: dict[tuple[object, ...], Kind] = {}
        self._named: dict[tuple[str, int], Kind] = {}

    def named(self, name: str, label: Label) -> Kind:
        """The kind of `self` or `mod`."""
        kind = self._named.get((name, label.id))
        if kind is None:
            kind = self._named[name, label.id] = self.of(frozenset([name]), label, (), False)
        return kind

    def of(self, names: frozenset[str], label: Label, described: Features, dependent: bool) -> Kind:
        """The kind of a constituent with this label, which its rule describes as `described`."""
        seen = label
        if described and self._tests:
            seen = self.unifier.described(label, described) or label
        passes = 0
        for index, test in enumerate(self._tests):
            if fits(test, seen.root, seen):
                passes |= 1 << index
        carried = tuple([self.unifier.project(label, fs) if fs else None for fs in self._carries])
        key = (names, label.category, dependent, passes, carried)
        kind = self._kinds.get(key)
        if kind is None:
            category = self.unifier.terms.categories.names[label.category]
            kind = self._kinds[key] = Kind(len(self._kinds), names, category, dependent)
            kind.passes = kind.doubts = passes
            kind.carried = carried
        return kind

    def bound(self, names: frozenset[str], category: int, certain: bool) -> Kind:
        """A kind of unknown features, which an operand holds if it certainly, or possibly, does."""
        kind = Kind(-1, names, self.unifier.terms.categories.names[category], True)
        kind.passes, kind.doubts = (0, -1) if certain else (-1, 0)
        return kind

    def holds(self, operand: Operand, kind: Kind, names: frozenset[str]) -> bool:
        """Whether an operand stands for a constituent of this kind that bears `names`."""
        member = False
        for name, category, features, subtracted, _ in operand:
            if name in names and (category is None or category == kind.category):
                passes = kind.doubts if subtracted else kind.passes
                if not features or passes >> self._filters[features] & 1:
                    member = not subtracted
        return member


def bare_name(operand: Operand) -> str:
    """The name that an operand consists of, or "" if it is more than a name."""
    first = operand[0]
    return first.name if len(operand) == 1 and not first.category and not first.features else ""
