"""Where in a sentence each store can be placed. Nothing is dislocated to anywhere else."""

from wofp.compiler.tables.ordering import Ordering
from wofp.engine.yields import Yield


class Landings:
    """The landing sites that the words of one sentence offer."""

    def __init__(self, stores: int, single: int) -> None:
        self.zones: list[Yield] = [0] * stores
        """For each store, the positions at which its words may lie."""
        self.anywhere: Yield = 0
        self._edges: list[Yield] = [0] * stores
        self._closed = single

    def offer(self, ordering: Ordering, word: Yield) -> None:
        """Note the sites of a word with these types."""
        start, end = word & -word, 1 << word.bit_length()
        self._closed &= ~ordering.extends
        for placer in ordering.placers:
            zone = end - 1 if placer.before else -start if placer.after else -1
            edge = (start >> 1 | end) & zone if placer.adjacent else -1
            if ordering.stores_itself:
                edge |= word
            else:
                zone &= ~word
            self.zones[placer.store] |= zone
            self._edges[placer.store] |= edge
            self.anywhere |= zone

    def admits(self, store: int, words: Yield) -> bool:
        """Whether these words can be part of what a store holds."""
        return not words & ~self.zones[store]

    def admits_whole(self, store: int, words: Yield) -> bool:
        """Whether these words can be a whole dislocation."""
        return not self._closed >> store & 1 or words & self._edges[store] != 0
