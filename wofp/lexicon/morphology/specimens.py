"""A few words that stand for all: each kind of stem once, and each affix at least once."""

from collections import Counter

from wofp.grammar.features import Description
from wofp.grammar.lexicon import Affix, Entry, Reading
from wofp.lexicon.morphology.analysis import Morphology
from wofp.lexicon.morphology.derivations import Refusal
from wofp.lexicon.morphology.generation import Generator
from wofp.lexicon.morphology.names import spoilt_names
from wofp.lexicon.morphology.slots import Filler
from wofp.lexicon.morphology.words import Stem
from wofp.lexicon.parts import placeless

MOST_STEMS = 200
"""On how many kinds of stem an affix is tried."""


class Specimens:
    """Stems are of one kind if their readings differ only in gloss, lemma and meaning."""

    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._generator = Generator(morphology)
        self.entries: list[Entry] = []
        self.sums: list[tuple[Reading, ...]] = []
        """The readings that add up to each word that no affix has taken anything from."""
        self.barren: list[Stem] = []
        """The kinds of stem that give no word."""
        self.uncategorised: list[Stem] = []
        self.warnings = list(spoilt_names(morphology))
        self.unused: set[tuple[str, Affix]] = set()
        """The affixes, each with its slot, that certainly are in no word."""
        stems = [s for s in self._kinds() if self._add(s, None) or not self._is_sure]
        for filler in morphology.slots.fillers:
            fitting = [s for s in stems if filler.own_name in self._ahead(s)]
            sure = len(fitting) <= MOST_STEMS
            for stem in fitting[:MOST_STEMS]:
                if self._add(stem, filler):
                    break
                sure &= self._is_sure
            else:
                if sure:
                    self.unused.add((filler.slot, filler.affix))

    def _kinds(self) -> list[Stem]:
        """The first of each class come first."""
        guessed = (Stem("…", "…", (g.reading,), g.place) for _, g in self._morphology.guesses)
        kinds: dict[tuple[Reading, ...], Stem] = {}
        for stem in (*self._morphology.all_stems(), *guessed):
            kinds.setdefault(
                tuple(placeless(r)._replace(gloss="", lemma=None, means=()) for r in stem.readings),
                stem,
            )
        seen: Counter[str] = Counter()
        ranks = {}
        for stem in kinds.values():
            ranks[stem] = seen[stem.stem_class]
            seen[stem.stem_class] += 1
        return sorted(ranks, key=ranks.__getitem__)

    @property
    def _is_sure(self) -> bool:
        return not self._generator.gave_up

    def _ahead(self, stem: Stem) -> frozenset[str]:
        bare = self._morphology.deriver.stem(stem.readings, stem.place)
        return self._morphology.slots.ahead(bare.outermost)

    def _add(self, stem: Stem, filler: Filler | None) -> bool:
        """Add a word of the stem, with this affix if one is given. Says whether there is one."""
        word = self._generator.word_with(stem, filler)
        whole = None if word is None else self._morphology.deriver.finish(word)
        if whole is None or isinstance(whole, Refusal):
            if filler is None and self._is_sure and not stem.is_listed:
                self.barren.append(stem)
            return False
        if filler is None and not all(entry.category for entry in whole):
            self.uncategorised.append(stem)
        self.entries += (entry._replace(place=stem.place) for entry in whole if entry.category)
        assert word is not None
        affixes = [own.affix.reading for own in word.fillers]
        if not any(map(_replaces, affixes)):
            classes = [c.reading for c in self._morphology.slots.lineage(stem.stem_class)]
            category = Reading(Description(whole[0].category))
            self.sums.append((category, *classes, *stem.readings, *affixes))
        return True


def _replaces(affix: Reading) -> bool:
    rule = affix.morphotactics
    return bool(rule.moves or rule.without or rule.stem_class or affix.description.category)
