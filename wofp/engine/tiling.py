"""Whether the chart has the fillers for the gaps of an edge."""

from wofp.engine.contexts import Context
from wofp.engine.gaps import MANY, Gaps
from wofp.engine.states import Coverage
from wofp.engine.tables.terms import Label
from wofp.grammar.bits import numbers_in
from wofp.grammar.yields import Yield, first, hull, last


class Filler:
    """The contiguous constituents over one stretch of words."""

    def __init__(self) -> None:
        self.labels: list[Label] = []
        self.sorts = 0
        self.stores = 0
        """Among the stores `asked` about, those into which one of them may go, as a bit set."""
        self.asked = 0


class Tiling:
    """The fillers found so far. What they do not suffice for now, they may later."""

    def __init__(self, gaps: Gaps, length: int) -> None:
        self.gaps = gaps
        self.starting: list[dict[int, Filler]] = [{} for _ in range(length)]
        """For each position, the fillers that start there, by their ends."""
        self.ending: list[dict[int, Filler]] = [{} for _ in range(length)]
        self._stores = len(gaps.stored_words)
        self._impossible = length + MANY
        self._wanting: Yield = 0
        """The positions of all gaps that were ever found wanting."""
        self._version = 0

    def enter(self, words: Yield, label: Label) -> int | None:
        """Note a filler. Returns the sorts that its words were not before, or None if no news."""
        start, end = first(words), last(words)
        filler = self.starting[start].get(end)
        helps = filler is None
        if filler is None:
            filler = self.starting[start][end] = self.ending[end][start] = Filler()
        elif label in filler.labels:
            return None
        filler.labels.append(label)
        sorts = self.gaps.sorts(label) & ~filler.sorts
        filler.sorts |= sorts
        for store in numbers_in(filler.asked & ~filler.stores):
            if self.gaps.is_storable(label, store):
                filler.stores |= 1 << store
                helps = True
        if not helps and not sorts:
            return None
        if self.may_help(words):
            self._version += 1
        return sorts

    def _is_storable(self, filler: Filler, stores: int) -> bool:
        for store in numbers_in(stores & ~filler.asked):
            if any(self.gaps.is_storable(label, store) for label in filler.labels):
                filler.stores |= 1 << store
        filler.asked |= stores
        return filler.stores & stores != 0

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
                if far <= end and before < fewest[far + 1 - start]:
                    if stores and self._is_storable(found, stores):
                        fewest[far + 1 - start] = before
                    elif found.sorts & sorts:
                        fewest[far + 1 - start] = before + 1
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
