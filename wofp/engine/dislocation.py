"""Brings active edges together with the daughters that their word could store."""

from wofp.engine.chart import SEEN, Chart, ChartCell, EdgePair
from wofp.engine.edges import ActiveEdge, ClosedEdge
from wofp.engine.reachability import Reachability
from wofp.engine.tables.alternatives import WordOrder
from wofp.engine.tables.productions import Move
from wofp.engine.tables.slots import Demand


class StoreCandidates:
    """What meets one demand and can be stored by a word with one ordering, by store."""

    def __init__(self, demand: Demand, word_order: WordOrder, stores: int) -> None:
        self.demand = demand
        self.word_order = word_order
        self.cells = [ChartCell(store) for store in range(stores)]


class Dislocations:
    """A stored daughter may lie anywhere, so its candidates are sifted once for all edges."""

    def __init__(self, chart: Chart, reachability: Reachability, pairs: list[EdgePair]) -> None:
        self.chart = chart
        self.reachability = reachability
        self.pairs = pairs
        self._candidates: dict[tuple[Demand, int], StoreCandidates] = {}
        self._by_category: dict[int, list[StoreCandidates]] = {}

    def wait(self, edge: ActiveEdge, move: Move) -> None:
        word_order = edge.node_class.word_order
        candidates = self._candidates.get((move.demand, word_order.id))
        if candidates is None:
            candidates = StoreCandidates(
                move.demand, word_order, len(edge.projection.store_positions)
            )
            self._candidates[move.demand, word_order.id] = candidates
            for category in self.reachability.categories(move.categories):
                self._by_category.setdefault(category, []).append(candidates)
                for passive in self.chart.cell(SEEN, 0, category).passives:
                    self._sift(candidates, passive)
        for store, allowed in enumerate(edge.projection.store_positions):
            if allowed:
                cell = candidates.cells[store]
                cell.actives.append(edge)
                cell.moves.append(move)
                for passive in cell.passives:
                    self._pair(edge, move, passive, store)
                self.chart.budget.work(len(cell.passives) + 1)

    def offer(self, edge: ClosedEdge, category: int) -> None:
        for candidates in self._by_category.get(category, []):
            self._sift(candidates, edge)

    def _sift(self, candidates: StoreCandidates, edge: ClosedEdge) -> None:
        label = edge.label
        if label is None or not candidates.demand.accepts(label):
            return
        for store, alone in candidates.word_order.destinations(candidates.demand.slot.kind(label)):
            if self.chart.projections.landing_sites.admits(
                store, edge.coverage.seen, edge.words, alone
            ):
                cell = candidates.cells[store]
                cell.passives.append(edge)
                for index, active in enumerate(cell.actives):
                    self._pair(active, cell.moves[index], edge, store)
                self.chart.budget.work(len(cell.actives) + 1)

    def _pair(self, active: ActiveEdge, move: Move, passive: ClosedEdge, store: int) -> None:
        allowed = active.projection.store_positions[store]
        if not passive.coverage.seen & ~allowed and not passive.words & active.words:
            self.pairs.append(EdgePair(active, move, passive, store))
