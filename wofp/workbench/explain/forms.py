"""The entries of words that are not in the sentence, made only as far as they are needed."""

from typing import TYPE_CHECKING

from wofp.grammar.lexicon import Entry, Scan

if TYPE_CHECKING:
    from wofp.lexicon import Vocabulary

_CLOSED = 400
_FEW_READINGS = 6


class Forms:
    """Looks words up as if they stood in one sentence."""

    def __init__(self, vocabulary: "Vocabulary", scan: Scan) -> None:
        self._vocabulary = vocabulary
        # A companion, such as a particle, has no arguments of its own.
        self._companions = list({m.entry.form: None for m in scan.matches if not m.entry.frame})
        self._tables: dict[tuple[str, str], list[Entry]] = {}
        self._classes: dict[str, list[Entry]] = {}

    def inflections(self, lemma: str, category: str) -> list[Entry]:
        """A lemma's listed forms, without frames and types."""
        if (lemma, category) not in self._tables:
            lexemes = self._vocabulary.lexemes
            table = lexemes.table(lemma, 0)[0] if lexemes.forms(lemma, category) else []
            self._tables[lemma, category] = [e for e in table if e.category == category]
        return self._tables[lemma, category]

    def entries(self, form: str, lemma: str | None, category: str) -> list[Entry]:
        """The entries of a form, without those that need a companion which the sentence lacks."""

        def among(words: list[str]) -> list[Entry]:
            return [
                entry
                for start, _, entry in self._vocabulary.scan_whole(" ".join(words), False).matches
                if (start, entry.form, entry.lemma, entry.category) == (0, form, lemma, category)
            ]

        alone = among([form])
        is_complete = alone and not any(entry.frame for entry in alone)
        return alone if is_complete else among([form, *self._companions])

    def closed_class(self, category: str) -> list[Entry]:
        """The listed entries of a category in the grammar's order; none if it has many words."""
        if category not in self._classes:
            self._classes[category] = self._closed_class(category)
        return self._classes[category]

    def _closed_class(self, category: str) -> list[Entry]:
        index, forms = self._vocabulary.index, set()
        for by_category in index.lemmas.values():
            forms.update(by_category.get(category, "").splitlines())
            if len(forms) > _CLOSED:
                return []
        # A form that many statements give is also that of verbs, whose entries take long to make.
        short = sorted(form for form in forms if len(index.records[form]) <= _FEW_READINGS)
        entries = (e for form in short for e in self._vocabulary.lookup(form))
        return sorted((e for e in entries if e.category == category), key=lambda e: e.place)
