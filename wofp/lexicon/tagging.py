"""From the rows of a word table to entries, through a tag map."""

from collections.abc import Callable, Container, Iterable

from wofp.errors import Place
from wofp.grammar.features import Description, Features, atom, structure, subsumes
from wofp.grammar.lexicon import Entry, Reading
from wofp.grammar.unification import unify
from wofp.language.tag_map import TagMap
from wofp.lexicon.entries import EntryBuilder, named
from wofp.lexicon.patterns import Pattern

Rows = Callable[[str], Iterable[tuple[str, str]]]
"""The pairs of lemma and tag that a table has for a form."""


class TaggedTable:
    """A word table as the grammar reads it."""

    def __init__(self, rows: Rows, tag_map: TagMap, builder: EntryBuilder, place: Place) -> None:
        self._rows = rows
        self._map = tag_map
        self._tags = {
            first: [(Pattern(pattern), readings) for pattern, readings in tags]
            for first, tags in {"": tag_map.tags, **tag_map.after}.items()
        }
        self.categories = {r.description.category for _, found in tag_map.tags for r in found}
        """The categories that the table may supply."""
        self._builder = builder
        self._place = place
        self._readings: dict[tuple[str, str], tuple[Reading, ...]] = {}
        self._entries: dict[Reading, list[Entry]] = {}

    def readings(self, tag: str, first: str = "") -> tuple[Reading, ...]:
        """The readings of the first pattern that matches the tag, after the word `first`."""
        if (first, tag) not in self._readings:
            matching = (found for pattern, found in self._tags[first] if pattern.match(tag))
            self._readings[first, tag] = next(matching, ())
        return self._readings[first, tag]

    def begins(self, words: str) -> bool:
        """Whether a longer form may begin with these words, which end in a space."""
        return words[:-1] in self._map.after or any(self._rows(words))

    def lookup(self, form: str, besides: Container[str] = ()) -> list[Entry]:
        """The entries of a form in the categories other than those in `besides`."""
        groups: dict[tuple[str, Reading], list[Features]] = {}
        first, _, word = form.rpartition(" ")
        rows = [("", *row) for row in self._rows(form)]
        if first in self._map.after:
            rows += [(first, *row) for row in self._rows(word)]
        for before, lemma, tag in rows:
            for reading in self.readings(tag, before):
                if reading.description.category in besides:
                    continue
                features = self._features(reading.description, form, tag)
                if features is not None:
                    bare = reading._replace(description=Description(reading.description.category))
                    groups.setdefault((lemma, bare), []).append(features)
        found: list[Entry] = []
        for (lemma, bare), structures in groups.items():
            for features in factored(structures):
                reading = bare._replace(description=bare.description._replace(features=features))
                if reading not in self._entries:
                    self._entries[reading] = self._builder.complete((reading,), self._place)
                found += named(self._entries[reading], form, lemma, self._place)
        return found

    def _features(self, description: Description, form: str, tag: str) -> Features | None:
        category, stated, _ = description
        for separator in self._map.separators:
            tag = tag.replace(separator, "\t")
        parts = self._map.parts.get(category, {})
        added = [parts[part] for part in tag.split("\t") if part in parts]
        for pattern, features in self._map.forms.get(category, ()):
            if Pattern(pattern).match(form):
                added.append(features)
                break
        unified = unify(*added)
        return None if unified is None else structure(dict(unified + stated))


def factored(structures: Iterable[Features]) -> list[Features]:
    """Fewer structures that allow the same: those that differ in one feature become one.

    >>> factored([(("case", atom("nom")),), (("case", atom("acc")),)])
    [(('case', Value(atoms=('acc', 'nom'), features=None, variable=None)),)]
    """
    found = list(dict.fromkeys(structures))
    for name in sorted({name for features in found for name, _ in features}):
        groups: dict[Features, list[str]] = {}
        for features in found:
            value = dict(features).get(name)
            if value is None or value.atoms is None or value.variable:
                groups.setdefault(features, [])
            else:
                rest = tuple(pair for pair in features if pair[0] != name)
                # A structure that leaves the feature open must not join those that state it.
                groups.setdefault((*rest, (name, atom())), []).extend(value.atoms)
        found = [
            structure({**dict(rest), name: atom(*atoms)}) if atoms else rest
            for rest, atoms in groups.items()
        ]
    return [
        features
        for features in found
        if not any(subsumes(other, features) and not subsumes(features, other) for other in found)
    ]
