"""Sato's three operations: lexical initialisation, the predictor, and the completer.

docs/architecture.md follows a sentence through them, and has the glossary.
"""

from wofp.engine.adjuncts import stacked
from wofp.engine.chart import Chart, EdgePair
from wofp.engine.delaying import DelayedPredictions
from wofp.engine.edges import ActiveEdge, ClosedEdge, Derivation, Frontier, OpenEdge, Stack
from wofp.engine.frontiers import is_out_of_turn, moved, of_adjunction, of_head, of_phrase
from wofp.engine.gaps import Gaps
from wofp.engine.order_check import OrderCheck, seen_by_rule
from wofp.engine.projections import ANYWHERE
from wofp.engine.reachability import Reachability
from wofp.engine.registers import Registers, is_settled
from wofp.engine.search import Search
from wofp.engine.states import Projection
from wofp.engine.tables.dots import STORED
from wofp.engine.tables.effects import IN_SITU
from wofp.engine.tables.head_corners import HeadedRule, NodeClass
from wofp.engine.tables.productions import Item
from wofp.engine.tables.steps import word_step
from wofp.engine.tables.tables import CompiledEntry
from wofp.grammar.constraints import SELF
from wofp.grammar.yields import Yield, gaps, is_contiguous


class Completer:
    """The inference rules for everything but plain phrases."""

    def __init__(self, chart: Chart, reachability: Reachability) -> None:
        self.chart = chart
        self.reachability = reachability
        self.projections = chart.projections
        self.order_check = OrderCheck(chart)
        self.search = Search(chart, reachability)
        self.gaps = Gaps(reachability)
        self.delayed = DelayedPredictions(reachability, chart.projections.marks)
        self.finished: list[ClosedEdge] = []
        """The closed edges, as they are made."""

    def initialise(self, compiled: CompiledEntry, node_class: NodeClass, words: Yield) -> None:
        """Lexical initialisation: a passive edge for a word, and one more if it stores itself."""
        label = node_class.label
        kind = self.order_check.kinds.named(SELF, label)
        for extension in self.projections.begin(compiled.word_order, kind, words):
            step = word_step(compiled.entry, extension.store)
            derivation = (None, None, step, compiled.cost + extension.cost)
            self.chart.add_open(label, extension.projection, node_class, (), derivation)

    def run(self) -> None:
        """Work off the agenda."""
        agenda, pairs = self.chart.agenda, self.search.pairs
        while agenda:
            edge = agenda.pop()
            if isinstance(edge, ActiveEdge):
                self.search.enter_active(edge)
            elif isinstance(edge, OpenEdge):
                self._enter_open(edge)
            elif isinstance(edge, ClosedEdge):
                self._enter_closed(edge)
            for pair in pairs:
                self._complete(pair)
            pairs.clear()

    def _enter_open(self, edge: OpenEdge) -> None:
        """Its projection may end here, or go on through each rule that it can head."""
        label = edge.label
        assert label is not None
        self.chart.close(edge, label)
        if self.chart.admits(label, edge.projection.coverage):
            for headed in self.reachability.headed_rules.get(edge.node_class, []):
                self._predict(headed, edge)

    def _enter_closed(self, edge: ClosedEdge) -> None:
        """It may be a daughter, fill a gap, or be what a delayed prediction waited for."""
        label, coverage = edge.label, edge.coverage
        assert label is not None
        self.search.enter_passive(edge, label.category)
        if coverage.contiguous and coverage.seen:
            self.search.enter_filler(coverage.seen, self.gaps.sorts(label))
        self.finished.append(edge)
        for prediction in self.delayed.offer(edge, label):
            if prediction.head is None:
                self.predict_headless(prediction.headed)
            else:
                self._predict(prediction.headed, prediction.head)

    def _predict(self, headed: HeadedRule, head: OpenEdge) -> None:
        """The predictor: an active edge that has found only its head."""
        production, label = headed.production, head.label
        assert label is not None and production.spine is not None
        item = production.predict(label)
        if item is None or not self.delayed.suffices(item, headed, head):
            return
        seen = seen_by_rule(production, head)
        if production.ordered and not is_contiguous(seen):
            return
        where = self.order_check.of_head(production, head)
        if where is None:
            return
        projection = head.projection
        derivation = (None, head, production.spine.step(IN_SITU), production.cost)
        if production.ordered:
            frontier = of_phrase(seen)
        elif production.adjoins:
            frontier = of_adjunction(head, self.gaps.adjoins_with_gaps(headed))
        else:
            frontier = of_head(projection.coverage.seen)
        if production.adjoins:
            edge = self._activate(item, projection, headed.mother, where, frontier)
            edge.mod = head
            edge.derivations.append(derivation)
        else:
            self._advance(item, projection, headed.mother, where, frontier, derivation)

    def predict_headless(self, headed: HeadedRule) -> None:
        """The first daughter of a rule without a head may stand anywhere."""
        production = headed.production
        item = production.begin(None, 0)
        if item is not None and self.delayed.suffices(item, headed, None):
            where = () if production.where is None else production.where.initial
            projection = self.projections.wordless(0)
            derivation = (None, None, production.finish, production.cost)
            self._advance(item, projection, headed.mother, where, of_head(0), derivation)

    def _complete(self, pair: EdgePair) -> None:
        """The completer: an active edge takes a passive one, if features and order allow."""
        active, move, passive = pair.active, pair.move, pair.passive
        coverage, label = passive.coverage, passive.label
        assert label is not None
        item = None if is_out_of_turn(pair) else move.take(label)
        if item is None:
            return
        if item.production.ordered:
            destination = ANYWHERE
        else:
            destination = pair.position if move.mode == STORED and coverage.seen else IN_SITU
        extensions = self.order_check.of_types(active, move.slot, passive, destination)
        where = self.order_check.of_where(active, move.slot, passive) if extensions else None
        if where is None:
            return
        self.chart.budget.derive(len(extensions))
        for extension in extensions:
            projection, mother = extension.projection, active.node_class
            derivation = (active, passive, move.slot.step(extension.store), extension.cost)
            if active.mod is None:
                frontier = moved(pair, projection.coverage.seen)
                self._advance(item, projection, mother, where, frontier, derivation)
            else:
                stack = stacked(active.mod, coverage, extension.store != IN_SITU)
                if stack is not None:
                    self._finish(item, projection, mother, where, stack, derivation)

    def _advance(
        self,
        item: Item,
        projection: Projection,
        mother: NodeClass,
        where: Registers,
        frontier: Frontier,
        derivation: Derivation,
    ) -> None:
        """Enter the edge after a daughter, or pack the derivation into an equal edge."""
        if not item.waits:
            self._finish(item, projection, mother, where, (), derivation)
            return
        key = (item, projection, mother, where, frontier.anchor, frontier.left, frontier.right)
        actives = self.chart.actives
        if key in actives:
            edge = actives[key]
        else:
            edge = None
            if self._is_viable(item, projection, mother, frontier):
                edge = self._activate(item, projection, mother, where, frontier)
                # The daughters that it still looks for may all be optional.
                whole = (edge, None, item.production.finish, 0)
                self._finish(item, projection, mother, where, (), whole)
            actives[key] = edge
        if edge is not None:
            edge.derivations.append(derivation)

    def _is_viable(
        self, item: Item, projection: Projection, mother: NodeClass, frontier: Frontier
    ) -> bool:
        """Whether an active edge could still become a node."""
        ordered, coverage = item.production.ordered, projection.coverage
        if not ordered and not coverage.contiguous and not mother.word_order.interleaves:
            # Later daughters lie further out, so the gaps that were passed are there to stay.
            seen = coverage.seen
            if item.dot.phase < STORED:
                seen &= (1 << max(frontier.right, 0)) - 1
                seen &= -1 << (frontier.left + 1)
            if gaps(seen) > mother.gaps or not self.gaps.fillers(mother).suffice_for(seen):
                return False
        may_store = bool(projection.store_positions) and not ordered
        return item.can_finish(-1 if may_store else self.reachability.self_storing)

    def _activate(
        self,
        item: Item,
        projection: Projection,
        mother: NodeClass,
        where: Registers,
        frontier: Frontier,
    ) -> ActiveEdge:
        edge = ActiveEdge(item, projection, mother, where, frontier)
        if not item.production.ordered:
            allowed = self.gaps.fillers(mother)
            edge.fillers = (allowed.beyond_stack if item.production.adjoins else allowed.all).sorts
        self.chart.add(edge)
        return edge

    def _finish(
        self,
        item: Item,
        projection: Projection,
        mother: NodeClass,
        where: Registers,
        stack: Stack,
        derivation: Derivation,
    ) -> None:
        """Make the passive edge, if the rule has all the daughters that it needs."""
        program, coverage = item.production.where, projection.coverage
        if (
            item.dot.final
            and (coverage.contiguous or self.gaps.fillers(mother).suffice_for(coverage.seen))
            and (program is None or is_settled(program, where, ()))
        ):
            self.chart.add_open(item.mother(), projection, mother, stack, derivation)
