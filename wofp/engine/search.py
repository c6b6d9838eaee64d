"""Where an active edge looks for its next daughter: next door, or beyond fillers it may skip."""

from typing import Final

from wofp.engine.chart import ENDS, SEEN, STARTS, UNSEEN, WORDLESS, Chart, EdgePair, Waiting
from wofp.engine.dislocation import Dislocations
from wofp.engine.edges import ActiveEdge, ClosedEdge
from wofp.engine.reachability import Reachability
from wofp.engine.tables.dots import EMPTY, LEFT, RIGHT, STORED
from wofp.engine.tables.productions import Move
from wofp.engine.tables.slots import Demand
from wofp.engine.tiling import Tiling
from wofp.grammar.yields import Yield, first, free_after, free_before, last, positions

FLOATING: Final = -2
"""In place of a position: nothing of the edge can be seen yet, so a daughter may be anywhere."""


class Search:
    """Brings each active edge together with each passive edge that it could take, once."""

    def __init__(
        self, chart: Chart, reachability: Reachability, tiling: Tiling, dislocations: Dislocations
    ) -> None:
        self.chart = chart
        self.reachability = reachability
        self.tiling = tiling
        self.dislocations = dislocations
        self.length = chart.length
        self.pairs = dislocations.pairs
        self._waiting: dict[Demand, dict[int, Waiting]] = {}
        # By side and position, the edges that would skip a filler.
        self._skippers: list[list[ActiveEdge]] = [[] for _ in range(2 * self.length)]

    def has_hope(self, edge: ActiveEdge) -> bool:
        """Whether the words are there for a next daughter, and for each that must still come."""
        item = edge.item
        if not item.production.ordered:
            for move in item.owed():
                if not self._may_find(edge, move, False):
                    return False
        for mode in (RIGHT, LEFT, STORED):
            for move in item.moves(mode):
                if self._may_find(edge, move, True):
                    return True
        return bool(item.production.nullable and item.moves(EMPTY))

    def _may_find(self, edge: ActiveEdge, move: Move, at_once: bool) -> bool:
        """Whether a word that could head a daughter stands where it can be taken.

        That is `at_once` by this move, or else at any time into the slot of this move.
        """
        frontier, mode, unseen = edge.frontier, move.mode, self.reachability.self_storing
        if not at_once:
            unseen |= edge.item.production.nullable
        if mode == STORED and move.categories & unseen:
            return True
        if mode == STORED and at_once and not edge.state.store_positions:
            return False
        heads = self.reachability.heads_for(move.demand) & ~edge.words
        if mode == STORED and heads & self.dislocations.room(edge, move, at_once):
            return True
        if edge.item.dot.phase >= STORED or (mode == STORED and at_once):
            return False
        room = edge.zone & ((1 << self.length) - 1) & ~edge.words
        if frontier.right != FLOATING:
            if mode == LEFT and not room & ((1 << (frontier.left + 1)) - 1):
                return False
            if mode == RIGHT or edge.item.dot.phase == RIGHT:
                room &= -1 << max(frontier.right, 0)
        return heads & room != 0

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
        self.dislocations.wait(edge)
        if item.production.nullable:
            self._wait(edge, item.moves(EMPTY), WORDLESS, 0)

    def enter_passive(self, edge: ClosedEdge, category: int) -> None:
        coverage = edge.coverage
        seen = coverage.seen
        if not seen:
            self._offer(edge, UNSEEN if edge.words else WORDLESS, 0, category)
            return
        self._offer(edge, STARTS, first(seen), category)
        if coverage.contiguous:
            self._offer(edge, ENDS, last(seen), category)
        else:
            for position in positions(seen & ~(seen >> 1)):
                self._offer(edge, ENDS, position, category)
        self._offer(edge, SEEN, 0, category)
        self.dislocations.offer(edge, category)

    def enter_filler(self, words: Yield, sorts: int) -> None:
        """Let the edges beside a new filler of these sorts skip it."""
        if not sorts:
            return
        start, end = first(words), last(words)
        for side, near, far in ((LEFT, end, start), (RIGHT, start, end)):
            skippers = self._skippers[2 * near + side]
            for edge in skippers:
                if edge.fillers.sorts & sorts and not edge.words & words:
                    self._look(edge, side, _beyond(edge, side, far))
            self.chart.budget.work(len(skippers))

    def _look(self, edge: ActiveEdge, side: int, position: int) -> None:
        """Wait for daughters at a position, and at all that skipping leads to from it."""
        moves = edge.item.moves(side)
        if not moves:
            return
        allowed, fillers = edge.zone, edge.fillers
        pending = [position]
        while pending:
            position = pending.pop()
            if not 0 <= position < self.length or edge.searched >> position & 1:
                continue
            edge.searched |= 1 << position
            if not edge.words >> position & 1 and allowed >> position & 1:
                self._wait(edge, moves, ENDS if side == LEFT else STARTS, position)
            ahead = allowed & ((1 << position) - 1) if side == LEFT else allowed >> (position + 1)
            if ahead and fillers.words >> position & 1:
                pending.append(_beyond(edge, side, position))
            if not ahead or not fillers.sorts or fillers.words < 0:
                continue
            self._skippers[2 * position + side].append(edge)
            found = self.tiling.ending if side == LEFT else self.tiling.starting
            for far, filler in found[position].items():
                low, high = (far, position) if side == LEFT else (position, far)
                if filler.sorts & fillers.sorts and not edge.words & ((2 << high) - (1 << low)):
                    pending.append(_beyond(edge, side, far))

    def _wait(self, edge: ActiveEdge, moves: list[Move], index: int, position: int) -> None:
        wanted = self.reachability.self_storing if index == UNSEEN else self.reachability.available
        for move in moves:
            if move.categories & wanted:
                waiting = self._waiting_at(move.demand, index, position)
                waiting.actives.append(edge)
                waiting.moves.append(move)
                for passive in waiting.passives:
                    if _fits(edge, passive):
                        self.pairs.append(EdgePair(edge, move, passive, position))
                self.chart.budget.work(len(waiting.passives) + 1)

    def _waiting_at(self, demand: Demand, index: int, position: int) -> Waiting:
        places = self._waiting.get(demand)
        if places is None:
            places = self._waiting[demand] = {}
        place = index * (self.length + 1) + position
        waiting = places.get(place)
        if waiting is None:
            waiting = places[place] = Waiting(demand)
            for category in self.reachability.categories(demand.categories):
                cell = self.chart.cell(index, position, category)
                cell.waiting.append(waiting)
                for passive in cell.passives:
                    waiting.offer(passive)
        return waiting

    def _offer(self, edge: ClosedEdge, index: int, position: int, category: int) -> None:
        cell = self.chart.cell(index, position, category)
        cell.passives.append(edge)
        for waiting in cell.waiting:
            if waiting.offer(edge):
                for number, active in enumerate(waiting.actives):
                    if _fits(active, edge):
                        self.pairs.append(EdgePair(active, waiting.moves[number], edge, position))
                self.chart.budget.work(len(waiting.actives) + 1)


def _fits(active: ActiveEdge, passive: ClosedEdge) -> bool:
    return not active.words & passive.words and not passive.coverage.seen & ~active.zone


def _beyond(edge: ActiveEdge, side: int, position: int) -> int:
    seen = edge.coverage.seen
    return free_before(seen, position) if side == LEFT else free_after(seen, position)
