"""What can be built on a word, as far as its own features and types tell.

A prospect stands for the nodes at one level of a word's projection, wherever their words lie. It
lists the rules that they can head, which is the head-corner relation, refined by features.
"""

from typing import Final

from wofp.compiler.tables.bits import numbers_in
from wofp.compiler.tables.ordering import Ordering, surely
from wofp.compiler.tables.productions import Item, Production
from wofp.compiler.tables.slots import Slot
from wofp.compiler.tables.terms import Label
from wofp.grammar.rules import Rule

UNBOUNDED: Final = 1 << 20
"""In place of a bound on gaps."""

REFUSED: Final = 0
KEPT_TOGETHER: Final = 1
WITH_GAPS: Final = 2
STORED_WITH_GAPS: Final = 3


class Prospect:
    """Nodes whose word has this `ordering` and whose features say at least what `label` says."""

    def __init__(self, label: Label, ordering: Ordering, word: bool, tight: bool) -> None:
        self.label = label
        self.ordering = ordering
        self.word = word
        """Whether the nodes are words, whose label is exact."""
        self.tight = tight
        """Whether what can be seen of them is always contiguous."""
        self.bare = False
        """Whether the label says nothing but the category."""
        self.gaps = UNBOUNDED
        self.leads: list[Lead] | None = None
        self.has_dead_leads = False


class Lead:
    """A rule that a prospect might head. It is compiled only if its daughters are to be had."""

    def __init__(self, rule: Rule, needs: list[int], head: Prospect | None) -> None:
        self.rule = rule
        self.needs = needs
        """For each daughter that must be there, its categories as a bit set."""
        self.head = head
        self.followed = False
        self.use: Use | None = None


class Opening:
    """A slot of a rule, as seen from a prospect that heads the rule."""

    def __init__(self, item: Item, slot: Slot, ordering: Ordering, required: bool) -> None:
        self.demand = slot.demand(item.bindings)
        self.slot = slot
        self.ordering = ordering
        self.required = required
        self.categories = self.demand.categories
        self.repeats = slot.items & slot.production.outline.repeated != 0 or (
            slot.items & (slot.items - 1) != 0
        )
        self.storable = ordering.stores and self.categories < 0
        if self.categories > 0 and ordering.constrains:
            terms = slot.production.unifier.terms
            for category in numbers_in(self.categories):
                treatment = ordering.treatment(slot.names(category), terms.bare(category))
                self.storable = self.storable or treatment.storable
                if treatment.excluded:
                    self.categories ^= 1 << category
        self._fates: dict[int, int] = {}

    def fate(self, label: Label) -> int:
        """What may become of a daughter with at least this label: `REFUSED` or a later value."""
        fate = self._fates.get(label.id, -1)
        if fate < 0:
            fate = REFUSED
            if self.demand.accepts(label):
                treatment = self.ordering.treatment(self.slot.names(label.category), label)
                if treatment.excluded:
                    fate = REFUSED
                elif treatment.compact or keeps_together(self.slot, label):
                    fate = KEPT_TOGETHER
                else:
                    fate = STORED_WITH_GAPS if treatment.storable else WITH_GAPS
            self._fates[label.id] = fate
        return fate


class Use:
    """A rule that a prospect can head, or a rule without a head."""

    def __init__(
        self, production: Production, head: Prospect | None, mother: Prospect, rest: list[Opening]
    ) -> None:
        self.production = production
        self.head = head
        self.mother = mother
        self.openings = rest
        self.needs: list[int] = [opening.categories for opening in rest if opening.required]
        spine = production.spine
        self.loose_head = (
            head is not None
            and not head.tight
            and spine is not None
            and not keeps_together(spine, head.label)
        )


def keeps_together(slot: Slot, label: Label) -> bool:
    """Whether the rule itself makes a daughter contiguous."""
    production = slot.production
    where = production.where
    if production.ordered or where is None or not where.compacts:
        return production.ordered
    return surely(where.compacts, where.kinds.bounds(slot.local_names(label.category), label)[0])


def _is_excluded(head: Slot, label: Label) -> bool:
    where = head.production.where
    if where is None or not where.exclusions:
        return False
    return surely(where.exclusions, head.local_kind(label))


def openings(
    production: Production, head: Prospect | None, ordering: Ordering
) -> tuple[Item, list[Opening]] | None:
    """The first item of a rule on this head and its open slots, or None if it cannot apply."""
    absent = unsure = 0
    if head is not None:
        for slot in production.slots:
            if slot.feature >= 0:
                value = head.label.value(slot.feature)
                if value is None and not head.word:
                    unsure |= slot.items
                elif value is None or value.arcs is None:
                    absent |= slot.items
    if head is not None and head.word:
        item = production.predict(head.label)
        if item is not None and production.spine and _is_excluded(production.spine, head.label):
            return None
    else:
        item = production.begin(None if head is None else head.label, absent)
    if item is None:
        return None
    found = []
    for slot in production.slots:
        if not slot.items & absent:
            required = slot.items & production.outline.required & ~unsure != 0
            opening = Opening(item, slot, ordering, required)
            if opening.categories:
                found.append(opening)
            elif required:
                return None
    return item, found
