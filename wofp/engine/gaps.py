"""Infers, for one sentence, what can fill a gap in each kind of node.

A gap in a node is filled by the sisters of that node and of its ancestors, up to the first
ancestor that must be contiguous. Those sisters break down into *tiles*: words, and constituents
that are themselves contiguous. A rule therefore skips only over tiles of the categories inferred
here, which is what keeps k adverbs from giving 2^k edges.

Sets of categories are bit sets, and `ANYTHING` lets a rule skip any word.
"""

from typing import Final

from wofp.compiler.tables.prospects import Opening, Prospect, Use
from wofp.compiler.tables.routes import Route
from wofp.engine.yields import positions

ANYTHING: Final = -1


class Plan:
    """The rules that the words of a sentence can head, and the gaps that they may leave."""

    def __init__(self, route: Route, words: list[Prospect]) -> None:
        self.route = route
        self.available = 0
        """The categories that can be built at all."""
        self.uses: dict[Prospect, list[Use]] = {}
        self.headless: list[Use] = []
        self._reach(words + [route.plain_prospect(category) for category in route.handed_over])
        self.hideable = 0
        """The categories of which a node may have words and yet none be seen."""
        self._loose = [prospect for prospect in self.uses if not prospect.tight]
        self._all_uses = self.headless + [use for uses in self.uses.values() for use in uses]
        if any(word.ordering.stores_itself for word in words):
            self._find_hideable()
        self._daughters: dict[Opening, list[Prospect]] = {}
        self._tiles: dict[Prospect, int] = {}
        self._fillers: dict[Prospect, int] = {}
        self._beyond_stack: dict[Prospect, int] = {}
        self.tiled = 0
        """The categories that some rule may skip."""
        for prospect in self.uses:
            if prospect.ordering.interleaves:
                self._fillers[prospect] = self._beyond_stack[prospect] = ANYTHING
        if self._loose:
            self._find_loose_daughters()
            self._infer_tiles()
            self._infer_fillers()
        self._lists: dict[int, list[int]] = {}

    def fillers(self, mother: Prospect, adjoining: bool) -> int:
        """What a rule may skip. An adjunction may not skip an adjunct of its own stack."""
        return (self._beyond_stack if adjoining else self._fillers).get(mother, 0)

    def adjoins_loosely(self, use: Use) -> bool:
        """Whether the adjunct of this adjunction may have gaps."""
        return use.openings[0] in self._daughters

    def categories(self, wanted: int) -> list[int]:
        """Those of a set of categories that can be built."""
        found = self._lists.get(wanted)
        if found is None:
            found = self._lists[wanted] = positions(wanted & self.available)
        return found

    def _reach(self, pending: list[Prospect]) -> None:
        blocked = self.route.headless_uses().copy()
        while True:
            for prospect in pending:
                if prospect not in self.uses:
                    self.uses[prospect] = []
                    self.available |= 1 << prospect.label.category
                    blocked.extend(self.route.uses(prospect))
            candidates, blocked, pending = blocked, [], []
            for use in candidates:
                if _can_fill(use, self.available):
                    (self.headless if use.head is None else self.uses[use.head]).append(use)
                    pending.append(use.mother)
                else:
                    blocked.append(use)
            if not pending:
                return

    def _find_hideable(self) -> None:
        for prospect in self.uses:
            if prospect.ordering.stores_itself:
                self.hideable |= 1 << prospect.label.category
        wordless = self.route.orderings.wordless
        uses = [use for use in self._all_uses if use.mother.ordering is wordless]
        before = 0
        while before != self.hideable:
            before = self.hideable
            for use in uses:
                if _can_fill(use, self.hideable | self.route.nullable):
                    self.hideable |= 1 << use.mother.label.category

    def _find_loose_daughters(self) -> None:
        categories = 0
        for prospect in self._loose:
            categories |= 1 << prospect.label.category
        for use in self._all_uses:
            for opening in use.openings:
                if opening.categories & categories and not use.production.ordered:
                    daughters = [
                        prospect
                        for prospect in self._loose
                        if opening.categories >> prospect.label.category & 1
                        and opening.takes_gaps(prospect.label)
                    ]
                    if daughters:
                        self._daughters[opening] = daughters

    def _opening_tiles(self, opening: Opening) -> int:
        tiles = opening.categories & self.available
        for daughter in self._daughters.get(opening, []):
            tiles |= ANYTHING if daughter.ordering.placers else self._tiles.get(daughter, 0)
        return tiles

    def _infer_tiles(self) -> None:
        """What the words that can be seen of each kind of node break down into."""
        for prospect in self.uses:
            if prospect.word:
                self._tiles[prospect] = 1 << prospect.label.category
        for category in self.route.handed_over:
            self._tiles[self.route.plain_prospect(category)] = 1 << category
        changed = True
        while changed:
            changed = False
            for use in self._all_uses:
                tiles = 0 if use.head is None else self._tiles.get(use.head, 0)
                for opening in use.openings:
                    tiles |= self._opening_tiles(opening)
                changed = _widen(self._tiles, use.mother, tiles) or changed

    def _infer_fillers(self) -> None:
        # Each entry says: the daughter's gaps may hold these tiles, and whatever its mother's may.
        flows: list[tuple[Prospect, Prospect, int, int]] = []
        stacks: list[tuple[Prospect, Prospect, int, int]] = []
        for use in self._all_uses:
            head = use.head
            loose_head = head is not None and use.loose_head and not head.tight
            loose = [opening for opening in use.openings if opening in self._daughters]
            if not loose_head and not loose:
                continue
            tiles = [self._opening_tiles(opening) for opening in use.openings]
            if head is not None and loose_head:
                sisters = _union(tiles, -1)
                if use.production.adjoins:
                    stacks.append((head, use.mother, sisters, sisters if loose else 0))
                else:
                    flows.append((head, use.mother, sisters, sisters))
            for opening in loose:
                sisters = _union(tiles, -1 if opening.repeats else use.openings.index(opening))
                sisters |= 0 if head is None else self._tiles.get(head, 0)
                sisters |= ANYTHING if opening.storable else 0
                for daughter in self._daughters[opening]:
                    flows.append((daughter, use.mother, sisters, sisters))
        changed = True
        while changed:
            changed = self._flow(flows, self._fillers)
            changed = self._flow(stacks, self._beyond_stack) or changed
        for fillers in self._fillers.values():
            self.tiled |= max(fillers, 0)
        for fillers in self._beyond_stack.values():
            self.tiled |= max(fillers, 0)

    def _flow(
        self, flows: list[tuple[Prospect, Prospect, int, int]], beyond: dict[Prospect, int]
    ) -> bool:
        changed = False
        for daughter, mother, sisters, outside in flows:
            if _widen(self._fillers, daughter, sisters | self._fillers.get(mother, 0)):
                changed = True
            if _widen(self._beyond_stack, daughter, outside | beyond.get(mother, 0)):
                changed = True
        return changed


def _can_fill(use: Use, categories: int) -> bool:
    for needed in use.needs:  # noqa: SIM110
        if not needed & categories:
            return False
    return True


def _widen(sets: dict[Prospect, int], prospect: Prospect, more: int) -> bool:
    before = sets.get(prospect, 0)
    sets[prospect] = before | more
    return more & ~before != 0


def _union(sets: list[int], but: int) -> int:
    union = 0
    for index, categories in enumerate(sets):
        if index != but:
            union |= categories
    return union
