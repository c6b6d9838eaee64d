"""Order constraints compiled to what each kind of constituent does to a few bit registers.

The engine keeps one tuple of integers for each live alternative: the program's number, the
choices made so far, and then the registers that are laid out here.
"""

from typing import Final, assert_never

from wofp.engine.tables.effects import IN_SITU, Block, Comparison, Effect, Side, StoreTarget
from wofp.engine.tables.kinds import CompiledOperand, Kind, Kinds
from wofp.grammar.bits import bit_set
from wofp.grammar.constraints import (
    ADJUNCTS,
    ARGS,
    MOD,
    SELF,
    SITU,
    Choice,
    Compactness,
    Constraint,
    Contiguity,
    Exclusion,
    Marking,
    Operand,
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
        """One for each precedence. The next four lists say how they are checked."""
        self.precedences: list[Comparison] = []
        """Each side forbids the other the positions on the wrong side of it."""
        self.distances: list[Comparison] = []
        """Each also forbids the position next to it."""
        self.adjacencies: list[Comparison] = []
        """The ends of the left side and the starts of the right are kept, and must meet."""
        self.deferred: list[Comparison] = []
        """They are kept, and compared with a store at the top of the projection."""
        self.blocks: list[Block] = []
        self.choices: list[Choice] = []
        self.storings: list[Storing] = []
        self.exclusions: list[CompiledOperand] = []
        self.compacts: list[CompiledOperand] = []
        self.markings: list[Marking] = []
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
        for compiled in self.kinds.operands_of(constraint):
            self.filters |= compiled.filters
            for selector in compiled.selectors:
                self.speaks_of_mod = self.speaks_of_mod or selector.name == MOD
        match constraint:
            case Precedence():
                self._compare(constraint)
            case Contiguity():
                register = self._allocate(1)
                sides = [
                    Side(self.kinds.compile(o), o.part, self._store_named(o), register)
                    for o in constraint.members
                ]
                self.blocks.append(Block(constraint, sides, register))
            case Exclusion():
                self.exclusions.append(self.kinds.compile(constraint.operand))
            case Compactness():
                if constraint.operand.part is Part.WHOLE:
                    self.compacts.append(self.kinds.compile(constraint.operand))
            case Marking():
                self.markings.append(constraint)
            case Choice():
                if constraint.quantifier in ("", "+"):
                    self.required_choices |= 1 << len(self.choices)
                if constraint.quantifier in ("", "?"):
                    self.single_choices |= 1 << len(self.choices)
                self.choices.append(constraint)
            case Storing():
                self.storings.append(constraint)
                if constraint.extends:
                    self.extends |= 1 << self.kinds.stores.index(constraint.store)
            case Placing():
                self.places |= 1 << self.kinds.stores.index(constraint.store)
                if not constraint.optional:
                    self.requires |= 1 << self.kinds.stores.index(constraint.store)
            case _:
                assert_never(constraint)

    def _compare(self, precedence: Precedence) -> None:
        """The fast form of each operator."""
        left, right = precedence.left, precedence.right
        parts = (left.part, right.part)
        stores = (self._store_named(left), self._store_named(right))
        operator = precedence.operator
        if operator is Operator.BEFORE:
            checked_by = [self.precedences]
        elif operator is Operator.RIGHT_BEFORE:
            checked_by = [self.precedences, self.adjacencies]
        elif operator is Operator.WELL_BEFORE:
            checked_by = [self.precedences, self.distances]
        elif operator is Operator.ENDS_BEFORE:
            checked_by = [self.precedences]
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
        if pair.left.deferred or pair.right.deferred:
            checked_by = [self.deferred]
        elif pair.deferred and checked_by[-1] is self.adjacencies:
            checked_by.append(self.deferred)
        if checked_by[-1] is self.adjacencies or checked_by[-1] is self.deferred:
            pair.register = self._allocate(3)
        for pairs in checked_by:
            pairs.append(pair)

    def _allocate(self, registers: int) -> int:
        self.size += registers
        return self.size - registers

    def _store_named(self, operand: Operand) -> int:
        name = self.kinds.compile(operand).bare
        return (
            self.kinds.stores.index(name) if self.names and name in self.kinds.stores else IN_SITU
        )

    def _side(self, operand: Operand, part: Part, store: int, outside: int) -> Side:
        compiled = self.kinds.compile(operand)
        for side in self.sides:
            alike = side.operand.key == compiled.key and side.part is part
            if alike and side.store == store and side.outside == outside:
                return side
        side = Side(compiled, part, store, self._allocate(1))
        side.outside = outside
        self.sides.append(side)
        return side

    def _registers_of(self, name: str) -> list[int]:
        return [side.register for side in self.sides if side.name in (name, SITU)]

    def _sources(self) -> list[tuple[int, str]]:
        """Each store, with each name of a daughter that may go there."""
        sources = [
            (self.kinds.stores.index(storing.store), selector.name)
            for storing in self.storings
            for selector in storing.operand.selectors
            if not selector.subtracted and selector.name != SELF
        ]
        return list(dict.fromkeys(sources))

    def _target(self, store: int, name: str) -> StoreTarget:
        choice = bit_set([i for i, each in enumerate(self.choices) if each.name == name])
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
                ways = self.ways(kind, present)
                effects = self._alike[alike] = [effect for effect in ways if not effect.excluded]
            self._effects[key] = effects
        return effects

    def ways(self, kind: Kind, present: bool) -> list[Effect]:
        """The same, also those in which a `no` excludes it."""
        if not present:
            return [self.effect(kind, kind.names, IN_SITU, False)]
        ways = []
        for index in range(-1, len(self.choices) if kind.dependent else 0):
            names = kind.names
            if index >= 0:
                if not self.kinds.holds(self.choices[index].source, kind, names):
                    continue
                names = names | {self.choices[index].name}
            stores = {
                storing.store
                for storing in self.storings
                if (kind.dependent or SELF in names)
                and self.kinds.holds(storing.operand, kind, names)
            }
            if len(stores) <= 1:
                store = self.kinds.stores.index(stores.pop()) if stores else IN_SITU
                effect = self.effect(kind, names, store, True)
                if index >= 0:
                    effect.choice = 1 << index
                    effect.alone = self.choices[index].quantifier in ("", "?")
                if store != IN_SITU and (effect.alone or not kind.dependent):
                    only = self.choices[index].name if effect.alone else SELF
                    effect.whole = all(
                        storing.operand.name == only
                        for storing in self.storings
                        if storing.store == self.kinds.stores[store]
                    )
                ways.append(effect)
        return ways

    def effect(self, kind: Kind, names: frozenset[str], store: int, present: bool) -> Effect:
        """The effect of a constituent that bears `names` and goes into `store`."""
        if store != IN_SITU:
            names = names | {self.kinds.stores[store]}
        elif kind.dependent:
            names = names | {SITU}
        effect = Effect(store)
        effect.names = self.kinds.shared(names)
        for operand in self.exclusions:
            # What cannot be seen has no first or last word.
            if (present or operand.part is Part.WHOLE) and operand.holds(kind, names):
                effect.excluded = True
        if present:
            effect.compact = any(operand.holds(kind, names) for operand in self.compacts)
            for marking in self.markings:
                if self.kinds.holds(marking.operand, kind, names):
                    effect.of(marking.operand.part).markings.append(marking)
            word = SELF in names
            sides = [
                side
                for side in self.sides
                if side.operand.holds(kind, names)
                and (word or store == IN_SITU or side.outside != store)
            ]
            self._order(effect, sides, word)
            for block in self.blocks:
                _join(effect, [side for side in block.sides if side.operand.holds(kind, names)])
        return effect.compacted()

    def arrival(self, store: int) -> Effect:
        """The effect of what a daughter brings in a store."""
        effect = self._arrivals.get(store)
        if effect is None:
            effect = self._arrivals[store] = Effect(store)
            self._order(effect, [side for side in self.sides if side.store == store], False)
            for block in self.blocks:
                _join(effect, [side for side in block.sides if side.store == store])
        return effect

    def _order(self, effect: Effect, sides: list[Side], word: bool) -> None:
        """Note what follows for a constituent from being on these sides of precedences."""
        effect.sides += sides
        on = 0
        for side in sides:
            on |= 1 << side.register
            if not side.deferred:
                effect.of(side.part).checks.append(side.register)
        for pair in self.comparisons:
            left, right = pair.left, pair.right
            if not (on >> left.register & 1 or on >> right.register & 1):
                continue
            # The word comes first, so nothing that is later forbidden to it needs keeping.
            if left in sides and not right.is_word:
                if pair in self.precedences:
                    effect.of(left.part).later.append(right.register)
                if pair in self.distances:
                    effect.of(left.part).not_next.append(right.register)
            if right in sides and not left.is_word:
                if pair in self.precedences:
                    effect.of(right.part).earlier.append(left.register)
                if pair in self.distances:
                    effect.of(right.part).not_previous.append(left.register)
            for on_left, side in ((True, left), (False, right)):
                if pair.register >= 0 and side in sides and side.store == IN_SITU:
                    if word and pair.deferred:
                        effect.unions.append(pair.register + 2)
                    else:
                        part = effect.of(side.part)
                        (part.ends if on_left else part.starts).append(pair)


def _join(effect: Effect, sides: list[Side]) -> None:
    """Note that a constituent is on these sides of a block."""
    effect.sides += sides
    for side in sides:
        if not side.deferred:
            effect.of(side.part).unions.append(side.register)


def _last(part: Part) -> Part:
    return Part.LAST if part is Part.WHOLE else part
