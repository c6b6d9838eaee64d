"""Rules compiled for prediction from the head: items, and the moves between them."""

from wofp.engine.tables.dots import EMPTY, STORED, Dot, RightSide
from wofp.engine.tables.kinds import Kinds
from wofp.engine.tables.programs import Program
from wofp.engine.tables.slots import Demand, Slot
from wofp.engine.tables.steps import Step
from wofp.engine.tables.terms import Bindings, Label, Symbols
from wofp.grammar.bits import bit_set
from wofp.grammar.features import Features, Value, structure
from wofp.grammar.rules import Daughter, Rule


class Production:
    """A rule, ready for the head-corner completer."""

    def __init__(self, rule: Rule, kinds: Kinds, nullable: int) -> None:
        self.rule = rule
        self.kinds = kinds
        self.unifier = kinds.unifier
        self.nullable = nullable
        """The categories that can be empty, as a bit set."""
        self.ordered: bool = rule.ordered
        self.cost: int = rule.cost
        self.adjoins = rule.modified is not None
        self.finish = Step(rule)
        self.where = Program(-1, (), list(rule.where), kinds) if rule.where else None
        terms = self.unifier.terms
        scope = Symbols()
        self.category = terms.categories.number(rule.mother.category)
        self.mother = terms.pattern(rule.mother.features, scope, rule.mother.category)
        self.spine: Slot | None = None
        self.slots: list[Slot] = []
        self.right_side = self._compile_daughters(scope)
        self.variables = len(scope.names)
        self.marked: list[tuple[str, Slot]] = [
            (marking.token, slot)
            for marking in (self.where.markings if self.where else [])
            for slot in self.slots
            if marking.present
            and marking.operand.name == slot.role
            and slot.feature < 0
            and slot.indices & self.right_side.required
        ]
        """The required daughters that must come after an ignored token if they are seen."""
        self.initial = self.unifier.start(self.mother, self.variables)
        self._items: dict[int, Item] = {}
        self._predictions: dict[Label, Item | None] = {}

    def _compile_daughters(self, scope: Symbols) -> RightSide:
        terms = self.unifier.terms
        daughters = self.rule.daughters
        spine = spine_of(self.rule)
        selectors: dict[str, str] = {}
        if spine >= 0:
            features = _selecting(daughters[spine].features, daughters, selectors)
            self.spine = Slot(self.rule, spine, terms.pattern(features, scope), scope, self.kinds)
        groups: dict[tuple[object, ...], list[int]] = {}
        for index, daughter in enumerate(daughters):
            if index != spine:
                key = (daughter.role, daughter.categories, daughter.features, daughter.selected)
                groups.setdefault(key, []).append(index)
        for group in groups.values():
            daughter = daughters[group[0]]
            slot = Slot(
                self.rule, group[0], terms.pattern(daughter.features, scope), scope, self.kinds
            )
            slot.indices = bit_set(group)
            if daughter.selected and daughter.role in selectors:
                slot.feature = terms.features.number(daughter.role)
                slot.pattern.whole = terms.reference(scope.number(selectors[daughter.role]))
                slot.pattern.variables |= 1 << slot.pattern.whole.cell
            self.slots.append(slot)
        quantifiers: list[str] = [daughter.quantifier for daughter in daughters]
        return RightSide(quantifiers, list(groups.values()), spine, self.ordered)

    def predict(self, head: Label) -> "Item | None":
        """The item that has found only the spine, if this label can be it."""
        item = self._predictions.get(head)
        if item is None and head not in self._predictions:
            absent = 0
            for slot in self.slots:
                if slot.feature >= 0:
                    value = head.value(slot.feature)
                    if value is None or value.arcs is None:
                        absent |= slot.indices
            item = self._predictions[head] = self.begin(head, absent)
        return item

    def begin(self, head: Label | None, absent: int) -> "Item | None":
        """The first item, without the `absent` selected daughters."""
        if self.initial is None:
            return None
        dot = self.right_side.first(absent)
        if head is None or self.spine is None:
            return self.item(dot, self.initial)
        return self.advance(self.initial, self.spine, head, dot)

    def advance(self, bindings: Bindings, slot: Slot, label: Label, dot: Dot) -> "Item | None":
        after = self.unifier.advance(bindings, slot.pattern, label, self.variables, self.live(dot))
        return None if after is None else self.item(dot, after)

    def live(self, dot: Dot) -> int:
        """The variables that still matter at a dot, as a bit set."""
        live = self.mother.variables
        for slot in self.slots:
            if slot.indices & dot.open:
                live |= slot.pattern.variables
        return live

    def item(self, dot: Dot, bindings: Bindings) -> "Item":
        key = bindings.id << 30 | dot.id
        item = self._items.get(key)
        if item is None:
            item = self._items[key] = Item(self, dot, bindings)
        return item


class Item:
    """A dotted rule with its variables bound. It knows nothing of positions."""

    def __init__(self, production: Production, dot: Dot, bindings: Bindings) -> None:
        self.id = production.kinds.new_item()
        self.production = production
        self.dot = dot
        self.bindings = bindings
        self.waits = False
        """Whether another daughter could follow."""
        for slot in production.slots:
            self.waits = self.waits or slot.indices & dot.open != 0
        self._mother: Label | None = None
        self._moves: list[list[Move] | None] = [None, None, None, None]
        self._debts: list[list[int]] | None = None
        self._owed: list[Move] | None = None
        self._needs: list[Demand] | None = None

    def mother(self) -> Label:
        if self._mother is None:
            rule = self.production
            self._mother = rule.unifier.mother(self.bindings, rule.mother, rule.category)
        return self._mother

    def categories(self, slot: Slot) -> int:
        return slot.demand(self.bindings).categories

    def needs(self) -> list[Demand]:
        """The demands of the daughters that a first item cannot do without."""
        if self._needs is None:
            required = self.production.right_side.required & ~self.dot.fillings[0][0]
            slots = [slot for slot in self.production.slots if slot.indices & required]
            self._needs = [slot.demand(self.bindings) for slot in slots]
        return self._needs

    def moves(self, mode: int) -> list["Move"]:
        """The daughters that can be found next in this mode."""
        moves = self._moves[mode]
        if moves is None:
            moves = self._moves[mode] = []
            for group, slot in enumerate(self.production.slots):
                if slot.indices & self.dot.open and mode >= self.dot.phase:
                    self._add_moves(moves, group, mode)
        return moves

    def _add_moves(self, moves: list["Move"], group: int, mode: int) -> None:
        production = self.production
        demand = production.slots[group].demand(self.bindings)
        categories = demand.categories
        if mode == EMPTY:
            categories &= 0 if production.adjoins else production.nullable
        if categories:
            # A `rule` has just one dot after such a move. It is made if the move is ever taken.
            single = not production.ordered and mode != EMPTY
            for number in range(1 if single else len(self.dot.after(group, mode))):
                moves.append(Move(self, demand, mode, categories, (group, number)))

    def owed(self) -> list["Move"]:
        """For each daughter that a `rule` must still find, a move that would store it."""
        if self._owed is None:
            missing = self.production.right_side.required
            for filled, _ in self.dot.fillings:
                missing &= ~filled
            self._owed = [move for move in self.moves(STORED) if move.slot.indices & missing]
        return self._owed

    def can_finish(self, unseen: int) -> bool:
        """Whether daughters of the `unseen` categories could fill the slots that were passed."""
        if self._debts is None:
            slots = self.production.slots
            self._debts = [
                [self.categories(slot) for slot in slots if slot.indices & owed]
                for owed in self.dot.owed()
            ]
        if not self.production.ordered and self.dot.phase >= STORED:
            unseen |= self.production.nullable
        for debts in self._debts:
            for categories in debts:
                if not categories & unseen:
                    break
            else:
                return True
        return False


class Move:
    """One daughter that an item can take."""

    def __init__(
        self, item: Item, demand: Demand, mode: int, categories: int, to: tuple[int, int]
    ) -> None:
        """`to` has the number of the slot, and that of the dot among those that it leads to."""
        self.item = item
        self.demand = demand
        self.slot = demand.slot
        self.mode = mode
        self.categories = categories
        self._group, self._number = to
        self._results: dict[Label, Item | None] | None = None
        self._constant: Item | None = None

    @property
    def dot(self) -> Dot:
        return self.item.dot.after(self._group, self.mode)[self._number]

    def take(self, label: Label) -> Item | None:
        """The item after this move, if the label unifies."""
        if not self.demand.accepts(label):
            return None
        if self._constant is not None:
            return self._constant
        production, bindings = self.item.production, self.item.bindings
        if self._results is None:
            # Most daughters bind nothing that matters later, so all lead to the same item.
            unifier, live = production.unifier, production.live(self.dot)
            touched = unifier.reach(bindings, self.slot.pattern.variables)
            if not touched & unifier.reach(bindings, live):
                kept = unifier.restrict(bindings, production.variables, live)
                self._constant = production.item(self.dot, kept)
                return self._constant
            self._results = {}
        item = self._results.get(label)
        if item is None and label not in self._results:
            item = self._results[label] = production.advance(bindings, self.slot, label, self.dot)
        return item


def spine_of(rule: Rule) -> int:
    """The index of the daughter that a rule is predicted from, or -1 if it has none."""
    spine = rule.spine
    return -1 if spine is None or rule.daughters[spine].quantifier else spine


def _selecting(
    head: Features, daughters: tuple[Daughter, ...], selectors: dict[str, str]
) -> Features:
    """The head's description with a variable, noted in `selectors`, for each selected daughter."""
    values = dict(head)
    for daughter in daughters:
        if daughter.selected and daughter.role is not None:
            value = values.get(daughter.role, Value())
            selectors[daughter.role] = value.variable or f"!{daughter.role}"
            values[daughter.role] = value._replace(variable=selectors[daughter.role])
    return structure(values) if selectors else head
