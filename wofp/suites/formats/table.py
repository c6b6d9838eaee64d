"""TSV and CSV: a header names the columns, and each row is an item."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from wofp.errors import Diagnostic, Place
from wofp.suites.formats.cells import (
    COLUMNS,
    column_of,
    directive,
    has_judgment_cell,
    read_item,
)
from wofp.suites.items import Finding, GrammarLine, Item
from wofp.text.suggestions import did_you_mean
from wofp.text.tables import SEPARATORS, Header, find_header, split_row
from wofp.text.typography import tidy

TITLE_LINES = 20
"""The header is among the first so many lines that are neither blank nor comments."""
CELL_LINES = 20
"""The most lines that a quoted cell may run over."""


def header_of(head: Sequence[str], named_as_table: bool) -> Header | None:
    """The header among the first lines of a file. In a `.txt`, it takes more to be one."""

    def several(names: tuple[str, ...]) -> bool:
        known = set(map(column_of, names)).intersection(COLUMNS)
        return "sentence" in known and len(known) > 1

    def one(names: tuple[str, ...]) -> bool:
        return "sentence" in map(column_of, names)

    rows = ["" if _is_comment(line) and line[1:2] not in SEPARATORS else line for line in head]
    first = next((number for number, line in enumerate(rows, 1) if line.strip()), 0)
    commented = [line if named_as_table or "\t" in line else "" for line in head]
    header = (
        find_header(rows, several)
        or find_header(rows if named_as_table else rows[:first], one)
        or find_header(commented, several)
    )
    return header and header._replace(names=tuple(map(column_of, header.names)))


def read(lines: Iterable[str], file: str, header: Header) -> Iterator[Finding]:
    """Comment lines may be anywhere, and a title above the header."""
    yield from _check_header(header, Place(file, header.line))
    names = header.names
    separator = header.separator
    phenomenon = ""
    worded = False
    for number, cells, broken in _rows(lines, header):
        place = Place(file, number)
        if not cells or tuple(map(column_of, cells)) == names:
            continue
        if _is_comment(cells[0]) and not (names[0] == "id" and cells[0][1:].isdecimal()):
            key, value = directive(cells[0]) or ("", "")
            if key == "grammar":
                yield GrammarLine(value, place)
            elif key == "phenomenon":
                phenomenon = value
        elif number < header.line:
            if len(cells) >= len(names) and all(cells) and (len(names) > 1 or number > 1):
                message = "this line is above the header, so it is taken for a title and not run"
                yield Diagnostic("warning", "above-header", message, place)
        elif problem := _misshapen(cells, broken, header, place):
            yield problem
        else:
            row = dict(
                zip(names, [separator.join(cells)] if len(names) == 1 else cells, strict=False)
            )
            row["phenomenon"] = row.get("phenomenon") or phenomenon
            worded = worded or row.get("grammatical", "").isalnum()
            for finding in read_item(row, place):
                if worded and isinstance(finding, Item) and _is_unjudged(finding, row):
                    message = "this item has no judgment, unlike those above; it is taken as good"
                    yield Diagnostic("warning", "no-judgment", message, place)
                yield finding


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith("#")


def _is_unjudged(item: Item, row: dict[str, str]) -> bool:
    return item.judgment == "good" and item.parses is None and not row.get("grammatical")


def _check_header(header: Header, place: Place) -> Iterator[Diagnostic]:
    for name in dict.fromkeys(header.names):
        if name in COLUMNS and header.names.count(name) > 1:
            yield Diagnostic("error", "header", f"two columns are named `{name}`", place)
        elif name and name not in COLUMNS:
            missing = tuple(column for column in COLUMNS if column not in header.names)
            mend = did_you_mean(name, missing)
            if not mend and "grammatical" in missing and "parses" in missing:
                mend = "if it holds the judgments, name it `grammatical`"
            if mend:
                message = f"the column `{name}` is not read"
                yield Diagnostic("warning", "header", message, place, mend)


def _misshapen(cells: list[str], broken: bool, header: Header, place: Place) -> Diagnostic | None:
    if broken:
        message = "a quote opens this sentence and closes in a later line: is that one item or two?"
        return Diagnostic("error", "open-quote", message, place, "put each sentence on one line")
    if len(cells) > len(header.names) > 1 and header.names[-1] != "comment":
        message = f"this row has {len(cells)} cells, and the header names {len(header.names)}"
        mark = "a tab" if header.separator == "\t" else f"`{header.separator}`"
        return Diagnostic("error", "cells", message, place, f"put a cell with {mark} in quotes")
    other = [mark for mark in "\t;" if mark != header.separator]
    if len(cells) == 1 < len(header.names) and any(has_judgment_cell(cells[0], m) for m in other):
        message = "the cells of this row are not separated like those of the header"
        return Diagnostic("error", "cells", message, place)
    return None


def _rows(lines: Iterable[str], header: Header) -> Iterator[tuple[int, list[str], bool]]:
    """For each row its line, its cells, and whether its sentence seems to run over lines."""
    numbered = enumerate(lines, 1)
    ahead = deque(islice(numbered, CELL_LINES))
    while ahead:
        number, line = ahead.popleft()
        cells = split_row(line, header.separator)
        broken = False
        if '"' in line and number > header.line and len(header.names) > 1:
            column, more = _open_cell(line, [text for _, text in ahead], header)
            broken = bool(more) and header.names[column] == "sentence"
            if more:
                line = " ".join([line, *(ahead.popleft()[1] for _ in range(more))])
                cells = split_row(line, header.separator)
        ahead.extend(islice(numbered, CELL_LINES - len(ahead)))
        # With one column a comma is part of the sentence, and so is the space after it.
        cells = [cell.strip() if len(header.names) > 1 else cell for cell in cells]
        while cells and not tidy(cells[-1]):
            cells.pop()
        yield number, cells, broken


def _open_cell(line: str, following: list[str], header: Header) -> tuple[int, int]:
    """The column of a quoted cell that goes on below, and over how many more lines, or 0.

    It never goes on over a line that could be a row itself.
    """
    separator = header.separator
    cells = split_row(line, separator)
    opening = [n for n, cell in enumerate(cells) if cell.startswith('"') and cell.count('"') % 2]
    if not opening or _is_comment(line) or opening[-1] >= len(header.names):
        return 0, 0
    column = opening[-1]
    if len(cells) > column + 1 and (separator == "\t" or header.names[column] == "sentence"):
        return 0, 0
    for more, text in enumerate(following, 1):
        inside, quote, after = text.replace('""', "").partition('"')
        if inside.count(separator) >= (1 if separator == "\t" else len(header.names) - 1):
            break
        if quote:
            closes = after[:1] == separator or (not after and column == len(header.names) - 1)
            return column, more if closes else 0
    return 0, 0
