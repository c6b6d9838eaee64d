"""Order constraints compiled to what each kind of constituent does to a few bit registers.

The engine keeps one tuple of integers for each live alternative: the program's number, the
choices made so far, and then the registers that are laid out here.
"""

from typing import Final, assert_never

from wofp.engine.tables.choosing import Choosing, CompiledChoice, CompiledStoring, Way
from wofp.engine.tables.effects import IN_SITU, Block, Comparison, Effect, Side, StoreTarget
from wofp.engine.tables.kinds import WHOLE, CompiledOperand, Kind, Kinds
from wofp.grammar.constraints import (
    ADJUNCTS,
    ARGS,
    SELF,
    SITU,
    Choice,
    Compactness,
    Constraint,
    Contiguity,
    Exclusion,
    Marking,
    Placing,
    Precedence,
    Storing,
)
from wofp.grammar.operators import Operator, Part

PROGRAM: Final = 0
CHOSEN: Final = 1


class Program:
    """A conjunction of constraints: one alternative of a word, a `where`, or a preference."""

    def __init__(
        self, number: int, names: tuple[str, ...], constraints: list[Constraint], kinds: Kinds
    ) -> None:
        self.id = number
        self.names = names
        self.kinds = kinds
        self.constraints = constraints
        self.size = 2
        self.sides: list[Side] = []
        self.comparisons: list[Comparison] = []
        """One for each precedence. The next three lists say how they are checked."""
        self.precedences: list[Comparison] = []
        """Each side forbids the other the positions on the wrong side of it."""
        self.adjacencies: list[Comparison] = []
        """The ends of the left side and the starts of the right are kept, and must meet."""
        self.deferred: list[Comparison] = []
        """They are kept, and compared with a store at the top of the projection."""
        self.blocks: list[Block] = []
        self.choosing = Choosing(kinds)
        self.storings: list[Storing] = []
        self.exclusions: list[CompiledOperand] = []
        self.compacts: list[CompiledOperand] = []
        self.markings: list[Marking] = []
        self.records = [CHOSEN]
        """The registers that do not hold the positions forbidden to a side."""
        self.filters = 0
        self.required_choices = 0
        self.single_choices = 0
        self.extends = 0
        """As a bit set, like `places` and `requires`: the stores that it extends."""
        self.places = 0
        self.requires = 0
        self.speaks_of_mod = False
        for constraint in constraints:
            self._add(constraint)
        self.initial: tuple[int, ...] = tuple([number] + [0] * (self.size - 1))
        self.argument_registers = self._registers_of(ARGS)
        self.adjunct_registers = self._registers_of(ADJUNCTS)
        self.targets = [self._target(store, name) for store, name in self._sources()]
        self._effects: dict[int, list[Effect]] = {}
        self._alike: dict[tuple[object, ...], list[Effect]] = {}
        self._arrivals: dict[int, Effect] = {}

    def _add(self, constraint: Constraint) -> None:
        operands = self.kinds.operands_of(constraint)
        for operand in operands:
            if operand.filters:
                self.filters |= operand.filters
            self.speaks_of_mod = self.speaks_of_mod or operand.speaks_of_mod
        match constraint:
            case Precedence():
                self._compare(constraint, operands[0], operands[1])
            case Exclusion():
                self.exclusions.append(operands[0])
            case Contiguity():
                register = self._record(1)
                sides = [Side(o, o.part, self._store_named(o), register) for o in operands]
                self.blocks.append(Block(constraint, sides, register))
            case Compactness():
                if operands[0].part is WHOLE:
                    self.compacts.append(operands[0])
            case Marking():
                self.markings.append(constraint)
            case Choice():
                bit = 1 << len(self.choosing.choices)
                choice = CompiledChoice(constraint, bit, operands[0], self.kinds)
                self.choosing.choices.append(choice)
                self.required_choices |= bit if constraint.quantifier in ("", "+") else 0
                self.single_choices |= bit if choice.single else 0
            case Storing():
                self.storings.append(constraint)
                self.choosing.storings.append(CompiledStoring(constraint, operands[0], self.kinds))
                if constraint.extends:
                    self.extends |= 1 << self.kinds.stores.index(constraint.store)
            case Placing():
                self.places |= 1 << self.kinds.stores.index(constraint.store)
                if not constraint.optional:
                    self.requires |= 1 << self.kinds.stores.index(constraint.store)
            case _:
                assert_never(constraint)

    def _compare(
        self, precedence: Precedence, left: CompiledOperand, right: CompiledOperand
    ) -> None:
        """The fast form of each operator."""
        parts = (left.part, right.part)
        stores = (self._store_named(left), self._store_named(right))
        operator = precedence.operator
        adjacent = distant = False
        if operator is Operator.BEFORE:
            pass
        elif operator is Operator.RIGHT_BEFORE:
            adjacent = True
        elif operator is Operator.WELL_BEFORE:
            distant = True
        elif operator is Operator.ENDS_BEFORE:
            parts, stores = (_last(left.part), _last(right.part)), (IN_SITU, IN_SITU)
        else:
            assert_never(operator)
        if stores[0] == stores[1] != IN_SITU:
            return
        pair = Comparison(
            precedence,
            self._side(left, parts[0], stores[0], stores[1]),
            self._side(right, parts[1], stores[1], stores[0]),
        )
        self.comparisons.append(pair)
        pair.orders = not (pair.left.deferred or pair.right.deferred)
        if pair.orders:
            self.precedences.append(pair)
            pair.distant = distant
            if adjacent:
                self.adjacencies.append(pair)
        if not pair.orders or (adjacent and pair.deferred):
            self.deferred.append(pair)
        if not pair.orders or adjacent:
            pair.register = self._record(3)

    def _record(self, registers: int) -> int:
        """The first of so many new registers."""
        self.records.extend(range(self.size, self.size + registers))
        self.size += registers
        return self.size - registers

    def _store_named(self, operand: CompiledOperand) -> int:
        stores = self.kinds.stores
        return stores.index(operand.bare) if self.names and operand.bare in stores else IN_SITU

    def _side(self, operand: CompiledOperand, part: Part, store: int, outside: int) -> Side:
        for side in self.sides:
            alike = side.operand.key == operand.key and side.part is part
            if alike and side.store == store and side.outside == outside:
                return side
        side = Side(operand, part, store, self.size)
        side.outside = outside
        self.sides.append(side)
        self.size += 1
        return side

    def _registers_of(self, name: str) -> list[int]:
        return [side.register for side in self.sides if side.name in (name, SITU)]

    def _sources(self) -> list[tuple[int, str]]:
        """Each store, with each name of a daughter that may go there."""
        sources = [
            (storing.store, selector.name)
            for storing in self.choosing.storings
            for selector in storing.operand.selectors
            if not selector.subtracted and selector.name != SELF
        ]
        return list(dict.fromkeys(sources))

    def _target(self, store: int, name: str) -> StoreTarget:
        choice = sum([each.bit for each in self.choosing.choices if each.name == name])
        registers = [
            side.register
            for side in self.sides
            if (side.store == store and side.is_whole)
            or (side.store == IN_SITU and side.outside != store and side.covers(name))
        ]
        blocks = [
            block
            for block in self.blocks
            if not block.has_store and any(side.covers(name) for side in block.sides)
        ]
        once = choice & self.single_choices == choice and choice & (choice - 1) == 0
        return StoreTarget(store, choice if once else 0, registers, blocks[0] if blocks else None)

    def effects(self, kind: Kind, present: bool) -> list[Effect]:
        """The ways in which a constituent can be chosen and stored, each with its effect."""
        key = kind.id * 2 + present
        effects = self._effects.get(key)
        if effects is None:
            alike = (kind.names, kind.category, kind.dependent, kind.passes & self.filters, present)
            effects = self._alike.get(alike)
            if effects is None:
                effects = self._alike[alike] = [
                    self.effect(kind, way, present) for way in self.allowed_ways(kind, present)
                ]
            self._effects[key] = effects
        return effects

    def ways(self, kind: Kind, present: bool) -> list[Effect]:
        """The same, also those in which a `no` excludes it."""
        return [self.effect(kind, way, present) for way in self._ways(kind, present)]

    def _ways(self, kind: Kind, present: bool) -> list[Way]:
        return self.choosing.ways(kind) if present else [self.choosing.way(kind, None, IN_SITU)]

    def allowed_ways(self, kind: Kind, present: bool) -> list[Way]:
        """Those that no `no` excludes, without their effects, which cost far more."""
        return [way for way in self._ways(kind, present) if not self._excludes(kind, way, present)]

    def _excludes(self, kind: Kind, way: Way, present: bool) -> bool:
        for operand in self.exclusions:
            # What cannot be seen has no first or last word.
            if operand.holds(kind, way.names) and (present or operand.part is WHOLE):
                return True
        return False

    def effect(self, kind: Kind, way: Way, present: bool) -> Effect:
        """The effect of a constituent that is chosen and stored in this way."""
        names, effect = way.names, Effect(way.store)
        effect.names = self.kinds.names(names)
        effect.excluded = self._excludes(kind, way, present)
        effect.whole = self.choosing.is_whole(kind, way)
        if way.choice is not None:
            effect.choice, effect.alone = way.choice.bit, way.choice.single
        if present:
            effect.compact = any(operand.holds(kind, names) for operand in self.compacts)
            for marking in self.markings:
                if self.kinds.compile(marking.operand).holds(kind, names):
                    effect.of(marking.operand.part).markings += (marking,)
            word = names & self.kinds.word_bit != 0
            sides = [
                side
                for side in self.sides
                if side.operand.holds(kind, names)
                and (word or way.store == IN_SITU or side.outside != way.store)
            ]
            effect.order(sides, self.comparisons, word)
            for block in self.blocks:
                effect.join([side for side in block.sides if side.operand.holds(kind, names)])
        return effect

    def arrival(self, store: int) -> Effect:
        """The effect of what a daughter brings in a store."""
        effect = self._arrivals.get(store)
        if effect is None:
            effect = self._arrivals[store] = Effect(store)
            sides = [side for side in self.sides if side.store == store]
            effect.order(sides, self.comparisons, False)
            for block in self.blocks:
                effect.join([side for side in block.sides if side.store == store])
        return effect


def _last(part: Part) -> Part:
    return Part.LAST if part is Part.WHOLE else part
