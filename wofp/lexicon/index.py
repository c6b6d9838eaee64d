"""Every listed form and every stem, with just enough to make its entries when it is looked up."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from wofp.errors import Place
from wofp.grammar.lexicon import Paradigm, Reading, Rewrite
from wofp.grammar.morphology import Half
from wofp.grammar.packing import Packed

Chain = tuple[int, ...]
"""The parts that add up to a form's reading: a paradigm's line, then what each call adds."""
Record = tuple[int, Chain]
"""The number of a statement, and the chain that it gives a form."""


class Statement(NamedTuple):
    """A `lemma` statement, or a `word` or literal if it has no `lemma`."""

    lemma: str | None
    place: Place


def stated_lemma(readings: Iterable[Reading]) -> str | None:
    """That of the last of a sum of readings that has one. It goes before the statement's."""
    return [None, *filter(None, (reading.lemma for reading in readings))][-1]


class Index(NamedTuple):
    """The mappings are dictionaries when freshly built, and stay packed when read from a cache."""

    records: Mapping[str, list[Record]]
    parts: Mapping[int, Reading]
    statements: Mapping[int, Statement]
    links: Mapping[str, bool]
    """Each word of a form of several words, and each beginning of one with a space after it."""
    forms: Mapping[int, str]
    """The keys of `records` by their length, one a line."""
    lemmas: Mapping[str, dict[str, str]]
    """The same by lemma and category. The forms that name no lemma are under the empty one."""
    users: Mapping[int, str]
    """For each part with `means` or frames, its lemmas, one a line. A form may be its own lemma."""
    stems: Mapping[str, list[Record]]
    stem_forms: str
    """The keys of `stems`, sorted, one a line."""
    halves: tuple[Half, ...]
    """The other parts of the two-part stems."""
    templates: Mapping[str, list[Paradigm | Rewrite]]
    """What the forms were made with, by name. Only `wofp show` asks for these."""

    def packed(self) -> "Index":
        """The same, in blocks small enough that a sentence decodes little that it does not need."""
        return Index(
            Packed.of(self.records, 64),
            Packed.of(self.parts, 4),
            Packed.of(self.statements, 32),
            Packed.of(self.links, 256),
            Packed.of(self.forms, 1),
            Packed.of(self.lemmas, 64),
            Packed.of(self.users, 16),
            Packed.of(self.stems, 64),
            self.stem_forms,
            self.halves,
            Packed.of(self.templates, 16),
        )
