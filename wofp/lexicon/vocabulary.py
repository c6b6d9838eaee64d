"""A grammar's words, ready to be looked up."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from wofp.errors import Diagnostic, GrammarError
from wofp.grammar.lexicon import Entry, Lexicon, Scan
from wofp.grammar.model import Grammar
from wofp.lexicon.companions import LeanListing
from wofp.lexicon.cutting import SIGN
from wofp.lexicon.entries import EntryBuilder
from wofp.lexicon.finding import WordFinder
from wofp.lexicon.index import Index
from wofp.lexicon.listing import Chains, Listing
from wofp.lexicon.scanning import Input, Scanner
from wofp.lexicon.spelling import dotless, lowered, near_spellings
from wofp.lexicon.tokeniser import standardise

if TYPE_CHECKING:
    from random import Random

    from wofp.lexicon.keeping import KeptWork
    from wofp.lexicon.lexemes import Lexemes
    from wofp.lexicon.morphology.analysis import Morphology
    from wofp.lexicon.morphology.faults import Fault, FaultFinder
    from wofp.lexicon.tagging import TaggedTable

NEAR_SPELLINGS = 3


def _morphology(lexicon: Lexicon, index: Index, builder: EntryBuilder) -> "Morphology | None":
    if not lexicon.classes and not lexicon.slots:
        return None
    from wofp.lexicon.morphology.analysis import Morphology

    return Morphology(lexicon, index, builder)


class Vocabulary:
    """Entries are made when a form is first looked up, and are the same objects afterwards."""

    def __init__(self, grammar: Grammar, index: Index, chains: Chains | None = None) -> None:
        chains = chains or Chains()
        self.index = index
        self.has_frames = bool(grammar.lexicon.frames)
        self._exact = grammar.lexicon.exact_tokens
        self._clitics = grammar.lexicon.clitics
        self.builder = EntryBuilder(grammar.lexicon)
        self._listing = Listing(index, self.builder, chains)
        self.completed = self._listing.completed
        self.morphology = _morphology(grammar.lexicon, index, self.builder)
        self._grammar = grammar
        self._lean_listing = LeanListing(grammar, index, self.builder, chains)

    @cached_property
    def lexemes(self) -> "Lexemes":
        from wofp.lexicon.lexemes import Lexemes

        return Lexemes(self._listing, self.morphology)

    @cached_property
    def _scanner(self) -> Scanner:
        return self._scanner_of(self._listing)

    @cached_property
    def _lean_scanner(self) -> Scanner:
        return self._scanner_of(self._lean_listing)

    def _scanner_of(self, listing: Listing) -> Scanner:
        finder = WordFinder(self._grammar.lexicon, listing, self.builder, self.morphology)
        return Scanner(self._grammar, finder)

    @classmethod
    def build(
        cls, grammar: Grammar, warn: bool = True, kept: "KeptWork | None" = None
    ) -> "tuple[Vocabulary, list[Diagnostic]]":
        """The vocabulary with the lexicon's errors and, if `warn`, its duplicates."""
        from wofp.lexicon.indexing import build_index

        index, diagnostics = build_index(grammar, kept)
        vocabulary = cls(grammar, index, kept)
        try:
            diagnostics += vocabulary._listing.duplicates() if warn else []
        except GrammarError as error:
            diagnostics += error.diagnostics
        return vocabulary, diagnostics

    def attach(self, table: "TaggedTable") -> None:
        """Add a word table, which supplies what the grammar and the earlier tables lack."""
        self._scanner.finder.attach(table)
        self._lean_scanner.finder.attach(table)

    def scan(self, sentence: Input, guess: bool = True) -> Scan:
        """Tokenise and look up. `guess=False` turns compounds and guesses off."""
        return self._diagnosed(self._scanner.scan(sentence, guess))

    def scan_whole(self, sentence: Input, guess: bool = True) -> Scan:
        """The same for a sentence that is complete, without entries whose companion it lacks."""
        return self._diagnosed(self._lean_listing.release(self._lean_scanner.scan(sentence, guess)))

    def _diagnosed(self, scan: Scan) -> Scan:
        """The scan in which a word of known morphemes is not unknown."""
        if self.morphology is None or not scan.unknown:
            return scan
        misformed = tuple(at for at in scan.unknown if self.fault(scan.tokens[at]))
        unknown = tuple(at for at in scan.unknown if at not in misformed)
        return scan._replace(unknown=unknown, misformed=misformed)

    def fault(self, token: str) -> "Fault | None":
        """Why a token without entries is no word, if it consists of known morphemes."""
        if self.morphology is None:
            return None
        for before, host, after in self._hosts(token):
            cased = (host,) if self._exact else (host, lowered(host), *dotless(host))
            # A word that is known in lower case is at fault only for its capital.
            if not any(map(self.morphology.analyse, cased)):
                for fault in filter(None, map(self._fault_finder.fault, cased)):
                    whole = fault.replacement and before + fault.replacement + after
                    return fault._replace(replacement=whole)
        return None

    def _hosts(self, token: str) -> Iterator[tuple[str, str, str]]:
        """The token whole and without a clitic, each between what precedes and follows it."""
        yield "", token, ""
        for clitic in self._clitics:
            for sign in (SIGN, "-", ""):
                typed = clitic.replace(SIGN, sign)
                if clitic.startswith(SIGN) and token.endswith(typed):
                    yield "", token.removesuffix(typed), typed
                elif clitic.endswith(SIGN) and token.startswith(typed):
                    yield typed, token.removeprefix(typed), ""

    @cached_property
    def _fault_finder(self) -> "FaultFinder":
        from wofp.lexicon.morphology.faults import FaultFinder

        assert self.morphology is not None
        return FaultFinder(self.morphology)

    def lookup(self, form: str) -> tuple[Entry, ...]:
        """The entries of a form from the grammar's lists and patterns and from word tables."""
        return self._scanner.finder.find(standardise(form, self._exact), False, False)

    def forms(self) -> Iterable[str]:
        """The forms that the grammar lists, sorted, without those of word tables."""
        return sorted(self._listing.forms(self.index.forms))

    def forms_by_category(self, random: "Random | None" = None) -> dict[str, list[str]]:
        """The listed forms of each category, sorted, and a `random` sample of the affixed ones."""
        found: dict[str, set[str]] = {}
        categories = {
            number: part.description.category for number, part in self.index.parts.items()
        }
        for form, records in self.index.records.items():
            for _, chain in records:
                found.setdefault(categories[chain[0]], set()).add(form)
        for entry in self.lexemes.sample(random) if random else ():
            found.setdefault(entry.category, set()).add(entry.form)
        return {category: sorted(found[category]) for category in sorted(found)}

    def entries(self) -> Iterator[Entry]:
        """The entries that the grammar lists, literals included."""
        for form in self.forms():
            yield from self._listing.lookup(form)

    def near(self, word: str) -> list[str]:
        """A few words that `word` may be a slip for, the likeliest first."""
        near = filter(self._listing.lookup, near_spellings(word, self._listing.forms))
        found = list(islice(near, NEAR_SPELLINGS))
        if self.morphology is not None:
            found += islice(self._fault_finder.with_near_stem(word), NEAR_SPELLINGS)
        return list(dict.fromkeys(found))[:NEAR_SPELLINGS]
