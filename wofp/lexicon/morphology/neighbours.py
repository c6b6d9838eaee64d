"""Some of the many words of a lemma: the shortest, and those that are nearest to a given one."""

from collections.abc import Iterator, Sequence
from itertools import islice

from wofp.grammar.lexicon import Entry
from wofp.lexicon.morphology.derivations import Derivation
from wofp.lexicon.morphology.generation import MAX_DEAD_ENDS, Generator
from wofp.lexicon.morphology.slots import Filler
from wofp.lexicon.morphology.words import Stem

MOST_NEIGHBOURS = 250
_MOST_CHANGES = 2
_MOST_AFFIXES = 40


def shortest(generator: Generator, stems: Sequence[Stem], most: int) -> tuple[list[Entry], bool]:
    """The entries of at `most` so many words, with as few affixes as may be; and if that is all."""
    found: list[tuple[Stem, Derivation]] = []
    is_all = False
    for longest in range(_MOST_AFFIXES):
        words, is_all = _up_to(generator, stems, longest, most)
        if len(words) > most:
            found, is_all = found or words[:most], False
            break
        found = words
        if is_all:
            break
    optional = generator.morphology.slots.optional
    found.sort(key=lambda pair: [f.number for f in pair[1].fillers if f.slot in optional])
    return [e for stem, word in found for e in generator.morphology.entries(stem, word)], is_all


def _up_to(
    generator: Generator, stems: Sequence[Stem], longest: int, most: int
) -> tuple[list[tuple[Stem, Derivation]], bool]:
    """Words with no more than `longest` audible affixes, and whether none was left out."""
    is_all = True

    def choice(word: Derivation) -> list[Filler]:
        nonlocal is_all
        options = generator.options(word)
        if sum(not filler.is_zero for filler in word.fillers) < longest:
            return options
        is_all &= all(filler.is_zero for filler in options)
        return [filler for filler in options if filler.is_zero]

    words: list[tuple[Stem, Derivation]] = []
    for stem in stems:
        search = generator.search(stem, choice, MAX_DEAD_ENDS + 10 * most)
        words += ((stem, word) for word in islice(search, most + 1))
        is_all &= not generator.gave_up
    return words, is_all


def neighbours(generator: Generator, stems: Sequence[Stem], form: str) -> list[Entry]:
    """Entries of the stems' words: all if they are few, else those that differ in a slot or two."""
    entries, is_all = shortest(generator, stems, MOST_NEIGHBOURS)
    if is_all:
        return entries
    morphology = generator.morphology
    given = [(stem, word) for stem, word in morphology.derivations(form) if stem in stems]
    near = (
        (stem, word)
        for changes in range(1, _MOST_CHANGES + 1)
        for _, model in given
        for stem in stems
        for word in _near(generator, stem, model, changes)
    )
    found = (morphology.entries(stem, word) for stem, word in islice(near, MOST_NEIGHBOURS))
    return list(dict.fromkeys([*(entry for own in found for entry in own), *entries]))


def _near(generator: Generator, stem: Stem, model: Derivation, most: int) -> Iterator[Derivation]:
    """The words in which just `most` slots are not as in the model."""
    slots, kept = generator.morphology.slots, {f.number: f for f in model.fillers}

    def changed(fillers: Sequence[Filler], ahead: frozenset[str]) -> int:
        used = {filler.number for filler in fillers}
        lost = {f.slot for f in kept.values() if f.number not in used and f.own_name not in ahead}
        return len(lost.union(filler.slot for filler in fillers if filler.number not in kept))

    def choice(word: Derivation) -> list[Filler]:
        return [
            filler
            for filler in generator.options(word)
            if changed((*word.fillers, filler), slots.ahead(slots.outermost(filler))) <= most
        ]

    words = generator.search(stem, choice, MAX_DEAD_ENDS)
    return (word for word in words if changed(word.fillers, frozenset()) == most)
