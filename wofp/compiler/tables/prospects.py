"""What can be built on a word, as far as its own features and types tell.

A prospect stands for the nodes at one level of a word's projection, wherever their words lie. It
lists the rules that they can head, which is the head-corner relation, refined by features.
"""

from typing import Final

from wofp.compiler.tables.ordering import Ordering, surely
from wofp.compiler.tables.productions import Item, Production, Slot
from wofp.compiler.tables.terms import Label
from wofp.grammar.rules import Rule

UNBOUNDED: Final = 1 << 20
"""In place of a bound on gaps."""


class Prospect:
    """Nodes whose word has this `ordering` and whose features say at least what `label` says."""

    def __init__(self, label: Label, ordering: Ordering, word: bool, tight: bool) -> None:
        self.label = label
        self.ordering = ordering
        self.word = word
        """Whether the nodes are words, whose label is exact."""
        self.tight = tight
        """Whether what can be seen of them is always contiguous."""
        self.gaps = UNBOUNDED
        self.leads: list[Lead] | None = None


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
        self.storable = -1 if ordering.stores else 0
        """The categories that may be stored from here, as a bit set."""
        if self.categories > 0:
            self.storable = 0
            for category in range(self.categories.bit_length()):
                if self.categories >> category & 1:
                    excluded, _, storable = ordering.treatment(slot, category)
                    self.storable |= storable << category
                    if excluded:
                        self.categories ^= 1 << category
        self._accepted: dict[int, bool] = {}

    def takes_gaps(self, label: Label) -> bool:
        """Whether a daughter with at least this label may fill the slot and have gaps."""
        accepted = self._accepted.get(label.id)
        if accepted is None:
            accepted = self._accepted[label.id] = (
                not keeps_together(self.slot, label.category)
                and not self.ordering.treatment(self.slot, label.category)[1]
                and self.demand.accepts(label)
            )
        return accepted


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
            and not keeps_together(spine, head.label.category)
        )


def keeps_together(slot: Slot, category: int) -> bool:
    """Whether the rule itself makes a daughter contiguous."""
    production = slot.production
    where = production.where
    return production.ordered or (
        where is not None and surely(where, where.compacts, slot.local_names(category), category)
    )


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
