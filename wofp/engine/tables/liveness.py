"""Which registers of a word still matter, given the daughters that may yet come.

After `adj < pred` has noted where an adjunct ends, that is of no interest if no `pred` can follow.
Such a *dead* register is blanked, so that edges which differ only in it are packed.

A set of live registers is a bit set over those of the preferences, followed by those of each
alternative of the word, each with its choices after it.
"""

from wofp.engine.tables.alternatives import WordOrder, WordOrders
from wofp.engine.tables.dots import STORED
from wofp.engine.tables.productions import Item
from wofp.engine.tables.programs import CHOSEN, PROGRAM, Program
from wofp.engine.tables.slots import Demand
from wofp.engine.tables.treatments import AFTER_WORD, BEFORE_WORD, Outcomes, tested_against
from wofp.grammar.bits import numbers_in


class Blanks:
    """The dead registers of one program."""

    def __init__(self, program: Program, live: int) -> None:
        live = -1 if program.speaks_of_mod else live
        self.unused = not live >> PROGRAM & 1
        """For a preference: whether nothing that it speaks of can come."""
        self.choices = program.required_choices | program.single_choices
        self.too_late = program.required_choices & ~(live >> program.size)
        """The choices that must be made, and that nothing to come can be picked by."""
        self.sides = [side.register for side in program.sides if not live >> side.register & 1]
        self.ends: list[int] = []
        for pair in program.adjacencies:
            if not (pair.deferred or live & (1 << pair.left.register | 1 << pair.right.register)):
                self.ends += [pair.register, pair.register + 1]

    def applied_to(self, registers: list[int]) -> tuple[int, ...]:
        registers[CHOSEN] &= self.choices
        for register in self.sides:
            registers[register] = -1  # Every position is forbidden to what cannot come.
        for register in self.ends:
            registers[register] = 0
        return tuple(registers)


class Liveness:
    """One set of live registers."""

    def __init__(self, registers: "LiveRegisters", live: int) -> None:
        self.preferences = registers.preferences.blanks(live)
        self._registers = registers
        self._live = live
        self._alternatives: dict[Program, Blanks] = {}

    def of(self, program: Program) -> Blanks:
        """The dead registers of one alternative."""
        blanks = self._alternatives.get(program)
        if blanks is None:
            blanks = self._alternatives[program] = self._registers.blanks(program, self._live)
        return blanks


class LiveRegisters:
    """The sets of live registers for the words with one word order."""

    def __init__(self, word_order: WordOrder, preferences: "PreferenceRegisters") -> None:
        self.word_order = word_order
        self.preferences = preferences
        self._offsets: dict[int, int] = {}
        size = preferences.size
        for program in word_order.programs:
            self._offsets[program.id] = size
            size += program.size + len(program.choosing.choices)
        self._outcomes: dict[Demand, Outcomes] = {}
        self._items: dict[Item, int] = {}
        self._sets: dict[int, Liveness] = {}
        self._blanks: dict[tuple[Program, int], Blanks] = {}

    def outcomes(self, demand: Demand) -> Outcomes:
        """Those of any daughter that meets a demand, under any alternative."""
        found = self._outcomes.get(demand)
        if found is None:
            found = self._outcomes[demand] = Outcomes()
            if demand.categories < 0:
                found.in_block = BEFORE_WORD | AFTER_WORD
                found.stores = found.registers = found.registers_if_stored = -1
            for category in numbers_in(max(demand.categories, 0)):
                self._add(found, demand.slot.names(category), category)
        return found

    def _add(self, found: Outcomes, names: frozenset[str], category: int) -> None:
        weighed = self.preferences.of(names, category)
        found.registers |= weighed
        found.registers_if_stored |= weighed
        label = self.preferences.word_orders.kinds.unifier.terms.bare(category)
        for treatment in self.word_order.treatments(names, label):
            outcomes, offset = treatment.outcomes(), self._offsets[treatment.program.id]
            found.in_block |= outcomes.in_block
            found.stores |= outcomes.stores
            found.registers |= outcomes.registers << offset
            found.registers_if_stored |= outcomes.registers_if_stored << offset

    def of_item(self, item: Item) -> int:
        """The registers that the rest of a rule may be tested against."""
        live = self._items.get(item)
        if live is None:
            live = 0
            for slot in item.production.slots:
                if slot.indices & item.dot.open:
                    outcomes = self.outcomes(slot.demand(item.bindings))
                    in_situ = item.dot.phase < STORED
                    live |= outcomes.registers if in_situ else outcomes.registers_if_stored
            self._items[item] = live
        return live

    def liveness(self, live: int) -> Liveness:
        found = self._sets.get(live)
        if found is None:
            found = self._sets[live] = Liveness(self, live)
        return found

    def blanks(self, program: Program, live: int) -> Blanks:
        """The dead registers of one alternative, when these are live."""
        own = (
            live >> self._offsets[program.id]
            & (1 << program.size + len(program.choosing.choices)) - 1
        )
        blanks = self._blanks.get((program, own))
        if blanks is None:
            blanks = self._blanks[program, own] = Blanks(program, own)
            if len(self._offsets) == 1:
                blanks.too_late = 0  # An only type stays, for a trace to blame.
        return blanks


class PreferenceRegisters:
    """The same for the preferences, which hold for every word."""

    def __init__(self, word_orders: WordOrders) -> None:
        self.word_orders = word_orders
        self.size = sum([program.size for program in word_orders.preferences])
        self._live: dict[tuple[frozenset[str], int], int] = {}
        self._blanks: dict[int, list[Blanks]] = {}

    def of(self, names: frozenset[str], category: int) -> int:
        """The registers for a daughter. That of the program's number says if it matters at all."""
        live = self._live.get((names, category))
        if live is None:
            live = offset = 0
            kinds = self.word_orders.kinds
            _, possible = kinds.bounds(names, kinds.unifier.terms.bare(category))
            ways = [possible.bits | bit for bit in [*kinds.store_bits, kinds.situ_bit]]
            for program in self.word_orders.preferences:
                for operand in kinds.operands_of(program.constraints[0]):
                    for way in ways:
                        if operand.holds(possible, way):
                            tested = tested_against(program, possible, way)
                            live |= (tested | 1 << PROGRAM) << offset
                offset += program.size
            self._live[names, category] = live
        return live

    def blanks(self, live: int) -> list[Blanks]:
        live &= (1 << self.size) - 1
        found = self._blanks.get(live)
        if found is None:
            found = self._blanks[live] = []
            for program in self.word_orders.preferences:
                found.append(Blanks(program, live))
                live >>= program.size
        return found
