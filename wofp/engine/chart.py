"""The head-corner chart: it packs edges, keeps the agenda, and indexes those that can combine."""

from typing import Final

from wofp.engine.budget import Budget
from wofp.engine.edges import ActiveEdge, ClosedEdge, Derivation, Edge, Frontier, OpenEdge, Stack
from wofp.engine.interning import InternTable
from wofp.engine.projections import Projections
from wofp.engine.states import Coverage, Projection
from wofp.engine.synchronisation import Synchroniser
from wofp.engine.tables.bounds import Bounds
from wofp.engine.tables.head_corners import UNBOUNDED, NodeClass
from wofp.engine.tables.productions import Move
from wofp.engine.tables.slots import Demand
from wofp.engine.tables.terms import Label
from wofp.grammar.yields import gaps

ENDS: Final = 0
"""The index of edges by the last position of each stretch of words that can be seen."""
STARTS: Final = 1
"""By the first position that can be seen."""
SEEN: Final = 2
"""All edges of which something can be seen. This index and the next ones have no position."""
UNSEEN: Final = 3
WORDLESS: Final = 4
_INDEXES: Final = 5


class EdgePair:
    """An active edge, and a passive edge that it could take by a move."""

    __slots__ = ("active", "move", "passive", "position")

    def __init__(self, active: ActiveEdge, move: Move, passive: ClosedEdge, position: int) -> None:
        self.active = active
        self.move = move
        self.passive = passive
        self.position = position
        """Where they meet, or the store that the daughter is to go into."""


class Waiting:
    """The active edges that make one demand at one place, and the passive edges that meet it."""

    __slots__ = ("actives", "demand", "moves", "passives")

    def __init__(self, demand: Demand) -> None:
        self.demand = demand
        self.passives: list[ClosedEdge] = []
        self.actives: list[ActiveEdge] = []
        self.moves: list[Move] = []

    def offer(self, edge: ClosedEdge) -> bool:
        """Keep an edge if it meets the demand."""
        if edge.label is None or not self.demand.accepts(edge.label):
            return False
        self.passives.append(edge)
        return True


class ChartCell:
    """The passive edges of one category at one place, and the active edges that want them."""

    __slots__ = ("passives", "waiting")

    def __init__(self) -> None:
        self.passives: list[ClosedEdge] = []
        self.waiting: list[Waiting] = []


class Chart:
    """Edges are packed by all that the future can see of them."""

    def __init__(
        self,
        length: int,
        bounds: Bounds,
        projections: Projections,
        budget: Budget,
        synchroniser: Synchroniser | None,
    ) -> None:
        self.length = length
        self.bounds = bounds
        self.projections = projections
        self.budget = budget
        self.synchroniser = synchroniser
        self.agenda: list[Edge] = []
        self.edges: list[Edge] = []
        """The edges that count: a closed one does only if it places a store."""
        self._actives: InternTable[ActiveEdge] = InternTable()
        self._frontiers: dict[int, Frontier] = {}
        """Edges share equal ones, to save memory."""
        self._open: InternTable[OpenEdge] = InternTable()
        self.closed: dict[int, ClosedEdge] = {}
        self._cells: dict[int, ChartCell] = {}

    def cell(self, index: int, position: int, category: int) -> ChartCell:
        key = (category * _INDEXES + index) * (self.length + 1) + position
        cell = self._cells.get(key)
        if cell is None:
            cell = self._cells[key] = ChartCell()
        return cell

    def add(self, edge: Edge) -> None:
        self.budget.add_edge()
        self.edges.append(edge)
        self.agenda.append(edge)

    def equal_active(self, edge: ActiveEdge) -> ActiveEdge | None:
        """The edge in the chart that the future cannot tell from this one."""
        return self._actives.find(edge)

    def add_active(self, edge: ActiveEdge) -> None:
        self.add(edge)
        self._actives.add(edge)
        frontier, width = edge.frontier, self.length + 3
        place = (frontier.anchor * width + frontier.left) * width + frontier.right
        edge.frontier = self._frontiers.setdefault(place, frontier)

    def add_open(
        self,
        label: Label,
        projection: Projection,
        node_class: NodeClass,
        stack: Stack,
        derivation: Derivation,
    ) -> None:
        fresh = OpenEdge(label, projection, node_class, stack)
        edge = self._open.find(fresh)
        if edge is None:
            if not fresh.coverage.filled and not self.admits(label, fresh.coverage):
                return
            edge = fresh
            self.add(edge)
            self._open.add(edge)
        edge.add(derivation)

    def close(self, edge: OpenEdge, own: Label) -> None:
        """End the projection at this edge, in each way that its word's types allow."""
        for top in self.projections.tops(edge.projection):
            label: Label | None = own
            for arrived in top.arrived:
                label = None if label is None else self.projections.unifier.join(label, arrived)
            if label is None or not self.admits(label, top.coverage):
                continue
            key = top.coverage.id << 30 | label.id
            closed = self.closed.get(key)
            if closed is None:
                closed = self.closed[key] = ClosedEdge(label, top.coverage)
                if top.step.placed:
                    self.add(closed)
                else:
                    self.agenda.append(closed)
            closed.add((None, edge, top.step, 0))

    def admits(self, label: Label, coverage: Coverage) -> bool:
        """Whether a node obeys `compact` and `island`, and has fields to go with."""
        bound = self.bounds.of(label)
        if bound.islands & coverage.filled:
            return False
        if not coverage.contiguous and bound.gaps != UNBOUNDED and gaps(coverage.seen) > bound.gaps:
            return False
        return self.synchroniser is None or 0 not in self.synchroniser.demands(
            label, coverage.words
        )
