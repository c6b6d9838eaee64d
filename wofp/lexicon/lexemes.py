"""From a lemma to its entries, whether its forms are listed or made of stems and affixes."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from wofp.grammar.features import Features
from wofp.grammar.lexicon import Affix, Entry
from wofp.grammar.unification import unify
from wofp.lexicon.listing import Listing

if TYPE_CHECKING:
    from random import Random

    from wofp.lexicon.morphology.analysis import Morphology
    from wofp.lexicon.morphology.generation import Generator
    from wofp.lexicon.morphology.words import Stem

SAMPLE = 3000
"""About how many affixed words stand for all of them."""


class Lexemes:
    """Makes only the entries and the affixed forms that are asked for."""

    def __init__(self, listing: Listing, morphology: "Morphology | None") -> None:
        self._listing = listing
        self._morphology = morphology

    def entries(
        self, lemma: str, wanted: Features = (), admits: Callable[[Affix], bool] | None = None
    ) -> Iterator[Entry]:
        """The entries of a lemma that unify with `wanted` and have only affixes that it `admits`.

        A word that names no lemma is its own. Affixed words are made as they are asked for.
        """
        listed = self._listed_entries(lemma, self._listing.lookup)
        yield from (e for e in listed if not wanted or unify(wanted, e.features) is not None)
        for stem in self.stems.get(lemma, ()):
            yield from self.generator.words(stem, wanted, admits)

    def table(self, lemma: str, most: int) -> tuple[list[Entry], bool]:
        """Its listed inflections, and the entries of at `most` so many affixed words.

        The flag says whether that is all.
        """
        listed = self._listed_entries(lemma, self._listing.inflections)
        if lemma not in self.stems:
            return listed, True
        from wofp.lexicon.morphology.neighbours import shortest

        affixed, is_all = shortest(self.generator, self.stems[lemma], most)
        return listed + affixed, is_all

    def neighbours(self, lemma: str, form: str) -> list[Entry]:
        """Entries of the lemma's affixed words. If these are many, those that are like `form`."""
        if lemma not in self.stems:
            return []
        from wofp.lexicon.morphology.neighbours import neighbours

        return neighbours(self.generator, self.stems[lemma], form)

    def _listed_entries(self, lemma: str, lookup: Callable[[str], Sequence[Entry]]) -> list[Entry]:
        """In the order of the statements and of the lines of their paradigms."""
        categories = self._listing.index.lemmas.get(lemma, ()) if lemma else ()
        forms = [form for category in categories for form in self.forms(lemma, category)]
        records = self._listing.index.records
        known = (form for form in {*forms, lemma} if form in records)
        ordered = sorted(known, key=lambda form: (min(records[form]), form))
        entries = (entry for form in ordered for entry in lookup(form))
        return [entry for entry in entries if entry.citation_form == lemma]

    @cached_property
    def generator(self) -> "Generator":
        """Only for a grammar that has stems."""
        from wofp.lexicon.morphology.generation import Generator

        assert self._morphology is not None
        return Generator(self._morphology)

    @cached_property
    def stems(self) -> "dict[str, list[Stem]]":
        """The stems of each lemma."""
        found: dict[str, list[Stem]] = {}
        for stem in self._morphology.all_stems() if self._morphology else ():
            found.setdefault(stem.lemma, []).append(stem)
        return found

    def forms(self, lemma: str | None, category: str) -> list[str]:
        """The listed forms of a lemma in a category, sorted. None stands for no lemma."""
        return self._listing.index.lemmas.get(lemma or "", {}).get(category, "").splitlines()

    def sample(self, random: "Random") -> Iterator[Entry]:
        """Entries of random affixed words. A small grammar is likely to have all its words here."""
        stems: Sequence[Stem] = [stem for own in self.stems.values() for stem in own]
        if len(stems) > SAMPLE:
            stems = random.sample(stems, SAMPLE)
        for stem in stems:
            for _ in range(min(SAMPLE // len(stems), 200)):
                entries = self.generator.random_word(stem, random)
                if not entries:
                    break
                yield from entries
