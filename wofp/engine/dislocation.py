"""Brings active edges together with the daughters that their word could store."""

from wofp.engine.chart import SEEN, Chart, EdgePair, Waiting
from wofp.engine.edges import ActiveEdge, ClosedEdge
from wofp.engine.lookahead import Lookahead
from wofp.engine.reachability import Reachability
from wofp.engine.tables.alternatives import WordOrder
from wofp.engine.tables.dots import STORED
from wofp.engine.tables.productions import Move
from wofp.engine.tables.slots import Demand
from wofp.grammar.yields import Yield


class StoreCandidates:
    """What meets one demand and can be stored by a word with one ordering, by store."""

    def __init__(self, demand: Demand, word_order: WordOrder, possible: int, stores: int) -> None:
        self.demand = demand
        self.word_order = word_order
        self.possible = possible
        """The stores into which any such daughter could go, as a bit set."""
        self.by_store = [Waiting(demand) for _ in range(stores if possible else 0)]
        self.allowed: list[list[Yield]] = [[] for _ in self.by_store]
        """For each of the active edges there, the positions that it allows."""
        self.reach: list[list[Yield]] = [[] for _ in self.by_store]


class Dislocations:
    """A stored daughter may lie anywhere, so its candidates are sifted once for all edges."""

    def __init__(self, chart: Chart, reachability: Reachability, lookahead: Lookahead) -> None:
        self.chart = chart
        self.reachability = reachability
        self.contexts = lookahead.contexts
        self.continuations = lookahead.continuations
        self.landing_sites = chart.projections.landing_sites
        self.pairs: list[EdgePair] = []
        self._candidates: dict[WordOrder, dict[Demand, StoreCandidates]] = {}
        self._by_category: dict[int, list[StoreCandidates]] = {}

    def room(self, edge: ActiveEdge, move: Move, at_once: bool) -> Yield:
        """The positions from which an edge could store a daughter: next, or at any later time."""
        room = 0
        if edge.state.store_positions and not edge.item.production.ordered:
            possible = self._candidates_for(edge.node_class.word_order, move).possible
            for store in range(len(edge.state.store_positions)):
                allowed = self._allowed(edge, store) if possible >> store & 1 else 0
                if not at_once or allowed & self._reach(edge, store):
                    room |= allowed
        return room

    def wait(self, edge: ActiveEdge) -> None:
        wanted = self._wanted(edge)
        for store in range(len(edge.state.store_positions)):
            allowed = self._allowed(edge, store) if wanted >> store & 1 else 0
            if allowed:
                for move in edge.item.moves(STORED):
                    candidates = self._candidates_for(edge.node_class.word_order, move)
                    if candidates.possible >> store & 1:
                        self._wait(edge, move, candidates, store, allowed)

    def offer(self, edge: ClosedEdge, category: int) -> None:
        for candidates in self._by_category.get(category, []):
            self._sift(candidates, edge)

    def _wanted(self, edge: ActiveEdge) -> int:
        wanted = 0
        if edge.state.store_positions and not edge.item.production.ordered:
            for move in edge.item.moves(STORED):
                wanted |= self._candidates_for(edge.node_class.word_order, move).possible
        return wanted

    def _allowed(self, edge: ActiveEdge, store: int) -> Yield:
        """The positions from which an edge can take a daughter into a store."""
        coverage, node_class = edge.coverage, edge.node_class
        end = edge.frontier.right if edge.item.dot.phase == STORED else self.chart.length
        allowed = edge.state.store_positions[store] & ((1 << end) - 1) & ~edge.words
        if allowed:
            context = self.contexts.of(node_class, edge.words, coverage.filled | 1 << store)
            if context.admits(coverage.seen):
                return allowed & context.store_zones[store] & self.landing_sites.zone(store, -1)
        return 0

    def _reach(self, edge: ActiveEdge, store: int) -> Yield:
        """The positions of which such a daughter must have one, or leave a gap in a block."""
        state = edge.state
        if (
            state.block_lead
            and not state.block_lead & self.continuations.of(edge.node_class).in_block
        ):
            return state.store_reach[store]
        return -1

    def _wait(
        self, edge: ActiveEdge, move: Move, candidates: StoreCandidates, store: int, allowed: Yield
    ) -> None:
        waiting = candidates.by_store[store]
        waiting.actives.append(edge)
        waiting.moves.append(move)
        reach = self._reach(edge, store)
        candidates.allowed[store].append(allowed)
        candidates.reach[store].append(reach)
        for passive in waiting.passives:
            seen = passive.coverage.seen
            if seen & reach and not seen & ~allowed and not passive.words & edge.words:
                self.pairs.append(EdgePair(edge, move, passive, store))
        self.chart.budget.work(len(waiting.passives) + 1)

    def _candidates_for(self, word_order: WordOrder, move: Move) -> StoreCandidates:
        by_demand = self._candidates.get(word_order)
        if by_demand is None:
            by_demand = self._candidates[word_order] = {}
        candidates = by_demand.get(move.demand)
        if candidates is None:
            categories = self.reachability.categories(move.categories)
            registers = self.reachability.partition.live_registers(word_order)
            possible = registers.outcomes(move.demand).stores if categories else 0
            stores = len(self.chart.bounds.kinds.stores)
            candidates = StoreCandidates(move.demand, word_order, possible, stores)
            by_demand[move.demand] = candidates
            for category in categories if possible else []:
                self._by_category.setdefault(category, []).append(candidates)
                for passive in self.chart.cell(SEEN, 0, category).passives:
                    self._sift(candidates, passive)
        return candidates

    def _sift(self, candidates: StoreCandidates, edge: ClosedEdge) -> None:
        label, seen = edge.label, edge.coverage.seen
        if label is None or not candidates.demand.accepts(label):
            return
        destinations = candidates.word_order.destinations(candidates.demand.slot.kind(label))
        for store in range(destinations.stores.bit_length()):
            alone = not destinations.shared >> store & 1
            if destinations.stores >> store & 1 and self.landing_sites.admits(
                store, seen, edge.words, alone
            ):
                waiting, allowed = candidates.by_store[store], candidates.allowed[store]
                reach = candidates.reach[store]
                waiting.passives.append(edge)
                for number, active in enumerate(waiting.actives):
                    if seen & reach[number] and not (
                        seen & ~allowed[number] or edge.words & active.words
                    ):
                        self.pairs.append(EdgePair(active, waiting.moves[number], edge, store))
                self.chart.budget.work(len(waiting.actives) + 1)
