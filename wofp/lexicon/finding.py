"""The entries of a token as it was typed, from the most to the least certain source."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from wofp.grammar.lexicon import Entry, Lexicon
from wofp.lexicon.capitals import Capitals
from wofp.lexicon.duplicates import merged
from wofp.lexicon.entries import EntryBuilder
from wofp.lexicon.guessing import Guesser
from wofp.lexicon.listing import Listing
from wofp.lexicon.spelling import Spellings, dotless, lowered, raised
from wofp.lexicon.tokeniser import is_letter

if TYPE_CHECKING:
    from wofp.lexicon.morphology.analysis import Morphology
    from wofp.lexicon.tagging import TaggedTable

CAPACITY = 20_000
"""How many tokens are remembered, so that a corpus of any length takes constant memory."""


class WordFinder:
    """Tries the grammar's words and stems, their variants, word tables, patterns and guesses."""

    def __init__(
        self,
        lexicon: Lexicon,
        listing: Listing,
        builder: EntryBuilder,
        morphology: "Morphology | None",
    ) -> None:
        self._morphology = morphology
        self._free_spellings = Spellings(lexicon.free_spellings)
        self._tables: list[TaggedTable] = []
        self._listing = listing
        self._spellings = Spellings(lexicon.spellings)
        self._capitals = Capitals(lexicon, listing.index) if lexicon.caseless else None
        self._guesser = Guesser(lexicon, builder, self._known)
        self._tokens: dict[tuple[str, bool, bool], tuple[Entry, ...]] = {}
        self._beginnings: dict[tuple[str, bool], list[str]] = {}
        self.has_longer = bool(listing.index.links or self._guesser.widths)
        """Whether `find_longer` can find anything."""

    def attach(self, table: "TaggedTable") -> None:
        self._tables.append(table)
        self.has_longer = True
        self._tokens.clear()
        self._beginnings.clear()

    def find(self, token: str, initial: bool, guess: bool) -> tuple[Entry, ...]:
        """The entries of a token. If it is `initial`, its capital may be the sentence's."""
        key = (token, initial and lowered(token) != token, guess)
        entries = self._tokens.get(key)
        if entries is None:
            if len(self._tokens) >= CAPACITY:
                self._tokens.clear()
                self._beginnings.clear()
            entries = self._tokens[key] = self._find(*key)
        return entries

    def find_longer(
        self, tokens: list[str], first: int, initial: bool, guess: bool
    ) -> dict[int, tuple[Entry, ...]]:
        """The entries of several tokens from `first` on, by the position of their last token."""
        found: dict[int, tuple[Entry, ...]] = {}
        begun = self._beginnings.get((tokens[first], initial))
        if begun is None:
            begun = self._begun(self._forms_of(tokens[first], initial))
            self._beginnings[tokens[first], initial] = begun
        for last in range(first + 1, len(tokens)) if begun else ():
            forms = [text + word for text in begun for word in self._forms_of(tokens[last], False)]
            entries = [entry for form in forms for entry in self.find(form, False, False)]
            if entries:
                found[last] = merged(entries)
            if not (begun := self._begun(forms)):
                break
        for width in self._guesser.widths:
            words = tokens[first : first + width]
            if len(words) == width and first + width - 1 not in found:
                unknown = guess and any(
                    not self.find(word, initial and not at, False) for at, word in enumerate(words)
                )
                found[first + width - 1] = self.find(" ".join(words), initial, unknown)
        return found

    def _begun(self, forms: list[str]) -> list[str]:
        """Those of the forms with which a longer one begins, each with its space."""
        return [form + " " for form in forms if self._begins(form + " ")]

    def _begins(self, words: str) -> bool:
        return words in self._listing.index.links or any(t.begins(words) for t in self._tables)

    def _forms_of(self, token: str, initial: bool) -> list[str]:
        """The forms that a token may stand for, itself first."""
        cased = dict.fromkeys((*self._cased(token, initial), *(dotless(token) if initial else ())))
        forms = [*cased, *(form for word in cased for form in self._spellings.variants(word))]
        return [*forms, *(form for word in forms for form in self._free_spellings.variants(word))]

    def _cased(self, token: str, initial: bool) -> tuple[str, ...]:
        """The token, and what else it may be if its capitals are disregarded."""
        if self._capitals is not None:
            return self._capitals.variants(token)
        return (token, lowered(token)) if initial else (token,)

    def lists(self, token: str) -> bool:
        """Whether the grammar itself lists the token, with or without its capital."""
        return any(form in self._listing.index.records for form in (token, lowered(token)))

    def is_listed(self, token: str, marks: str) -> bool:
        """Whether the token is a form or a word of one, or has a pattern that asks for `marks`."""
        index = self._listing.index
        return (
            self._guesser.claims(token, marks)
            or any(
                form in index.records
                or form in index.links
                or any(t.lookup(form) for t in self._tables)
                for form in self._forms_of(token, True)
            )
            or any(map(self._analysed, (token, lowered(token), *dotless(token))))
        )

    def _find(self, token: str, initial: bool, guess: bool) -> tuple[Entry, ...]:
        cased = self._cased(token, initial)
        known: list[Entry] = []
        for word in cased:
            known += (*self._known(word), *self._guesser.matching(word, True))
        known += (entry for word in dotless(token) if initial for entry in self._known(word))
        if known or not guess or not any(map(is_letter, token)):
            return merged(self._without_rivals(known) if initial and self._tables else known)
        guessed = [entry for word in cased for entry in self._guesser.guess(word)]
        if self._morphology is not None:
            guessed += [entry for word in cased for entry in self._morphology.guess(word)]
        for word in _recased(token) if self._guesser.has_guesses else ():
            guessed += [e._replace(cost=e.cost + 1) for e in self._known(word)]
        penalty = int(any(entry.cost < 1 for entry in guessed))
        return merged([e._replace(cost=e.cost + penalty, guessed=True) for e in guessed])

    def _without_rivals(self, entries: list[Entry]) -> list[Entry]:
        """Drops what tables say in a category that the grammar has, with or without a capital."""
        own = [entry for entry in entries if entry in self._own(entry.form)]
        categories = {entry.category for entry in own}
        tabled = [entry for entry in entries if entry.category not in categories]
        if categories.difference(*(table.categories for table in self._tables)):
            # The capital of a function word is the sentence's: "Ich" is not the noun "das Ich".
            forms = {entry.form for entry in own}
            tabled = [entry for entry in tabled if entry.form in forms]
        return own + tabled

    def _analysed(self, word: str) -> tuple[Entry, ...]:
        return self._morphology.analyse(word) if self._morphology else ()

    def _own(self, word: str) -> list[Entry]:
        """What the grammar lists for a word, and what its stems and affixes make of it."""
        forms = (word, *self._free_spellings.variants(word))
        return [*(e for form in forms for e in self._listing.lookup(form)), *self._analysed(word)]

    def _known(self, word: str) -> Sequence[Entry]:
        exact = self._own(word)
        if exact:
            return (*exact, *self._tabled(word, exact))
        variants = self._spellings.variants(word)
        own = [entry for form in variants for entry in self._own(form)]
        tabled = self._tabled(word, ())
        if not own and not tabled:
            return [entry for form in variants for entry in self._tabled(form, ())]
        # A variant hides only its own lemma: "Maße" must not hide a table's "Masse".
        hidden = {(entry.category, entry.citation_form) for entry in own}
        return own + [entry for entry in tabled if (entry.category, entry.lemma) not in hidden]

    def _tabled(self, form: str, own: Sequence[Entry]) -> list[Entry]:
        """What each table has in the categories that `own` and the earlier tables lack."""
        found: list[Entry] = []
        for table in self._tables:
            found += table.lookup(form, {entry.category for entry in (*own, *found)})
        return found


def _recased(token: str) -> tuple[str, ...]:
    """The words that a token may be if it lacks its capital, or is all in capitals."""
    if token.isupper() and len(token) > 1:
        return token.lower(), token.capitalize()
    return (raised(token),) if raised(token) != token else ()
