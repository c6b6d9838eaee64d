"""Readings that no list holds: those of patterns, compounds and guesses."""

from collections.abc import Callable, Sequence

from wofp.grammar.features import subsumes
from wofp.grammar.lexicon import Compound, Entry, Guess, Lexicon
from wofp.grammar.morphology import Morph
from wofp.lexicon.entries import EntryBuilder, named
from wofp.lexicon.patterns import Pattern
from wofp.lexicon.spelling import lowered, raised

SHORTEST_MODIFIER = 2
SHORTEST_BASE = 3
"""The parts of a compound without a hyphen have this many letters at least."""
LONGEST_BASE = 60
LONGEST_LINK = 2
"""How many letters may stand between the parts of a compound."""


class Guesser:
    """Applies the `pattern`, `compound` and `guess` statements. `known` looks a form up."""

    def __init__(
        self, lexicon: Lexicon, builder: EntryBuilder, known: Callable[[str], Sequence[Entry]]
    ) -> None:
        self._statements = [
            (Pattern(guess.pattern), guess)
            for guess in lexicon.guesses
            if not guess.reading.morphotactics.stem_class
        ]
        self._kinds: dict[tuple[bool, int], list[tuple[Pattern, Guess]]] = {}
        """The statements by whether they are certain, and by the spaces in their pattern."""
        for pattern, guess in self._statements:
            kind = (guess.certain, guess.pattern.count(" "))
            self._kinds.setdefault(kind, []).append((pattern, guess))
        self._characters = set("".join(guess.pattern for _, guess in self._statements))
        self._compounds = lexicon.compounds
        self._builder = builder
        self._known = known
        self._entries: dict[Pattern, list[Entry]] = {}
        self.widths = sorted({spaces + 1 for _, spaces in self._kinds if spaces})
        """How many words the patterns of several words have."""
        self.has_guesses = not all(guess.certain for guess in lexicon.guesses)

    def claims(self, token: str, marks: str) -> bool:
        """Whether a pattern matches the token and asks for this punctuation."""
        return self._characters.issuperset(marks) and any(
            (guess.certain or marks) and all(map(pattern.names, marks)) and pattern.match(token)
            for pattern, guess in self._statements
        )

    def matching(self, token: str, certain: bool) -> list[Entry]:
        """The entries from `pattern` statements if `certain`, else from `guess` statements."""
        found: list[Entry] = []
        for pattern, guess in self._kinds.get((certain, token.count(" ")), ()):
            captures = pattern.match(token)
            if captures is not None:
                if pattern not in self._entries:
                    reading = guess.reading._replace(lemma=None)
                    self._entries[pattern] = self._builder.complete((reading,), guess.place)
                lemma = guess.reading.lemma and captures.fill(guess.reading.lemma)
                found += named(self._entries[pattern], token, lemma, guess.place)
        return found

    def guess(self, token: str) -> list[Entry]:
        """The entries of an unknown word, not yet marked as guessed."""
        found: list[Entry] = []
        settled: set[str] = set()
        for compound in () if " " in token else self._compounds:
            modifier, entries = self._split(token, compound)
            found += entries
            # An ending alone may be chance ("Motor" is no "Tor"), so it does not stop guessing.
            # Nor is a word that is known without its capital settled: "Aufräumen", "aufräumen".
            if entries and self._is_word(modifier) and not self._known(lowered(token)):
                settled.add(compound.description.category)
        return found + [e for e in self.matching(token, False) if e.category not in settled]

    def _split(self, token: str, compound: Compound) -> tuple[str, list[Entry]]:
        """What precedes the longest known ending that fits, and the compound's entries."""
        category, features, _ = compound.description
        for at in range(max(1, len(token) - LONGEST_BASE), len(token)):
            modifier, ending = token[:at], token[at:]
            if modifier.endswith("-"):
                base = ending
            elif at < SHORTEST_MODIFIER or len(ending) < SHORTEST_BASE:
                continue
            else:
                # A compound has a capital if its base has one.
                base = raised(ending) if modifier.rpartition("-")[2][0].isupper() else ending
            entries = [
                entry._replace(
                    form=token,
                    lemma=modifier + _cased(entry.citation_form, base != ending),
                    cost=entry.cost + compound.cost,
                    morphs=entry.morphs and (Morph(modifier, modifier), *entry.morphs),
                )
                for entry in self._known(base)
                if entry.category == category and subsumes(features, entry.features)
            ]
            if entries:
                return modifier, entries
        return "", []

    def _is_word(self, modifier: str) -> bool:
        stems = [modifier[: len(modifier) - link] for link in range(LONGEST_LINK + 1)]
        return modifier.endswith("-") or any(
            len(stem) >= SHORTEST_BASE and (self._known(stem) or self._known(lowered(stem)))
            for stem in stems
        )


def _cased(lemma: str, lower: bool) -> str:
    return lowered(lemma) if lower else lemma
