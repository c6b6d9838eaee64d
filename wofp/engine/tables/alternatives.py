"""A word's alternative types as compiled programs, with what can be known of them in advance."""

from wofp.engine.tables.effects import IN_SITU, Effect
from wofp.engine.tables.kinds import Kind, Kinds
from wofp.engine.tables.programs import Program
from wofp.engine.tables.terms import Label
from wofp.engine.tables.treatments import Treatment, surely
from wofp.grammar.bits import bit_set, numbers_in
from wofp.grammar.constraints import (
    ADJUNCTS,
    ARGS,
    SELF,
    SITU,
    Constraint,
    inherited,
    without,
)
from wofp.grammar.lexicon import Types
from wofp.grammar.model import Grammar


class Placement:
    """Where a type that places a store lets it lie, relative to the word."""

    def __init__(self, program: Program, store: int) -> None:
        self.store = store
        name = program.kinds.stores[store]
        pairs = {
            (pair.left.name, pair.right.name)
            for pair in program.precedences
            if pair.left.name and pair.right.name
        }
        self.before = (name, SELF) in pairs
        self.after = (SELF, name) in pairs
        self.joined = any(
            {side.name for side in block.sides} == {name, SELF} for block in program.blocks
        )
        self.adjacent = self.joined
        for pair in program.adjacencies:
            self.adjacent = self.adjacent or {pair.left.name, pair.right.name} == {name, SELF}
        mirrored = {(right, left) for left, right in pairs}
        leads, trails = _comes_first(name, pairs), _comes_first(name, mirrored)
        self.peripheral = leads or trails
        """Whether the store lies outside all that stays in situ, and so fills no gap in it."""
        self.leading = not (trails and self.after)
        """Whether it may lie before something that stays in situ, or before the word."""
        self.trailing = not (leads and self.before)


def _comes_first(store: str, pairs: set[tuple[str, str]]) -> bool:
    def precedes_situ(name: str) -> bool:
        return (name, SITU) in pairs or ((name, ARGS) in pairs and (name, ADJUNCTS) in pairs)

    if (store, SELF) in pairs:
        return precedes_situ(store) or precedes_situ(SELF)
    situ_first = (SITU, SELF) in pairs or ((ARGS, SELF) in pairs and (ADJUNCTS, SELF) in pairs)
    return situ_first and precedes_situ(store)


class Destinations:
    """Where some alternative of a word lets one kind of constituent go."""

    def __init__(self) -> None:
        self.in_situ = False
        self.stores = 0
        self.shared = 0
        """Those of the `stores` into which it need not go alone. Both are bit sets."""


class WordOrder:
    """The alternatives of a word, of which one must hold."""

    def __init__(self, number: int, programs: list[Program]) -> None:
        self.id = number
        self.programs = programs
        self.constrains = any(program.constraints for program in programs)
        self.stores = any(program.storings for program in programs)
        self.extends = 0
        self.places = 0
        self.stores_itself = False
        self.own_stores = 0
        """The stores into which the word itself may go, as a bit set."""
        self.placements: list[Placement] = []
        for program in programs:
            self.extends |= program.extends
            self.places |= program.places
            for storing in program.storings:
                if any(selector.name == SELF for selector in storing.operand.selectors):
                    self.stores_itself = True
                    self.own_stores |= 1 << program.kinds.stores.index(storing.store)
            self.placements += [Placement(program, store) for store in numbers_in(program.places)]
        self.interleaves = not all(placement.peripheral for placement in self.placements)
        """Whether what it places may lie between the word's other constituents."""
        self.leading = bit_set([each.store for each in self.placements if each.leading])
        self.trailing = bit_set([each.store for each in self.placements if each.trailing])
        self._destinations: dict[Kind, Destinations] = {}
        self._treatments: dict[Kind, list[Treatment]] = {}

    def destinations(self, kind: Kind) -> Destinations:
        found = self._destinations.get(kind)
        if found is None:
            found = self._destinations[kind] = Destinations()
            for program in self.programs:
                for way in program.allowed_ways(kind, True):
                    if way.store == IN_SITU:
                        found.in_situ = True
                        continue
                    found.stores |= 1 << way.store
                    if not program.choosing.is_whole(kind, way):
                        found.shared |= 1 << way.store
        return found

    def treatments(self, names: frozenset[str], label: Label) -> list[Treatment]:
        """Those of the alternatives that allow a daughter with `names` and at least this label."""
        certain, possible = self.programs[0].kinds.bounds(names, label)
        found = self._treatments.get(certain)
        if found is None:
            found = self._treatments[certain] = [
                Treatment(program, certain, possible)
                for program in self.programs
                if not surely(program.exclusions, certain)
            ]
        return found


class WordOrders:
    """The programs of a grammar's types and preferences."""

    def __init__(self, grammar: Grammar, kinds: Kinds) -> None:
        self.grammar = grammar
        self.kinds = kinds
        self.programs: list[Program] = []
        self._by_names: dict[tuple[object, ...], Program] = {}
        self._by_types: dict[tuple[object, ...], WordOrder] = {}
        self.wordless = WordOrder(-1, [self._program((), ())])
        """For the nodes that are on no word's projection."""
        self.preferences: list[Program] = [
            Program(-1, (), [preference.condition], kinds) for preference in grammar.preferences
        ]
        self.once: list[bool] = [preference.once for preference in grammar.preferences]
        self.weights: list[int] = [preference.weight for preference in grammar.preferences]
        self._preference_effects: dict[tuple[int, int, bool], list[tuple[int, Effect]]] = {}

    def preference_effects(self, kind: Kind, store: int, present: bool) -> list[tuple[int, Effect]]:
        """The preferences that speak of a constituent, by number, with its effect on each."""
        effects = self._preference_effects.get((kind.id, store, present))
        if effects is None:
            effects = self._preference_effects[kind.id, store, present] = []
            for number, program in enumerate(self.preferences):
                way = program.choosing.way(kind, None, store if present else IN_SITU)
                effect = program.effect(kind, way, present)
                if not effect.is_idle():
                    effects.append((number, effect))
        return effects

    def of(self, types: Types, lifted: tuple[Constraint, ...] = ()) -> WordOrder:
        """The alternatives of a word that has these types, without the `lifted` constraints."""
        if not self.grammar.types:
            types = ()
        word_order = self._by_types.get((types, lifted))
        if word_order is None:
            programs = [self._program(names, lifted) for names in types or ((),)]
            word_order = self._by_types[types, lifted] = WordOrder(len(self._by_types), programs)
        return word_order

    def _program(self, names: tuple[str, ...], lifted: tuple[Constraint, ...]) -> Program:
        program = self._by_names.get((names, lifted))
        if program is None:
            constraints = without(inherited(names, self.grammar.types), lifted)
            program = Program(len(self.programs), names, constraints, self.kinds)
            self._by_names[names, lifted] = program
            self.programs.append(program)
        return program
