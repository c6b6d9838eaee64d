"""Sato's three operations: lexical initialisation, the predictor, and the completer.

docs/architecture.md follows a sentence through them, and has the glossary.
"""

from wofp.engine.adjuncts import stacked
from wofp.engine.chart import Chart, EdgePair
from wofp.engine.delaying import DelayedPredictions
from wofp.engine.dislocation import Dislocations
from wofp.engine.edges import ActiveEdge, ClosedEdge, OpenEdge
from wofp.engine.frontiers import is_out_of_turn, moved, of_adjunction, of_head, of_phrase
from wofp.engine.lookahead import Candidate, Lookahead
from wofp.engine.order_check import OrderCheck, seen_by_rule
from wofp.engine.reachability import Reachability
from wofp.engine.registers import is_settled
from wofp.engine.search import Search
from wofp.engine.states import Projection
from wofp.engine.tables.dots import STORED
from wofp.engine.tables.effects import IN_SITU
from wofp.engine.tables.head_corners import HeadedRule, NodeClass
from wofp.engine.tables.steps import word_step
from wofp.engine.tables.tables import CompiledEntry
from wofp.engine.tables.terms import Label
from wofp.engine.transitions import ANYWHERE
from wofp.grammar.constraints import SELF
from wofp.grammar.yields import Yield, is_contiguous


class Completer:
    """The inference rules for everything but plain phrases."""

    def __init__(self, chart: Chart, reachability: Reachability) -> None:
        self.chart = chart
        self.reachability = reachability
        self.projections = chart.projections
        self.order_check = OrderCheck(chart)
        self.lookahead = Lookahead(chart, reachability)
        dislocations = Dislocations(chart, reachability, self.lookahead)
        self.search = Search(chart, reachability, self.lookahead.tiling, dislocations)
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
            projection = Projection(extension.coverage, extension.state)
            self.chart.add_open(label, projection, node_class, (), derivation)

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
        if self.chart.admits(label, edge.coverage):
            for headed in self.reachability.headed_rules.get(edge.node_class, []):
                self._predict(headed, edge)

    def _enter_closed(self, edge: ClosedEdge) -> None:
        """It may be a daughter, fill a gap, or be what a delayed prediction waited for."""
        label, coverage = edge.label, edge.coverage
        assert label is not None
        self.search.enter_passive(edge, label.category)
        if coverage.contiguous and coverage.seen and self.lookahead.gaps.attachments:
            self._enter_filler(label, coverage.seen)
        self.finished.append(edge)
        for prediction in self.delayed.offer(edge, label):
            if prediction.head is None:
                self.predict_headless(prediction.headed)
            else:
                self._predict(prediction.headed, prediction.head)

    def _enter_filler(self, label: Label, words: Yield) -> None:
        sorts = self.lookahead.tiling.enter(words, label)
        if sorts is not None:
            self.search.enter_filler(words, sorts)
            for waiting in self.lookahead.released(words):
                if isinstance(waiting, Candidate):
                    self._advance(waiting)
                else:
                    self._complete(waiting)

    def _predict(self, headed: HeadedRule, head: OpenEdge) -> None:
        """The predictor: an active edge that has found only its head."""
        production, label, coverage = headed.production, head.label, head.coverage
        assert label is not None and production.spine is not None
        item = headed.item if head.node_class.word else production.predict(label)
        if item is None or self.lookahead.context(headed.mother, coverage) is None:
            return
        seen = seen_by_rule(production, head)
        if production.ordered and not is_contiguous(seen):
            return
        where = self.order_check.of_head(production, head)
        if where is None or not self.delayed.suffices(item, headed, head):
            return
        derivation = (None, head, production.spine.step(IN_SITU), production.cost)
        state = head.state
        if len(state.alternatives) > 1:
            liveness = self.lookahead.continuations.of(headed.mother).after(item)
            state = self.projections.transitions.blanked(state, liveness)
        candidate = Candidate(item, headed.mother, coverage, state, where, derivation)
        if production.ordered:
            candidate.frontier = of_phrase(seen)
        elif production.adjoins:
            candidate.frontier = of_adjunction(head, self.lookahead.gaps.adjoins_with_gaps(headed))
        else:
            candidate.frontier = of_head(coverage.seen)
        if production.adjoins:
            edge = self.lookahead.active_edge(candidate)
            edge.mod = head
            edge.add(derivation)
            self.chart.add(edge)
        else:
            self._advance(candidate)

    def predict_headless(self, headed: HeadedRule) -> None:
        """The first daughter of a rule without a head may stand anywhere."""
        production = headed.production
        item = production.begin(None, 0)
        if item is not None and self.delayed.suffices(item, headed, None):
            where = () if production.where is None else production.where.initial
            nothing = self.projections.wordless(0)
            derivation = (None, None, production.finish, production.cost)
            candidate = Candidate(
                item, headed.mother, nothing.coverage, nothing.state, where, derivation
            )
            candidate.frontier = of_head(0)
            self._advance(candidate)

    def _complete(self, pair: EdgePair) -> None:
        """The completer: an active edge takes a passive one, if features and order allow."""
        active, move, passive = pair.active, pair.move, pair.passive
        coverage, label, mother = passive.coverage, passive.label, active.node_class
        assert label is not None
        item = None if is_out_of_turn(pair) else move.take(label)
        where = None if item is None else self.order_check.of_where(active, move.slot, passive)
        if item is None or where is None:
            return
        if item.production.ordered:
            destination = ANYWHERE
        else:
            destination = pair.position if move.mode == STORED and coverage.seen else IN_SITU
        if destination >= 0 and not self.lookahead.may_store(pair, move.slot.kind(label)):
            return
        liveness = self.lookahead.continuations.of(mother).after(item)
        for found in self.order_check.of_types(active, move.slot, passive, destination, liveness):
            self.chart.budget.derive(1)
            derivation = (active, passive, move.slot.step(found.store), found.cost)
            candidate = Candidate(item, mother, found.coverage, found.state, where, derivation)
            if active.mod is not None:
                stack = stacked(active.mod, coverage, found.store != IN_SITU)
                if stack is None:
                    continue
                candidate.stack = stack
            elif item.waits:
                candidate.frontier = moved(pair, item.dot.phase, found.coverage.seen)
            self._advance(candidate)

    def _advance(self, candidate: Candidate) -> None:
        """Enter the edge after a daughter, or pack the derivation into an equal edge."""
        if candidate.frontier is None or not candidate.item.waits:
            self._finish(candidate)
            return
        if not self.lookahead.may_go_on(candidate):
            return
        fresh = self.lookahead.active_edge(candidate)
        edge = self.chart.equal_active(fresh)
        if edge is not None:
            edge.add(candidate.derivation)
            return
        if self.search.has_hope(fresh):
            self.chart.add_active(fresh)
            fresh.add(candidate.derivation)
            candidate.derivation = (fresh, None, candidate.item.production.finish, 0)
        # The daughters that it still looks for may all be optional.
        candidate.frontier = None
        self._finish(candidate)

    def _finish(self, candidate: Candidate) -> None:
        """Make the passive edge, if the rule has all the daughters that it needs."""
        item, mother = candidate.item, candidate.mother
        program = item.production.where
        if (
            item.dot.final
            and (program is None or is_settled(program, candidate.where, ()))
            and self.lookahead.may_end(candidate)
        ):
            liveness = self.lookahead.continuations.of(mother).liveness
            state = self.projections.transitions.blanked(candidate.state, liveness)
            if state.alternatives:
                projection = Projection(candidate.coverage, state)
                label, stack = item.mother(), candidate.stack
                self.chart.add_open(label, projection, mother, stack, candidate.derivation)
