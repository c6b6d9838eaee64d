"""From a stem to its words, one at a time, since there may be millions."""

from collections.abc import Callable, Iterator
from random import Random

from wofp.grammar.features import Features
from wofp.grammar.lexicon import Affix, Entry
from wofp.grammar.unification import unify
from wofp.lexicon.morphology.analysis import Morphology
from wofp.lexicon.morphology.derivations import Derivation, Refusal
from wofp.lexicon.morphology.slots import Filler
from wofp.lexicon.morphology.words import Stem

Choice = Callable[[Derivation], list[Filler]]
"""The affixes to try on a word, in order."""

MAX_DEAD_ENDS = 2000
"""A search for some word gives up after so many derivations that are none."""


class Generator:
    """Searches the derivations of a stem depth first."""

    def __init__(self, morphology: Morphology) -> None:
        self.morphology = morphology
        self._deriver = morphology.deriver
        self._slots = morphology.slots
        self.gave_up = False
        """Whether the last search stopped before it had seen every derivation."""
        self._replaced = {filler.own_name: self._replaces(filler) for filler in self._slots.fillers}

    def words(
        self, stem: Stem, wanted: Features = (), admits: Callable[[Affix], bool] | None = None
    ) -> Iterator[Entry]:
        """The entries whose features unify with `wanted`, and whose affixes it `admits`."""

        def choice(word: Derivation) -> list[Filler]:
            if wanted and not self._may_become(word, wanted):
                return []
            return [f for f in self.options(word) if admits is None or admits(f.affix)]

        for word in self.search(stem, choice):
            for entry in self.morphology.entries(stem, word):
                if not wanted or unify(wanted, entry.features) is not None:
                    yield entry

    def random_word(self, stem: Stem, random: Random) -> list[Entry]:
        """The entries of one word. Each affix makes it likelier that the word ends."""

        def choice(word: Derivation) -> list[Filler]:
            options = self.options(word)
            return random.sample(options, len(options))

        last = None
        for last in self.search(stem, choice, MAX_DEAD_ENDS):
            if random.random() < 0.3 or not self.options(last):
                break
        return self.morphology.entries(stem, last) if last else []

    def word_with(self, stem: Stem, filler: Filler | None) -> Derivation | None:
        """Some word that has this affix, or any word."""

        def choice(word: Derivation) -> list[Filler]:
            options = self.options(word)
            if filler is None or filler in word.fillers:
                return options
            ahead, outermost = self._slots.ahead, self._slots.outermost
            leading = [f for f in options if filler.own_name in ahead(outermost(f))]
            # The last options skip the most slots.
            return [filler] * (filler in options) + leading[::-1]

        words = self.search(stem, choice, MAX_DEAD_ENDS)
        return next((word for word in words if filler is None or filler in word.fillers), None)

    def options(self, word: Derivation) -> list[Filler]:
        """The affixes whose slots can come next."""
        return list(self._slots.continuation(word.outermost).fillers)

    def search(self, stem: Stem, choice: Choice, most: int | None = None) -> Iterator[Derivation]:
        """The whole words along the chosen affixes, from at `most` so many derivations."""
        bare = self._deriver.stem(stem.readings, stem.place)
        pending: list[tuple[Derivation, Filler | None]] = [(bare, None)]
        self.gave_up = False
        while pending:
            if most == 0:
                self.gave_up = True
                return
            base, filler = pending.pop()
            word = base if filler is None else self._deriver.attach(base, filler)
            if isinstance(word, Refusal):
                continue
            most = most and most - 1
            is_new = word.fillers or not stem.is_listed
            if is_new and not isinstance(self._deriver.finish(word), Refusal):
                yield word
            pending += [(word, option) for option in reversed(choice(word))]

    def _may_become(self, word: Derivation, wanted: Features) -> bool:
        """Whether the word agrees with the wanted features that no later affix can replace."""
        ahead = self._slots.ahead(word.outermost)
        loose = {name for own, names in self._replaced.items() if own in ahead for name in names}
        firm = tuple(pair for pair in wanted if pair[0] not in loose)
        return any(unify(firm, base.entry.features) is not None for base in word.bases)

    def _replaces(self, filler: Filler) -> set[str]:
        reading = filler.affix.reading
        rule = reading.morphotactics
        names = {*rule.without, *(function for move in rule.moves for function in move)}
        if rule.stem_class or reading.description.category:
            for own in (reading, *(c.reading for c in self._slots.lineage(rule.stem_class))):
                names.update(name for name, _ in own.description.features)
        return names
