"""The ways in which a word's `choose` and `store` can deal with a constituent.

Sets of names are bit sets; see `Kinds.name_bit`.
"""

from wofp.engine.tables.effects import IN_SITU
from wofp.engine.tables.kinds import CompiledOperand, Kind, Kinds
from wofp.grammar.constraints import SELF, Choice, Storing


class CompiledChoice:
    def __init__(self, choice: Choice, bit: int, source: CompiledOperand, kinds: Kinds) -> None:
        self.name: str = choice.name
        self.name_bit = kinds.name_bit(choice.name)
        self.bit = bit
        self.source = source
        self.single: bool = choice.quantifier in ("", "?")


class CompiledStoring:
    def __init__(self, storing: Storing, operand: CompiledOperand, kinds: Kinds) -> None:
        self.store = kinds.stores.index(storing.store)
        self.operand = operand


class Way:
    """How one constituent is chosen, and the store that it goes into."""

    __slots__ = ("choice", "names", "store")

    def __init__(self, choice: CompiledChoice | None, names: int, store: int) -> None:
        self.choice = choice
        self.names = names
        """All that it is then called."""
        self.store = store


class Choosing:
    """The choices and storings of one program."""

    def __init__(self, kinds: Kinds) -> None:
        self.kinds = kinds
        self.choices: list[CompiledChoice] = []
        self.storings: list[CompiledStoring] = []

    def ways(self, kind: Kind) -> list[Way]:
        """Those for a constituent that can be seen. The first, if any, leaves it unchosen."""
        ways: list[Way] = []
        self._add(ways, kind, None, kind.bits)
        if kind.dependent:
            for choice in self.choices:
                if choice.source.holds(kind, kind.bits):
                    self._add(ways, kind, choice, kind.bits | choice.name_bit)
        return ways

    def _add(self, ways: list[Way], kind: Kind, choice: CompiledChoice | None, names: int) -> None:
        store = IN_SITU
        if kind.dependent or names & self.kinds.word_bit:
            for storing in self.storings:
                if storing.store != store and storing.operand.holds(kind, names):
                    if store != IN_SITU:
                        return  # Nothing goes into two stores.
                    store = storing.store
        ways.append(self.way(kind, choice, store))

    def way(self, kind: Kind, choice: CompiledChoice | None, store: int) -> Way:
        names = kind.bits if choice is None else kind.bits | choice.name_bit
        if store != IN_SITU:
            names |= self.kinds.store_bits[store]
        elif kind.dependent:
            names |= self.kinds.situ_bit
        return Way(choice, names, store)

    def is_whole(self, kind: Kind, way: Way) -> bool:
        """Whether the constituent is all that the word puts into its store."""
        choice = way.choice
        if way.store == IN_SITU or (kind.dependent and (choice is None or not choice.single)):
            return False
        only = SELF if choice is None else choice.name
        return all(each.operand.name == only for each in self.storings if each.store == way.store)
