"""Entries that are of no use without another word, as a particle verb is without its particle.

A common verb may be the base of a hundred particle verbs, so their entries are made only for the
particles that a sentence has. A *companion* is the one argument of a frame that a reading takes by
itself, if it is obligatory, has no thematic role, and has a category that no rule builds.
"""

from wofp.grammar.features import CATEGORY, Description, Features
from wofp.grammar.lexicon import Entry, Match, Reading, Scan
from wofp.grammar.model import Grammar
from wofp.grammar.unification import unify
from wofp.lexicon.entries import EntryBuilder
from wofp.lexicon.index import Index, Record
from wofp.lexicon.listing import Chains, Listing
from wofp.lexicon.readings import extend


class LeanListing(Listing):
    """Holds back the entries with a companion, where a form has others of their category."""

    def __init__(
        self, grammar: Grammar, index: Index, builder: EntryBuilder, chains: Chains
    ) -> None:
        super().__init__(index, builder, chains)
        self._frames = grammar.lexicon.frames
        self._built = {rule.mother.category for rule in grammar.rules}
        self._selected = {d.role for rule in grammar.rules for d in rule.daughters if d.selected}
        self._companions: dict[int, Description | None] = {}
        self._fits: dict[tuple[Description, Features], bool] = {}
        self._held: dict[str, dict[Description, list[Record]]] = {}
        self._released: dict[tuple[str, Description], tuple[Entry, ...]] = {}

    def release(self, scan: Scan) -> Scan:
        """The scan with the held entries whose companion may be one of its words."""
        if not self._held:
            return scan
        present: dict[str, list[Entry]] = {}
        places: dict[tuple[int, int, str], None] = {}
        for start, end, entry in scan.matches:
            present.setdefault(entry.category, []).append(entry)
            if entry.form in self._held and not entry.guessed:
                places[start, end, entry.form] = None
        added = [
            Match(start, end, entry)
            for start, end, form in places
            for companion in self._held[form]
            if any(self._may_be(companion, word) for word in present.get(companion.category, ()))
            for entry in self._accompanied(form, companion)
        ]
        if not added:
            return scan
        return scan._replace(matches=tuple(sorted((*scan.matches, *added), key=lambda m: m.start)))

    def _may_be(self, companion: Description, word: Entry) -> bool:
        fits = self._fits.get((companion, word.features))
        if fits is None:
            fits = unify(companion.features, word.features) is not None
            self._fits[companion, word.features] = fits
        return fits

    def _offered(self, form: str, records: list[Record]) -> list[Record]:
        """Sets the records with a companion aside, and returns the others."""
        if not self._selected:
            return records
        companions = [next(filter(None, map(self._companion, chain)), None) for _, chain in records]
        if not any(companions):
            return records
        categories = [self.index.parts[chain[0]].description.category for _, chain in records]
        free = {c for c, companion in zip(categories, companions, strict=True) if not companion}
        kept = []
        for record, category, companion in zip(records, categories, companions, strict=True):
            if companion and category in free:
                self._held.setdefault(form, {}).setdefault(companion, []).append(record)
            else:
                kept.append(record)
        return kept

    def _accompanied(self, form: str, companion: Description) -> tuple[Entry, ...]:
        if (form, companion) not in self._released:
            self._released[form, companion] = self._made(form, self._held[form][companion])
        return self._released[form, companion]

    def _companion(self, part: int) -> Description | None:
        if part not in self._companions:
            self._companions[part] = self._asked_for(self.index.parts[part])
        return self._companions[part]

    def _asked_for(self, reading: Reading) -> Description | None:
        uses = [use for alternative in reading.valency for use in alternative]
        frame = self._frames.get(uses[0].name) if len(uses) == 1 else None
        if frame is None or len(frame.arguments) != 1:
            return None
        function, _, role, optional = frame.arguments[0]
        if role or optional or function not in self._selected:
            return None
        for entry in extend(Entry("", ""), (reading,), self._frames):
            wanted = dict(dict(entry.features)[function].features or ())
            atoms = wanted.pop(CATEGORY).atoms if CATEGORY in wanted else None
            if atoms and len(atoms) == 1 and atoms[0] not in self._built:
                return Description(atoms[0], tuple(wanted.items()))
        return None
