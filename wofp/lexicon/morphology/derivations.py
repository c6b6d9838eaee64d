"""Builds a word from its stem outward, one affix at a time. All that forbids a step is here.

A derivation knows the readings of its stem and not its letters, so stems that are alike share it.
"""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from wofp.errors import Place
from wofp.grammar.features import subsumes
from wofp.grammar.lexicon import Entry, Reading
from wofp.grammar.morphology import Condition
from wofp.lexicon.entries import EntryBuilder
from wofp.lexicon.morphology.lexical_rules import Base, LexicalRules
from wofp.lexicon.morphology.slots import MAX_REPEATS, Filler, Names, Slots, half_names
from wofp.lexicon.readings import check_size

CAPACITY = 20_000
"""How many derivations are remembered."""


class Demand(NamedTuple):
    """What an affix requires or forbids. Without a `source`, it is the stem's."""

    conditions: tuple[Condition, ...]
    source: Filler | None


class Refusal(NamedTuple):
    """Why an affix cannot be added, or a word cannot end. `source` is the affix at fault."""

    kind: Literal["repeats", "forbids", "requires", "clash", "unfinished"]
    source: Filler | None = None
    conditions: tuple[Condition, ...] = ()


class Derivation:
    """A stem with some affixes. Its names and demands go back to the last `becomes`."""

    __slots__ = ("bases", "fillers", "forbids", "names", "next", "outermost", "requires", "whole")

    def __init__(self, bases: Iterable[Base], fillers: tuple[Filler, ...], names: Names) -> None:
        self.bases = list(dict.fromkeys(bases))
        self.fillers = fillers
        self.names = self.outermost = names
        self.requires: tuple[Demand, ...] = ()
        self.forbids: tuple[Demand, ...] = ()
        self.next: dict[int, Derivation | Refusal] = {}
        self.whole: list[Entry] | Refusal | None = None

    def demand(self, readings: Iterable[Reading], source: Filler | None) -> None:
        """Take on what the readings require and forbid."""
        for rule in (reading.morphotactics for reading in readings):
            self.requires += tuple(Demand(group, source) for group in rule.requires)
            self.forbids += tuple(Demand((condition,), source) for condition in rule.forbids)
        self.requires = tuple(d for d in self.requires if self.names.isdisjoint(d.conditions))


class Deriver:
    """Makes derivations, and remembers them."""

    def __init__(self, slots: Slots, rules: LexicalRules, builder: EntryBuilder) -> None:
        self.slots = slots
        self.rules = rules
        self._builder = builder
        self._stems: dict[tuple[Reading, ...], Derivation] = {}
        self._made = 0

    def stem(self, readings: tuple[Reading, ...], place: Place) -> Derivation:
        """The derivation of a bare stem. The first of its readings has its class."""
        if self._made > CAPACITY:
            self._stems, self._made = {}, 0
        readings = tuple(reading._replace(gloss="") for reading in readings)
        if readings not in self._stems:
            self._made += 1
            name = readings[0].morphotactics.stem_class
            every = [*self._inherited(name), *readings]
            names = self.slots.class_names(name).union(*(r.morphotactics.names for r in readings))
            halves = [half_names(r.morphotactics.half) for r in readings if r.morphotactics.half]
            bases = _bounded(self.rules.extended(Base(Entry("", "", place=place)), every), place)
            stem = Derivation(bases, (), names.union(own for own, _ in halves))
            stem.demand(every, None)
            stem.requires += tuple(Demand((other,), None) for _, other in halves)
            self._stems[readings] = stem
        return self._stems[readings]

    def attach(self, base: Derivation, filler: Filler) -> Derivation | Refusal:
        """The derivation with one more affix, which is among those of its continuation."""
        if filler.number not in base.next:
            self._made += 1
            if self._made > CAPACITY:
                return self._attached(base, filler)
            base.next[filler.number] = self._attached(base, filler)
        return base.next[filler.number]

    def finish(self, word: Derivation) -> list[Entry] | Refusal:
        """The entries of the word if it ends here, without form and morphs."""
        if word.whole is None:
            obligatory = self.slots.continuation(word.outermost).obligatory
            bases = Refusal("unfinished", None, obligatory) if obligatory else _settled(word)
            if isinstance(bases, Refusal):
                word.whole = bases
            else:
                refined = self._builder.refine([base.entry for base in bases])
                word.whole = refined or Refusal("clash")
        return word.whole

    def _inherited(self, name: str) -> list[Reading]:
        return [c.reading._replace(gloss="") for c in self.slots.lineage(name)] if name else []

    def _attached(self, base: Derivation, filler: Filler) -> Derivation | Refusal:
        reading = filler.affix.reading._replace(gloss="")
        if refusal := _conflict(base, filler):
            return refusal
        word = Derivation(base.bases, (*base.fillers, filler), base.names | filler.names)
        word.requires, word.forbids = base.requires, base.forbids
        word.demand([reading], filler)
        becomes = reading.morphotactics.stem_class
        inherited = self._inherited(becomes)
        if becomes:
            settled = _settled(word)
            if isinstance(settled, Refusal):
                return settled
            word = Derivation(settled, word.fillers, self.slots.class_names(becomes) | filler.names)
            word.demand(inherited, filler)
        word.outermost = self.slots.outermost(filler)
        for conditions, source in word.requires:
            names_only = all(isinstance(condition, str) for condition in conditions)
            if names_only and self.slots.ahead(word.outermost).isdisjoint(conditions):
                return Refusal("requires", source, conditions)
        results = (r for old in word.bases for r in self.rules.apply(old, reading, inherited))
        word.bases = _bounded(results, filler.affix.place)
        return word if word.bases else Refusal("clash", filler)


def _bounded(bases: Iterable[Base], place: Place) -> list[Base]:
    found = []
    for base in bases:
        found.append(base)
        check_size(len(found), place)
    return list(dict.fromkeys(found))


def _conflict(base: Derivation, filler: Filler) -> Refusal | None:
    """What speaks against an affix before its reading is looked at."""
    if sum(other.slot == filler.slot for other in base.fillers) >= MAX_REPEATS:
        return Refusal("repeats", filler)
    for other in reversed(base.fillers) if filler.is_zero else ():
        if other is filler:
            return Refusal("repeats", filler)
        if not other.is_zero:
            break
    for conditions, source in base.forbids:
        if conditions[0] in filler.names:
            return Refusal("forbids", source, conditions)
    for condition in filler.affix.reading.morphotactics.forbids:
        if condition in base.names:
            return Refusal("forbids", filler, (condition,))
    return None


def _settled(word: Derivation) -> list[Base] | Refusal:
    """The bases that meet the demands which are still open, now that no more affixes count."""
    bases = word.bases
    for conditions, source in word.requires:
        bases = [base for base in bases if _fits(base.entry, conditions)]
        if not bases:
            return Refusal("requires", source, conditions)
    for conditions, source in word.forbids:
        bases = [base for base in bases if not _fits(base.entry, conditions)]
        if not bases:
            return Refusal("forbids", source, conditions)
    return bases


def _fits(entry: Entry, conditions: Sequence[Condition]) -> bool:
    return any(not isinstance(c, str) and subsumes(c, entry.features) for c in conditions)
