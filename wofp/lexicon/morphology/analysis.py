"""From a typed word to its entries: finds the stems in it, and works outward from each."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from wofp.errors import NOWHERE
from wofp.grammar.lexicon import Entry, Lexicon
from wofp.lexicon.duplicates import merged
from wofp.lexicon.entries import EntryBuilder
from wofp.lexicon.index import Index, stated_lemma
from wofp.lexicon.morphology.derivations import Derivation, Deriver, Refusal
from wofp.lexicon.morphology.lattice import START, Lattice, Node, TypedWord
from wofp.lexicon.morphology.lexical_rules import LexicalRules
from wofp.lexicon.morphology.phonology import Phonology
from wofp.lexicon.morphology.slots import Slots
from wofp.lexicon.morphology.trie import Trie
from wofp.lexicon.morphology.words import Stem, worded
from wofp.lexicon.patterns import Pattern
from wofp.lexicon.spelling import raised

CAPACITY = 20_000
"""How many words are remembered."""
LONGEST_GUESS = 60
_AFFIX_STEPS = 10
"""Adding an affix counts as this many steps."""


class Morphology:
    """The stems, slots and sound changes of a grammar."""

    def __init__(self, lexicon: Lexicon, index: Index, builder: EntryBuilder) -> None:
        self._index = index
        self.slots = Slots(lexicon, index.halves)
        self.deriver = Deriver(self.slots, LexicalRules(lexicon.frames), builder)
        self.phonology = Phonology(lexicon)
        self.guesses = [
            (Pattern(guess.pattern), guess)
            for guess in lexicon.guesses
            if guess.reading.morphotactics.stem_class
        ]
        self._place = next((slot.place for slot in lexicon.slots.values()), NOWHERE)
        self._free: dict[str, list[str]] = {}
        for typed, standard in lexicon.free_spellings:
            self._free.setdefault(standard, []).append(typed)
            self._free.setdefault(raised(standard), []).append(raised(typed))
        self._words: dict[str, tuple[Entry, ...]] = {}

    @cached_property
    def stem_forms(self) -> Trie:
        return Trie(self._index.stem_forms.split("\n"))

    def stems(self, form: str) -> list[Stem]:
        """The readings of a stem, by its form before any sound change."""
        found = []
        for number, chain in self._index.stems.get(form, ()):
            lemma, place = self._index.statements[number]
            readings = tuple(self._index.parts[part] for part in chain)
            found.append(Stem(form, stated_lemma(readings) or lemma or form, readings, place))
        return found

    def all_stems(self) -> Iterator[Stem]:
        """In the order of their forms."""
        return (stem for form in self.stem_forms for stem in self.stems(form))

    def typed(self, word: str) -> TypedWord:
        """The word without the zero affixes that a linguist may have written out."""
        for zero in ("-∅", "∅-", "-Ø-"):
            word = word.replace(zero, "-" * (zero.count("-") - 1))
        return TypedWord(word.removesuffix("-Ø"), self._free)

    def analyse(self, word: str) -> tuple[Entry, ...]:
        """The entries of a word that has a known stem."""
        if word not in self._words:
            if len(self._words) >= CAPACITY:
                self._words.clear()
            self._words[word] = self._entries(self.derivations(word))
        return self._words[word]

    def derivations(self, word: str) -> list[tuple[Stem, Derivation]]:
        """The known stems of a word, each with affixes that account for the rest of it."""
        return self._derivations(word, self.stem_forms, self.stems)

    def guess(self, word: str) -> tuple[Entry, ...]:
        """The entries of a word that has known affixes on a stem of a `guess stem` statement."""
        if not self.guesses or len(word) > LONGEST_GUESS or " " in word:
            return ()
        starts = range(len(word) if self.slots.prefixes else 1)
        stretches = {word[start:end] for start in starts for end in range(start + 1, len(word) + 1)}
        # The end of a stem may have changed. What was deleted there leaves nothing to guess from.
        restored = {
            stretch.removesuffix(new) + old
            for old, new in self.phonology.pairs
            if new and old.islower()
            for stretch in stretches
            if stretch.endswith(new)
        }
        return self._entries(self._derivations(word, Trie(stretches | restored), self._guessed))

    def _guessed(self, form: str) -> Iterator[Stem]:
        for pattern, (_, reading, _, place) in self.guesses:
            captures = pattern.match(form)
            if captures is not None and ("-" not in form or pattern.names("-")):
                lemma = captures.fill(reading.lemma) if reading.lemma else form
                yield Stem(form, lemma, (reading._replace(lemma=None),), place)

    def entries(self, stem: Stem, word: Derivation) -> list[Entry]:
        """The entries of a derivation for a stem, if a word can end there."""
        whole = self.deriver.finish(word)
        if isinstance(whole, Refusal):
            return []
        return worded(whole, stem, word.fillers, self.phonology)

    def _entries(self, words: Iterable[tuple[Stem, Derivation]]) -> tuple[Entry, ...]:
        return merged([entry for stem, word in words for entry in self.entries(stem, word)])

    def _derivations(
        self, word: str, forms: Trie, stems: Callable[[str], Iterable[Stem]]
    ) -> list[tuple[Stem, Derivation]]:
        self.phonology.trim()
        typed = self.typed(word)
        lattice = Lattice(typed, self.phonology, self.slots, self._place)
        return [
            (stem, derivation)
            for left in lattice.before
            for form, right in lattice.read(forms, left)
            for stem in stems(form)
            for derivation in self._outward(lattice, stem, left, right)
        ]

    def _outward(
        self, lattice: Lattice, stem: Stem, left: Node, right: Node
    ) -> Iterator[Derivation]:
        """The ways from a stem between two nodes to both ends of the word."""
        pending = [(self.deriver.stem(stem.readings, stem.place), left, right)]
        for word, left, right in pending:
            if left == START and (word.fillers or not stem.is_listed) and lattice.is_final(right):
                yield word
            prefixes, suffixes = lattice.before[left], lattice.after(right)
            for filler in self.slots.continuation(word.outermost).fillers:
                prefix, suffix = filler.affix.exponent
                if (prefix and prefix not in prefixes) or (suffix and suffix not in suffixes):
                    continue
                longer = self.deriver.attach(word, filler)
                if isinstance(longer, Derivation):
                    lefts, rights = prefixes.get(prefix, [left]), suffixes.get(suffix, [right])
                    lattice.spend(_AFFIX_STEPS * len(lefts) * len(rights))
                    pending += [(longer, before, after) for before in lefts for after in rights]
