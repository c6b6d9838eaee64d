"""Why known morphemes make no word. The verdicts are those of the deriver, which also analyses."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from wofp.errors import Place
from wofp.lexicon.morphology.analysis import CAPACITY, Morphology
from wofp.lexicon.morphology.derivations import Derivation, Refusal
from wofp.lexicon.morphology.fault_messages import Attempt, FaultMessages
from wofp.lexicon.morphology.segmentation import Cut, Segment, Segmenter
from wofp.lexicon.morphology.slots import Filler
from wofp.lexicon.morphology.words import Stem
from wofp.lexicon.spelling import near_spellings

_MOST_ATTEMPTS = 400
"""How many derivations are tried for one stem and one cut."""
_SHORTEST_STEM, _LONGEST_STEM, _NEAR_STEMS = 3, 20, 3
"""Which mistyped stems are looked for, and how many of each length."""


class Fault(NamedTuple):
    """What is wrong with a word, where the grammar says so, and the word that was perhaps meant."""

    text: str
    place: Place
    replacement: str | None = None


class FaultFinder:
    """Tries to build a word from the morphemes of each cut, in any order."""

    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._deriver = morphology.deriver
        self._slots = morphology.slots
        self._segmenter = Segmenter(morphology)
        self._messages = FaultMessages(morphology)
        self._faults: dict[str, Fault | None] = {}

    def fault(self, word: str) -> Fault | None:
        """The fault of a word without an analysis. None if it is not made of known morphemes."""
        if word not in self._faults:
            if len(self._faults) >= CAPACITY:
                self._faults.clear()
            attempts = [
                attempt
                for cut in self._segmenter.cuts(word)
                for stem in self._morphology.stems(
                    next(s.morpheme for s in cut if s.kind == "stem")
                )
                for attempt in [min(self._attempts(stem, cut), key=_distance)]
                if word.count("-") >= max(len(cut) - 1, 1) or self._is_plausible(attempt)
            ]
            best = min(attempts, key=self._mistakes, default=None)
            self._faults[word] = best and self._described(best)
        return self._faults[word]

    def with_near_stem(self, word: str) -> Iterator[str]:
        """The words that have the ending of this one, on a stem that is a slip or two from its."""

        def stems(lengths: range) -> Iterator[str]:
            return (form for form in self._morphology.stem_forms if len(form) in lengths)

        for end in range(min(len(word), _LONGEST_STEM), _SHORTEST_STEM - 1, -1):
            for stem in islice(near_spellings(word[:end], stems), _NEAR_STEMS):
                yield from (e.form for e in self._morphology.analyse(stem + word[end:])[:1])

    def _misspelt(self, cut: Cut) -> list[Segment]:
        """The morphemes that are not as the sound changes would have them in this order."""
        right = self._morphology.phonology.spell([segment.morpheme for segment in cut])
        pairs = zip(cut, right, strict=True)
        typed = self._morphology.typed
        return [s for s, form in pairs if len(s.typed) not in typed(s.typed).ends(0, form)]

    def _mistakes(self, attempt: Attempt) -> tuple[int, ...]:
        misbuilt = len(attempt.unused) or not (attempt.is_whole and attempt.is_in_order)
        return (
            misbuilt + len(self._misspelt(attempt.cut)),
            not attempt.is_whole,
            *_distance(attempt),
        )

    def _described(self, attempt: Attempt) -> Fault:
        text, place = self._messages.describe(attempt)
        entries = [] if attempt.refusal else self._morphology.entries(attempt.stem, attempt.word)
        return Fault(text, place, entries[0].form if entries and not attempt.unused else None)

    def _attempts(self, stem: Stem, cut: Cut) -> Iterator[Attempt]:
        affixes = tuple(segment for segment in cut if segment.kind != "stem")
        pending = [(self._deriver.stem(stem.readings, stem.place), affixes)]
        for _ in range(_MOST_ATTEMPTS):
            if not pending:
                return
            word, unused = pending.pop()
            whole = None if unused else self._deriver.finish(word)
            yield Attempt(stem, cut, word, unused, whole if isinstance(whole, Refusal) else None)
            for filler in reversed(self._slots.continuation(word.outermost).fillers):
                if (left := _without(unused, filler)) is not None:
                    longer = self._deriver.attach(word, filler)
                    if isinstance(longer, Derivation):
                        pending.append((longer, left))
                    elif not filler.is_zero:
                        yield Attempt(stem, cut, word, left, longer, filler)

    def _is_plausible(self, attempt: Attempt) -> bool:
        """Whether a cut that was not typed is more than chance: short endings spell anything."""
        stem, cut, unused = attempt.stem, attempt.cut, attempt.unused
        if attempt.is_whole and attempt.is_in_order:
            return True
        misspelt = self._misspelt(cut)
        if len(stem.form) < 2 or any(s.kind == "stem" and s.typed != s.morpheme for s in misspelt):
            return False
        if attempt.is_whole:
            return True
        kinds = [segment.kind for segment in cut]
        if kinds != sorted(kinds) or len(misspelt) > 1:
            return False
        ahead = self._slots.ahead(self._deriver.stem(stem.readings, stem.place).outermost)
        slots = {
            frozenset(f.slot for f in self._messages.fillers(segment) if f.own_name in ahead)
            for segment in cut
        }
        return len(unused) < 2 or len(slots) == len(cut)


def _without(unused: Cut, filler: Filler) -> Cut | None:
    """The segments that are left once the affix is accounted for, if it is among them."""
    left: list[Segment] = list(unused)
    for kind, text in zip(("prefix", "suffix"), filler.exponent, strict=True):
        if text:
            found = next((s for s in left if (s.kind, s.morpheme) == (kind, text)), None)
            if found is None:
                return None
            left.remove(found)
    return tuple(left)


def _distance(attempt: Attempt) -> tuple[int, ...]:
    """How far an attempt is from a word."""
    unfinished = attempt.refusal is not None and attempt.refusal.kind == "unfinished"
    return (
        len(attempt.unused),
        len(attempt.cut),
        not attempt.is_whole,
        not (attempt.is_whole and attempt.is_in_order),
        attempt.refusal is None or unfinished,
        -len(attempt.word.fillers),
    )
