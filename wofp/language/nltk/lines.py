"""The lines of an NLTK grammar, without comments and with their continuations."""

from collections.abc import Iterator
from typing import NamedTuple


class Line(NamedTuple):
    """A line with its continuations. Each piece is an offset in `text`, a line and a column."""

    text: str
    pieces: list[tuple[int, int, int]]


def lines(text: str) -> Iterator[Line]:
    texts: list[str] = []
    pieces: list[tuple[int, int, int]] = []
    length = 0
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip()
        if not texts and (not line or line[0] == "#"):
            continue
        pieces.append((length, number, len(raw) - len(raw.lstrip()) + 1))
        texts.append(line.removesuffix("\\"))
        length += len(texts[-1]) + 1
        if not line.endswith("\\"):
            yield Line(" ".join(texts), pieces)
            texts, pieces, length = [], [], 0
    if texts:
        yield Line(" ".join(texts), pieces)
