"""Cuts a table into rows. A quoted cell may hold line breaks, but never swallows a row."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from wofp.suites.formats.cells import has_judgment_cell
from wofp.text.tables import Header, open_cell, split_row
from wofp.text.typography import normalise, tidy

ROW_LINES = 100
"""The most lines that a row may run over."""


def read_rows(lines: Iterable[str], header: Header) -> Iterator[tuple[int, list[str]]]:
    """The first line of each row, and its cells without the empty ones at the end."""
    numbered = enumerate(lines, 1)
    ahead = deque(islice(numbered, ROW_LINES))
    while ahead:
        number, text = ahead.popleft()
        if '"' in text and number > header.line and not is_comment(text):
            while more := _further_lines(text, ahead, header):
                text = "\n".join([text, *(ahead.popleft()[1] for _ in range(more))])
        ahead.extend(islice(numbered, ROW_LINES - len(ahead)))
        cells = _cells(text, header.separator)
        if len(cells) > len(header.names) > 1:
            # A word processor may have curled the quotes around a cell.
            cells = min(cells, _cells(normalise(text), header.separator), key=len)
        yield number, cells


def named(cells: list[str], header: Header) -> dict[str, str]:
    """The cells by the names of their columns. The last column takes all that is left."""
    last = len(header.names) - 1
    rest = [header.separator.join(cells[last:])] if cells[last:] else []
    return dict(zip(header.names, [*cells[:last], *rest], strict=False))


def is_comment(line: str) -> bool:
    return line.lstrip().startswith("#")


def _cells(text: str, separator: str) -> list[str]:
    cells = split_row(text, separator)
    while cells and not tidy(cells[-1]):
        cells.pop()
    return cells


def _further_lines(text: str, following: Sequence[tuple[int, str]], header: Header) -> int:
    """Over how many more lines the last cell of `text` runs."""
    names, separator = header.names, header.separator
    column, start = open_cell(text, separator) or (len(names), "")
    if column >= len(names) or len(names) == 1:
        return 0
    # A sentence may well start with a quotation mark, so less will do to keep its row apart.
    is_sentence = names[column] == "sentence"
    if is_sentence and _could_be_row(start.removesuffix(",") if column else start, header, 2):
        return 0
    for more, (_, line) in enumerate(following, 1):
        inside, quote, after = line.replace('""', "").partition('"')
        if separator != "\t" and (quote or column or not is_sentence):
            inside = inside.removesuffix(separator)  # Prose may end in a comma too.
        if _could_be_row(inside, header, 2 if is_sentence else len(names)):
            break
        if quote:
            may_end_row = not is_sentence or column == len(names) - 1
            return more if after[:1] == separator or (may_end_row and not after.strip()) else 0
    return 0


def _could_be_row(text: str, header: Header, width: int) -> bool:
    """In prose, a space follows each comma or semicolon, and there is no tab."""
    separator = header.separator
    if separator == "\t":
        return separator in text
    cuts = text.count(separator) - (0 if header.is_spaced else text.count(separator + " "))
    return cuts + 1 >= width or (cuts > 0 and has_judgment_cell(text, separator))
