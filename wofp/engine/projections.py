"""Beginning a word's projection, adding constituents to it, and ending it."""

from wofp.engine.coverages import Coverages
from wofp.engine.landing_sites import LandingSites
from wofp.engine.live_alternatives import Alternative
from wofp.engine.registers import Marks, admit, is_settled
from wofp.engine.states import (
    Coverage,
    Extension,
    Pending,
    Projection,
    ProjectionTop,
)
from wofp.engine.tables.alternatives import WordOrder, WordOrders
from wofp.engine.tables.effects import Effect
from wofp.engine.tables.kinds import Kind
from wofp.engine.tables.liveness import Liveness
from wofp.engine.tables.programs import PROGRAM
from wofp.engine.tables.steps import Step, top_step
from wofp.engine.tables.terms import Label
from wofp.engine.transitions import ANYWHERE, Transition, Transitions
from wofp.grammar.yields import Yield


class Projections:
    """Makes the projections of one sentence."""

    def __init__(self, word_orders: WordOrders, landing_sites: LandingSites, marks: Marks) -> None:
        self.programs = word_orders.programs
        self.unifier = word_orders.kinds.unifier
        self.landing_sites = landing_sites
        self.marks = marks
        self.coverages = Coverages(word_orders.kinds, landing_sites)
        self.transitions = Transitions(word_orders, landing_sites, marks)
        self._steps: dict[object, Step] = {}
        self._nothing: list[Label] = []

    def wordless(self, words: Yield) -> Projection:
        """The projection of a node that no word's types or preferences speak of."""
        return Projection(self.coverages.plain(words), self.transitions.wordless)

    def begin(self, word_order: WordOrder, kind: Kind, word: Yield) -> list[Extension]:
        """The projections that consist of a word alone."""
        itself, before = self.coverages.plain(word), self.transitions.initial(word_order)
        transitions = self.transitions.after(before, kind, itself, ANYWHERE, None)
        return self._extended(self.coverages.plain(0), kind, itself, transitions)

    def add(
        self,
        before: Projection,
        kind: Kind,
        daughter: Coverage,
        destination: int,
        liveness: Liveness | None = None,
    ) -> list[Extension]:
        """The projections after a daughter that does not overlap.

        `destination` is the store that the daughter must go into, `IN_SITU`, or `ANYWHERE`.
        """
        transitions = self.transitions.after(before.state, kind, daughter, destination, liveness)
        return self._extended(before.coverage, kind, daughter, transitions)

    def _extended(
        self, before: Coverage, kind: Kind, daughter: Coverage, transitions: list[Transition]
    ) -> list[Extension]:
        extensions = []
        for transition in transitions:
            coverage = self.coverages.joined(before, daughter, kind, transition.store)
            if coverage is not None:
                coverage = self.coverages.interned(coverage)
                state = self.transitions.fitted(transition.state, coverage)
                if state is not None:
                    extensions.append(Extension(transition.store, coverage, state, transition.cost))
        return extensions

    def tops(self, projection: Projection) -> list[ProjectionTop]:
        """The ways in which a projection can end here, one for each set of stores placed."""
        coverage, state = projection.coverage, projection.state
        by_placed: dict[int, list[Alternative]] = {}
        stores = coverage.stores
        stranded = coverage.filled and self.landing_sites.stranded(stores, coverage.words, True)
        for alternative in state.alternatives:
            program = alternative.program
            if not (
                program.required_choices & ~alternative.chosen
                or program.extends & ~state.incoming
                or program.requires & ~coverage.filled
                or stranded & ~program.places
            ) and (program.speaks_of_mod or is_settled(program, alternative.registers, stores)):
                by_placed.setdefault(program.places & coverage.filled, []).append(alternative)
        return [self._top(coverage, placed, by_placed[placed]) for placed in sorted(by_placed)]

    def _top(self, before: Coverage, placed: int, alternatives: list[Alternative]) -> ProjectionTop:
        coverage, arrived = before, self._nothing
        if placed:
            coverage = self.coverages.emptied(before, placed)
            arrived = [
                rider
                for store, rider in enumerate(before.contents.carried)
                if rider is not None and placed >> store & 1
            ]
        if all(alternative.program.speaks_of_mod for alternative in alternatives):
            pending = Pending(tuple([each.registers for each in alternatives]), before.stores)
            coverage = self.coverages.waiting(coverage, pending, self.modifies(pending, None, 0))
        key: object = (placed, tuple([alternative.program for alternative in alternatives]))
        step = self._steps.get(key)
        if step is None:
            types = tuple([alternative.program.names for alternative in alternatives])
            step = self._steps[key] = top_step(placed, types)
        return ProjectionTop(step, coverage, arrived)

    def modifies(self, adjunct: Pending, mod: Kind | None, words: Yield) -> bool:
        """Whether an adjunct's pending types hold of a modified node of which `words` are seen."""
        for alternative in adjunct.alternatives:
            program = self.programs[alternative[PROGRAM]]
            for effect in [Effect()] if mod is None else program.effects(mod, words != 0):
                after = admit(alternative, effect, words, self.marks)
                if after is not None and is_settled(program, after, adjunct.unplaced):
                    return True
        return False
