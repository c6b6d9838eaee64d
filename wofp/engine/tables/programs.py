"""Order constraints compiled to what each kind of constituent does to a few bit registers.

The engine keeps one tuple of integers for each live alternative: the program's number, the
choices made so far, and then the registers that are laid out here.
"""

from typing import Final

from wofp.engine.tables.effects import IN_SITU, Adjacency, Effect, Side, StoreTarget
from wofp.engine.tables.kinds import CompiledOperand, Kind, Kinds, bare_name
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
    operands,
)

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
        self.precedences: list[tuple[Side, Side]] = []
        self.distances: list[tuple[Side, Side]] = []
        """Those of the precedences that keep their sides apart."""
        self.endings: list[tuple[Side, Side]] = []
        self.adjacencies: list[Adjacency] = []
        self.blocks: list[tuple[Contiguity, int]] = []
        self.choices: list[Choice] = []
        self.storings: list[Storing] = []
        self.exclusions: list[CompiledOperand] = []
        self.compacts: list[CompiledOperand] = []
        self.markings: list[tuple[CompiledOperand, str, bool]] = []
        self.filters = 0
        self.required_choices = 0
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
        targets = [self._target(store) for store in range(len(kinds.stores)) if self.storings]
        self.targets = [target for target in targets if target.choices]
        self._effects: dict[int, list[Effect]] = {}
        self._alike: dict[tuple[object, ...], list[Effect]] = {}
        self._arrivals: dict[int, Effect] = {}

    def _add(self, constraint: Constraint) -> None:
        for operand in operands(constraint):
            members = self.kinds.compile(operand)
            self.filters |= members.filters
            for selector in members.selectors:
                self.speaks_of_mod = self.speaks_of_mod or selector[0] == MOD
        if isinstance(constraint, Precedence) and constraint.operator == "<.":
            left = Side(self.kinds.compile(constraint.left), IN_SITU, IN_SITU, self._allocate(1))
            right = Side(self.kinds.compile(constraint.right), IN_SITU, IN_SITU, self._allocate(1))
            self.endings.append((left, right))
        elif isinstance(constraint, Precedence):
            left_store = self._store_named(constraint.left)
            right_store = self._store_named(constraint.right)
            if left_store == IN_SITU or left_store != right_store:
                left = self._side(constraint.left, left_store, right_store)
                right = self._side(constraint.right, right_store, left_store)
                self.precedences.append((left, right))
                if constraint.operator == "<~":
                    self.distances.append((left, right))
                if constraint.operator == "<<":
                    self.adjacencies.append(Adjacency(left, right, self._allocate(3)))
        elif isinstance(constraint, Contiguity):
            self.blocks.append((constraint, self._allocate(1)))
        elif isinstance(constraint, Exclusion):
            self.exclusions.append(self.kinds.compile(constraint.operand))
        elif isinstance(constraint, Compactness):
            self.compacts.append(self.kinds.compile(constraint.operand))
        elif isinstance(constraint, Marking):
            members = self.kinds.compile(constraint.operand)
            self.markings.append((members, constraint.token, constraint.present))
        elif isinstance(constraint, Choice):
            if constraint.quantifier in ("", "+"):
                self.required_choices |= 1 << len(self.choices)
            self.choices.append(constraint)
        elif isinstance(constraint, Storing):
            self.storings.append(constraint)
            if constraint.extends:
                self.extends |= 1 << self.kinds.stores.index(constraint.store)
        elif isinstance(constraint, Placing):
            self.places |= 1 << self.kinds.stores.index(constraint.store)
            if not constraint.optional:
                self.requires |= 1 << self.kinds.stores.index(constraint.store)

    def _allocate(self, registers: int) -> int:
        self.size += registers
        return self.size - registers

    def _store_named(self, operand: Operand) -> int:
        name = self.kinds.compile(operand).name
        return (
            self.kinds.stores.index(name) if self.names and name in self.kinds.stores else IN_SITU
        )

    def _side(self, operand: Operand, store: int, outside: int) -> Side:
        members = self.kinds.compile(operand)
        for side in self.sides:
            if side.members.key == members.key and side.outside == outside:
                return side
        self.sides.append(Side(members, store, outside, self._allocate(1)))
        return self.sides[-1]

    def _registers_of(self, name: str) -> list[int]:
        return [side.register for side in self.sides if side.name in (name, SITU)]

    def _target(self, store: int) -> "StoreTarget":
        name = self.kinds.stores[store]
        names = {
            selector.name
            for storing in self.storings
            for selector in storing.operand
            if storing.store == name and not selector.subtracted and selector.name != SELF
        }
        single = {c.name: i for i, c in enumerate(self.choices) if c.quantifier in ("", "?")}
        choices = 0
        for source in names:
            choices |= 1 << single[source] if source in single else -1
        registers = [
            side.register
            for side in self.sides
            if side.store == store or (side.outside != store and names == {side.name})
        ]
        return StoreTarget(store, choices, registers)

    def effects(self, kind: Kind, present: bool) -> list[Effect]:
        """The ways in which a constituent can be chosen and stored, each with its effect."""
        key = kind.id * 2 + present
        effects = self._effects.get(key)
        if effects is None:
            alike = (kind.names, kind.category, kind.dependent, kind.passes & self.filters, present)
            effects = self._alike.get(alike)
            if effects is None:
                ways = (
                    self._ways(kind) if present else [self.effect(kind, kind.names, IN_SITU, False)]
                )
                effects = self._alike[alike] = [effect for effect in ways if not effect.excluded]
            self._effects[key] = effects
        return effects

    def _ways(self, kind: Kind) -> list[Effect]:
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
                        bare_name(storing.operand) == only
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
        holds = self.kinds.holds
        effect.excluded = any(members.holds(kind, names) for members in self.exclusions)
        if present and not effect.excluded:
            effect.compact = any(members.holds(kind, names) for members in self.compacts)
            for members, token, wanted in self.markings:
                if members.holds(kind, names):
                    effect.markings.append((token, wanted))
            word = SELF in names
            sides = [
                side
                for side in self.sides
                if side.members.holds(kind, names)
                and (word or store == IN_SITU or side.outside != store)
            ]
            self._order(effect, sides, word)
            ends = [
                side for pair in self.endings for side in pair if side.members.holds(kind, names)
            ]
            if ends:
                effect.ending = Effect()
                effect.ending.checks = [side.register for side in ends]
                _forbid(self.endings, ends, effect.ending.later, effect.ending.earlier)
            for block, register in self.blocks:
                if any(holds(member, kind, names) for member in block.members):
                    effect.unions.append(register)
        return effect

    def arrival(self, store: int) -> Effect:
        """The effect of what a daughter brings in a store."""
        effect = self._arrivals.get(store)
        if effect is None:
            effect = self._arrivals[store] = Effect(store)
            self._order(effect, [side for side in self.sides if side.store == store], False)
            for block, register in self.blocks:
                if any(self._store_named(member) == store for member in block.members):
                    effect.unions.append(register)
        return effect

    def _order(self, effect: Effect, sides: list[Side], word: bool) -> None:
        effect.checks = [side.register for side in sides]
        _forbid(self.precedences, sides, effect.later, effect.earlier)
        _forbid(self.distances, sides, effect.not_next, effect.not_previous)
        for pair in self.adjacencies:
            for side, bounds in ((pair.left, effect.ends), (pair.right, effect.starts)):
                if side in sides and side.store == IN_SITU:
                    if word and pair.deferred:
                        effect.unions.append(pair.register + 2)
                    else:
                        bounds.append((pair.register, not pair.deferred))


def _forbid(
    pairs: list[tuple[Side, Side]], sides: list[Side], later: list[int], earlier: list[int]
) -> None:
    """Note the registers of what must follow and precede a constituent on these sides."""
    # The word comes first, so nothing that is later forbidden to it needs keeping.
    for left, right in pairs:
        if left in sides and right.name != SELF:
            later.append(right.register)
        if right in sides and left.name != SELF:
            earlier.append(left.register)
