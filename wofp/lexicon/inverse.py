"""The ways back from a length, a lemma or a part to the forms. Checking a grammar needs none."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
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


class _Inverted(NamedTuple):
    forms: dict[str, dict[str, list[str]]]
    """By lemma and category."""
    lemmas: dict[Chain, list[str]]


class InverseIndex:
    """Makes `forms`, `lemmas` and `users` for an `Index` that has these."""

    def __init__(
        self,
        records: Mapping[str, list[Record]],
        parts: Mapping[int, Reading],
        statements: Mapping[int, Statement],
    ) -> None:
        self._records = records
        self._parts = parts
        self._statements = statements

    def by_length(self) -> dict[int, str]:
        forms = sorted(self._records, key=len)
        return {length: "\n".join(own) for length, own in groupby(forms, len)}

    def by_lemma(self) -> dict[str, dict[str, str]]:
        return {
            lemma: {category: _lines(forms) for category, forms in own.items()}
            for lemma, own in self._inverted.forms.items()
        }

    def users(self) -> dict[int, str]:
        found: dict[int, set[str]] = {
            number: set() for number, part in self._parts.items() if part.means or part.valency
        }
        for chain, lemmas in self._inverted.lemmas.items():
            for part in found.keys() & chain:
                found[part].update(lemmas)
        return {part: _lines(lemmas) for part, lemmas in found.items()}

    @cached_property
    def _inverted(self) -> _Inverted:
        found = _Inverted(defaultdict(lambda: defaultdict(list)), {})
        kinds: dict[Chain, tuple[str, str | None, list[str]]] = {}
        for form, records in self._records.items():
            for number, chain in records:
                if chain not in kinds:
                    parts = [self._parts[part] for part in chain]
                    users = found.lemmas[chain] = []
                    kinds[chain] = parts[0].description.category, stated_lemma(parts), users
                category, stated, users = kinds[chain]
                lemma = stated or self._statements[number].lemma
                found.forms[lemma or ""][category].append(form)
                users.append(lemma or form)
        return found


def _lines(texts: Iterable[str]) -> str:
    return "\n".join(sorted(set(texts)))
