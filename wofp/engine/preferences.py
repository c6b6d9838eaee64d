"""Soft constraints: what each constituent of a projection adds to the cost of an analysis."""

from wofp.engine.interning import Memo, mixed
from wofp.engine.registers import Marks, Registers, admit
from wofp.engine.tables.alternatives import WordOrders
from wofp.engine.tables.kinds import Kind
from wofp.engine.tables.liveness import Blanks
from wofp.grammar.yields import Yield


class PreferenceState:
    """The registers of each preference, or none once it is broken. Equal ones are one object."""

    def __init__(self, number: int, registers: list[Registers]) -> None:
        self.code = mixed(0, number)
        self.registers = registers


class Preferences:
    """Weighs the constituents of one sentence."""

    def __init__(self, word_orders: WordOrders, marks: Marks) -> None:
        self.word_orders = word_orders
        self.marks = marks
        self._states: dict[tuple[Registers, ...], PreferenceState] = {}
        self._weighed: Memo[tuple[PreferenceState, int]] = Memo()
        self._blanked: Memo[PreferenceState] = Memo()
        self.initial = self._state([program.initial for program in word_orders.preferences])
        self.wordless = self._state([])
        """For the nodes that are on no word's projection, of which no preference speaks."""

    def after(
        self, before: PreferenceState, kind: Kind, store: int, words: Yield
    ) -> tuple[PreferenceState, int]:
        """The state after a constituent of which `words` are seen, and what that costs."""
        if not before.registers:
            return before, 0
        key: object = (before, kind, store, words)
        return self._weighed.get(key) or self._weighed.put(
            key, self._after(before, kind, store, words)
        )

    def _after(
        self, before: PreferenceState, kind: Kind, store: int, words: Yield
    ) -> tuple[PreferenceState, int]:
        cost = 0
        changed = before.registers
        for number, effect in self.word_orders.preference_effects(kind, store, words != 0):
            registers = before.registers[number]
            if not registers:
                continue
            after = admit(registers, effect, words, self.marks)
            if after is None:
                cost += self.word_orders.weights[number]
                after = () if self.word_orders.once[number] else registers
            if after != registers:
                changed = changed.copy() if changed is before.registers else changed
                changed[number] = after
        return before if changed is before.registers else self._state(changed), cost

    def blanked(self, before: PreferenceState, blanks: list[Blanks]) -> PreferenceState:
        """A state without what only its dead registers tell."""
        key: object = (before, id(blanks))
        after = self._blanked.get(key)
        if after is None:
            registers = [
                blanks[number].applied_to(list(each)) if each and not blanks[number].unused else ()
                for number, each in enumerate(before.registers)
            ]
            after = self._blanked.put(key, self._state(registers))
        return after

    def _state(self, registers: list[Registers]) -> PreferenceState:
        fresh = PreferenceState(len(self._states), registers)
        return self._states.setdefault(tuple(registers), fresh)
