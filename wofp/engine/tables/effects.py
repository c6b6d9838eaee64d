"""The parts that a program is compiled to."""

from typing import Final

from wofp.engine.tables.kinds import CompiledOperand
from wofp.grammar.constraints import SELF, Contiguity, Marking, Precedence
from wofp.grammar.operators import Part, Relation

IN_SITU: Final = -1
"""In place of a store's number: the constituent is not dislocated."""


class Side:
    """An operand of precedences or of a contiguity, with its register."""

    def __init__(self, operand: CompiledOperand, part: Part, store: int, register: int) -> None:
        self.operand = operand
        self.part = part
        self.is_whole = part is Part.WHOLE
        self.name = operand.name if part is Part.WHOLE else ""
        self.is_word: bool = operand.bare == SELF
        self.store = store
        """The store that the operand names by itself, if it does."""
        self.outside = IN_SITU
        """The store that it is compared with, and whose content it therefore leaves out."""
        self.register = register
        """For a precedence the positions that are forbidden to it, else the block's words."""
        self.deferred = store != IN_SITU and part is not Part.WHOLE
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


_NO_MARKINGS: Final[list[Marking]] = []
_NO_SIDES: Final[list[Side]] = []
_NO_REGISTERS: Final[list[int]] = []
_NO_PAIRS: Final[list[Comparison]] = []


class Effect:
    """What one constituent must satisfy, and the registers that it changes."""

    def __init__(self, store: int = IN_SITU) -> None:
        self.store = store
        self.names: frozenset[str] = frozenset()
        """All that it is called, once it is chosen and stored."""
        self.choice = 0
        """The bit of the choice that picks it."""
        self.alone = False
        """Whether that choice picks no other."""
        self.whole = False
        """Whether it is all that the word puts into its store."""
        self.excluded = False
        self.compact = False
        self.markings: list[Marking] = []
        self.sides: list[Side] = []
        """Those that it is on, with all of its words or with a part."""
        self.checks: list[int] = []
        """Registers of positions where it may not lie."""
        self.later: list[int] = []
        """Such registers of the constituents that must follow it."""
        self.earlier: list[int] = []
        self.not_next: list[int] = []
        """Such registers of those that must not come right after it."""
        self.not_previous: list[int] = []
        self.ends: list[Comparison] = []
        """The comparisons that note where it ends, since it is on their left."""
        self.starts: list[Comparison] = []
        self.unions: list[int] = []
        """Registers that collect its words."""
        self.first: Effect | None = None
        """The effect of its first word by itself."""
        self.last: Effect | None = None

    def of(self, part: Part) -> "Effect":
        """The effect of a part of the constituent."""
        if part is Part.WHOLE:
            return self
        if part is Part.FIRST:
            self.first = self.first or Effect()
            return self.first
        self.last = self.last or Effect()
        return self.last

    def compacted(self) -> "Effect":
        """The finished effect. Its lists are mostly empty, and then they are one list."""
        self.markings, self.sides = self.markings or _NO_MARKINGS, self.sides or _NO_SIDES
        self.checks, self.unions = self.checks or _NO_REGISTERS, self.unions or _NO_REGISTERS
        self.later, self.earlier = self.later or _NO_REGISTERS, self.earlier or _NO_REGISTERS
        self.not_next = self.not_next or _NO_REGISTERS
        self.not_previous = self.not_previous or _NO_REGISTERS
        self.ends, self.starts = self.ends or _NO_PAIRS, self.starts or _NO_PAIRS
        self.first = self.first and self.first.compacted()
        self.last = self.last and self.last.compacted()
        return self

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
