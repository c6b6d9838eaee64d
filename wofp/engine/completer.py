"""Head-corner parsing: lexical initialisation, prediction from the head, and the completer."""

from wofp.compiler.tables.dots import HIDDEN, LEFT
from wofp.compiler.tables.effects import IN_SITU
from wofp.compiler.tables.kinds import Kind
from wofp.compiler.tables.productions import Item, Move
from wofp.compiler.tables.prospects import Prospect, Use
from wofp.compiler.tables.slots import Slot
from wofp.compiler.tables.steps import word_step
from wofp.compiler.tables.tables import Lexeme
from wofp.compiler.tables.terms import Label
from wofp.engine.adjuncts import stacked
from wofp.engine.chart import Chart
from wofp.engine.edges import Active, Closed, Derivation, Open, Stack
from wofp.engine.frontiers import Frontier, moved, of_adjunction, of_head, of_phrase
from wofp.engine.gaps import Gaps
from wofp.engine.plan import Plan
from wofp.engine.projections import ANY_FATE
from wofp.engine.registers import Registers, admit, is_settled, is_split
from wofp.engine.search import Search
from wofp.engine.states import Projection
from wofp.engine.supply import Supply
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

    def __init__(self, chart: Chart, plan: Plan) -> None:
        self.chart = chart
        self.plan = plan
        self.projections = chart.projections
        self.kinds = plan.route.kinds
        self.search = Search(chart, plan)
        self.gaps = Gaps(plan)
        self.supply = Supply(plan, chart.projections.marks)
        self.finished: list[Closed] = []
        """The closed edges, as they are made."""

    def initialise(self, lexeme: Lexeme, prospect: Prospect, words: Yield) -> None:
        label = prospect.label
        kind = self.kinds.named(SELF, label)
        for outcome in self.projections.begin(lexeme.ordering, kind, words):
            step = word_step(lexeme.entry, outcome.store)
            derivation = (None, None, step, lexeme.cost + outcome.cost)
            self.chart.add_open(label, outcome.projection, prospect, (), derivation)

    def initialise_headless(self) -> None:
        for use in self.plan.headless:
            self._predict_headless(use)

    def _predict_headless(self, use: Use) -> None:
        """The first daughter of a rule without a head may stand anywhere."""
        production = use.production
        item = production.begin(None, 0)
        if item is not None and self.supply.suffices(item, use, None):
            where = () if production.where is None else production.where.initial
            projection = self.projections.wordless(0)
            derivation = (None, None, production.finish, production.cost)
            self._derive(item, projection, use.mother, where, of_head(0), derivation)

    def run(self) -> None:
        """Work off the agenda."""
        agenda, meetings = self.chart.agenda, self.search.meetings
        while agenda:
            edge = agenda.pop()
            label = edge.label
            if label is None:
                assert isinstance(edge, Active)
                self.search.enter_active(edge)
            elif isinstance(edge, Open):
                self.chart.close(edge, label)
                if self.chart.admits(label, edge.projection.extent):
                    for use in self.plan.uses.get(edge.prospect, []):
                        self._predict(use, edge)
            elif isinstance(edge, Closed):
                self.search.enter_passive(edge, label.category)
                if edge.extent.contiguous and edge.extent.seen:
                    self.search.enter_tile(edge.extent.seen, self.gaps.sorts(label))
                self.finished.append(edge)
                for use, head in self.supply.offer(edge, label):
                    if head is None:
                        self._predict_headless(use)
                    else:
                        self._predict(use, head)
            for active, move, passive, position in meetings:
                self._complete(active, move, passive, position)
            meetings.clear()

    def _predict(self, use: Use, head: Open) -> None:
        production, label = use.production, head.label
        assert label is not None
        item = production.predict(label)
        if item is None or not self.supply.suffices(item, use, head):
            return
        spine, projection = production.spine, head.projection
        assert spine is not None
        seen = projection.extent.seen
        # A rule sees its head word even if that stores itself.
        by_rule = head.words if head.prospect.word and not production.adjoins else seen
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
            frontier = of_adjunction(head, self.gaps.adjoins_loosely(use))
        else:
            frontier = of_head(seen)
        if production.adjoins:
            edge = self._activate(item, projection, use.mother, checked, frontier)
            edge.mod = head
            edge.derivations.append(derivation)
        else:
            self._derive(item, projection, use.mother, checked, frontier, derivation)

    def _complete(self, active: Active, move: Move, passive: Closed, position: int) -> None:
        """Add a daughter to an active edge, if the order constraints and the features allow."""
        extent, label, mode = passive.extent, passive.label, move.mode
        assert label is not None
        ordered = move.slot.production.ordered
        mod = active.mod
        if not extent.contiguous and ordered:
            return
        if mod is None:
            if mode == HIDDEN and active.item.dot.phase == HIDDEN:
                if first(extent.words) < active.right:
                    return
            elif mode == LEFT and not ordered and extent.seen & span(position + 1, active.anchor):
                return
        item = move.take(label)
        if item is None:
            return
        if extent.pending and not (
            extent.stands_alone
            if mod is None
            else self.projections.modifies(extent, self._mod_kind(mod), mod.projection.extent.seen)
        ):
            return
        fate = ANY_FATE if ordered else position if mode == HIDDEN and extent.seen else IN_SITU
        outcomes = self.projections.add(active.projection, move.slot.kind(label), extent, fate)
        if not outcomes:
            return
        words = active.words | extent.words
        where = self._check_locally(
            active.where, move.slot, label, extent.seen, extent.words, words
        )
        if where is None:
            return
        self.chart.budget.derive(len(outcomes))
        for outcome in outcomes:
            projection = outcome.projection
            derivation = (active, passive, move.slot.step(outcome.store), outcome.cost)
            if mod is not None:
                stack = stacked(mod, extent, outcome.store != IN_SITU)
                if stack is not None:
                    self._finish(item, projection, active.prospect, where, stack, derivation)
            else:
                frontier = moved(active, move, passive, position, projection.extent.seen)
                self._derive(item, projection, active.prospect, where, frontier, derivation)

    def _mod_kind(self, mod: Open) -> Kind:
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
        mother: Prospect,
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
        self, item: Item, projection: Projection, mother: Prospect, frontier: Frontier
    ) -> bool:
        ordered = item.production.ordered
        if not ordered and not projection.extent.contiguous and not mother.ordering.interleaves:
            # Later daughters lie further out, so the gaps that were passed are there to stay.
            seen = projection.extent.seen
            if item.dot.phase < HIDDEN:
                seen &= (1 << max(frontier[2], 0)) - 1
                seen &= -1 << (frontier[1] + 1)
            if gaps(seen) > mother.gaps or not self.gaps.room(mother).holds(seen):
                return False
        return item.can_finish(-1 if projection.store_rooms and not ordered else self.plan.hideable)

    def _activate(
        self,
        item: Item,
        projection: Projection,
        mother: Prospect,
        where: Registers,
        frontier: Frontier,
    ) -> Active:
        edge = Active(item, projection, mother, where)
        edge.anchor, edge.left, edge.right = frontier
        if not item.production.ordered:
            room = self.gaps.room(mother)
            edge.fillers = (room.beyond_stack if item.production.adjoins else room.tiles).sorts
        self.chart.add(edge)
        return edge

    def _finish(
        self,
        item: Item,
        projection: Projection,
        mother: Prospect,
        where: Registers,
        stack: Stack,
        derivation: Derivation,
    ) -> None:
        program = item.production.where
        extent = projection.extent
        if (
            item.dot.final
            and (extent.contiguous or self.gaps.room(mother).holds(extent.seen))
            and (program is None or is_settled(program, where, ()))
        ):
            self.chart.add_open(item.mother(), projection, mother, stack, derivation)
