"""Infers, for one sentence, what the sisters of each discontinuous node break down into.

A gap in a node is filled by the sisters of that node and of its ancestors, up to the first
ancestor that must be contiguous. Those sisters break down into *fillers*: head words, and
constituents that are themselves contiguous. A rule skips only over such fillers, which is what
keeps k adverbs from giving 2^k edges. `contexts` adds them up over the ancestors.

A sort of filler is what one slot lets stay in situ. Sets of sorts are bit sets.
"""

from typing import Final

from wofp.engine.reachability import Reachability
from wofp.engine.tables.head_corners import (
    STORED_WITH_GAPS,
    WITH_GAPS,
    HeadedRule,
    NodeClass,
    OpenSlot,
)
from wofp.engine.tables.slots import Demand
from wofp.engine.tables.terms import Label
from wofp.engine.tables.treatments import Outcomes
from wofp.grammar.bits import numbers_in
from wofp.grammar.yields import Yield

MANY: Final = 5
"""So many fillers count as any number."""


class Fillers:
    """Some fillers: `words` by themselves, and at `most` so many constituents of some `sorts`."""

    def __init__(self, words: Yield = 0, sorts: int = 0, most: int = 0) -> None:
        self.words = words
        self.sorts = sorts
        self.most = most

    def add(self, other: "Fillers") -> None:
        """Allow these and the others together."""
        self.words |= other.words
        self.sorts |= other.sorts
        self.most = min(self.most + other.most, MANY)

    def widen(self, words: Yield, sorts: int, most: int) -> bool:
        """Allow these or others. Returns whether that is news."""
        words, sorts = words | self.words, sorts | self.sorts
        most = max(self.most, min(most, MANY))
        changed = words != self.words or sorts != self.sorts or most != self.most
        self.words, self.sorts, self.most = words, sorts, most
        return changed


ANYTHING: Final = Fillers(-1)
NOTHING: Final = Fillers()
_NO_OUTCOMES: Final[list[Outcomes]] = []


class Attachment:
    """A rule that can take a discontinuous node: in an `open_slot`, or else as its head."""

    def __init__(
        self, headed: HeadedRule, open_slot: OpenSlot | None, label: Label, heads: Yield
    ) -> None:
        self.headed = headed
        self.open_slot = open_slot
        self.heads = heads
        """The positions that the rule's head word may have; -1 if it has none."""
        self.outcomes = _NO_OUTCOMES if open_slot is None else open_slot.outcomes(label)
        self.sisters: Fillers | None = None
        """None if the node must be contiguous there."""
        self.in_turn = False
        """Whether the sister is a contiguous adjunct, and so comes in the order of the stack."""


class Gaps:
    def __init__(self, reachability: Reachability) -> None:
        self.reachability = reachability
        self.attachments: dict[NodeClass, list[Attachment]] = {}
        """For each class of node that may have gaps."""
        self.stored_words: list[Yield] = [0] * len(reachability.partition.kinds.stores)
        """For each store, the words that may be in it other than as part of a filler."""
        self._storing: dict[OpenSlot, None] = {}
        self._storing_by_key: dict[int, list[OpenSlot]] = {}
        self._storable: dict[int, bool] = {}
        self._sorts: dict[tuple[Demand, int], int] = {}
        self._phrase_sorts: dict[int, int] = {}
        self._slots: dict[int, list[tuple[OpenSlot, int]]] = {}
        self._of_labels: dict[Label, int] = {}
        self._discontinuous_categories = 0
        self._none: list[NodeClass] = []
        self._daughters: dict[tuple[object, ...], list[NodeClass]] = {}
        self._parts: dict[NodeClass, Fillers] = {}
        for node_class in reachability.headed_rules:
            if not node_class.contiguous:
                self._discontinuous_categories |= 1 << node_class.label.category
                self.attachments[node_class] = []
            if node_class.word:
                for store in numbers_in(node_class.word_order.own_stores):
                    self.stored_words[store] |= reachability.possible_heads[node_class]
        if self.attachments:
            self._infer()

    def adjoins_with_gaps(self, headed: HeadedRule) -> bool:
        """Whether the adjunct of this adjunction may have gaps."""
        return bool(self._discontinuous_daughters(headed, headed.open_slots[0]))

    def sorts(self, label: Label) -> int:
        """The sorts of filler that a contiguous constituent is."""
        sorts = self._of_labels.get(label)
        if sorts is None:
            sorts = self._phrase_sorts.get(label.category, 0)
            for open_slot, sort in self._slots.get(label.category, []):
                if open_slot.takes_in_situ(label):
                    sorts |= sort
            self._of_labels[label] = sorts
        return sorts

    def is_storable(self, label: Label, store: int) -> bool:
        """Whether some word may put a constituent into a store."""
        key = label.id * len(self.stored_words) + store
        verdict = self._storable.get(key)
        if verdict is None:
            slots = self._storing_slots(label.category, store)
            verdict = self._storable[key] = any(each.may_store(label, store) for each in slots)
        return verdict

    def _storing_slots(self, category: int, store: int) -> list[OpenSlot]:
        key = category * len(self.stored_words) + store
        slots = self._storing_by_key.get(key)
        if slots is None:
            slots = self._storing_by_key[key] = [
                open_slot
                for open_slot in self._storing
                if open_slot.stores >> store & 1 and open_slot.categories >> category & 1
            ]
        return slots

    def _discontinuous_daughters(self, headed: HeadedRule, open_slot: OpenSlot) -> list[NodeClass]:
        """Those that may keep their gaps in this slot."""
        if not open_slot.categories & self._discontinuous_categories:
            return self._none
        key: tuple[object, ...] = (headed.head, open_slot)
        daughters = self._daughters.get(key)
        if daughters is None:
            daughters = self._daughters[key] = [
                daughter
                for daughter in self.reachability.daughters(headed, open_slot)
                if not daughter.contiguous and open_slot.continuity(daughter.label) >= WITH_GAPS
            ]
        return daughters

    def _infer(self) -> None:
        involved: list[tuple[HeadedRule, list[OpenSlot]]] = []
        for headed_rules in self.reachability.builders.values():
            for headed in headed_rules:
                self._attach_contiguously(headed)
                for open_slot in headed.open_slots:
                    if open_slot.stores:
                        self._storing[open_slot] = None
                if not headed.production.ordered:
                    discontinuous = [
                        o for o in headed.open_slots if self._discontinuous_daughters(headed, o)
                    ]
                    if discontinuous or headed.discontinuous_head:
                        involved.append((headed, discontinuous))
        for headed, discontinuous in involved:
            for open_slot in headed.open_slots:
                if headed.discontinuous_head or open_slot.repeats or discontinuous != [open_slot]:
                    self._break_down(self._discontinuous_daughters(headed, open_slot))
            if discontinuous and headed.head is not None:
                self._break_down([headed.head])
        self._settle_parts()
        for headed, discontinuous in involved:
            self._attach_with_gaps(headed, discontinuous)

    def _attach(self, node: NodeClass, headed: HeadedRule, slot: OpenSlot | None) -> Attachment:
        heads = self.reachability.possible_heads[headed.mother]
        attachment = Attachment(headed, slot, node.label, heads)
        self.attachments[node].append(attachment)
        return attachment

    def _attach_contiguously(self, headed: HeadedRule) -> None:
        head = headed.head
        if head is not None and not head.contiguous and not headed.discontinuous_head:
            self._attach(head, headed, None)
        for open_slot in headed.open_slots:
            if open_slot.categories & self._discontinuous_categories:
                for daughter in self.reachability.daughters(headed, open_slot):
                    if not daughter.contiguous and open_slot.continuity(daughter.label) < WITH_GAPS:
                        self._attach(daughter, headed, open_slot)

    def _attach_with_gaps(self, headed: HeadedRule, discontinuous: list[OpenSlot]) -> None:
        each = self._each(headed)
        if headed.discontinuous_head and headed.head is not None:
            attachment = self._attach(headed.head, headed, None)
            attachment.sisters = _together(each, None)
            attachment.in_turn = headed.production.adjoins and not discontinuous
        for open_slot in discontinuous:
            sisters = _together(each, open_slot)
            if headed.head is not None:
                sisters.add(self._parts[headed.head])
            for daughter in self._discontinuous_daughters(headed, open_slot):
                attachment = self._attach(daughter, headed, open_slot)
                # What is stored goes far away, and anything may fill its gaps there.
                stored = open_slot.continuity(daughter.label) == STORED_WITH_GAPS
                attachment.sisters = ANYTHING if stored else sisters
                if stored:
                    self.stored_words = [-1 for _ in self.stored_words]

    def _break_down(self, node_classes: list[NodeClass]) -> None:
        """Note that the fillers of these nodes are needed, and so those of their parts."""
        pending = node_classes.copy()
        while pending:
            node_class = pending.pop()
            if node_class in self._parts:
                continue
            parts = self._parts[node_class] = Fillers()
            category = node_class.label.category
            if node_class.word:
                parts.words = self.reachability.possible_heads[node_class]
            elif category in self.reachability.partition.handed_over:
                parts.widen(0, self._phrase_sorts.setdefault(category, self._new_sort()), 1)
            for headed in self.reachability.builders.get(node_class, []):
                if headed.head is not None:
                    pending.append(headed.head)
                for open_slot in headed.open_slots:
                    pending.extend(self._discontinuous_daughters(headed, open_slot))

    def _settle_parts(self) -> None:
        changed = True
        while changed:
            changed = False
            for node_class in reversed(self._parts):
                parts = self._parts[node_class]
                for headed in self.reachability.builders.get(node_class, []):
                    whole = _together(self._each(headed), None)
                    if headed.head is not None:
                        whole.add(self._parts[headed.head])
                    changed = parts.widen(whole.words, whole.sorts, whole.most) or changed

    def _each(self, headed: HeadedRule) -> list[tuple[OpenSlot, Fillers]]:
        """The fillers of each daughter of a rule but the head."""
        found = []
        for open_slot in headed.open_slots:
            if open_slot.categories & self.reachability.available:
                one = Fillers(0, self._sort(open_slot), MANY if open_slot.repeats else 1)
                for daughter in self._discontinuous_daughters(headed, open_slot):
                    places = bool(daughter.word_order.placements)
                    parts = ANYTHING if places else self._parts.get(daughter, NOTHING)
                    one.widen(parts.words, parts.sorts, parts.most)
                found.append((open_slot, one))
        return found

    def _sort(self, open_slot: OpenSlot) -> int:
        key = (open_slot.demand, open_slot.word_order.id)
        sort = self._sorts.get(key)
        if sort is None:
            sort = self._sorts[key] = self._new_sort()
            for category in self.reachability.categories(open_slot.categories):
                self._slots.setdefault(category, []).append((open_slot, sort))
        return sort

    def _new_sort(self) -> int:
        return 1 << (len(self._sorts) + len(self._phrase_sorts))


def _together(each: list[tuple[OpenSlot, Fillers]], of: OpenSlot | None) -> Fillers:
    """The fillers of the sisters of one daughter, or of the head."""
    sisters = Fillers()
    for open_slot, fillers in each:
        if open_slot is not of or open_slot.repeats:
            sisters.add(fillers)
    return sisters
