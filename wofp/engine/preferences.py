"""Soft constraints: what each constituent of a projection adds to the cost of an analysis."""

from wofp.compiler.tables.kinds import Kind
from wofp.compiler.tables.ordering import Orderings
from wofp.engine.registers import Marks, Registers, admit
from wofp.engine.yields import Yield


class Soft:
    """The registers of each preference, or none once it is broken. Equal ones are one object."""

    def __init__(self, registers: list[Registers]) -> None:
        self.registers = registers


class Preferences:
    """Weighs the constituents of one sentence."""

    def __init__(self, orderings: Orderings, marks: Marks) -> None:
        self.orderings = orderings
        self.marks = marks
        self._states: dict[tuple[Registers, ...], Soft] = {}
        self.initial = self._state([program.initial for program in orderings.preferences])
        self.wordless = self._state([])
        """For the nodes that are on no word's projection, of which no preference speaks."""

    def after(self, before: Soft, kind: Kind, store: int, words: Yield) -> tuple[Soft, int]:
        """The state after a constituent of which `words` are seen, and what that costs."""
        if not before.registers:
            return before, 0
        cost = 0
        changed = before.registers
        for number, effect in self.orderings.soft_effects(kind, store, words != 0):
            registers = before.registers[number]
            if not registers:
                continue
            after = admit(registers, effect, words, self.marks)
            if after is None:
                cost += self.orderings.weights[number]
                program = self.orderings.preferences[number]
                after = () if program.precedences or program.endings else registers
            if after != registers:
                changed = changed.copy() if changed is before.registers else changed
                changed[number] = after
        return before if changed is before.registers else self._state(changed), cost

    def _state(self, registers: list[Registers]) -> Soft:
        return self._states.setdefault(tuple(registers), Soft(registers))
