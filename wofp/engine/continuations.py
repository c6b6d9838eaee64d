"""What the rules of one sentence may still add to a word's projection."""

from wofp.engine.reachability import Reachability
from wofp.engine.tables.head_corners import NodeClass
from wofp.engine.tables.liveness import Liveness, LiveRegisters
from wofp.engine.tables.productions import Item
from wofp.engine.tables.treatments import beside
from wofp.grammar.yields import Yield


class Continuation:
    """What may come above the nodes of one class."""

    def __init__(self, registers: LiveRegisters, live: int, in_block: Yield) -> None:
        self.registers = registers
        self.liveness = registers.liveness(live)
        """That of a finished node."""
        self.in_block = in_block
        """The positions at which a daughter may still join what must be contiguous."""
        self._live = live
        self._after: dict[Item, Liveness] = {}

    def after(self, item: Item) -> Liveness:
        """The live registers of a rule that builds such a node, and has got as far as `item`."""
        liveness = self._after.get(item)
        if liveness is None:
            live = self._live | self.registers.of_item(item)
            liveness = self._after[item] = self.registers.liveness(live)
        return liveness


class Continuations:
    def __init__(self, reachability: Reachability) -> None:
        self.reachability = reachability
        self._known: dict[NodeClass, Continuation] = {}

    def of(self, node_class: NodeClass) -> Continuation:
        found = self._known.get(node_class)
        if found is None:
            registers = self.reachability.partition.live_registers(node_class.word_order)
            live = sides = 0
            above = [node_class]
            for head in above:
                for headed in self.reachability.headed_rules[head]:
                    if headed.mother not in above:
                        above.append(headed.mother)
                    for open_slot in headed.open_slots:
                        if open_slot.categories & self.reachability.available:
                            outcomes = registers.outcomes(open_slot.demand)
                            live |= outcomes.registers
                            sides |= outcomes.in_block
            in_block = beside(self.reachability.possible_heads[node_class], sides)
            found = self._known[node_class] = Continuation(registers, live, in_block)
        return found
