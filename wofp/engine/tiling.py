"""Whether the chart has the fillers for the gaps of an edge."""

from wofp.engine.contexts import Context
from wofp.engine.gaps import MANY, Gaps
from wofp.engine.states import Coverage
from wofp.grammar.yields import Yield, first, hull, last


class Tiling:
    """The fillers found so far. What they do not suffice for now, they may later."""

    def __init__(self, gaps: Gaps, length: int) -> None:
        self.gaps = gaps
        self.starting: list[dict[int, int]] = [{} for _ in range(length)]
        """For each position, where the fillers that start there end, each with its sorts."""
        self.ending: list[dict[int, int]] = [{} for _ in range(length)]
        self._stores = len(gaps.stored_words)
        self._impossible = length + MANY
        self._wanting: Yield = 0
        """The positions of all gaps that were ever found wanting."""
        self._version = 0

    def enter(self, words: Yield, sorts: int) -> int:
        """Note a filler, and return those of its sorts that are new over these words."""
        start, end = first(words), last(words)
        known = self.starting[start].get(end, 0)
        if sorts & ~known:
            self.starting[start][end] = self.ending[end][start] = known | sorts
            if self.may_help(words):
                self._version += 1
        return sorts & ~known

    def may_help(self, filler: Yield) -> bool:
        return not filler & ~self._wanting

    def unfilled(self, context: Context, seen: Yield, enclosed: Yield) -> Yield:
        """The gaps among the `seen` and `enclosed` words that cannot be filled, or 0."""
        words, fillers = seen | enclosed, context.fillers
        gaps = rest = hull(words) & ~words
        if not gaps & ~fillers.words:
            return 0
        if context.version != self._version:
            context.version = self._version
            context.needs.clear()
        needed = 0
        while rest:
            gap = rest & ~(rest + (rest & -rest))
            rest ^= gap
            # What other words put into a store can lie only outside what is seen.
            stores = context.leading if not seen & (gap - 1) & ~gap else 0
            stores |= context.trailing if seen < gap else 0
            key = gap << self._stores | stores
            need = context.needs.get(key)
            if need is None:
                need = context.needs[key] = self._need(context, first(gap), last(gap), stores)
                if need:
                    self._wanting |= gap
            if need >= self._impossible:
                return gap
            needed += need
        return gaps if needed > fillers.most and fillers.most < MANY else 0

    def _need(self, context: Context, start: int, end: int, stores: int) -> int:
        """The fewest constituents in situ that fill a gap, with words and with what is stored."""
        words, sorts = context.fillers.words, context.fillers.sorts
        for store, stored in enumerate(self.gaps.stored_words):
            if stores >> store & 1:
                words |= stored
        fewest = [0] + [self._impossible] * (end + 1 - start)
        for position in range(start, end + 1):
            before = fewest[position - start]
            if before >= self._impossible:
                continue
            if words >> position & 1:
                fewest[position + 1 - start] = min(fewest[position + 1 - start], before)
            for far, found in self.starting[position].items():
                if far <= end and (found & stores or found & sorts):
                    after = before if found & stores else before + 1
                    fewest[far + 1 - start] = min(fewest[far + 1 - start], after)
        return fewest[-1]


def enclosed_words(context: Context, coverage: Coverage) -> Yield:
    """The stored words of a node that must form a contiguous whole with those that are seen."""
    enclosed = context.enclosed & coverage.filled
    if enclosed == coverage.filled:
        return coverage.contents.words
    words = 0
    for store, stored in enumerate(coverage.stores):
        if enclosed >> store & 1:
            words |= stored
    return words
