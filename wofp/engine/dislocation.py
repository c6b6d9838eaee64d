"""Brings active edges together with the daughters that their word could store."""

from wofp.compiler.tables.ordering import Ordering
from wofp.compiler.tables.productions import Move
from wofp.compiler.tables.slots import Demand
from wofp.engine.chart import SEEN, Chart, Meeting, Shelf
from wofp.engine.edges import Active, Closed
from wofp.engine.plan import Plan


class Candidates:
    """What meets one demand and can be stored by a word with one ordering, by store."""

    def __init__(self, demand: Demand, ordering: Ordering, stores: int) -> None:
        self.demand = demand
        self.ordering = ordering
        self.shelves = [Shelf(store) for store in range(stores)]


class Dislocations:
    """A stored daughter may lie anywhere, so its candidates are sifted once for all edges."""

    def __init__(self, chart: Chart, plan: Plan, meetings: list[Meeting]) -> None:
        self.chart = chart
        self.plan = plan
        self.meetings = meetings
        self._candidates: dict[tuple[Demand, int], Candidates] = {}
        self._by_category: dict[int, list[Candidates]] = {}

    def wait(self, edge: Active, move: Move) -> None:
        ordering = edge.prospect.ordering
        candidates = self._candidates.get((move.demand, ordering.id))
        if candidates is None:
            candidates = Candidates(move.demand, ordering, len(edge.projection.store_rooms))
            self._candidates[move.demand, ordering.id] = candidates
            for category in self.plan.categories(move.categories):
                self._by_category.setdefault(category, []).append(candidates)
                for passive in self.chart.shelf(SEEN, 0, category).passives:
                    self._sift(candidates, passive)
        for store, room in enumerate(edge.projection.store_rooms):
            if room:
                shelf = candidates.shelves[store]
                shelf.actives.append(edge)
                shelf.moves.append(move)
                for passive in shelf.passives:
                    self._meet(edge, move, passive, store)
                self.chart.budget.work(len(shelf.passives) + 1)

    def offer(self, edge: Closed, category: int) -> None:
        for candidates in self._by_category.get(category, []):
            self._sift(candidates, edge)

    def _sift(self, candidates: Candidates, edge: Closed) -> None:
        label = edge.label
        if label is None or not candidates.demand.accepts(label):
            return
        for store, alone in candidates.ordering.destinations(candidates.demand.slot.kind(label)):
            if self.chart.projections.landings.admits(store, edge.extent.seen, edge.words, alone):
                shelf = candidates.shelves[store]
                shelf.passives.append(edge)
                for index, active in enumerate(shelf.actives):
                    self._meet(active, shelf.moves[index], edge, store)
                self.chart.budget.work(len(shelf.actives) + 1)

    def _meet(self, active: Active, move: Move, passive: Closed, store: int) -> None:
        room = active.projection.store_rooms[store]
        if not passive.extent.seen & ~room and not passive.words & active.words:
            self.meetings.append((active, move, passive, store))
