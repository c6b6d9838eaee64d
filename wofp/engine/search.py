"""Where an active edge looks for its next daughter: next door, or beyond tiles it may skip."""

from typing import Final

from wofp.compiler.tables.dots import EMPTY, HIDDEN, LEFT, RIGHT
from wofp.compiler.tables.productions import Move
from wofp.engine.chart import ENDS, SEEN, STARTS, UNSEEN, WORDLESS, Chart, Meeting, Shelf
from wofp.engine.dislocation import Dislocations
from wofp.engine.edges import Active, Closed
from wofp.engine.gaps import ANYTHING
from wofp.engine.plan import Plan
from wofp.engine.yields import Yield, first, free_after, free_before, last, positions

FLOATING: Final = -2
"""In place of a position: nothing of the edge can be seen yet, so a daughter may be anywhere."""


class Search:
    """Brings each active edge together with each passive edge that it could take, once."""

    def __init__(self, chart: Chart, plan: Plan) -> None:
        self.chart = chart
        self.plan = plan
        self.length = chart.length
        self.meetings: list[Meeting] = []
        self._dislocations = Dislocations(chart, plan, self.meetings)
        # Both by side and position: the far ends of the tiles there, each with its sorts,
        # and the edges that would skip a tile.
        self._tiles: list[dict[int, int]] = [{} for _ in range(2 * self.length)]
        self._skippers: list[list[Active]] = [[] for _ in range(2 * self.length)]

    def enter_active(self, edge: Active) -> None:
        item = edge.item
        if edge.right == FLOATING:
            self._wait(edge, item.moves(RIGHT), SEEN, 0)
            if edge.left == FLOATING:
                self._wait(edge, item.moves(LEFT), SEEN, 0)
        elif item.dot.phase < HIDDEN:
            self._look(edge, LEFT, edge.left)
            self._look(edge, RIGHT, edge.right)
        if self.plan.hideable:
            self._wait(edge, item.moves(HIDDEN), UNSEEN, 0)
        if edge.projection.store_rooms and not item.production.ordered:
            for move in item.moves(HIDDEN):
                self._dislocations.wait(edge, move)
        if item.production.nullable:
            self._wait(edge, item.moves(EMPTY), WORDLESS, 0)

    def enter_passive(self, edge: Closed, category: int) -> None:
        extent = edge.extent
        seen = extent.seen
        if not seen:
            self._offer(edge, self.chart.shelf(UNSEEN if edge.words else WORDLESS, 0, category))
            return
        self._offer(edge, self.chart.shelf(STARTS, first(seen), category))
        if extent.contiguous:
            self._offer(edge, self.chart.shelf(ENDS, last(seen), category))
        else:
            for position in positions(seen & ~(seen >> 1)):
                self._offer(edge, self.chart.shelf(ENDS, position, category))
        self._offer(edge, self.chart.shelf(SEEN, 0, category))
        self._dislocations.offer(edge, category)

    def enter_tile(self, words: Yield, sorts: int) -> None:
        """Note a tile of these sorts, and let the edges beside it skip it."""
        if not sorts:
            return
        start, end = first(words), last(words)
        for side, near, far in ((LEFT, end, start), (RIGHT, start, end)):
            tiles = self._tiles[2 * near + side]
            known = tiles.get(far, 0)
            if sorts & ~known:
                tiles[far] = known | sorts
                for edge in self._skippers[2 * near + side]:
                    if edge.fillers & sorts & ~known and not edge.words & words:
                        self._look(edge, side, _beyond(edge, side, far))

    def _look(self, edge: Active, side: int, position: int) -> None:
        """Wait for daughters at a position, and at all that skipping leads to from it."""
        moves = edge.item.moves(side)
        if not moves:
            return
        production = edge.item.production
        projection = edge.projection
        room = projection.adjunct_room if production.adjoins else projection.argument_room
        pending = [position]
        while pending:
            position = pending.pop()
            if not 0 <= position < self.length or edge.searched >> position & 1:
                continue
            edge.searched |= 1 << position
            if not edge.words >> position & 1 and (production.ordered or room >> position & 1):
                self._wait(edge, moves, ENDS if side == LEFT else STARTS, position)
            ahead = room & ((1 << position) - 1) if side == LEFT else room >> (position + 1)
            if not edge.fillers or not ahead:
                continue
            if edge.fillers == ANYTHING:
                pending.append(_beyond(edge, side, position))
                continue
            self._skippers[2 * position + side].append(edge)
            for far, sorts in self._tiles[2 * position + side].items():
                low, high = (far, position) if side == LEFT else (position, far)
                if sorts & edge.fillers and not edge.words & ((2 << high) - (1 << low)):
                    pending.append(_beyond(edge, side, far))

    def _wait(self, edge: Active, moves: list[Move], index: int, position: int) -> None:
        for move in moves:
            for category in self.plan.categories(move.categories):
                shelf = self.chart.shelf(index, position, category)
                shelf.actives.append(edge)
                shelf.moves.append(move)
                for passive in shelf.passives:
                    if not passive.words & edge.words:
                        self.meetings.append((edge, move, passive, position))
                self.chart.budget.work(len(shelf.passives) + 1)

    def _offer(self, edge: Closed, shelf: Shelf) -> None:
        shelf.passives.append(edge)
        for index, active in enumerate(shelf.actives):
            if not active.words & edge.words:
                self.meetings.append((active, shelf.moves[index], edge, shelf.position))
        self.chart.budget.work(len(shelf.actives) + 1)


def _beyond(edge: Active, side: int, position: int) -> int:
    seen = edge.projection.extent.seen
    return free_before(seen, position) if side == LEFT else free_after(seen, position)
