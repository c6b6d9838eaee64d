"""Joining the yields and stores of daughters, and emptying the stores that are placed."""

from wofp.engine.interning import InternTable
from wofp.engine.landing_sites import LandingSites
from wofp.engine.states import Carried, Coverage, Pending, StoreContents, Stores
from wofp.engine.tables.effects import IN_SITU
from wofp.engine.tables.kinds import Kind, Kinds
from wofp.grammar.yields import Yield


class Coverages:
    """Makes the coverages of one sentence."""

    def __init__(self, kinds: Kinds, landing_sites: LandingSites) -> None:
        self.unifier = kinds.unifier
        self.landing_sites = landing_sites
        self._contents: dict[tuple[object, ...], StoreContents] = {}
        self._coverages: InternTable[Coverage] = InternTable()
        self._waiting: dict[tuple[object, ...], Coverage] = {}
        self._empty = self._holding((0,) * len(kinds.stores), (None,) * len(kinds.stores))

    def plain(self, words: Yield) -> Coverage:
        """That of some words of which none is stored."""
        return self.interned(Coverage(words, self._empty))

    def joined(
        self, before: Coverage, daughter: Coverage, kind: Kind, store: int
    ) -> Coverage | None:
        """With a daughter that goes into `store`, or None if the carried features clash.

        The result is not yet `interned`, since most are only looked at.
        """
        words = before.words | daughter.words
        if store == IN_SITU and not (before.filled and daughter.filled):
            return Coverage(words, daughter.contents if daughter.filled else before.contents)
        stores, carried = list(before.stores), list(before.contents.carried)
        riders = list(enumerate(daughter.contents.carried)) if daughter.filled else []
        for number, _ in riders:
            stores[number] |= daughter.stores[number]
        if store != IN_SITU:
            stores[store] |= daughter.seen
            riders.append((store, kind.carried[store]))
        for number, rider in riders:
            if rider is not None:
                riding = carried[number]
                carried[number] = rider if riding is None else self.unifier.join(riding, rider)
                if carried[number] is None:
                    return None
        return Coverage(words, self._holding(tuple(stores), tuple(carried)))

    def emptied(self, before: Coverage, placed: int) -> Coverage:
        """With the `placed` stores empty, and their words seen again."""
        if placed == before.filled:
            return self.plain(before.words)
        stores, carried = list(before.stores), list(before.contents.carried)
        for store in range(len(stores)):
            if placed >> store & 1:
                stores[store], carried[store] = 0, None
        return self.interned(Coverage(before.words, self._holding(tuple(stores), tuple(carried))))

    def waiting(self, coverage: Coverage, pending: Pending, stands_alone: bool) -> Coverage:
        """The same words, with types that wait to see what they modify."""
        key = (coverage, pending.alternatives, pending.unplaced)
        found = self._waiting.get(key)
        if found is None:
            found = self._waiting[key] = self._entered(Coverage(coverage.words, coverage.contents))
            found.waiting, found.stands_alone = pending, stands_alone
        return found

    def _holding(self, stores: Stores, carried: Carried) -> StoreContents:
        key: tuple[object, ...] = (stores, carried)
        contents = self._contents.get(key)
        if contents is None:
            contents = self._contents[key] = StoreContents(len(self._contents), stores, carried)
        return contents

    def interned(self, fresh: Coverage) -> Coverage:
        """The one object for these words and stores."""
        known = self._coverages.find(fresh)
        if known is not None:
            return known
        self._coverages.add(self._entered(fresh))
        return fresh

    def _entered(self, coverage: Coverage) -> Coverage:
        coverage.id = self._coverages.size + len(self._waiting)
        if coverage.filled:
            coverage.stranded = self.landing_sites.stranded(coverage.stores, coverage.words, False)
        return coverage
