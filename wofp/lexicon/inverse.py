"""The ways back from a length, a lemma or a part to the forms. Checking a grammar needs none."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from wofp.grammar.lexicon import Reading
from wofp.grammar.packing import Content, Key
from wofp.lexicon.index import Chain, Record, Statement, stated_lemma


class Deferred(Mapping[Key, Content]):
    """A mapping that is made when it is first read."""

    def __init__(self, make: Callable[[], Mapping[Key, Content]]) -> None:
        self._make: Callable[[], Mapping[Key, Content]] = make

    @cached_property
    def _made(self) -> Mapping[Key, Content]:
        return self._make()

    def __getitem__(self, key: Key) -> Content:
        return self._made[key]

    def __iter__(self) -> Iterator[Key]:
        return iter(self._made)

    def __len__(self) -> int:
        return len(self._made)


class InverseIndex(NamedTuple):
    """Makes `forms`, `lemmas` and `users` for an `Index` that has these."""

    records: Mapping[str, list[Record]]
    parts: Mapping[int, Reading]
    statements: Mapping[int, Statement]

    def by_length(self) -> dict[int, str]:
        forms = sorted(self.records, key=len)
        return {length: "\n".join(own) for length, own in groupby(forms, len)}

    def by_lemma(self) -> dict[str, dict[str, str]]:
        found: dict[str, dict[str, list[str]]] = {}
        for form, chain, lemma in self._words():
            category = self.parts[chain[0]].description.category
            found.setdefault(lemma or "", {}).setdefault(category, []).append(form)
        return {
            lemma: {category: "\n".join(sorted(set(forms))) for category, forms in own.items()}
            for lemma, own in found.items()
        }

    def users(self) -> dict[int, str]:
        found: dict[int, set[str]] = {
            number: set() for number, part in self.parts.items() if part.means or part.valency
        }
        for form, chain, lemma in self._words() if found else ():
            for part in chain:
                if part in found:
                    found[part].add(lemma or form)
        return {part: "\n".join(sorted(lemmas)) for part, lemmas in found.items()}

    def _words(self) -> Iterator[tuple[str, Chain, str | None]]:
        """Each form with each of its chains, and the lemma that this or its statement names."""
        stated: dict[Chain, str | None] = {}
        for form, records in self.records.items():
            for number, chain in records:
                if chain not in stated:
                    stated[chain] = stated_lemma(self.parts[part] for part in chain)
                yield form, chain, stated[chain] or self.statements[number].lemma
