"""Head-corner parsing: lexical initialisation, prediction from the head, and the completer."""

from wofp.engine.adjuncts import stacked
from wofp.engine.chart import Chart
from wofp.engine.delaying import DelayedPredictions
from wofp.engine.edges import ActiveEdge, ClosedEdge, Derivation, OpenEdge, Stack
from wofp.engine.frontiers import Frontier, moved, of_adjunction, of_head, of_phrase
from wofp.engine.gaps import Gaps
from wofp.engine.projections import ANYWHERE
from wofp.engine.reachability import Reachability
from wofp.engine.registers import Registers, admit, is_settled, is_split
from wofp.engine.search import Search
from wofp.engine.states import Projection
from wofp.engine.tables.dots import LEFT, STORED
from wofp.engine.tables.effects import IN_SITU
from wofp.engine.tables.head_corners import HeadedRule, NodeClass
from wofp.engine.tables.kinds import Kind
from wofp.engine.tables.productions import Item, Move
from wofp.engine.tables.slots import Slot
from wofp.engine.tables.steps import word_step
from wofp.engine.tables.tables import CompiledEntry
from wofp.engine.tables.terms import Label
from wofp.engine.yields import (
    Yield,
    first,
    gaps,
    is_contiguous,
    span,
)
from wofp.grammar.constraints import MOD, SELF


class Completer:
    """The inference rules for everything but plain phrases."""

    def __init__(self, chart: Chart, reachability: Reachability) -> None:
        self.chart = chart
        self.reachability = reachability
        self.projections = chart.projections
        self.kinds = reachability.partition.kinds
        self.search = Search(chart, reachability)
        self.gaps = Gaps(reachability)
        self.delayed = DelayedPredictions(reachability, chart.projections.marks)
        self.finished: list[ClosedEdge] = []
        """The closed edges, as they are made."""

    def initialise(self, compiled: CompiledEntry, node_class: NodeClass, words: Yield) -> None:
        label = node_class.label
        kind = self.kinds.named(SELF, label)
        for extension in self.projections.begin(compiled.word_order, kind, words):
            step = word_step(compiled.entry, extension.store)
            derivation = (None, None, step, compiled.cost + extension.cost)
            self.chart.add_open(label, extension.projection, node_class, (), derivation)

    def initialise_headless(self) -> None:
        for headed in self.reachability.headless:
            self._predict_headless(headed)

    def _predict_headless(self, headed: HeadedRule) -> None:
        """The first daughter of a rule without a head may stand anywhere."""
        production = headed.production
        item = production.begin(None, 0)
        if item is not None and self.delayed.suffices(item, headed, None):
            where = () if production.where is None else production.where.initial
            projection = self.projections.wordless(0)
            derivation = (None, None, production.finish, production.cost)
            self._derive(item, projection, headed.mother, where, of_head(0), derivation)

    def run(self) -> None:
        """Work off the agenda."""
        agenda, pairs = self.chart.agenda, self.search.pairs
        while agenda:
            edge = agenda.pop()
            label = edge.label
            if label is None:
                assert isinstance(edge, ActiveEdge)
                self.search.enter_active(edge)
            elif isinstance(edge, OpenEdge):
                self.chart.close(edge, label)
                if self.chart.admits(label, edge.projection.coverage):
                    for headed in self.reachability.headed_rules.get(edge.node_class, []):
                        self._predict(headed, edge)
            elif isinstance(edge, ClosedEdge):
                self.search.enter_passive(edge, label.category)
                if edge.coverage.contiguous and edge.coverage.seen:
                    self.search.enter_filler(edge.coverage.seen, self.gaps.sorts(label))
                self.finished.append(edge)
                for headed, head in self.delayed.offer(edge, label):
                    if head is None:
                        self._predict_headless(headed)
                    else:
                        self._predict(headed, head)
            for active, move, passive, position in pairs:
                self._complete(active, move, passive, position)
            pairs.clear()

    def _predict(self, headed: HeadedRule, head: OpenEdge) -> None:
        production, label = headed.production, head.label
        assert label is not None
        item = production.predict(label)
        if item is None or not self.delayed.suffices(item, headed, head):
            return
        spine, projection = production.spine, head.projection
        assert spine is not None
        seen = projection.coverage.seen
        # A rule sees its head word even if that stores itself.
        by_rule = head.words if head.node_class.word and not production.adjoins else seen
        if production.ordered and not is_contiguous(by_rule):
            return
        where = () if production.where is None else production.where.initial
        checked = self._check_locally(where, spine, label, by_rule, head.words, head.words)
        if checked is None:
            return
        derivation = (None, head, spine.step(IN_SITU), production.cost)
        if production.ordered:
            frontier = of_phrase(by_rule)
        elif production.adjoins:
            frontier = of_adjunction(head, self.gaps.adjoins_with_gaps(headed))
        else:
            frontier = of_head(seen)
        if production.adjoins:
            edge = self._activate(item, projection, headed.mother, checked, frontier)
            edge.mod = head
            edge.derivations.append(derivation)
        else:
            self._derive(item, projection, headed.mother, checked, frontier, derivation)

    def _complete(self, active: ActiveEdge, move: Move, passive: ClosedEdge, position: int) -> None:
        """Add a daughter to an active edge, if the order constraints and the features allow."""
        coverage, label, mode = passive.coverage, passive.label, move.mode
        assert label is not None
        ordered = move.slot.production.ordered
        mod = active.mod
        if not coverage.contiguous and ordered:
            return
        if mod is None:
            if mode == STORED and active.item.dot.phase == STORED:
                if first(coverage.words) < active.right:
                    return
            elif mode == LEFT and not ordered and coverage.seen & span(position + 1, active.anchor):
                return
        item = move.take(label)
        if item is None:
            return
        if coverage.pending and not (
            coverage.stands_alone
            if mod is None
            else self.projections.modifies(
                coverage, self._mod_kind(mod), mod.projection.coverage.seen
            )
        ):
            return
        destination = (
            ANYWHERE if ordered else position if mode == STORED and coverage.seen else IN_SITU
        )
        extensions = self.projections.add(
            active.projection, move.slot.kind(label), coverage, destination
        )
        if not extensions:
            return
        words = active.words | coverage.words
        where = self._check_locally(
            active.where, move.slot, label, coverage.seen, coverage.words, words
        )
        if where is None:
            return
        self.chart.budget.derive(len(extensions))
        for extension in extensions:
            projection = extension.projection
            derivation = (active, passive, move.slot.step(extension.store), extension.cost)
            if mod is not None:
                stack = stacked(mod, coverage, extension.store != IN_SITU)
                if stack is not None:
                    self._finish(item, projection, active.node_class, where, stack, derivation)
            else:
                frontier = moved(active, move, passive, position, projection.coverage.seen)
                self._derive(item, projection, active.node_class, where, frontier, derivation)

    def _mod_kind(self, mod: OpenEdge) -> Kind:
        assert mod.label is not None
        return self.kinds.named(MOD, mod.label)

    def _check_locally(
        self, where: Registers, slot: Slot, label: Label, seen: Yield, whole: Yield, mother: Yield
    ) -> Registers | None:
        """The registers of a rule's `where` after a daughter, or None if it breaks them."""
        synchroniser = self.chart.synchroniser
        if synchroniser is not None and 0 in synchroniser.daughter_demands(
            slot.production.rule, slot.index, label, whole
        ):
            return None
        program = slot.production.where
        if program is None:
            return where
        for effect in program.effects(slot.local_kind(label), seen != 0):
            after = admit(where, effect, seen, self.projections.marks)
            if after is not None and not is_split(program, after, mother):
                return after
        return None

    def _derive(
        self,
        item: Item,
        projection: Projection,
        mother: NodeClass,
        where: Registers,
        frontier: Frontier,
        derivation: Derivation,
    ) -> None:
        if not item.waits:
            self._finish(item, projection, mother, where, (), derivation)
            return
        key = (item, projection, mother, where, frontier)
        actives = self.chart.actives
        if key in actives:
            edge = actives[key]
        else:
            edge = None
            if self._is_viable(item, projection, mother, frontier):
                edge = self._activate(item, projection, mother, where, frontier)
                whole = (edge, None, item.production.finish, 0)
                self._finish(item, projection, mother, where, (), whole)
            actives[key] = edge
        if edge is not None:
            edge.derivations.append(derivation)

    def _is_viable(
        self, item: Item, projection: Projection, mother: NodeClass, frontier: Frontier
    ) -> bool:
        ordered = item.production.ordered
        if not ordered and not projection.coverage.contiguous and not mother.word_order.interleaves:
            # Later daughters lie further out, so the gaps that were passed are there to stay.
            seen = projection.coverage.seen
            if item.dot.phase < STORED:
                seen &= (1 << max(frontier[2], 0)) - 1
                seen &= -1 << (frontier[1] + 1)
            if gaps(seen) > mother.gaps or not self.gaps.gap_fillers(mother).holds(seen):
                return False
        return item.can_finish(
            -1 if projection.store_positions and not ordered else self.reachability.self_storing
        )

    def _activate(
        self,
        item: Item,
        projection: Projection,
        mother: NodeClass,
        where: Registers,
        frontier: Frontier,
    ) -> ActiveEdge:
        edge = ActiveEdge(item, projection, mother, where)
        edge.anchor, edge.left, edge.right = frontier
        if not item.production.ordered:
            gap_fillers = self.gaps.gap_fillers(mother)
            edge.fillers = (
                gap_fillers.beyond_stack if item.production.adjoins else gap_fillers.fillers
            ).sorts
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
        program = item.production.where
        coverage = projection.coverage
        if (
            item.dot.final
            and (coverage.contiguous or self.gaps.gap_fillers(mother).holds(coverage.seen))
            and (program is None or is_settled(program, where, ()))
        ):
            self.chart.add_open(item.mother(), projection, mother, stack, derivation)
