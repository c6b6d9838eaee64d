"""Infers, for one sentence, what can fill a gap in each class of node.

A gap in a node is filled by the sisters of that node and of its ancestors, up to the first
ancestor that must be contiguous. Those sisters break down into *fillers*: words, and constituents
that are themselves contiguous. A rule therefore skips only over fillers of the sorts inferred here,
which is what keeps k adverbs from giving 2^k edges.

A sort of filler is a category of words, or what one slot demands. Sets of sorts are bit sets.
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
from wofp.grammar.yields import Yield, hull

ANYTHING: Final = -1
"""The set of sorts that lets a rule skip any word."""

_MANY: Final = 5
"""So many fillers count as any number."""


class Fillers:
    """Some sorts of fillers, and how many of them at most are constituents rather than words."""

    def __init__(self, sorts: int = 0, most: int = 0) -> None:
        self.sorts = sorts
        self.most = most

    def add(self, other: "Fillers") -> None:
        """Allow these and the others together."""
        self.sorts |= other.sorts
        self.most = min(self.most + other.most, _MANY)

    def widen(self, sorts: int, most: int) -> bool:
        """Allow these or others. Returns whether that is news."""
        most = min(most, _MANY)
        changed = sorts & ~self.sorts != 0 or most > self.most
        self.sorts |= sorts
        self.most = max(self.most, most)
        return changed


class GapFillers:
    """What the gaps of one class of node may hold."""

    def __init__(self) -> None:
        self.all = Fillers()
        self.beyond_stack = Fillers()
        """The same without the contiguous adjuncts of its own stack, which come in turn."""
        self.words: Yield = 0
        """The words that are fillers by themselves."""

    def suffice_for(self, seen: Yield) -> bool:
        """Whether there could be fillers enough for the gaps among these words."""
        left = self.all.most
        unfilled = hull(seen) & ~seen
        while left < _MANY and unfilled & ~self.words:
            if not left:
                return False
            left -= 1
            needy = unfilled & ~self.words
            unfilled &= unfilled + (needy & -needy)
        return True


class Gaps:
    def __init__(self, reachability: Reachability) -> None:
        self.reachability = reachability
        self._sorts: dict[Demand, int] = {}
        self._word_sorts: dict[int, int] = {}
        self._demands: dict[int, list[tuple[Demand, int]]] = {}
        self._of_labels: dict[int, int] = {}
        self._gap_fillers: dict[NodeClass, GapFillers] = {}
        self._no_gaps = GapFillers()
        self._discontinuous_categories = 0
        self._none: list[NodeClass] = []
        self._daughters: dict[OpenSlot, list[NodeClass]] = {}
        self._parts: dict[NodeClass, Fillers] = {}
        for node_class in reachability.headed_rules:
            if not node_class.contiguous:
                self._discontinuous_categories |= 1 << node_class.label.category
            if node_class.word_order.interleaves:
                gap_fillers = self._gap_fillers[node_class] = GapFillers()
                gap_fillers.all = gap_fillers.beyond_stack = Fillers(ANYTHING, _MANY)
            elif not node_class.contiguous:
                self._gap_fillers[node_class] = GapFillers()
        if self._discontinuous_categories:
            self._infer()

    def fillers(self, node_class: NodeClass) -> GapFillers:
        return self._gap_fillers.get(node_class, self._no_gaps)

    def adjoins_with_gaps(self, headed: HeadedRule) -> bool:
        """Whether the adjunct of this adjunction may have gaps."""
        return bool(self._discontinuous_daughters(headed, headed.open_slots[0]))

    def enter_word(self, category: int, words: Yield) -> int:
        """Note a word, and return its sort, or 0 if no rule may skip it."""
        sort = self._word_sorts.get(category, 0)
        if sort:
            for gap_fillers in self._gap_fillers.values():
                if gap_fillers.all.sorts & sort:
                    gap_fillers.words |= words
        return sort

    def sorts(self, label: Label) -> int:
        """The sorts of filler that a contiguous constituent is."""
        sorts = self._of_labels.get(label.id)
        if sorts is None:
            sorts = 0
            for demand, sort in self._demands.get(label.category, []):
                if demand.accepts(label):
                    sorts |= sort
            if label.category in self.reachability.partition.handed_over:
                sorts |= self._word_sorts.get(-1 - label.category, 0)
            self._of_labels[label.id] = sorts
        return sorts

    def _discontinuous_daughters(self, headed: HeadedRule, open_slot: OpenSlot) -> list[NodeClass]:
        if not open_slot.categories & self._discontinuous_categories:
            return self._none
        daughters = self._daughters.get(open_slot)
        if daughters is None:
            daughters = self._daughters[open_slot] = [
                daughter
                for daughter in self.reachability.daughters(headed, open_slot)
                if not daughter.contiguous and open_slot.continuity(daughter.label) >= WITH_GAPS
            ]
        return daughters

    def _infer(self) -> None:
        involved: list[tuple[HeadedRule, list[OpenSlot]]] = []
        for headed_rules in self.reachability.builders.values():
            for headed in headed_rules:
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
        # A daughter's gaps may hold its sisters, and whatever the gaps of its mother may.
        flows: list[tuple[GapFillers, Fillers, GapFillers, bool]] = []
        for headed, discontinuous in involved:
            mother = self.fillers(headed.mother)
            each = self._each(headed)
            if headed.discontinuous_head and headed.head is not None:
                in_turn = headed.production.adjoins and not discontinuous
                flows.append(
                    (self._gap_fillers[headed.head], _together(each, None), mother, in_turn)
                )
            for open_slot in discontinuous:
                sisters = _together(each, open_slot)
                if headed.head is not None:
                    sisters.add(self._parts[headed.head])
                for daughter in self._discontinuous_daughters(headed, open_slot):
                    # What is stored goes far away, and anything may fill its gaps there.
                    stored = open_slot.continuity(daughter.label) == STORED_WITH_GAPS
                    fillers = Fillers(ANYTHING, _MANY) if stored else sisters
                    flows.append((self._gap_fillers[daughter], fillers, mother, False))
        changed = True
        while changed:
            changed = False
            for gap_fillers, sisters, mother, in_turn in flows:
                sorts = sisters.sorts | mother.all.sorts
                changed = gap_fillers.all.widen(sorts, sisters.most + mother.all.most) or changed
                outside = mother.beyond_stack.sorts if in_turn else sorts
                changed = gap_fillers.beyond_stack.widen(outside, 0) or changed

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
                parts.sorts = self._word_sort(category)
            elif category in self.reachability.partition.handed_over:
                parts.widen(self._word_sort(-1 - category), 1)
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
                for headed in self.reachability.builders.get(node_class, []):
                    whole = _together(self._each(headed), None)
                    if headed.head is not None:
                        whole.add(self._parts[headed.head])
                    changed = self._parts[node_class].widen(whole.sorts, whole.most) or changed

    def _each(self, headed: HeadedRule) -> list[tuple[OpenSlot, Fillers]]:
        """The fillers of each daughter of a rule but the head."""
        found = []
        for open_slot in headed.open_slots:
            if open_slot.categories & self.reachability.available:
                one = Fillers(self._sort(open_slot), _MANY if open_slot.repeats else 1)
                if open_slot.categories & self._discontinuous_categories:
                    for daughter in self._discontinuous_daughters(headed, open_slot):
                        parts = self._parts.get(daughter)
                        if daughter.word_order.placements:
                            one.widen(ANYTHING, _MANY)
                        elif parts is not None:
                            one.widen(parts.sorts, parts.most)
                found.append((open_slot, one))
        return found

    def _sort(self, open_slot: OpenSlot) -> int:
        demand = open_slot.demand
        sort = self._sorts.get(demand)
        if sort is None:
            sort = self._sorts[demand] = 1 << (len(self._sorts) + len(self._word_sorts))
            for category in self.reachability.categories(demand.categories):
                self._demands.setdefault(category, []).append((demand, sort))
        return sort

    def _word_sort(self, key: int) -> int:
        """By the category of a word, or by -1 less that of a plain phrase."""
        if key not in self._word_sorts:
            self._word_sorts[key] = 1 << (len(self._sorts) + len(self._word_sorts))
        return self._word_sorts[key]


def _together(each: list[tuple[OpenSlot, Fillers]], of: OpenSlot | None) -> Fillers:
    """The fillers of the sisters of one daughter, or of the head."""
    sorts = most = 0
    for open_slot, fillers in each:
        if open_slot is not of or open_slot.repeats:
            sorts |= fillers.sorts
            most += fillers.most
    return Fillers(sorts, min(most, _MANY))
