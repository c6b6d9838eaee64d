"""The entries that a grammar lists for a form, made when the form is first looked up."""

from collections.abc import Iterable, Iterator

from wofp.errors import Diagnostic, Place
from wofp.grammar.lexicon import Entry, Reading
from wofp.lexicon.duplicates import merged, repeated_stems, repeats
from wofp.lexicon.entries import EntryBuilder, named
from wofp.lexicon.index import Chain, Index, Record, stated_lemma
from wofp.lexicon.readings import extend


class Chains:
    """The entries of each sum of parts that was asked for, without a form."""

    def __init__(self) -> None:
        self.entries: dict[Chain, list[Entry]] = {}

    def complete(
        self, chain: Chain, parts: list[Reading], builder: EntryBuilder, place: Place
    ) -> list[Entry]:
        """Make them for a chain that has these parts."""
        return builder.complete(parts, place)


class Listing:
    """The grammar's own words, lemmas and literals."""

    def __init__(self, index: Index, builder: EntryBuilder, chains: Chains) -> None:
        self.index = index
        self._builder = builder
        self._chains = chains
        self._hashes: dict[Chain, set[int]] = {}
        self._forms: dict[str, tuple[Entry, ...]] = {}

    def lookup(self, form: str) -> tuple[Entry, ...]:
        entries = self._forms.get(form)
        if entries is None:
            records = self.index.records.get(form)
            if records is None:
                return ()
            entries = self._forms[form] = self._made(form, self._offered(form, records))
        return entries

    def inflections(self, form: str) -> list[Entry]:
        """A form's readings as its statements write them, before frames and `words` apply."""
        found: list[Entry] = []
        for number, chain in self.index.records.get(form, ()):
            readings = [self.index.parts[part]._replace(valency=()) for part in chain]
            found += named(
                extend(Entry("", ""), readings, {}), form, *self.index.statements[number]
            )
        return found

    def _offered(self, form: str, records: list[Record]) -> list[Record]:
        """The records whose entries a lookup gives."""
        return records

    def _made(self, form: str, records: list[Record]) -> tuple[Entry, ...]:
        return merged([entry for record in records for entry in self._entries(form, record)])

    def forms(self, lengths: Iterable[int]) -> Iterator[str]:
        """The forms that have one of these lengths."""
        for length in lengths:
            if length in self.index.forms:
                yield from self.index.forms[length].split("\n")

    def duplicates(self) -> list[Diagnostic]:
        """A warning for each statement that repeats an entry of an earlier one."""
        found: dict[Place, Diagnostic] = {}
        for form, records in self.index.records.items():
            if records[0][0] != records[-1][0]:
                for place, warning in repeats(self._rivals(form, records)).items():
                    found.setdefault(place, warning)
        for form, records in self.index.stems.items():
            if len(records) > 1 and form not in self.index.records:
                found |= repeated_stems(form, [(self.index.statements[n], c) for n, c in records])
        return list(found.values())

    def _rivals(self, form: str, records: list[Record]) -> Iterator[tuple[Place, list[Entry]]]:
        """The entries of each statement that shares a category and a lemma with another."""
        groups: dict[tuple[str, str], dict[int, list[Record]]] = {}
        for record in records:
            number, chain = record
            parts = [self.index.parts[part] for part in chain]
            lemma = stated_lemma(parts) or self.index.statements[number].lemma or form
            key = (parts[0].description.category, lemma)
            groups.setdefault(key, {}).setdefault(number, []).append(record)
        for group in groups.values():
            for number, own in group.items() if self._may_repeat(group) else ():
                entries = [entry for record in own for entry in self._entries(form, record)]
                yield self.index.statements[number].place, entries

    def _may_repeat(self, statements: dict[int, list[Record]]) -> bool:
        """Whether two of them give entries with the same features. This needs no named entry."""
        if len(statements) < 2:
            return False
        seen: set[int] = set()
        for number, records in statements.items():
            own: set[int] = set()
            for _, chain in records:
                if chain not in self._hashes:
                    entries = self.completed(chain, self.index.statements[number].place)
                    self._hashes[chain] = {hash(entry.features) for entry in entries}
                own |= self._hashes[chain]
            if not seen.isdisjoint(own):
                return True
            seen |= own
        return False

    def _entries(self, form: str, record: Record) -> list[Entry]:
        number, chain = record
        lemma, place = self.index.statements[number]
        return named(self.completed(chain, place), form, lemma, place)

    def completed(self, chain: Chain, place: Place) -> list[Entry]:
        """The entries of a sum of parts. They keep the place at which they were first asked for."""
        entries = self._chains.entries.get(chain)
        if entries is None:
            parts = [self.index.parts[part] for part in chain]
            entries = self._chains.complete(chain, parts, self._builder, place)
            self._chains.entries[chain] = entries
        return entries
