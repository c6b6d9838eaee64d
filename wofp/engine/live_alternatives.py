"""The live alternatives of a word, each a program with its registers.

Equal ones are one object. A sentence has far fewer of them than it has sets of them, so this is
where the order check is remembered.
"""

from wofp.engine.interning import Memo
from wofp.engine.registers import Marks, Registers, admit, block_gaps
from wofp.engine.tables.effects import Effect
from wofp.engine.tables.liveness import Blanks
from wofp.engine.tables.programs import CHOSEN, Program
from wofp.grammar.yields import Yield


class StoreRoom:
    """The positions of what one alternative could still put into a store."""

    __slots__ = ("lead", "positions", "store")

    def __init__(self, store: int, positions: Yield, lead: Yield) -> None:
        self.store = store
        self.positions = positions
        self.lead = lead
        """The position right before the block that such a daughter joins, if there is one."""


class Alternative:
    """One alternative of a word, with what it still allows."""

    __slots__ = (
        "adjunct_positions",
        "argument_positions",
        "block_gaps",
        "chosen",
        "id",
        "program",
        "registers",
        "store_rooms",
    )

    def __init__(
        self, number: int, program: Program, registers: Registers, store_rooms: list[StoreRoom]
    ) -> None:
        self.id = number
        self.program = program
        self.registers = registers
        self.chosen = registers[CHOSEN]
        self.block_gaps = block_gaps(program, registers, True)
        self.argument_positions = _allowed(registers, program.argument_registers)
        self.adjunct_positions = _allowed(registers, program.adjunct_registers)
        self.store_rooms = store_rooms

    def subsumes(self, other: "Alternative") -> bool:
        """Whether it allows all that another with the same program allows, whatever comes."""
        own, others = self.registers, other.registers
        for register in self.program.records:
            if own[register] != others[register]:
                return False
        for side in self.program.sides:
            forbidden = own[side.register]
            if forbidden and forbidden & others[side.register] != forbidden:
                return False
        return True


class Alternatives:
    """Makes the alternatives of one sentence."""

    def __init__(self, marks: Marks) -> None:
        self.marks = marks
        self._known: dict[Registers, Alternative] = {}
        self._rooms: dict[tuple[int, ...], list[StoreRoom]] = {}
        self._memo: Memo[Alternative] = Memo()

    def of(self, program: Program, registers: Registers) -> Alternative:
        found = self._known.get(registers)
        if found is None:
            rooms = self._store_rooms(program, registers)
            found = Alternative(len(self._known), program, registers, rooms)
            self._known[registers] = found
        return found

    def _store_rooms(self, program: Program, registers: Registers) -> list[StoreRoom]:
        """Alternatives share equal lists, to save memory."""
        flat: list[int] = []
        for target in program.targets:
            allowed = _allowed(registers, target.registers)
            if allowed and not target.choice & registers[CHOSEN]:
                block = 0 if target.block is None else registers[target.block.register]
                flat += [target.store, allowed, (block & -block) >> 1]
        rooms = self._rooms.get(tuple(flat))
        if rooms is None:
            rooms = [StoreRoom(flat[i], flat[i + 1], flat[i + 2]) for i in range(0, len(flat), 3)]
            self._rooms[tuple(flat)] = rooms
        return rooms

    def after(
        self, before: Alternative, effect: Effect, words: Yield, blanks: Blanks | None
    ) -> Alternative | None:
        """That after a constituent of which `words` are seen, or None if it breaks."""
        key: object = (before, effect, words, blanks)
        found = self._memo.get(key)
        if found is None:
            registers = admit(before.registers, effect, words, self.marks, blanks)
            if registers is not None:
                found = self._memo.put(key, self.of(before.program, registers))
        return found

    def blanked(self, before: Alternative, blanks: Blanks) -> Alternative:
        key: object = (before, blanks)
        found = self._memo.get(key)
        if found is None:
            registers = blanks.applied_to(list(before.registers))
            found = self._memo.put(key, self.of(before.program, registers))
        return found


def reduced(live: list[Alternative]) -> tuple[Alternative, ...]:
    """Those that no other subsumes, in one order. One must hold, so the others add nothing."""
    kept: list[Alternative] = []
    for alternative in live:
        if not kept or kept[-1].program.id < alternative.program.id:
            kept.append(alternative)
        else:
            kept = _with(kept, alternative)
    return tuple(kept)


def _with(kept: list[Alternative], new: Alternative) -> list[Alternative]:
    before, after = [], []
    for each in kept:
        if each.program is not new.program:
            earlier = each.program.id < new.program.id
        elif each is new or each.subsumes(new):
            return kept
        elif new.subsumes(each):
            continue
        else:
            earlier = each.id < new.id
        if earlier:
            before.append(each)
        else:
            after.append(each)
    before.append(new)
    return before + after


def _allowed(registers: Registers, forbidding: list[int]) -> Yield:
    forbidden = 0
    for register in forbidding:
        forbidden |= registers[register]
    return ~forbidden
