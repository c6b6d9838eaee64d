"""From a stem and its derivation to entries, with their form and their glossed morphs."""

from collections.abc import Sequence
from typing import NamedTuple

from wofp.errors import Place
from wofp.grammar.lexicon import Entry, Reading
from wofp.grammar.morphology import Morph
from wofp.lexicon.morphology.phonology import Phonology
from wofp.lexicon.morphology.slots import Filler
from wofp.lexicon.readings import joined_gloss


class Stem(NamedTuple):
    """One reading of a stem, as the sum of `readings`. The first has its class."""

    form: str
    lemma: str
    readings: tuple[Reading, ...]
    place: Place

    @property
    def stem_class(self) -> str:
        return self.readings[0].morphotactics.stem_class

    @property
    def is_listed(self) -> bool:
        """Whether this is a word in its own right, on whose category a slot goes."""
        return bool(self.readings[0].description.category)


def written(stem: Stem, fillers: Sequence[Filler], phonology: Phonology) -> list[Morph]:
    """The morphs of a word. The gloss of an affix without letters joins that of its base."""
    stem_gloss = joined_gloss(stem.readings) or stem.lemma
    morphs, last = [Morph(stem.form, stem_gloss)], 0
    for filler in fillers:
        reading, (prefix, suffix) = filler.affix.reading, filler.exponent
        gloss = stem_gloss if reading.morphotactics.half else reading.gloss
        if prefix:
            morphs.insert(0, Morph(prefix, gloss))
            last = 0
        if suffix:
            morphs.append(Morph(suffix, gloss))
            last = len(morphs) - 1
        if filler.is_zero:
            morphs[last] = _also(morphs[last], gloss)
    found: list[Morph] = []
    waiting = Morph("", "")
    for form, morph in zip(phonology.spell([m.form for m in morphs]), morphs, strict=True):
        if form:
            found.append(Morph(form, _also(waiting, morph.gloss).gloss or form))
            waiting = Morph("", "")
        elif found:
            found[-1] = _also(found[-1], morph.gloss)
        else:
            waiting = _also(waiting, morph.gloss)
    return found


def _also(morph: Morph, gloss: str) -> Morph:
    return Morph(morph.form, ".".join(filter(None, (morph.gloss, gloss))))


def worded(
    entries: Sequence[Entry], stem: Stem, fillers: Sequence[Filler], phonology: Phonology
) -> list[Entry]:
    """The entries of a derivation, for one stem. There are none if no letter is left."""
    morphs = written(stem, fillers, phonology)
    form = "".join(morph.form for morph in morphs)
    readings = (*stem.readings, *(filler.affix.reading for filler in fillers))
    shown = len(morphs) > 1 or any(reading.gloss for reading in readings)
    found = []
    for entry in entries if form else ():
        # An entry has morphs by now only if a `words` statement glosses it.
        last = _also(morphs[-1], entry.morphs[0].gloss) if entry.morphs else morphs[-1]
        own = (*morphs[:-1], last) if shown or entry.morphs else ()
        lemma = entry.lemma or stem.lemma
        found.append(entry._replace(form=form, lemma=lemma, place=stem.place, morphs=own))
    return found
