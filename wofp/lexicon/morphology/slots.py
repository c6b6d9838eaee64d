"""The order of position classes: which affixes may come next, and when a word is whole."""

from collections.abc import Iterable
from typing import NamedTuple

from wofp.grammar.features import Description
from wofp.grammar.lexicon import Affix, Lexicon, Reading, Slot, StemClass, affix_names
from wofp.grammar.morphology import Exponent, Half, Morphotactics
from wofp.lexicon.morphology.trie import Trie

MAX_REPEATS = 3
"""How often one slot can be filled in a word, where slots or classes form a cycle."""

Names = frozenset[str]


class Filler(NamedTuple):
    """An affix in its slot. Its `number` is among its `names`, so a search can ask for it."""

    number: int
    slot: str
    affix: Affix
    names: Names

    @property
    def exponent(self) -> Exponent:
        return self.affix.exponent

    @property
    def is_zero(self) -> bool:
        return not any(self.affix.exponent)

    @property
    def own_name(self) -> str:
        return _own_name(self.number)


class Continuation(NamedTuple):
    """What can follow a morpheme. It ends a word if no slot is `obligatory` there."""

    fillers: tuple[Filler, ...]
    obligatory: tuple[str, ...]


def _own_name(number: int) -> str:
    # No grammar can write a name with a line break.
    return f"\n{number}"


def half_names(half: Half) -> tuple[str, str]:
    """The names by which the two parts of a stem require each other: its own, and its half's."""
    return f"\nstem {half}", f"\nhalf {half}"


class Slots:
    """A word's *outermost names* are those of the morpheme that was added last."""

    def __init__(self, lexicon: Lexicon, halves: Iterable[Half]) -> None:
        self._classes = lexicon.classes
        self._slots = lexicon.slots
        self._bases = frozenset(base for slot in self._slots.values() for base in slot.bases)
        self.optional = {slot.name for slot in self._slots.values() if slot.optional}
        self.fillers: list[Filler] = []
        self._filling: dict[str, list[Filler]] = {name: [] for name in self._slots}
        for slot in self._slots.values():
            for affix in slot.affixes:
                self._add(slot, affix)
        for half in halves:
            if half.slot in self._slots:
                stem, own = half_names(half)
                demands = Morphotactics(names=(own,), requires=((stem,),), half=half)
                reading = Reading(Description(""), morphotactics=demands)
                slot = self._slots[half.slot]
                self._add(slot, Affix(half.exponent, reading, slot.place))
        self.prefixes = Trie({filler.exponent.prefix for filler in self.fillers})
        self.suffixes = Trie({filler.exponent.suffix for filler in self.fillers})
        self._prefixed: dict[str, list[Filler]] = {}
        for filler in self.fillers:
            self._prefixed.setdefault(filler.exponent.prefix, []).append(filler)
        self._most_prefixes = MAX_REPEATS * len({f.slot for f in self.fillers if f.exponent.prefix})
        self._continuations: dict[Names, Continuation] = {}
        self._ahead: dict[Names, Names] = {}

    def _add(self, slot: Slot, affix: Affix) -> None:
        number = len(self.fillers)
        names = frozenset((slot.name, _own_name(number), *affix_names(affix)))
        self.fillers.append(Filler(number, slot.name, affix, names))
        self._filling[slot.name].append(self.fillers[-1])

    def lineage(self, name: str) -> list[StemClass]:
        """A class and its ancestors, the nearest first."""
        names = [name]
        for known in names:
            parents = self._classes[known].parents if known in self._classes else ()
            names += [parent for parent in parents if parent not in names]
        return [self._classes[known] for known in names if known in self._classes]

    def class_names(self, name: str) -> Names:
        """The names that a stem has by its class."""
        named = (n for c in self.lineage(name) for n in (c.name, *c.reading.morphotactics.names))
        return frozenset((name, *named))

    def outermost(self, filler: Filler) -> Names:
        """The outermost names of a word after an affix, as far as any slot goes on them."""
        becomes = filler.affix.reading.morphotactics.stem_class
        return self._bases & (self.class_names(becomes) if becomes else filler.names)

    def continuation(self, outermost: Names) -> Continuation:
        """The slots on these names, and those on any optional slot among them."""
        outermost &= self._bases
        if outermost not in self._continuations:
            reached = set(outermost)
            while True:
                slots = [s for s in self._slots.values() if not reached.isdisjoint(s.bases)]
                skipped = {slot.name for slot in slots if slot.optional}
                if skipped <= reached:
                    break
                reached |= skipped
            self._continuations[outermost] = Continuation(
                tuple(filler for slot in slots for filler in self._filling[slot.name]),
                tuple(slot.name for slot in slots if not slot.optional),
            )
        return self._continuations[outermost]

    def prefix_within(self, prefix: str, depth: int, outer: Names) -> Names:
        """The affixes that a prefix can be after `depth` others, the last of them among `outer`."""
        return frozenset(
            filler.own_name
            for filler in (self._prefixed[prefix] if depth < self._most_prefixes else ())
            if not depth or not outer.isdisjoint(self.ahead(self.outermost(filler)))
        )

    def ahead(self, outermost: Names) -> Names:
        """The names of all the affixes that can still come."""
        outermost &= self._bases
        if outermost not in self._ahead:
            names: set[str] = set()
            pending = [outermost]
            for reached in pending:
                for filler in self.continuation(reached).fillers:
                    if filler.own_name not in names:
                        names |= filler.names
                        if (following := self.outermost(filler)) not in pending:
                            pending.append(following)
            self._ahead[outermost] = frozenset(names)
        return self._ahead[outermost]
