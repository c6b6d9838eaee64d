"""Sato's CHECK-ORDER: whether types and `where` let an active edge take a daughter."""

from wofp.engine.chart import Chart
from wofp.engine.edges import ActiveEdge, ClosedEdge, OpenEdge
from wofp.engine.registers import Registers, admit, block_gaps
from wofp.engine.states import Extension
from wofp.engine.tables.liveness import Liveness
from wofp.engine.tables.productions import Production
from wofp.engine.tables.slots import Slot
from wofp.engine.tables.terms import Label
from wofp.grammar.constraints import MOD
from wofp.grammar.yields import Yield


class OrderCheck:
    def __init__(self, chart: Chart) -> None:
        self.projections = chart.projections
        self.synchroniser = chart.synchroniser
        self.kinds = chart.bounds.kinds

    def of_types(
        self,
        active: ActiveEdge,
        slot: Slot,
        passive: ClosedEdge,
        destination: int,
        liveness: Liveness | None = None,
    ) -> list[Extension]:
        """The ways in which the word's projection can take a daughter to a `destination`."""
        coverage, label, mod = passive.coverage, passive.label, active.mod
        assert label is not None
        # The daughter's own word may have types that wait to see what it modifies.
        if mod is None and not coverage.stands_alone:
            return []
        if coverage.waiting is not None and mod is not None:
            assert mod.label is not None
            kind = self.kinds.named(MOD, mod.label)
            if not self.projections.modifies(coverage.waiting, kind, mod.coverage.seen):
                return []
        return self.projections.add(
            active.projection, slot.kind(label), coverage, destination, liveness
        )

    def of_head(self, production: Production, head: OpenEdge) -> Registers | None:
        """The registers of a rule's `where` after its head, or None if that breaks them."""
        assert production.spine is not None and head.label is not None
        where = () if production.where is None else production.where.initial
        seen = seen_by_rule(production, head)
        return self._local(production, where, production.spine, head.label, seen, head.words, 0)

    def of_where(self, active: ActiveEdge, slot: Slot, passive: ClosedEdge) -> Registers | None:
        """The same after another daughter."""
        production, label, seen = active.item.production, passive.label, passive.coverage.seen
        assert label is not None
        return self._local(production, active.where, slot, label, seen, passive.words, active.words)

    def _local(
        self,
        production: Production,
        where: Registers,
        slot: Slot,
        label: Label,
        seen: Yield,
        words: Yield,
        sisters: Yield,
    ) -> Registers | None:
        fields = self.synchroniser
        if fields is not None and 0 in fields.daughter_demands(slot.rule, slot.index, label, words):
            return None
        program = production.where
        if program is None:
            return where
        for effect in program.effects(slot.local_kind(label, program.filters), seen != 0):
            after = admit(where, effect, seen, self.projections.marks)
            if after is not None and not block_gaps(program, after, True) & (words | sisters):
                return after
        return None


def seen_by_rule(production: Production, head: OpenEdge) -> Yield:
    """A rule sees its head word even if that stores itself, unless the rule is an adjunction."""
    is_word = head.node_class.word and not production.adjoins
    return head.words if is_word else head.coverage.seen
