"""Adding constituents to a word's projection, and ending it.

A word's alternative types travel together as one set of live alternatives. A projection branches
only where they disagree on what is dislocated, so each analysis has exactly one derivation.
"""

from typing import Final

from wofp.engine.landing_sites import LandingSites
from wofp.engine.preferences import Preferences, PreferenceState
from wofp.engine.registers import Marks, Registers, admit, is_settled, is_split
from wofp.engine.states import Carried, Coverage, Extension, Projection, ProjectionTop, Stores
from wofp.engine.tables.alternatives import WordOrder, WordOrders
from wofp.engine.tables.effects import IN_SITU, Effect
from wofp.engine.tables.kinds import Kind
from wofp.engine.tables.programs import CHOSEN, PROGRAM, Program
from wofp.engine.tables.steps import Step, top_step
from wofp.grammar.lexicon import Types
from wofp.grammar.yields import Yield

ANYWHERE: Final = -2


class Projections:
    """Makes the projections of one sentence."""

    def __init__(
        self, word_orders: WordOrders, landing_sites: LandingSites, marks: Marks, length: int
    ) -> None:
        self.word_orders = word_orders
        self.programs = word_orders.programs
        self.unifier = word_orders.kinds.unifier
        self.single = word_orders.kinds.single
        self.landing_sites = landing_sites
        self.marks = marks
        self._everything = (1 << length) - 1
        self._no_stores: Stores = tuple([0] * len(word_orders.kinds.stores))
        self._no_features: Carried = tuple([None for _ in self._no_stores])
        self._coverages: dict[tuple[object, ...], Coverage] = {}
        self._projections: dict[tuple[object, ...], Projection] = {}
        self._steps: dict[tuple[int, Types], Step] = {}
        self._extensions: dict[tuple[object, ...], list[Extension]] = {}
        self._preferences = Preferences(word_orders, marks)

    def plain(self, words: Yield) -> Coverage:
        return self._coverage(words, self._no_stores, self._no_features)

    def wordless(self, words: Yield) -> Projection:
        """The projection of a node that no word's types or preferences speak of."""
        alternatives = tuple([program.initial for program in self.word_orders.wordless.programs])
        return self._projection(self.plain(words), alternatives, self._preferences.wordless, 0, 0)

    def begin(self, word_order: WordOrder, kind: Kind, word: Yield) -> list[Extension]:
        """The projections that consist of a word alone."""
        alternatives = tuple([program.initial for program in word_order.programs])
        nothing = Projection(self.plain(0), alternatives, self._preferences.initial, 0, 0)
        return self._add(nothing, kind, self.plain(word), ANYWHERE)

    def add(
        self, before: Projection, kind: Kind, daughter: Coverage, destination: int
    ) -> list[Extension]:
        """The projections after a daughter that does not overlap.

        `destination` is the store that the daughter must go into, `IN_SITU`, or `ANYWHERE`.
        """
        key: tuple[object, ...] = (before, kind, daughter, destination)
        extensions = self._extensions.get(key)
        if extensions is None:
            extensions = self._extensions[key] = self._add(before, kind, daughter, destination)
        return extensions

    def _add(
        self, before: Projection, kind: Kind, daughter: Coverage, destination: int
    ) -> list[Extension]:
        if before.incoming & daughter.filled & self.single:
            return []
        incoming = before.incoming | daughter.filled
        words, seen = before.words | daughter.words, daughter.seen
        by_store: dict[int, list[Registers]] = {}
        for alternative in before.alternatives:
            program = self.programs[alternative[PROGRAM]]
            received = self._receive(program, alternative, daughter)
            if received is None:
                continue
            for effect in program.effects(kind, seen != 0):
                if destination != effect.store and destination != ANYWHERE:
                    continue
                own = before.own if effect.store == IN_SITU else before.own | 1 << effect.store
                if own & incoming & self.single & ~program.extends or not self._lands(effect, seen):
                    continue
                after = admit(received, effect, seen, self.marks)
                if after is not None and not is_split(program, after, words):
                    by_store.setdefault(effect.store, []).append(after)
        extensions = []
        for store in sorted(by_store):
            coverage = self._joined(before.coverage, daughter, kind, store)
            if coverage is None:
                continue
            live = by_store[store]
            if coverage.stranded:
                live = [
                    a for a in live if not coverage.stranded & ~self.programs[a[PROGRAM]].places
                ]
            if live:
                preferences, cost = self._preferences.after(before.preferences, kind, store, seen)
                own = before.own if store == IN_SITU else before.own | 1 << store
                projection = self._projection(
                    coverage, _canonical(live), preferences, own, incoming
                )
                extensions.append(Extension(store, projection, cost))
        return extensions

    def _receive(self, program: Program, before: Registers, daughter: Coverage) -> Registers | None:
        """The registers after what a daughter brings in its stores."""
        if daughter.filled and program.constraints:
            for store, stored in enumerate(daughter.stores):
                if stored:
                    after = admit(before, program.arrival(store), stored, self.marks)
                    if after is None:
                        return None
                    before = after
        return before

    def _lands(self, effect: Effect, words: Yield) -> bool:
        return effect.store == IN_SITU or self.landing_sites.admits(
            effect.store, words, 0, effect.whole
        )

    def _joined(
        self, before: Coverage, daughter: Coverage, kind: Kind, store: int
    ) -> Coverage | None:
        words = before.words | daughter.words
        if store == IN_SITU and not daughter.filled:
            return self._coverage(words, before.stores, before.carried)
        stores = [before.stores[number] | more for number, more in enumerate(daughter.stores)]
        riders = list(enumerate(daughter.carried))
        if store != IN_SITU:
            stores[store] |= daughter.seen
            riders.append((store, kind.carried[store]))
        carried = list(before.carried)
        for number, rider in riders:
            if rider is not None:
                riding = carried[number]
                carried[number] = rider if riding is None else self.unifier.join(riding, rider)
                if carried[number] is None:
                    return None
        return self._coverage(words, tuple(stores), tuple(carried))

    def tops(self, projection: Projection) -> list[ProjectionTop]:
        """The ways in which a projection can end here, one for each set of stores placed."""
        if projection.tops is None:
            coverage = projection.coverage
            by_placed: dict[int, list[Registers]] = {}
            stranded = self.landing_sites.stranded(coverage.stores, coverage.words, True)
            for alternative in projection.alternatives:
                program = self.programs[alternative[PROGRAM]]
                if not (
                    program.required_choices & ~alternative[CHOSEN]
                    or program.extends & ~projection.incoming
                    or program.requires & ~coverage.filled
                    or stranded & ~program.places
                ) and (program.speaks_of_mod or is_settled(program, alternative, coverage.stores)):
                    by_placed.setdefault(program.places & coverage.filled, []).append(alternative)
            projection.tops = [
                self._top(coverage, key, by_placed[key]) for key in sorted(by_placed)
            ]
        return projection.tops

    def _top(self, before: Coverage, placed: int, alternatives: list[Registers]) -> ProjectionTop:
        coverage = before
        arrived = []
        if placed:
            stores, carried = list(before.stores), list(before.carried)
            for store, rider in enumerate(before.carried):
                if placed >> store & 1:
                    stores[store], carried[store] = 0, None
                    if rider is not None:
                        arrived.append(rider)
            coverage = self._coverage(before.words, tuple(stores), tuple(carried))
        if all(self.programs[alternative[PROGRAM]].speaks_of_mod for alternative in alternatives):
            pending = tuple(alternatives)
            key = (coverage, pending, before.stores)
            if key not in self._coverages:
                waiting = self._intern(
                    key, Coverage(coverage.words, coverage.stores, coverage.carried)
                )
                waiting.pending, waiting.unplaced = pending, before.stores
                waiting.stands_alone = self.modifies(waiting, None, 0)
            coverage = self._coverages[key]
        types = tuple([self.programs[alternative[PROGRAM]].names for alternative in alternatives])
        if (placed, types) not in self._steps:
            self._steps[placed, types] = top_step(placed, types)
        return ProjectionTop(self._steps[placed, types], coverage, arrived)

    def modifies(self, adjunct: Coverage, mod: Kind | None, words: Yield) -> bool:
        """Whether an adjunct's pending types hold of a modified node of which `words` are seen."""
        for alternative in adjunct.pending:
            program = self.programs[alternative[PROGRAM]]
            for effect in [Effect()] if mod is None else program.effects(mod, words != 0):
                after = admit(alternative, effect, words, self.marks)
                if after is not None and is_settled(program, after, adjunct.unplaced):
                    return True
        return False

    def _coverage(self, words: Yield, stores: Stores, carried: Carried) -> Coverage:
        key = (words, stores, carried)
        return self._coverages.get(key) or self._intern(key, Coverage(words, stores, carried))

    def _intern(self, key: tuple[object, ...], coverage: Coverage) -> Coverage:
        coverage.id = len(self._coverages)
        if coverage.filled:
            coverage.stranded = self.landing_sites.stranded(coverage.stores, coverage.words, False)
        self._coverages[key] = coverage
        return coverage

    def _projection(
        self,
        coverage: Coverage,
        alternatives: tuple[Registers, ...],
        preferences: PreferenceState,
        own: int,
        incoming: int,
    ) -> Projection:
        # Most projections are new, and hashing their registers costs more than making one.
        fresh = Projection(coverage, alternatives, preferences, own, incoming)
        projection = self._projections.setdefault(
            (coverage, alternatives, preferences, own, incoming), fresh
        )
        if projection is fresh:
            for alternative in alternatives:
                program = self.programs[alternative[PROGRAM]]
                self._open_stores(projection, program, alternative)
                projection.argument_positions |= _allowed(alternative, program.argument_registers)
                projection.adjunct_positions |= _allowed(alternative, program.adjunct_registers)
        return projection

    def _open_stores(self, projection: Projection, program: Program, registers: Registers) -> None:
        blocked = projection.incoming & self.single & ~program.extends
        for target in program.targets:
            if target.choices & ~registers[CHOSEN] and not blocked >> target.store & 1:
                below = 0 if program.places >> target.store & 1 else projection.words
                allowed = _allowed(registers, target.registers) & self.landing_sites.zone(
                    target.store, below
                )
                allowed &= self._everything & ~projection.words
                if allowed:
                    projection.store_positions = projection.store_positions or list(self._no_stores)
                    projection.store_positions[target.store] |= allowed


def _allowed(alternative: Registers, registers: list[int]) -> Yield:
    forbidden = 0
    for register in registers:
        forbidden |= alternative[register]
    return ~forbidden


def _canonical(alternatives: list[Registers]) -> tuple[Registers, ...]:
    for index in range(1, len(alternatives)):
        if alternatives[index - 1][PROGRAM] >= alternatives[index][PROGRAM]:
            return tuple(sorted(set(alternatives)))
    return tuple(alternatives)
