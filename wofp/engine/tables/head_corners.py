"""What can be built on a word, as far as its own features and types tell.

A node class stands for the nodes at one level of a word's projection, wherever their words lie. It
lists the rules that they can head, which is the head-corner relation, refined by features.
"""

from typing import Final

from wofp.engine.tables.alternatives import Destinations, WordOrder
from wofp.engine.tables.productions import Item, Production
from wofp.engine.tables.slots import Slot
from wofp.engine.tables.terms import Label
from wofp.engine.tables.treatments import Outcomes, Treatment, surely
from wofp.grammar.bits import numbers_in
from wofp.grammar.rules import Rule

UNBOUNDED: Final = 1 << 20
"""In place of a bound on gaps."""

REFUSED: Final = 0
KEPT_TOGETHER: Final = 1
WITH_GAPS: Final = 2
STORED_WITH_GAPS: Final = 3


class NodeClass:
    """Nodes whose word has this `word_order` and whose features say at least what `label` says."""

    def __init__(self, label: Label, word_order: WordOrder, word: bool, contiguous: bool) -> None:
        self.label = label
        self.word_order = word_order
        self.word = word
        """Whether the nodes are words, whose label is exact."""
        self.contiguous = contiguous
        """Whether what can be seen of them is always contiguous."""
        self.bare = False
        """Whether the label says nothing but the category."""
        self.gaps = UNBOUNDED
        self.candidates: list[CandidateRule] | None = None
        self.has_dead_candidates = False


class CandidateRule:
    """A rule that a node class might head. It is compiled only if its daughters are to be had."""

    def __init__(self, rule: Rule, needs: list[int], head: NodeClass | None) -> None:
        self.rule = rule
        self.needs = needs
        """For each daughter that must be there, its categories as a bit set."""
        self.head = head
        self.followed = False
        self.headed: HeadedRule | None = None


class OpenSlot:
    """A slot of a rule, with what the head demands of it and the types of the head's word."""

    def __init__(self, item: Item, slot: Slot, word_order: WordOrder, required: bool) -> None:
        self.demand = slot.demand(item.bindings)
        self.production = item.production
        self.slot = slot
        self.word_order = word_order
        self.required = required
        self.categories = self.demand.categories
        self.repeats = slot.indices & item.production.right_side.repeated != 0 or (
            slot.indices & (slot.indices - 1) != 0
        )
        self.stores = -1 if word_order.stores and self.categories < 0 else 0
        """Those into which a daughter may go, as a bit set."""
        if self.categories > 0 and word_order.constrains:
            terms = slot.unifier.terms
            for category in numbers_in(self.categories):
                treatments = self.treatments(terms.bare(category))
                for treatment in treatments:
                    self.stores |= treatment.stores
                if not treatments:
                    self.categories ^= 1 << category
        self._continuities: dict[Label, int] = {}
        self._outcomes: dict[Label, list[Outcomes]] = {}

    def treatments(self, label: Label) -> list[Treatment]:
        """What the word may do with a daughter that has at least this label."""
        return self.word_order.treatments(self.slot.names(label.category), label)

    def outcomes(self, label: Label) -> list[Outcomes]:
        """Where each alternative of the word may put such a daughter."""
        found = self._outcomes.get(label)
        if found is None:
            found = self._outcomes[label] = [each.outcomes() for each in self.treatments(label)]
        return found

    def continuity(self, label: Label) -> int:
        """What may become of a daughter with at least this label: `REFUSED` or a later value."""
        continuity = self._continuities.get(label, -1)
        if continuity < 0:
            treatments = self.treatments(label) if self.demand.accepts(label) else []
            if not treatments:
                continuity = REFUSED
            elif all(each.compact for each in treatments) or keeps_together(
                self.production, self.slot, label
            ):
                continuity = KEPT_TOGETHER
            else:
                stored = any(each.stores != 0 for each in treatments)
                continuity = STORED_WITH_GAPS if stored else WITH_GAPS
            self._continuities[label] = continuity
        return continuity

    def may_store(self, label: Label, store: int) -> bool:
        """Whether a daughter with just this label may go into a store."""
        return self.demand.accepts(label) and self._destinations(label).stores >> store & 1 != 0

    def takes_in_situ(self, label: Label) -> bool:
        """Whether a daughter with just this label may stay in situ."""
        return self.demand.accepts(label) and (
            not self.word_order.constrains or self._destinations(label).in_situ
        )

    def _destinations(self, label: Label) -> Destinations:
        return self.word_order.destinations(self.slot.kind(label))


class HeadedRule:
    """A rule that a node class can head, or a rule without a head."""

    def __init__(
        self, item: Item, head: NodeClass | None, mother: NodeClass, rest: list[OpenSlot]
    ) -> None:
        self.item = item
        """The rule with nothing found but its head."""
        self.production = production = item.production
        self.head = head
        self.mother = mother
        self.open_slots = rest
        self.needs: list[int] = [open_slot.categories for open_slot in rest if open_slot.required]
        spine = production.spine
        self.discontinuous_head = (
            head is not None
            and not head.contiguous
            and spine is not None
            and not keeps_together(production, spine, head.label)
        )


def keeps_together(production: Production, slot: Slot, label: Label) -> bool:
    """Whether the rule itself makes a daughter contiguous."""
    where = production.where
    if production.ordered or where is None or not where.compacts:
        return production.ordered
    return surely(where.compacts, where.kinds.bounds(slot.local_names(label.category), label)[0])


def _is_excluded(production: Production, label: Label) -> bool:
    where, head = production.where, production.spine
    if where is None or head is None or not where.exclusions:
        return False
    return surely(where.exclusions, head.local_kind(label, where.filters))


def open_slots(
    production: Production,
    head: NodeClass | None,
    word_order: WordOrder,
    known: dict[tuple[object, ...], OpenSlot],
) -> tuple[Item, list[OpenSlot]] | None:
    """The first item of a rule on this head and its open slots, or None if it cannot apply."""
    absent = unsure = 0
    if head is not None:
        for slot in production.slots:
            if slot.feature >= 0:
                value = head.label.value(slot.feature)
                if value is None and not head.word:
                    unsure |= slot.indices
                elif value is None or value.arcs is None:
                    absent |= slot.indices
    if head is not None and head.word:
        item = production.predict(head.label)
        if item is not None and _is_excluded(production, head.label):
            return None
    else:
        item = production.begin(None if head is None else head.label, absent)
    if item is None:
        return None
    found = []
    for slot in production.slots:
        if not slot.indices & absent:
            required = slot.indices & production.right_side.required & ~unsure != 0
            key = (slot.demand(item.bindings), word_order, required)
            open_slot = known.get(key)
            if open_slot is None:
                open_slot = known[key] = OpenSlot(item, slot, word_order, required)
            if open_slot.categories:
                found.append(open_slot)
            elif required:
                return None
    return item, found
