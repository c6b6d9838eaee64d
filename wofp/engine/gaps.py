"""Infers, for one sentence, what can fill a gap in each kind of node.

A gap in a node is filled by the sisters of that node and of its ancestors, up to the first
ancestor that must be contiguous. Those sisters break down into *tiles*: words, and constituents
that are themselves contiguous. A rule therefore skips only over tiles of the sorts inferred here,
which is what keeps k adverbs from giving 2^k edges.

A sort of tile is a category of words, or what one slot demands. Sets of sorts are bit sets.
"""

from typing import Final

from wofp.compiler.tables.prospects import STORED_WITH_GAPS, WITH_GAPS, Opening, Prospect, Use
from wofp.compiler.tables.slots import Demand
from wofp.compiler.tables.terms import Label
from wofp.engine.plan import Plan
from wofp.engine.yields import Yield, hull

ANYTHING: Final = -1
"""The set of sorts that lets a rule skip any word."""

_MANY: Final = 5
"""So many tiles count as any number."""


class Tiles:
    """Some sorts of tiles, and how many of them at most are constituents rather than words."""

    def __init__(self, sorts: int = 0, most: int = 0) -> None:
        self.sorts = sorts
        self.most = most

    def add(self, other: "Tiles") -> None:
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


class Room:
    """What the gaps of one kind of node may hold."""

    def __init__(self) -> None:
        self.tiles = Tiles()
        self.beyond_stack = Tiles()
        """The same without the contiguous adjuncts of its own stack, which come in turn."""
        self.words: Yield = 0
        """The words that are tiles by themselves."""

    def holds(self, seen: Yield) -> bool:
        """Whether there could be tiles enough for the gaps among these words."""
        left = self.tiles.most
        unfilled = hull(seen) & ~seen
        while left < _MANY and unfilled & ~self.words:
            if not left:
                return False
            left -= 1
            needy = unfilled & ~self.words
            unfilled &= unfilled + (needy & -needy)
        return True


class Gaps:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self._sorts: dict[Demand, int] = {}
        self._word_sorts: dict[int, int] = {}
        self._demands: dict[int, list[tuple[Demand, int]]] = {}
        self._of_labels: dict[int, int] = {}
        self._rooms: dict[Prospect, Room] = {}
        self._no_room = Room()
        self._loose_categories = 0
        self._none: list[Prospect] = []
        self._daughters: dict[Opening, list[Prospect]] = {}
        self._parts: dict[Prospect, Tiles] = {}
        for prospect in plan.uses:
            if not prospect.tight:
                self._loose_categories |= 1 << prospect.label.category
            if prospect.ordering.interleaves:
                room = self._rooms[prospect] = Room()
                room.tiles = room.beyond_stack = Tiles(ANYTHING, _MANY)
            elif not prospect.tight:
                self._rooms[prospect] = Room()
        if self._loose_categories:
            self._infer()

    def room(self, prospect: Prospect) -> Room:
        return self._rooms.get(prospect, self._no_room)

    def adjoins_loosely(self, use: Use) -> bool:
        """Whether the adjunct of this adjunction may have gaps."""
        return bool(self._loose_daughters(use, use.openings[0]))

    def enter_word(self, category: int, words: Yield) -> int:
        """Note a word, and return its sort, or 0 if no rule may skip it."""
        sort = self._word_sorts.get(category, 0)
        if sort:
            for room in self._rooms.values():
                if room.tiles.sorts & sort:
                    room.words |= words
        return sort

    def sorts(self, label: Label) -> int:
        """The sorts of tile that a contiguous constituent is."""
        sorts = self._of_labels.get(label.id)
        if sorts is None:
            sorts = 0
            for demand, sort in self._demands.get(label.category, []):
                if demand.accepts(label):
                    sorts |= sort
            if label.category in self.plan.route.handed_over:
                sorts |= self._word_sorts.get(-1 - label.category, 0)
            self._of_labels[label.id] = sorts
        return sorts

    def _loose_daughters(self, use: Use, opening: Opening) -> list[Prospect]:
        if not opening.categories & self._loose_categories:
            return self._none
        daughters = self._daughters.get(opening)
        if daughters is None:
            daughters = self._daughters[opening] = [
                daughter
                for daughter in self.plan.daughters(use, opening)
                if not daughter.tight and opening.fate(daughter.label) >= WITH_GAPS
            ]
        return daughters

    def _infer(self) -> None:
        involved: list[tuple[Use, list[Opening]]] = []
        for uses in self.plan.makers.values():
            for use in uses:
                if not use.production.ordered:
                    loose = [o for o in use.openings if self._loose_daughters(use, o)]
                    if loose or use.loose_head:
                        involved.append((use, loose))
        for use, loose in involved:
            for opening in use.openings:
                if use.loose_head or opening.repeats or loose != [opening]:
                    self._break_down(self._loose_daughters(use, opening))
            if loose and use.head is not None:
                self._break_down([use.head])
        self._settle_parts()
        # A daughter's gaps may hold its sisters, and whatever the gaps of its mother may.
        flows: list[tuple[Room, Tiles, Room, bool]] = []
        for use, loose in involved:
            mother = self.room(use.mother)
            each = self._each(use)
            if use.loose_head and use.head is not None:
                in_turn = use.production.adjoins and not loose
                flows.append((self._rooms[use.head], _together(each, None), mother, in_turn))
            for opening in loose:
                sisters = _together(each, opening)
                if use.head is not None:
                    sisters.add(self._parts[use.head])
                for daughter in self._loose_daughters(use, opening):
                    # What is stored goes far away, and anything may fill its gaps there.
                    stored = opening.fate(daughter.label) == STORED_WITH_GAPS
                    tiles = Tiles(ANYTHING, _MANY) if stored else sisters
                    flows.append((self._rooms[daughter], tiles, mother, False))
        changed = True
        while changed:
            changed = False
            for room, sisters, mother, in_turn in flows:
                sorts = sisters.sorts | mother.tiles.sorts
                changed = room.tiles.widen(sorts, sisters.most + mother.tiles.most) or changed
                outside = mother.beyond_stack.sorts if in_turn else sorts
                changed = room.beyond_stack.widen(outside, 0) or changed

    def _break_down(self, prospects: list[Prospect]) -> None:
        """Note that the tiles of these nodes are needed, and so those of their parts."""
        pending = prospects.copy()
        while pending:
            prospect = pending.pop()
            if prospect in self._parts:
                continue
            parts = self._parts[prospect] = Tiles()
            category = prospect.label.category
            if prospect.word:
                parts.sorts = self._word_sort(category)
            elif category in self.plan.route.handed_over:
                parts.widen(self._word_sort(-1 - category), 1)
            for use in self.plan.makers.get(prospect, []):
                if use.head is not None:
                    pending.append(use.head)
                for opening in use.openings:
                    pending.extend(self._loose_daughters(use, opening))

    def _settle_parts(self) -> None:
        changed = True
        while changed:
            changed = False
            for prospect in reversed(self._parts):
                for use in self.plan.makers.get(prospect, []):
                    whole = _together(self._each(use), None)
                    if use.head is not None:
                        whole.add(self._parts[use.head])
                    changed = self._parts[prospect].widen(whole.sorts, whole.most) or changed

    def _each(self, use: Use) -> list[tuple[Opening, Tiles]]:
        """The tiles of each daughter of a rule but the head."""
        found = []
        for opening in use.openings:
            if opening.categories & self.plan.available:
                one = Tiles(self._sort(opening), _MANY if opening.repeats else 1)
                if opening.categories & self._loose_categories:
                    for daughter in self._loose_daughters(use, opening):
                        parts = self._parts.get(daughter)
                        if daughter.ordering.placers:
                            one.widen(ANYTHING, _MANY)
                        elif parts is not None:
                            one.widen(parts.sorts, parts.most)
                found.append((opening, one))
        return found

    def _sort(self, opening: Opening) -> int:
        demand = opening.demand
        sort = self._sorts.get(demand)
        if sort is None:
            sort = self._sorts[demand] = 1 << (len(self._sorts) + len(self._word_sorts))
            for category in self.plan.categories(demand.categories):
                self._demands.setdefault(category, []).append((demand, sort))
        return sort

    def _word_sort(self, key: int) -> int:
        """By the category of a word, or by -1 less that of a plain phrase."""
        if key not in self._word_sorts:
            self._word_sorts[key] = 1 << (len(self._sorts) + len(self._word_sorts))
        return self._word_sorts[key]


def _together(each: list[tuple[Opening, Tiles]], of: Opening | None) -> Tiles:
    """The tiles of the sisters of one daughter, or of the head."""
    sorts = most = 0
    for opening, tiles in each:
        if opening is not of or opening.repeats:
            sorts |= tiles.sorts
            most += tiles.most
    return Tiles(sorts, min(most, _MANY))
