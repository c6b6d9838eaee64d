"""The places for daughters in a compiled rule, and what each asks of a daughter."""

from typing import TYPE_CHECKING

from wofp.engine.tables.bits import bit_set
from wofp.engine.tables.kinds import Kind
from wofp.engine.tables.steps import Step
from wofp.engine.tables.terms import Bindings, Label, Pattern
from wofp.grammar.rules import Daughter

if TYPE_CHECKING:
    from wofp.engine.tables.productions import Production


class Slot:
    """The items of a rule that have one name and one description."""

    def __init__(self, production: "Production", index: int, pattern: Pattern) -> None:
        self.production = production
        self.index = index
        self.daughter: Daughter = production.rule.daughters[index]
        self.role: str | None = self.daughter.role
        self.pattern = pattern
        self.indices = 0
        numbers = production.kinds.unifier.terms.categories
        self.categories: list[int] = [numbers.number(name) for name in self.daughter.categories]
        """Empty for a selected daughter that leaves its category to the head."""
        self.feature = -1
        """The head's feature that selects the daughter, if it is selected."""
        self._kinds: dict[int, Kind] = {}
        self._local_kinds: dict[int, Kind] = {}
        self._steps: dict[int, Step] = {}
        self._demands: dict[int, Demand] = {}

    def demand(self, bindings: Bindings) -> "Demand":
        """What the slot asks of a daughter under these bindings."""
        demand = self._demands.get(bindings.id)
        if demand is None:
            rule = self.production
            own = rule.unifier.restrict(bindings, rule.variables, self.pattern.variables)
            demand = self._demands.get(own.id) or Demand(self, own)
            self._demands[bindings.id] = self._demands[own.id] = demand
        return demand

    def names(self, category: int) -> frozenset[str]:
        """The names under which the types of the projection's word know a daughter here."""
        return self.production.rule.names_in_types(self.index, self._name(category))

    def local_names(self, category: int) -> frozenset[str]:
        """The names under which the rule's `where` knows it."""
        return self.production.rule.names_in_where(self.index, self._name(category))

    def _name(self, category: int) -> str:
        return self.production.unifier.terms.categories.names[category]

    def kind(self, label: Label) -> Kind:
        kind = self._kinds.get(label.id)
        if kind is None:
            names = self.names(label.category)
            kind = self.production.kinds.of(names, label, self.daughter.features, True)
            self._kinds[label.id] = kind
        return kind

    def local_kind(self, label: Label) -> Kind:
        kind = self._local_kinds.get(label.id)
        if kind is None:
            names = self.local_names(label.category)
            kind = self.production.kinds.of(names, label, self.daughter.features, False)
            self._local_kinds[label.id] = kind
        return kind

    def step(self, store: int) -> Step:
        step = self._steps.get(store)
        if step is None:
            step = self._steps[store] = Step(self.production.rule, self.index, store)
        return step


class Demand:
    """A slot with its own variables bound. Many items share one, and so share its verdicts."""

    def __init__(self, slot: Slot, bindings: Bindings) -> None:
        self.slot = slot
        self.bindings = bindings
        self.categories = bit_set(slot.categories) or -1
        """The categories that can fill the slot, as a bit set; -1 if any can."""
        whole = slot.pattern.whole
        if whole is not None:
            cells = bindings.cells
            value = cells[whole.cell]
            value = cells[value.cell] if value.refers else value
            selected = slot.production.unifier.categories(value, cells)
            if selected is not None:
                self.categories &= bit_set(selected)
        self._verdicts: dict[int, bool] = {}

    def accepts(self, label: Label) -> bool:
        verdict = self._verdicts.get(label.id)
        if verdict is None:
            unifier = self.slot.production.unifier
            verdict = unifier.matches(self.bindings, self.slot.pattern, label)
            self._verdicts[label.id] = verdict
        return verdict
