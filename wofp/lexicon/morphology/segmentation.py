"""Cuts a word that has no analysis into known morphemes, in any order and with any sound change."""

from collections.abc import Iterator
from itertools import islice
from typing import Literal, NamedTuple

from wofp.lexicon.morphology.analysis import Morphology
from wofp.lexicon.morphology.lattice import TypedWord
from wofp.lexicon.morphology.trie import Trie

MOST_CUTS = 24
MOST_STEPS = 5000
LONGEST_WORD = 120
_MOST_SHAPES = 32
_CHANGING_END = 3
"""Only so many of a stem's last letters may be changed, or most typing errors would be stems."""

Kind = Literal["prefix", "stem", "suffix"]


class Segment(NamedTuple):
    """A morpheme as the grammar spells it, and as it was typed."""

    kind: Kind
    morpheme: str
    typed: str


Cut = tuple[Segment, ...]


class Segmenter:
    """Knows what each letter may become, whatever its context."""

    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        pairs = morphology.phonology.pairs
        self._shapes: dict[str, list[str]] = {}
        for source in dict.fromkeys(old for old, _ in pairs):
            shapes = [source]
            for old, new in pairs:
                changed = [s.replace(old, new) for s in shapes if (old in s if old else not s)]
                shapes = list(dict.fromkeys(shapes + changed))[:_MOST_SHAPES]
            self._shapes[source] = shapes
        self._inserted = self._shapes.pop("", [""])

    def cuts(self, text: str) -> list[Cut]:
        """Ways to cut a word into one stem and some affixes, those with long morphemes first."""
        if len(text) > LONGEST_WORD:
            return []
        word = self._morphology.typed(text)
        found: dict[tuple[int, bool], list[Cut]] = {}
        tries: dict[Kind, Trie] = {
            "stem": self._morphology.stem_forms,
            "prefix": self._morphology.slots.prefixes,
            "suffix": self._morphology.slots.suffixes,
        }

        def rest(start: int, has_stem: bool) -> list[Cut]:
            if start == len(word.text):
                return [()] if has_stem else []
            if (start, has_stem) not in found:
                cuts = [
                    (Segment(kind, morpheme, word.text[at:end]), *others)
                    for at in (
                        (start, start + 1) if start and word.text[start] == "-" else (start,)
                    )
                    for kind, trie in tries.items()
                    if kind != "stem" or not has_stem
                    for morpheme, end in islice(self._read(word, trie, at, kind), MOST_CUTS)
                    for others in rest(end, has_stem or kind == "stem")
                ]
                found[start, has_stem] = sorted(dict.fromkeys(cuts), key=len)[:MOST_CUTS]
            return found[start, has_stem]

        return rest(0, False)

    def _read(
        self, word: TypedWord, trie: Trie, start: int, kind: Kind
    ) -> Iterator[tuple[str, int]]:
        """The morphemes that some letters from `start` on may be, each with where it ends."""
        inserted = self._inserted if start else [""]
        pending = [("", end, LONGEST_WORD) for text in inserted for end in word.ends(start, text)]
        for text, at, room in islice(pending, MOST_STEPS):
            if at > start and text in trie:
                yield text, at
            letters = trie.letters_after(text) if room > 0 else frozenset()
            pending += [
                (text + c, end, room - 1) for c in sorted(letters) for end in word.ends(at, c)
            ]
            for old, shapes in self._shapes.items():
                if old[0] in letters:
                    left = min(room, _CHANGING_END) if kind == "stem" and old.islower() else room
                    ends = (end for shape in shapes[1:] for end in word.ends(at, shape))
                    pending += [(text + old, end, left - len(old)) for end in ends]
