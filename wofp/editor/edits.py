"""Changes to a grammar's text. Columns are the reader's, which composes letters and accents."""

import unicodedata
from bisect import bisect
from collections.abc import Iterable
from typing import NamedTuple

from wofp.errors import Place
from wofp.language.wog.tokens import INVISIBLE


class Edit(NamedTuple):
    """`text` in the stead of a place, or of so many whole `lines` from its line on."""

    place: Place
    text: str
    lines: int = 0


def as_read(line: str) -> str:
    """The line in which the reader counts columns."""
    return unicodedata.normalize("NFC", line).lstrip(INVISIBLE)


def offset(line: str, column: int) -> int:
    r"""How many characters of the line as it is typed lie before a column.

    >>> offset("scho\u0308n x", 7), offset("\ufeffx", 1), offset("x", 9)
    (7, 1, 1)
    """
    before = max(column - 1, 0)
    if as_read(line) == line:
        return min(before, len(line))
    return bisect(range(len(line) + 1), before, key=lambda end: len(as_read(line[:end]))) - 1


def applied(text: str, edits: Iterable[Edit]) -> str:
    """The text of one file after edits that do not overlap."""
    lines = text.split("\n")
    for (_, number, column, length), new, count in sorted(edits, reverse=True):
        line = lines[number - 1]
        if count:
            lines[number - 1 : number - 1 + count] = new.splitlines()
        else:
            start, end = offset(line, column), offset(line, column + length)
            lines[number - 1] = line[:start] + new + line[end:]
    return "\n".join(lines)
