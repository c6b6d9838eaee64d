"""What a word's types may do with a daughter, as far as that is known before it is found.

All that is known of it is its names and a label that subsumes its own. So each answer errs on the
side of what is possible.
"""

from typing import Final

from wofp.engine.tables.effects import IN_SITU, Side
from wofp.engine.tables.kinds import CompiledOperand, Kind
from wofp.engine.tables.programs import Program
from wofp.grammar.constraints import SELF
from wofp.grammar.yields import Yield

BEFORE_WORD: Final = 1
AFTER_WORD: Final = 2
"""The two sides of a word, as the members of a bit set."""


class Outcomes:
    """Where a daughter may end up, and what it may be tested against. All are bit sets."""

    def __init__(self) -> None:
        self.in_situ = 0
        """The sides of the word on which it may stay."""
        self.stored = 0
        """Those on which it may be stored."""
        self.in_block = 0
        """Those on which it may be part of what must be contiguous."""
        self.stores = 0
        """Those into which it may go."""
        self.places = 0
        """The stores that the word places, whoever filled them."""
        self.registers = 0
        self.registers_if_stored = 0


class Treatment:
    """What one alternative of a word may do with a daughter.

    `certain` and `possible` are the daughter's kinds as `Kinds.bounds` gives them.
    """

    def __init__(self, program: Program, certain: Kind, possible: Kind) -> None:
        self.program = program
        self.certain = certain
        self.possible = possible
        self.compact = surely(program.compacts, certain)
        self._choices = [certain.bits]
        """What it may be called once the word has chosen, each a bit set of names."""
        self._picked = 0
        for choice in program.choosing.choices:
            if choice.source.holds(possible, certain.bits):
                self._choices.append(certain.bits | choice.name_bit)
                self._picked |= choice.bit
        self.stores = 0
        """Those into which it may go, as a bit set."""
        for storing in program.choosing.storings:
            for names in self._choices:
                if storing.operand.holds(possible, names):
                    self.stores |= 1 << storing.store
        self._outcomes: Outcomes | None = None

    def outcomes(self) -> Outcomes:
        if self._outcomes is None:
            outcomes = self._outcomes = Outcomes()
            program = self.program
            outcomes.places, outcomes.stores = program.places, self.stores
            outcomes.registers_if_stored = self._picked << program.size
            for side in program.sides:
                if side.store != IN_SITU:  # It may bring something in that store.
                    outcomes.registers_if_stored |= 1 << side.register
            for names in self._choices:
                may_stay = True
                for storing in program.choosing.storings:
                    if storing.operand.holds(self.possible, names):
                        self._store(outcomes, names, storing.store)
                        if storing.operand.holds(self.certain, names):
                            may_stay = False
                if may_stay:
                    staying = names | program.kinds.situ_bit
                    outcomes.in_situ |= self._sides(outcomes, staying)
                    outcomes.registers |= tested_against(program, self.possible, staying)
            outcomes.registers |= outcomes.registers_if_stored
        return self._outcomes

    def _store(self, outcomes: Outcomes, names: int, store: int) -> None:
        names |= self.program.kinds.store_bits[store]
        outcomes.stored |= self._sides(outcomes, names)
        outcomes.registers_if_stored |= tested_against(self.program, self.possible, names)

    def _sides(self, outcomes: Outcomes, names: int) -> int:
        """The sides on which a daughter that is called by exactly these names may lie."""
        program, certain = self.program, self.certain
        if any(each.fixed and each.holds(certain, names) for each in program.exclusions):
            return 0
        sides = BEFORE_WORD | AFTER_WORD
        for pair in program.precedences:
            if pair.left.name == SELF and _is_on(pair.right, certain, names):
                sides &= ~BEFORE_WORD
            if pair.right.name == SELF and _is_on(pair.left, certain, names):
                sides &= ~AFTER_WORD
        for block in program.blocks:
            if any(side.operand.holds(self.possible, names) for side in block.sides):
                outcomes.in_block |= sides
        return sides


def tested_against(program: Program, possible: Kind, names: int) -> int:
    """The registers of the sides that a constituent may be on, as a bit set."""
    registers = 0
    for side in program.sides:
        if side.operand.holds(possible, names):
            registers |= 1 << side.register
    return registers


def surely(operands: list[CompiledOperand], kind: Kind) -> bool:
    """Whether one of some operands holds a constituent, whatever is chosen and stored."""
    return any(members.fixed and members.holds(kind, kind.bits) for members in operands)


def _is_on(side: Side, kind: Kind, names: int) -> bool:
    return side.is_whole and side.store == IN_SITU and side.operand.holds(kind, names)


def beside(heads: Yield, sides: int) -> Yield:
    """The positions on these sides of a word that is one of `heads`, or of any word if -1."""
    if heads < 0:
        return -1 if sides else 0
    before = (1 << heads.bit_length()) - 1 if sides & BEFORE_WORD else 0
    return before | (-(heads & -heads) if sides & AFTER_WORD else 0)
