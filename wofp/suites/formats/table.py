"""TSV and CSV: a header names the columns, and each row is an item."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from operator import eq

from wofp.errors import Diagnostic, Place
from wofp.suites.formats.cells import (
    COLUMNS,
    GLOSS_COLUMNS,
    column_of,
    commented_item,
    directive,
    is_judgment,
    marks_of,
    read_item,
)
from wofp.suites.formats.interlinear import has_stop, with_gloss_apart
from wofp.suites.formats.numbering import Numbering, with_following
from wofp.suites.formats.rows import is_comment, named, read_rows
from wofp.suites.formats.shapes import USE_TABS, doubts, misshapen
from wofp.suites.items import Finding, GrammarLine, SuiteItem
from wofp.text.suggestions import did_you_mean
from wofp.text.tables import SEPARATORS, Header, find_header

TITLE_LINES = 20
"""The header is among the first so many lines that are neither blank nor comments."""
_HEAD_LINES = 1000


def head_of(lines: Iterable[str]) -> list[str]:
    """The first lines of a file, as far as a header can be."""
    head = []
    rows = 0
    for line in lines:
        head.append(line)
        rows += bool(line.strip("\t;, ")) and not line.startswith("#")
        if rows > TITLE_LINES or len(head) == _HEAD_LINES:
            break
    return head


def header_of(
    head: Sequence[str], named_as_table: bool, separators: Sequence[str] = SEPARATORS
) -> Header | None:
    """The header among the first lines of a file. In a `.txt`, it takes more to be one."""

    def one(names: Sequence[str]) -> bool:
        return "sentence" in map(column_of, names)

    rows = ["" if is_comment(line) and line[1:2] not in SEPARATORS else line for line in head]
    first = next((number for number, line in enumerate(rows, 1) if line.strip()), 0)
    commented = [line if named_as_table or "\t" in line else "" for line in head]
    header = (
        find_header(rows, _names_several, separators)
        or find_header(rows if named_as_table else rows[:first], one, separators)
        or find_header(commented, _names_several, separators)
    )
    return header and header._replace(names=tuple(map(column_of, header.names)))


def _names_several(names: Sequence[str]) -> bool:
    known = set(map(column_of, names)).intersection(COLUMNS)
    return "sentence" in known and len(known) > 1


def spaced_header(line: str, place: Place) -> Diagnostic | None:
    """The error for a line that would be a header if its spaces were tabs."""
    if _names_several(line.split()) and set(map(column_of, line.split())) <= set(COLUMNS):
        message = "the names in this header are separated by spaces"
        return Diagnostic("error", "no-header", message, place, USE_TABS)
    return None


def read(lines: Iterable[str], file: str, header: Header) -> Iterator[Finding]:
    """Comment lines may be anywhere, and a title above the header."""
    yield from _check_header(header, Place(file, header.line))
    phenomenon = ""
    worded = False
    numbering = Numbering()
    for (number, cells), ahead in with_following(read_rows(lines, header)):
        place = Place(file, number)
        if _is_filler(cells, header):
            continue
        if is_comment(cells[0]) and not _starts_with_sign(cells, header):
            comment = ",".join(takewhile(bool, cells)) if header.separator == "," else cells[0]
            key, value = directive(comment) or ("", "")
            if key == "grammar":
                yield GrammarLine(value, place)
            elif key == "phenomenon":
                phenomenon = value
            elif number > header.line and (len(cells) > 1 or has_stop(cells[0].strip())):
                remedy = "it in the column `grammatical`"
                yield from filter(None, [commented_item(cells[0], place, remedy)])
        elif number < header.line:
            if _looks_like_item(cells, header, number):
                message = "this line is above the header, so it is taken for a title and not run"
                yield Diagnostic("warning", "above-header", message, place)
        elif error := misshapen(cells, header, place):
            yield error
        else:
            yield from doubts(cells, header, place)
            below = (named(other, header).get("sentence", "").strip() for _, other in ahead)
            row, doubt = numbering.cells(named(cells, header), below, place)
            yield from filter(None, [doubt])
            row["phenomenon"] = row.get("phenomenon", "").strip() or phenomenon
            judgment = row.get("grammatical", "").strip()
            worded = worded or judgment.isalnum()
            for found in read_item(with_gloss_apart(row), place):
                if worded and not judgment and isinstance(found, SuiteItem) and _is_assumed(found):
                    message = "this item has no judgment, unlike those above; it is taken as good"
                    yield Diagnostic("warning", "no-judgment", message, place)
                yield found


def _starts_with_sign(cells: list[str], header: Header) -> bool:
    """Whether a row's `#` is that of an id such as `#12`, or is its judgment."""
    first = cells[0].strip()
    if header.names[0] == "grammatical":
        has_sentence = bool(named(cells, header).get("sentence"))
        return first == marks_of(first) and has_sentence and not any(map(is_judgment, cells[1:]))
    return header.names[0] == "id" and first[1:].isdecimal()


def _is_filler(cells: list[str], header: Header) -> bool:
    """Whether the row is blank, the header, or the rule that Markdown draws below that."""
    if not cells or (header.separator == "|" and not "".join(cells).strip("-: ")):
        return True
    names = header.names
    return len(cells) == len(names) and all(map(eq, map(column_of, cells), names))


def _looks_like_item(cells: list[str], header: Header, number: int) -> bool:
    width = len(header.names)
    is_full = len(cells) >= width and all(map(str.strip, cells)) and (width > 1 or number > 1)
    row = named(cells, header)
    is_starred = bool(marks_of(row.get("sentence", "")))
    return is_full or is_starred or is_judgment(row.get("grammatical", ""))


def _is_assumed(item: SuiteItem) -> bool:
    return item.judgment == "good" and item.parses is None


def _check_header(header: Header, place: Place) -> Iterator[Diagnostic]:
    missing = tuple(column for column in COLUMNS if column not in header.names)
    for name in dict.fromkeys(header.names):
        if name in COLUMNS and header.names.count(name) > 1:
            yield Diagnostic("error", "header", f"two columns are named `{name}`", place)
        elif name and name not in COLUMNS + GLOSS_COLUMNS:
            mend = did_you_mean(name, missing)
            if not mend and "grammatical" in missing and "parses" in missing:
                mend = "if it holds the judgments, name it `grammatical`"
            if mend:
                message = f"the column `{name}` is not read"
                yield Diagnostic("warning", "header", message, place, mend)
