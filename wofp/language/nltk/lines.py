"""The lines of an NLTK grammar, without comments and with their continuations."""

from collections.abc import Iterator
from typing import NamedTuple


class Origin(NamedTuple):
    """The line and column of the file at which the text from `offset` on is written."""

    offset: int
    line: int
    column: int


class Line(NamedTuple):
    """A line with its continuations, and an origin for each of them."""

    text: str
    origins: list[Origin]


def lines(text: str) -> Iterator[Line]:
    texts: list[str] = []
    origins: list[Origin] = []
    length = 0
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip()
        if not texts and (not line or line[0] == "#"):
            continue
        origins.append(Origin(length, number, len(raw) - len(raw.lstrip()) + 1))
        texts.append(line.removesuffix("\\"))
        length += len(texts[-1]) + 1
        if not line.endswith("\\"):
            yield Line(" ".join(texts), origins)
            texts, origins, length = [], [], 0
    if texts:
        yield Line(" ".join(texts), origins)
