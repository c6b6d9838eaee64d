"""Shows the constituents of a refused edge to a `Judge`, for the statement that it breaks."""

from collections.abc import Iterator, Sequence

from wofp.engine.edges import ActiveEdge, ClosedEdge, Edge, OpenEdge
from wofp.engine.order_check import seen_by_rule
from wofp.engine.recognition import PlacedEntry, Recogniser
from wofp.engine.states import Coverage
from wofp.engine.tables.productions import Item, Production
from wofp.engine.tables.programs import PROGRAM, Program
from wofp.engine.tables.slots import Slot
from wofp.engine.tables.terms import Label
from wofp.engine.transitions import ANYWHERE
from wofp.grammar.constraints import MOD, SELF
from wofp.grammar.lexicon import Scan
from wofp.grammar.notation import show_labels
from wofp.grammar.rules import Rule
from wofp.results.chart import daughters
from wofp.workbench.violations import Constituent, Judge, Violation


class Causes:
    """An edge is judged by its first derivation: the order check cannot tell the others from it."""

    def __init__(self, recogniser: Recogniser, scan: Scan) -> None:
        assert recogniser.completer is not None
        self.chart = recogniser.chart
        self.order_check = recogniser.completer.order_check
        self.kinds = recogniser.tables.kinds
        self.programs = recogniser.tables.word_orders.programs
        self.judge = Judge(recogniser.tables, scan)

    def of_word(self, word: PlacedEntry) -> Violation:
        itself = Constituent(self.kinds.named(SELF, word.label), word.words, (), None)
        programs = word.compiled.word_order.programs
        return self._of_types(programs, [itself], False) or self._unplaced(programs, itself)

    def of_head(self, production: Production, head: OpenEdge) -> Violation:
        assert production.spine is not None
        rule, taken = production.rule, [(production.spine.index, head)]
        return next(self._of_rule(production, taken, False), None) or self._of_fields(rule, head)

    def cannot_end(self, edge: OpenEdge) -> bool:
        return not self.chart.projections.tops(edge.projection) or any(self._of_top(edge))

    def of_ending(self, edge: OpenEdge) -> Violation:
        constituents, programs = self._projection(edge), self._live(edge)
        stored = Constituent(constituents[0].kind, sum(edge.projection.coverage.stores))
        return (
            next(self._of_top(edge), None)
            or self._of_types(programs, constituents, True)
            or self._unplaced(self._storing(edge), stored)
        )

    def of_completion(
        self, active: ActiveEdge, slot: Slot, passive: ClosedEdge, item: Item
    ) -> Violation:
        extensions = self.order_check.of_types(active, slot, passive, ANYWHERE)
        if not extensions:
            return self._of_daughter(active, slot, passive)
        taken = [*daughters(active.derivations[0]), (slot.index, passive)]
        found = [*self._of_rule(item.production, taken, False)]
        if not found and self.order_check.of_where(active, slot, passive) is None:
            return self._of_fields(slot.rule, passive)
        found += self._of_rule(item.production, taken, True)
        return (found or [*self._of_node(item.mother(), extensions[0].coverage)])[0]

    def _of_daughter(self, active: ActiveEdge, slot: Slot, passive: ClosedEdge) -> Violation:
        """What the types of the head word say against a daughter, or else the daughter's own."""
        coverage, programs = passive.coverage, self._live(active)
        new = Constituent(slot.kind(_label(passive)), passive.words, coverage.stores, None)
        if self.chart.projections.add(active.projection, new.kind, coverage, ANYWHERE):
            constituents = self._projection(passive)
            if mod := active.mod:
                kind = self.kinds.named(MOD, _label(mod))
                constituents.append(Constituent(kind, mod.projection.coverage.seen))
            pending = [self.programs[alternative[PROGRAM]] for alternative in coverage.pending]
            found = self._of_types(pending, constituents, True)
        else:
            found = self._of_types(programs, [*self._projection(active), new], False)
        return found or self._unplaced([*programs, *self._storing(passive)], new)

    def _of_types(
        self, programs: Sequence[Program], constituents: list[Constituent], complete: bool
    ) -> Violation | None:
        """An alternative that breaks nothing was refused for a store, which says less."""
        options = (self.judge.of_word(p.names, constituents, complete) for p in programs if p.names)
        broken = sorted((found for found in options if found), key=len)
        return broken[0][0] if broken else None

    def _unplaced(self, programs: Sequence[Program], constituent: Constituent) -> Violation:
        storing = next(storing for program in programs for storing in program.storings)
        text = (
            f"the store `{storing.store}` has no room for {self.judge.quote(constituent.words)}, "
            "or no word can place it there"
        )
        return Violation(storing, "order", text, constituent.words)

    def _storing(self, edge: Edge) -> list[Program]:
        """The alternatives of the words in an edge, of which some dislocate something."""
        found, pending = [], [edge]
        for below in pending:
            found += self._live(below) if isinstance(below, OpenEdge | ActiveEdge) else []
            before, daughter, _, _ = below.derivations[0]
            pending += [each for each in (before, daughter) if each is not None]
        return found

    def _of_rule(
        self, production: Production, taken: Sequence[tuple[int, Edge]], complete: bool
    ) -> Iterator[Violation]:
        constituents = []
        for index, edge in taken:
            seen = (
                seen_by_rule(production, edge) if isinstance(edge, OpenEdge) else _cover(edge).seen
            )
            kind = self.kinds.in_where(production.rule, index, _label(edge))
            constituents.append(Constituent(kind, edge.words, (edge.words & ~seen,)))
        yield from self.judge.of_where(production.rule, constituents, complete)

    def _of_fields(self, rule: Rule, daughter: Edge) -> Violation:
        labels = show_labels(label for condition in rule.fields for label in condition.labels)
        text = f"{self.judge.quote(daughter.words)} does not line up with {labels}"
        return Violation(rule.fields[0], "field", text, daughter.words)

    def _of_top(self, edge: OpenEdge) -> Iterator[Violation]:
        """What each way to end a projection breaks of its category, if all break something."""
        tops = self.chart.projections.tops(edge.projection)
        found = [[*self._of_node(_label(edge), top.coverage)] for top in tops]
        yield from found[0] if found and all(found) else ()

    def _of_node(self, label: Label, coverage: Coverage) -> Iterator[Violation]:
        yield from self.judge.of_node(label, coverage.words, coverage.stores)
        synchroniser = self.chart.synchroniser
        for unmet in synchroniser.unmet(label, coverage.words) if synchroniser else ():
            text = f"{self.judge.quote(coverage.words)} does not line up with the fields"
            yield Violation(unmet, "field", text, coverage.words)

    def _live(self, edge: ActiveEdge | OpenEdge) -> list[Program]:
        return [self.programs[alternative[PROGRAM]] for alternative in edge.projection.alternatives]

    def _projection(self, top: Edge) -> list[Constituent]:
        """The word of a projection, and then its other constituents."""
        found: list[Constituent] = []
        edge = top
        while True:
            before, below, step, _ = edge.derivations[0]
            if step.entry is not None:
                kind = self.kinds.named(SELF, _label(edge))
                return [Constituent(kind, edge.words, (), step.store), *reversed(found)]
            if isinstance(below, ClosedEdge) and step.rule is not None:
                kind = self.kinds.in_types(step.rule, step.index, _label(below))
                found.append(Constituent(kind, below.words, below.coverage.stores, step.store))
            following = before or below
            if following is None:
                return found[::-1]
            edge = following


def _label(edge: Edge) -> Label:
    assert edge.label is not None
    return edge.label


def _cover(edge: Edge) -> Coverage:
    assert isinstance(edge, ClosedEdge)
    return edge.coverage
