"""Where an active edge looks for its next daughter: next door, or beyond fillers it may skip."""

from typing import Final

from wofp.engine.chart import ENDS, SEEN, STARTS, UNSEEN, WORDLESS, Chart, ChartCell, EdgePair
from wofp.engine.dislocation import Dislocations
from wofp.engine.edges import ActiveEdge, ClosedEdge
from wofp.engine.gaps import ANYTHING
from wofp.engine.reachability import Reachability
from wofp.engine.tables.dots import EMPTY, LEFT, RIGHT, STORED
from wofp.engine.tables.productions import Move
from wofp.grammar.yields import Yield, first, free_after, free_before, last, positions

FLOATING: Final = -2
"""In place of a position: nothing of the edge can be seen yet, so a daughter may be anywhere."""


class Search:
    """Brings each active edge together with each passive edge that it could take, once."""

    def __init__(self, chart: Chart, reachability: Reachability) -> None:
        self.chart = chart
        self.reachability = reachability
        self.length = chart.length
        self.pairs: list[EdgePair] = []
        self._dislocations = Dislocations(chart, reachability, self.pairs)
        # Both by side and position: the far ends of the fillers there, each with its sorts,
        # and the edges that would skip a filler.
        self._fillers: list[dict[int, int]] = [{} for _ in range(2 * self.length)]
        self._skippers: list[list[ActiveEdge]] = [[] for _ in range(2 * self.length)]

    def enter_active(self, edge: ActiveEdge) -> None:
        item, frontier = edge.item, edge.frontier
        if frontier.right == FLOATING:
            self._wait(edge, item.moves(RIGHT), SEEN, 0)
            if frontier.left == FLOATING:
                self._wait(edge, item.moves(LEFT), SEEN, 0)
        elif item.dot.phase < STORED:
            self._look(edge, LEFT, frontier.left)
            self._look(edge, RIGHT, frontier.right)
        if self.reachability.self_storing:
            self._wait(edge, item.moves(STORED), UNSEEN, 0)
        if edge.projection.store_positions and not item.production.ordered:
            for move in item.moves(STORED):
                self._dislocations.wait(edge, move)
        if item.production.nullable:
            self._wait(edge, item.moves(EMPTY), WORDLESS, 0)

    def enter_passive(self, edge: ClosedEdge, category: int) -> None:
        coverage = edge.coverage
        seen = coverage.seen
        if not seen:
            self._offer(edge, self.chart.cell(UNSEEN if edge.words else WORDLESS, 0, category))
            return
        self._offer(edge, self.chart.cell(STARTS, first(seen), category))
        if coverage.contiguous:
            self._offer(edge, self.chart.cell(ENDS, last(seen), category))
        else:
            for position in positions(seen & ~(seen >> 1)):
                self._offer(edge, self.chart.cell(ENDS, position, category))
        self._offer(edge, self.chart.cell(SEEN, 0, category))
        self._dislocations.offer(edge, category)

    def enter_filler(self, words: Yield, sorts: int) -> None:
        """Note a filler of these sorts, and let the edges beside it skip it."""
        if not sorts:
            return
        start, end = first(words), last(words)
        for side, near, far in ((LEFT, end, start), (RIGHT, start, end)):
            fillers = self._fillers[2 * near + side]
            known = fillers.get(far, 0)
            if sorts & ~known:
                fillers[far] = known | sorts
                for edge in self._skippers[2 * near + side]:
                    if edge.fillers & sorts & ~known and not edge.words & words:
                        self._look(edge, side, _beyond(edge, side, far))

    def _look(self, edge: ActiveEdge, side: int, position: int) -> None:
        """Wait for daughters at a position, and at all that skipping leads to from it."""
        moves = edge.item.moves(side)
        if not moves:
            return
        production = edge.item.production
        projection = edge.projection
        allowed = (
            projection.adjunct_positions if production.adjoins else projection.argument_positions
        )
        pending = [position]
        while pending:
            position = pending.pop()
            if not 0 <= position < self.length or edge.searched >> position & 1:
                continue
            edge.searched |= 1 << position
            if not edge.words >> position & 1 and (production.ordered or allowed >> position & 1):
                self._wait(edge, moves, ENDS if side == LEFT else STARTS, position)
            ahead = allowed & ((1 << position) - 1) if side == LEFT else allowed >> (position + 1)
            if not edge.fillers or not ahead:
                continue
            if edge.fillers == ANYTHING:
                pending.append(_beyond(edge, side, position))
                continue
            self._skippers[2 * position + side].append(edge)
            for far, sorts in self._fillers[2 * position + side].items():
                low, high = (far, position) if side == LEFT else (position, far)
                if sorts & edge.fillers and not edge.words & ((2 << high) - (1 << low)):
                    pending.append(_beyond(edge, side, far))

    def _wait(self, edge: ActiveEdge, moves: list[Move], index: int, position: int) -> None:
        for move in moves:
            for category in self.reachability.categories(move.categories):
                cell = self.chart.cell(index, position, category)
                cell.actives.append(edge)
                cell.moves.append(move)
                for passive in cell.passives:
                    if not passive.words & edge.words:
                        self.pairs.append(EdgePair(edge, move, passive, position))
                self.chart.budget.work(len(cell.passives) + 1)

    def _offer(self, edge: ClosedEdge, cell: ChartCell) -> None:
        cell.passives.append(edge)
        for index, active in enumerate(cell.actives):
            if not active.words & edge.words:
                self.pairs.append(EdgePair(active, cell.moves[index], edge, cell.position))
        self.chart.budget.work(len(cell.actives) + 1)


def _beyond(edge: ActiveEdge, side: int, position: int) -> int:
    seen = edge.projection.coverage.seen
    return free_before(seen, position) if side == LEFT else free_after(seen, position)
