"""The parts that a program is compiled to."""

from typing import Final

from wofp.engine.tables.kinds import CompiledOperand

IN_SITU: Final = -1
"""In place of a store's number: the constituent is not dislocated."""


class Effect:
    """What one constituent must satisfy, and the registers that it changes."""

    def __init__(self, store: int = IN_SITU) -> None:
        self.store = store
        self.choice = 0
        """The bit of the choice that picks it."""
        self.alone = False
        """Whether that choice picks no other."""
        self.whole = False
        """Whether it is all that the word puts into its store."""
        self.excluded = False
        self.compact = False
        self.markings: list[tuple[str, bool]] = []
        self.checks: list[int] = []
        """Registers of positions where it may not lie."""
        self.later: list[int] = []
        """Such registers of the constituents that must follow it."""
        self.earlier: list[int] = []
        self.ends: list[tuple[int, bool]] = []
        """For `a << b` with this as a: the register of ends, and whether to check at once."""
        self.starts: list[tuple[int, bool]] = []
        self.unions: list[int] = []
        """Registers that collect its words."""
        self.not_next: list[int] = []
        """For `a <~ b` with this as a: registers that also forbid the next position."""
        self.not_previous: list[int] = []
        self.ending: Effect | None = None
        """For `a <. b`: the effect of its last word."""

    def is_idle(self) -> bool:
        return not (
            self.excluded or self.compact or self.markings or self.checks or self.later
        ) and not (self.earlier or self.ends or self.starts or self.unions or self.ending)


class Side:
    """One operand of precedences, with the register of the positions forbidden to it."""

    def __init__(self, members: CompiledOperand, store: int, outside: int, register: int) -> None:
        self.members = members
        self.name = members.name
        self.store = store
        """The store that the operand names by itself, if it does."""
        self.outside = outside
        """The store that it is compared with, and whose content it therefore leaves out."""
        self.register = register


class Adjacency:
    """`left << right`. Its three registers hold the ends, the starts and the word."""

    def __init__(self, left: Side, right: Side, register: int) -> None:
        self.left = left
        self.right = right
        self.register = register
        self.deferred = left.store != IN_SITU or right.store != IN_SITU
        """A store is one constituent, which is whole only at the top of the projection."""


class StoreTarget:
    """A store into which a program can put arguments or adjuncts."""

    def __init__(self, store: int, choices: int, registers: list[int]) -> None:
        self.store = store
        self.choices = choices
        """The choices of one constituent that feed it, or -1 if it can take any number."""
        self.registers = registers
        """Registers of positions that are forbidden to whatever goes there."""
