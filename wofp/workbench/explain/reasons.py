"""What an explanation consists of."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from wofp.errors import NOWHERE, Place

ReasonKind = Literal[
    "order",
    "contiguity",
    "feature",
    "valency",
    "field",
    "punctuation",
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

    @property
    def message(self) -> str:
        stated = f"{self.text} (`{self.constraint}`)" if self.constraint else self.text
        return f"{stated}; {self.remedy}" if self.remedy else stated


def quote(positions: Iterable[int], tokens: Sequence[str]) -> str:
    """The words at some positions, for a message.

    >>> quote([0, 1, 3], "ein Buch hat er".split())
    '"ein Buch ... er"'
    """
    parts, previous = [], None
    for position in sorted(positions):
        if previous is not None and any(t[:1].isalnum() for t in tokens[previous + 1 : position]):
            parts.append("...")
        parts.append(tokens[position])
        previous = position
    return '"' + " ".join(parts) + '"'


def joined(*groups: Iterable[int]) -> tuple[int, ...]:
    return tuple(sorted(set().union(*groups)))
