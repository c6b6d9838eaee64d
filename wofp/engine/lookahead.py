"""Keeps out of the chart the edges that can be part of no analysis, whatever comes later.

Nothing here decides what is grammatical: without it the counts would be the same.
"""

from wofp.engine.chart import Chart, EdgePair
from wofp.engine.contexts import Context, Contexts
from wofp.engine.continuations import Continuations
from wofp.engine.edges import ActiveEdge, Derivation, Frontier, Stack
from wofp.engine.gaps import Gaps
from wofp.engine.reachability import Reachability
from wofp.engine.registers import Registers
from wofp.engine.states import Coverage, OrderState, Projection
from wofp.engine.tables.dots import STORED
from wofp.engine.tables.head_corners import NodeClass
from wofp.engine.tables.kinds import Kind
from wofp.engine.tables.productions import Item
from wofp.engine.tiling import Tiling, enclosed_words
from wofp.grammar.yields import Yield, gaps, is_contiguous


class Candidate:
    """An edge that the predictor or the completer proposes."""

    __slots__ = ("coverage", "derivation", "frontier", "item", "mother", "stack", "state", "where")

    def __init__(
        self,
        item: Item,
        mother: NodeClass,
        coverage: Coverage,
        state: OrderState,
        where: Registers,
        derivation: Derivation,
    ) -> None:
        self.item = item
        self.mother = mother
        self.coverage = coverage
        self.state = state
        self.where = where
        self.derivation = derivation
        self.frontier: Frontier | None = None
        """None if the rule is to take no further daughter."""
        self.stack: Stack = ()


class Lookahead:
    def __init__(self, chart: Chart, reachability: Reachability) -> None:
        self.reachability = reachability
        self.projections = chart.projections
        self.budget = chart.budget
        self.gaps = Gaps(reachability)
        self.contexts = Contexts(reachability, self.gaps, chart.projections.landing_sites)
        self.continuations = Continuations(reachability)
        self.tiling = Tiling(self.gaps, chart.length)
        self._suspended: dict[Yield, list[Candidate | EdgePair]] = {}
        """What has gaps that the chart cannot fill yet, by those gaps."""

    def context(self, node_class: NodeClass, coverage: Coverage) -> Context | None:
        """What the words outside can do with a node, or None if they can do nothing."""
        context = self.contexts.of(node_class, coverage.words, coverage.filled)
        if not context.admits(coverage.seen):
            return None
        if coverage.filled and not node_class.contiguous:
            for store, stored in enumerate(coverage.stores):
                if stored & ~context.store_zones[store]:
                    return None
        return context

    def may_go_on(self, candidate: Candidate) -> bool:
        """Whether an active edge could still become a node that is of use."""
        item, coverage, frontier = candidate.item, candidate.coverage, candidate.frontier
        assert frontier is not None
        ordered = item.production.ordered
        may_store = bool(candidate.state.store_positions) and not ordered
        if not item.can_finish(-1 if may_store else self.reachability.self_storing):
            return False
        context = self.context(candidate.mother, coverage)
        if context is None or ordered:
            return context is not None
        if item.dot.phase >= STORED:
            passed = -1 << max(frontier.right, 0)
            return self._may_close_blocks(candidate, passed) and self._fills(candidate, context)
        # Later daughters lie further out, so the gaps that were passed are there to stay.
        seen = coverage.seen & ((1 << max(frontier.right, 0)) - 1) & -1 << (frontier.left + 1)
        return self._fills_among(candidate, context, seen, 0)

    def may_end(self, candidate: Candidate) -> bool:
        """Whether a finished node could be of use."""
        context = self.context(candidate.mother, candidate.coverage)
        return (
            context is not None
            and self._may_close_blocks(candidate, -1)
            and self._fills(candidate, context)
        )

    def active_edge(self, candidate: Candidate) -> ActiveEdge:
        """The edge, knowing where it need look and what it may skip."""
        item, coverage, state = candidate.item, candidate.coverage, candidate.state
        assert candidate.frontier is not None
        projection = Projection(coverage, state)
        edge = ActiveEdge(item, projection, candidate.mother, candidate.where, candidate.frontier)
        if not item.production.ordered:
            context = self.contexts.of(candidate.mother, coverage.words, coverage.filled)
            if item.production.adjoins:
                edge.fillers = context.beyond_stack
                edge.zone = context.zone & state.adjunct_positions
            else:
                edge.fillers = context.fillers
                edge.zone = context.zone & state.argument_positions
        return edge

    def may_store(self, pair: EdgePair, kind: Kind) -> bool:
        """Whether the gaps can be filled that storing a daughter leaves. If not yet, it waits.

        Most pairs fail here, which costs less than to check their order.
        """
        active, mother = pair.active, pair.active.node_class
        if mother.contiguous or mother.word_order.interleaves:
            return True
        before, daughter = active.coverage, pair.passive.coverage
        coverage = self.projections.coverages.joined(before, daughter, kind, pair.position)
        context = None if coverage is None else self.context(mother, coverage)
        if coverage is None or context is None:
            return False
        unfilled = self.tiling.unfilled(context, coverage.seen, enclosed_words(context, coverage))
        return self._unless_suspended(pair, unfilled)

    def released(self, filler: Yield) -> list[Candidate | EdgePair]:
        """What was suspended and may be helped by a new filler, for another try."""
        found: list[Candidate | EdgePair] = []
        if self.tiling.may_help(filler):
            self.budget.work(len(self._suspended))
            for unfilled in [each for each in self._suspended if not filler & ~each]:
                found += self._suspended.pop(unfilled)
            self.budget.work(len(found))
        return found

    def _may_close_blocks(self, candidate: Candidate, passed: Yield) -> bool:
        """Whether the rules above can fill the gaps in blocks at the positions `passed`."""
        if not candidate.state.block_gaps:
            return True
        unfillable = passed & ~self.continuations.of(candidate.mother).in_block
        return self.projections.transitions.may_close_blocks(candidate.state, unfillable)

    def _fills(self, candidate: Candidate, context: Context) -> bool:
        coverage = candidate.coverage
        enclosed = enclosed_words(context, coverage) if coverage.filled else 0
        return self._fills_among(candidate, context, coverage.seen, enclosed)

    def _fills_among(
        self, candidate: Candidate, context: Context, seen: Yield, enclosed: Yield
    ) -> bool:
        """Whether the gaps among some words can be filled. If not yet, the candidate waits."""
        if (not enclosed and is_contiguous(seen)) or candidate.mother.word_order.interleaves:
            return True
        if gaps(seen) > candidate.mother.gaps:
            return False
        return self._unless_suspended(candidate, self.tiling.unfilled(context, seen, enclosed))

    def _unless_suspended(self, waiting: Candidate | EdgePair, unfilled: Yield) -> bool:
        if unfilled:
            self.budget.derive(1)
            self._suspended.setdefault(unfilled, []).append(waiting)
        return not unfilled
