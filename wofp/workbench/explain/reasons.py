"""What an explanation consists of."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.lexicon import Scan
from wofp.grammar.notation import OrderStatement

ReasonKind = Literal[
    "order",
    "contiguity",
    "feature",
    "valency",
    "field",
    "punctuation",
    "morphology",
    "unknown-word",
    "limit",
    "no-rule",
]


class Reason(NamedTuple):
    """One constraint that the sentence breaks. `positions` index its tokens."""

    kind: ReasonKind
    text: str
    positions: tuple[int, ...] = ()
    place: Place = NOWHERE
    type: str | None = None
    """The word-order type that states the constraint."""
    inherited_by: tuple[str, ...] = ()
    """The word's own types, if they only inherit it."""
    constraint: str = ""
    """The constraint as it is written, for an order or a contiguity."""
    by_rule: bool = False
    """Whether a rule alone asks for it, rather than another word or a word's type."""
    remedy: str = ""
    """What would mend it, or what the word could take instead."""
    lacking: str = ""
    """The role or category of what a word lacks."""
    statement: OrderStatement | None = None
    """The statement about order that is broken."""
    replacement: str | None = None
    """The words that would fit in the place of the tokens `replaced`. If empty, these must go."""
    replaced: tuple[int, ...] = ()

    @property
    def message(self) -> str:
        stated = f"{self.text} (`{self.constraint}`)" if self.constraint else self.text
        return f"{stated}; {self.remedy}" if self.remedy else stated

    def mended_to(self, sentence: str, scan: Scan) -> "Reason":
        """The same with a whole sentence as what would fit."""
        everything = tuple(range(len(scan.tokens)))
        remedy = f'"{sentence}" would parse'
        return self._replace(remedy=remedy, replacement=sentence, replaced=everything)


def joined(*groups: Iterable[int]) -> tuple[int, ...]:
    return tuple(sorted(set().union(*groups)))
