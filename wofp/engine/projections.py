"""Adding constituents to a word's projection, and ending it.

A word's alternative types travel together as one set of live alternatives. A projection branches
only where they disagree on what is dislocated, so each analysis has exactly one derivation.
"""

from typing import Final

from wofp.compiler.tables.effects import IN_SITU, Effect
from wofp.compiler.tables.kinds import Kind
from wofp.compiler.tables.ordering import Ordering, Orderings
from wofp.compiler.tables.programs import CHOSEN, PROGRAM, Program
from wofp.compiler.tables.steps import Step, top_step
from wofp.engine.preferences import Preferences, Soft
from wofp.engine.registers import Marks, Registers, admit, is_settled, is_split
from wofp.engine.states import Carried, Extent, Outcome, Projection, Stores, Top
from wofp.engine.stores import Landings
from wofp.engine.yields import Yield
from wofp.grammar.lexicon import Types

ANY_FATE: Final = -2


class Projections:
    """Makes the projections of one sentence."""

    def __init__(self, orderings: Orderings, landings: Landings, marks: Marks, length: int) -> None:
        self.orderings = orderings
        self.programs = orderings.programs
        self.unifier = orderings.kinds.unifier
        self.single = orderings.kinds.single
        self.landings = landings
        self.marks = marks
        self._everything = (1 << length) - 1
        self._no_stores: Stores = tuple([0] * len(orderings.kinds.stores))
        self._no_features: Carried = tuple([None for _ in self._no_stores])
        self._extents: dict[tuple[object, ...], Extent] = {}
        self._projections: dict[tuple[object, ...], Projection] = {}
        self._steps: dict[tuple[int, Types], Step] = {}
        self._outcomes: dict[tuple[object, ...], list[Outcome]] = {}
        self._preferences = Preferences(orderings, marks)

    def plain(self, words: Yield) -> Extent:
        return self._extent(words, self._no_stores, self._no_features)

    def wordless(self, words: Yield) -> Projection:
        """The projection of a node that no word's types or preferences speak of."""
        alternatives = tuple([program.initial for program in self.orderings.wordless.programs])
        return self._projection(self.plain(words), alternatives, self._preferences.wordless, 0, 0)

    def begin(self, ordering: Ordering, kind: Kind, word: Yield) -> list[Outcome]:
        """The projections that consist of a word alone."""
        alternatives = tuple([program.initial for program in ordering.programs])
        nothing = Projection(self.plain(0), alternatives, self._preferences.initial, 0, 0)
        return self._add(nothing, kind, self.plain(word), ANY_FATE)

    def add(self, before: Projection, kind: Kind, daughter: Extent, fate: int) -> list[Outcome]:
        """The projections after a daughter that does not overlap.

        `fate` is the store that the daughter must go into, `IN_SITU`, or `ANY_FATE`.
        """
        key: tuple[object, ...] = (before, kind, daughter, fate)
        outcomes = self._outcomes.get(key)
        if outcomes is None:
            outcomes = self._outcomes[key] = self._add(before, kind, daughter, fate)
        return outcomes

    def _add(self, before: Projection, kind: Kind, daughter: Extent, fate: int) -> list[Outcome]:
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
                if fate != effect.store and fate != ANY_FATE:
                    continue
                own = before.own if effect.store == IN_SITU else before.own | 1 << effect.store
                if own & incoming & self.single & ~program.extends or not self._lands(effect, seen):
                    continue
                after = admit(received, effect, seen, self.marks)
                if after is not None and not is_split(program, after, words):
                    by_store.setdefault(effect.store, []).append(after)
        outcomes = []
        for store in sorted(by_store):
            extent = self._joined(before.extent, daughter, kind, store)
            if extent is None:
                continue
            live = by_store[store]
            if extent.stranded:
                live = [a for a in live if not extent.stranded & ~self.programs[a[PROGRAM]].places]
            if live:
                soft, cost = self._preferences.after(before.soft, kind, store, seen)
                own = before.own if store == IN_SITU else before.own | 1 << store
                projection = self._projection(extent, _canonical(live), soft, own, incoming)
                outcomes.append(Outcome(store, projection, cost))
        return outcomes

    def _receive(self, program: Program, before: Registers, daughter: Extent) -> Registers | None:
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
        return effect.store == IN_SITU or self.landings.admits(effect.store, words, 0, effect.whole)

    def _joined(self, before: Extent, daughter: Extent, kind: Kind, store: int) -> Extent | None:
        words = before.words | daughter.words
        if store == IN_SITU and not daughter.filled:
            return self._extent(words, before.stores, before.carried)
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
        return self._extent(words, tuple(stores), tuple(carried))

    def tops(self, projection: Projection) -> list[Top]:
        """The ways in which a projection can end here, one for each set of stores placed."""
        if projection.tops is None:
            extent = projection.extent
            by_placed: dict[int, list[Registers]] = {}
            stranded = self.landings.stranded(extent.stores, extent.words, True)
            for alternative in projection.alternatives:
                program = self.programs[alternative[PROGRAM]]
                if not (
                    program.required_choices & ~alternative[CHOSEN]
                    or program.extends & ~projection.incoming
                    or program.requires & ~extent.filled
                    or stranded & ~program.places
                ) and (program.speaks_of_mod or is_settled(program, alternative, extent.stores)):
                    by_placed.setdefault(program.places & extent.filled, []).append(alternative)
            projection.tops = [self._top(extent, key, by_placed[key]) for key in sorted(by_placed)]
        return projection.tops

    def _top(self, before: Extent, placed: int, alternatives: list[Registers]) -> Top:
        extent = before
        arrived = []
        if placed:
            stores, carried = list(before.stores), list(before.carried)
            for store, rider in enumerate(before.carried):
                if placed >> store & 1:
                    stores[store], carried[store] = 0, None
                    if rider is not None:
                        arrived.append(rider)
            extent = self._extent(before.words, tuple(stores), tuple(carried))
        if all(self.programs[alternative[PROGRAM]].speaks_of_mod for alternative in alternatives):
            pending = tuple(alternatives)
            key = (extent, pending, before.stores)
            if key not in self._extents:
                waiting = self._intern(key, Extent(extent.words, extent.stores, extent.carried))
                waiting.pending, waiting.unplaced = pending, before.stores
                waiting.stands_alone = self.modifies(waiting, None, 0)
            extent = self._extents[key]
        types = tuple([self.programs[alternative[PROGRAM]].names for alternative in alternatives])
        if (placed, types) not in self._steps:
            self._steps[placed, types] = top_step(placed, types)
        return Top(self._steps[placed, types], extent, arrived)

    def modifies(self, adjunct: Extent, mod: Kind | None, words: Yield) -> bool:
        """Whether an adjunct's pending types hold of a modified node of which `words` are seen."""
        for alternative in adjunct.pending:
            program = self.programs[alternative[PROGRAM]]
            for effect in [Effect()] if mod is None else program.effects(mod, words != 0):
                after = admit(alternative, effect, words, self.marks)
                if after is not None and is_settled(program, after, adjunct.unplaced):
                    return True
        return False

    def _extent(self, words: Yield, stores: Stores, carried: Carried) -> Extent:
        key = (words, stores, carried)
        return self._extents.get(key) or self._intern(key, Extent(words, stores, carried))

    def _intern(self, key: tuple[object, ...], extent: Extent) -> Extent:
        extent.id = len(self._extents)
        if extent.filled:
            extent.stranded = self.landings.stranded(extent.stores, extent.words, False)
        self._extents[key] = extent
        return extent

    def _projection(
        self,
        extent: Extent,
        alternatives: tuple[Registers, ...],
        soft: Soft,
        own: int,
        incoming: int,
    ) -> Projection:
        # Most projections are new, and hashing their registers costs more than making one.
        fresh = Projection(extent, alternatives, soft, own, incoming)
        projection = self._projections.setdefault(
            (extent, alternatives, soft, own, incoming), fresh
        )
        if projection is fresh:
            for alternative in alternatives:
                program = self.programs[alternative[PROGRAM]]
                self._open_stores(projection, program, alternative)
                projection.argument_room |= _room(alternative, program.argument_registers)
                projection.adjunct_room |= _room(alternative, program.adjunct_registers)
        return projection

    def _open_stores(self, projection: Projection, program: Program, registers: Registers) -> None:
        blocked = projection.incoming & self.single & ~program.extends
        for outlet in program.outlets:
            if outlet.choices & ~registers[CHOSEN] and not blocked >> outlet.store & 1:
                below = 0 if program.places >> outlet.store & 1 else projection.words
                room = _room(registers, outlet.registers) & self.landings.zone(outlet.store, below)
                room &= self._everything & ~projection.words
                if room:
                    projection.store_rooms = projection.store_rooms or list(self._no_stores)
                    projection.store_rooms[outlet.store] |= room


def _room(alternative: Registers, registers: list[int]) -> Yield:
    forbidden = 0
    for register in registers:
        forbidden |= alternative[register]
    return ~forbidden


def _canonical(alternatives: list[Registers]) -> tuple[Registers, ...]:
    for index in range(1, len(alternatives)):
        if alternatives[index - 1][PROGRAM] >= alternatives[index][PROGRAM]:
            return tuple(sorted(set(alternatives)))
    return tuple(alternatives)
