"""The places for daughters in a compiled rule, and what each asks of a daughter."""

from wofp.engine.tables.kinds import Kind, Kinds
from wofp.engine.tables.steps import Step
from wofp.engine.tables.terms import Bindings, Label, Pattern, Symbols
from wofp.grammar.bits import bit_set
from wofp.grammar.rules import Daughter, Rule


class Slot:
    """The daughters of a rule that have one name and one description."""

    def __init__(
        self, rule: Rule, index: int, pattern: Pattern, scope: Symbols, kinds: Kinds
    ) -> None:
        """`scope` has the variables of the whole rule."""
        self.rule = rule
        self.scope = scope
        self.kinds = kinds
        self.unifier = kinds.unifier
        self.index = index
        self.daughter: Daughter = rule.daughters[index]
        self.role: str | None = self.daughter.role
        self.pattern = pattern
        self.indices = 0
        numbers = kinds.unifier.terms.categories
        self.categories: list[int] = [numbers.number(name) for name in self.daughter.categories]
        """Empty for a selected daughter that leaves its category to the head."""
        self.feature = -1
        """The head's feature that selects the daughter, if it is selected."""
        self._names: dict[int, frozenset[str]] = {}
        self._kinds: dict[Label, Kind] = {}
        self._local_kinds: dict[Label, Kind] = {}
        self._steps: dict[int, Step] = {}
        self._demands: dict[Bindings, Demand] = {}

    def demand(self, bindings: Bindings) -> "Demand":
        """What the slot asks of a daughter under these bindings."""
        demand = self._demands.get(bindings)
        if demand is None:
            own = self.unifier.restrict(bindings, len(self.scope.names), self.pattern.variables)
            demand = self._demands.get(own) or Demand(self, own)
            self._demands[bindings] = self._demands[own] = demand
        return demand

    def names(self, category: int) -> frozenset[str]:
        """The names under which the types of the projection's word know a daughter here."""
        names = self._names.get(category)
        if names is None:
            names = self.rule.names_in_types(self.index, self._name(category))
            self._names[category] = names
        return names

    def local_names(self, category: int) -> frozenset[str]:
        """The names under which the rule's `where` knows it."""
        return self.rule.names_in_where(self.index, self._name(category))

    def _name(self, category: int) -> str:
        return self.unifier.terms.categories.names[category]

    def kind(self, label: Label) -> Kind:
        kind = self._kinds.get(label)
        if kind is None:
            kind = self._kinds[label] = self.kinds.in_types(self.rule, self.index, label)
        return kind

    def local_kind(self, label: Label, filters: int) -> Kind:
        """The kind of a daughter for the rule's `where`, which has these `filters`."""
        if not filters:
            label = self.unifier.terms.bare(label.category)
        kind = self._local_kinds.get(label)
        if kind is None:
            kind = self.kinds.in_where(self.rule, self.index, label, filters)
            self._local_kinds[label] = kind
        return kind

    def step(self, store: int) -> Step:
        step = self._steps.get(store)
        if step is None:
            step = self._steps[store] = Step(self.rule, self.index, store)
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
            selected = slot.unifier.categories(value, cells)
            if selected is not None:
                self.categories &= bit_set(selected)
        self._verdicts: dict[Label, bool] = {}

    def accepts(self, label: Label) -> bool:
        verdict = self._verdicts.get(label)
        if verdict is None:
            unifier = self.slot.unifier
            verdict = unifier.matches(self.bindings, self.slot.pattern, label)
            self._verdicts[label] = verdict
        return verdict
