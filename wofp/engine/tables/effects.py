"""The parts that a program is compiled to."""

from typing import Final

from wofp.engine.tables.kinds import WHOLE, CompiledOperand
from wofp.grammar.constraints import SELF, Contiguity, Marking, Precedence
from wofp.grammar.operators import Part, Relation

IN_SITU: Final = -1
"""In place of a store's number: the constituent is not dislocated."""


class Side:
    """An operand of precedences or of a contiguity, with its register."""

    def __init__(self, operand: CompiledOperand, part: Part, store: int, register: int) -> None:
        self.operand = operand
        self.part = part
        self.is_whole = part is WHOLE
        self.name = operand.name if self.is_whole else ""
        self.is_word: bool = operand.bare == SELF
        self.store = store
        """The store that the operand names by itself, if it does."""
        self.outside = IN_SITU
        """The store that it is compared with, and whose content it therefore leaves out."""
        self.register = register
        """For a precedence the positions that are forbidden to it, else the block's words."""
        self.deferred = store != IN_SITU and not self.is_whole
        """Which word of a store is its first or last is known only at the top of a projection."""

    def covers(self, name: str) -> bool:
        """Whether all of each constituent with this name is on the side, whatever else it is."""
        covered = False
        for selector in self.operand.selectors:
            if selector.subtracted:
                covered = False
            elif selector.name == name and not selector.category and not selector.bit:
                covered = True
        return covered and self.is_whole


class Comparison:
    """A precedence between two sides."""

    def __init__(self, constraint: Precedence, left: Side, right: Side) -> None:
        self.constraint = constraint
        self.left = left
        self.right = right
        self.deferred = left.store != IN_SITU or right.store != IN_SITU
        """A store is one constituent, which is whole only at the top of the projection."""
        self.register = -1
        """If positions must be kept: the first of three, for the ends, the starts and the word."""
        self.orders = False
        """Whether it is among its program's `precedences`."""
        self.distant = False
        """Whether each side also forbids the other the position next to it."""

    @property
    def relation(self) -> Relation:
        return self.constraint.relation


class Block:
    """A contiguity. All its sides collect their words in one register."""

    def __init__(self, constraint: Contiguity, sides: list[Side], register: int) -> None:
        self.constraint = constraint
        self.sides = sides
        self.register = register
        self.deferred = any(side.deferred for side in sides)
        self.has_store = any(side.store != IN_SITU for side in sides)


_NAMELESS: Final[frozenset[str]] = frozenset()


class Effect:
    """What one constituent must satisfy, and the registers that it changes."""

    def __init__(self, store: int = IN_SITU) -> None:
        self.store = store
        self.names = _NAMELESS
        """All that it is called, once it is chosen and stored."""
        self.choice = 0
        """The bit of the choice that picks it."""
        self.alone = False
        """Whether that choice picks no other."""
        self.whole = False
        """Whether it is all that the word puts into its store."""
        self.excluded = False
        self.compact = False
        self.markings: tuple[Marking, ...] = ()
        self.sides: tuple[Side, ...] = ()
        """Those that it is on, with all of its words or with a part."""
        self.checks: tuple[int, ...] = ()
        """Registers of positions where it may not lie."""
        self.later: tuple[int, ...] = ()
        """Such registers of the constituents that must follow it."""
        self.earlier: tuple[int, ...] = ()
        self.not_next: tuple[int, ...] = ()
        """Such registers of those that must not come right after it."""
        self.not_previous: tuple[int, ...] = ()
        self.ends: tuple[Comparison, ...] = ()
        """The comparisons that note where it ends, since it is on their left."""
        self.starts: tuple[Comparison, ...] = ()
        self.unions: tuple[int, ...] = ()
        """Registers that collect its words."""
        self.first: Effect | None = None
        """The effect of its first word by itself."""
        self.last: Effect | None = None

    def of(self, part: Part) -> "Effect":
        """The effect of a part of the constituent."""
        if part is WHOLE:
            return self
        if part is Part.FIRST:
            self.first = self.first or Effect()
            return self.first
        self.last = self.last or Effect()
        return self.last

    def order(self, sides: list[Side], comparisons: list[Comparison], word: bool) -> None:
        """Note what follows for a constituent, or the `word`, from being on these sides."""
        if not sides:
            return
        self.sides += tuple(sides)
        on = 0
        for side in sides:
            on |= 1 << side.register
            if not side.deferred:
                self.of(side.part).checks += (side.register,)
        for pair in comparisons:
            if on >> pair.left.register & 1:
                self._compare(pair, True, word)
            if on >> pair.right.register & 1:
                self._compare(pair, False, word)

    def _compare(self, pair: Comparison, on_left: bool, word: bool) -> None:
        own, other = (pair.left, pair.right) if on_left else (pair.right, pair.left)
        # The word comes first, so nothing that is later forbidden to it needs keeping.
        if pair.orders and not other.is_word:
            part = self.of(own.part)
            forbidden: tuple[int, ...] = (other.register,)
            if on_left:
                part.later += forbidden
                part.not_next += forbidden if pair.distant else ()
            else:
                part.earlier += forbidden
                part.not_previous += forbidden if pair.distant else ()
        if pair.register >= 0 and own.store == IN_SITU:
            if word and pair.deferred:
                self.unions += (pair.register + 2,)
            elif on_left:
                self.of(own.part).ends += (pair,)
            else:
                self.of(own.part).starts += (pair,)

    def join(self, sides: list[Side]) -> None:
        """Note that a constituent is on these sides of a block."""
        for side in sides:
            self.sides += (side,)
            if not side.deferred:
                self.of(side.part).unions += (side.register,)

    def is_idle(self) -> bool:
        return not (
            self.excluded or self.compact or self.markings or self.sides or self.first or self.last
        )


class StoreTarget:
    """A store, and one name under which a program can put arguments or adjuncts into it."""

    def __init__(self, store: int, choice: int, registers: list[int], block: Block | None) -> None:
        self.store = store
        self.choice = choice
        """The bit of the choice with that name if it picks only one constituent, or else 0."""
        self.registers = registers
        """Registers of positions that are forbidden to whatever goes there."""
        self.block = block
        """One that whatever goes there is part of, and that no store is."""
