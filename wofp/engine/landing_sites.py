"""Where in a sentence each store can be placed. Nothing is dislocated to anywhere else."""

from wofp.engine.tables.alternatives import WordOrder
from wofp.engine.tables.treatments import AFTER_WORD, BEFORE_WORD
from wofp.grammar.yields import Yield, is_contiguous


class LandingSite:
    """A word that places a store."""

    def __init__(self, word: Yield, zone: Yield, edge: Yield, joined: bool) -> None:
        self.word = word
        self.zone = zone
        """The positions that the store may have."""
        self.edge = edge
        """Those of which it must have one."""
        self.joined = joined
        """Whether the word and the store must be contiguous."""


class LandingSites:
    """The landing sites that the words of one sentence offer."""

    def __init__(self, stores: int, single: int) -> None:
        self._single = single
        self._sites: list[list[LandingSite]] = [[] for _ in range(stores)]
        self.sides = [0] * stores
        """For each store, the sides on which it may lie of what its placer has in situ."""
        self._zones: list[dict[Yield, Yield]] = [{} for _ in range(stores)]
        self._known: set[tuple[object, ...]] = set()
        self._extenders: list[list[Yield]] = [[] for _ in range(stores)]

    def offer(self, word_order: WordOrder, word: Yield) -> None:
        """Note the sites of a word with these types."""
        start, end = word & -word, 1 << word.bit_length()
        for store, extenders in enumerate(self._extenders):
            if word_order.extends >> store & 1 and word not in extenders:
                extenders.append(word)
        for placement in word_order.placements:
            self.sides[placement.store] |= BEFORE_WORD if placement.leading else 0
            self.sides[placement.store] |= AFTER_WORD if placement.trailing else 0
            zone = end - 1 if placement.before else -start if placement.after else -1
            edge = (start >> 1 | end | word) & zone if placement.adjacent else -1
            zone = zone if word_order.stores_itself else zone & ~word
            key = (placement.store, word, zone, edge, placement.joined)
            if key not in self._known:
                self._known.add(key)
                self._sites[placement.store].append(LandingSite(word, zone, edge, placement.joined))

    def admits(self, store: int, stored: Yield, below: Yield, finished: bool) -> bool:
        """Whether a word that is not among those `below` can place a store with these words.

        If the dislocation is `finished`, only a word that extends it could add to it.
        """
        whole = finished and self._single >> store & 1 != 0
        for word in self._extenders[store]:
            whole = whole and word & below != 0
        for site in self._sites[store]:
            if site.word & below or stored & ~site.zone:
                continue
            together = not site.joined or is_contiguous(stored | site.word)
            if not whole or (stored & site.edge and together):
                return True
        return False

    def zone(self, store: int, placers: Yield) -> Yield:
        """The positions at which these words can place a store."""
        positions = self._zones[store].get(placers)
        if positions is None:
            positions = 0
            for site in self._sites[store]:
                if site.word & placers:
                    positions |= site.zone
            self._zones[store][placers] = positions
        return positions

    def stranded(self, stores: tuple[Yield, ...], below: Yield, finished: bool) -> int:
        """The stores, as a bit set, that no word outside `below` can place."""
        stranded = 0
        for store, stored in enumerate(stores):
            if stored and not self.admits(store, stored, below, finished):
                stranded |= 1 << store
        return stranded
