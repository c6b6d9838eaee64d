"""Tables as spreadsheets save them and as people type them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from wofp.text.typography import tidy

SEPARATORS = ("\t", ";", ",", "|")
LINE_BREAK = "\u2028"
"""Stands for a line break within a cell, where a row has to stay on one line."""


class Header(NamedTuple):
    """The line that names the columns."""

    line: int
    """Its number, from 1."""
    separator: str
    names: tuple[str, ...]
    """In lower case, without trailing empty cells."""
    is_spaced: bool
    """Whether a space follows a separator."""


def split_row(line: str, separator: str) -> list[str]:
    """The cells of a line. Quotes count as quoting only if they enclose a whole cell.

    >>> split_row('"a, ""b"" c","Go" she said,"open', ",")
    ['a, "b" c', '"Go" she said', '"open']
    """
    if '"' not in line:
        return line.split(separator)
    cells = []
    start = 0
    while start <= len(line):
        enclosed = _quoted(line, start, separator)
        end = line.find(separator, start) if enclosed is None else enclosed[1]
        end = len(line) if end < 0 else end
        cells.append(line[start:end] if enclosed is None else enclosed[0])
        start = end + 1
    return cells


def _quoted(line: str, start: int, separator: str) -> tuple[str, int] | None:
    """The content and the end of the quoted cell at `start`, if there is one."""
    while line.startswith(" ", start):
        start += 1
    if not line.startswith('"', start):
        return None
    close = line.find('"', start + 1)
    while close >= 0 and line.startswith('""', close):
        close = line.find('"', close + 2)
    if line[start + 1 : close] == "\t":  # Two cells that each hold a quotation mark.
        return None
    end = close + 1
    while line.startswith(" ", end):
        end += 1
    if close < 0 or line[end : end + 1] not in ("", separator):
        return None
    return line[start + 1 : close].replace('""', '"'), end


def open_cell(line: str, separator: str) -> tuple[int, str] | None:
    """The column and the start of a quoted cell that the line leaves open.

    >>> open_cell('a,"b, c', ","), open_cell('a,"b" c', ",")
    ((1, 'b, c'), None)
    """
    *before, last = split_row(line + '\0"', separator)
    return (len(before), last[:-1]) if last.endswith("\0") else None


def join_row(cells: Sequence[str], separator: str) -> str:
    """The line that `split_row` takes apart into these cells."""
    return separator.join(quoted(" ".join(cell.split()), separator) for cell in cells)


def quoted(cell: str, separator: str) -> str:
    """The cell in quotes, if it needs them."""
    return '"' + cell.replace('"', '""') + '"' if separator in cell or '"' in cell else cell


def find_header(
    lines: Sequence[str],
    fits: Callable[[tuple[str, ...]], bool],
    separators: Sequence[str] = SEPARATORS,
) -> Header | None:
    """The first line whose cells `fits` takes for the names of columns, by any separator."""
    for number, line in enumerate(lines, 1):
        # Of the separators that work, the one that gives the most cells is meant.
        for separator in sorted(separators, key=lambda mark: -line.count(mark)):
            names = [tidy(cell).casefold() for cell in split_row(line, separator)]
            while names and not names[-1]:
                names.pop()
            if fits(tuple(names)):
                return Header(number, separator, tuple(names), separator + " " in line)
    return None
