"""Reads word tables: forms with their lemmas and tags, from a table, a workbook or a treebank."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from wofp.errors import FileError, Place, warning
from wofp.text.conllu import looks_like_conllu, read_sentences
from wofp.text.files import is_archive, read_lines
from wofp.text.settings import ReadSettings, Warn, current
from wofp.text.tables import SEPARATORS, find_header, split_row
from wofp.text.typography import normalise, tidy

Row = tuple[str, str, str]
"""A form, its lemma and its tag."""

FORM_NAMES = ("form", "word", "wordform", "word form", "token")
TAG_NAMES = ("tag", "tags", "pos", "upos", "category", "feats", "features", "morph")
SAMPLE = 100
"""How many lines the kind of table is told from."""


class Layout(NamedTuple):
    """Which columns hold what. Several columns of tags are joined with `|`."""

    separator: str
    form: int
    lemma: int | None
    tags: list[int]
    width: int
    header: int = 0
    """The line of the header, if there is one."""


def read_rows(
    path: str, progress: Callable[[int], None] | None = None, settings: ReadSettings | None = None
) -> Iterator[Row]:
    """The rows, streamed. Raises `FileError` at a faulty line, and if there is no row."""
    if is_archive(path):
        rows = _workbook_rows(path, (settings or current()).warn)
    else:
        rows = _rows(read_lines(path, progress=progress, settings=settings), path, SEPARATORS)
    first = next(rows, None)
    if first is None:
        mend = "write a form, a lemma and a tag on each line, with tabs between them"
        raise FileError.at(Place(path), "word-table", "this word table has no rows", mend)
    return chain([first], rows)


def _workbook_rows(path: str, warn: Warn) -> Iterator[Row]:
    """A sheet holds notes if it has one column, or if it lacks a header and another has one."""
    from wofp.text.workbooks import read_workbook

    sheets = read_workbook(path)
    headers = [_layout(lines[:SAMPLE], "\t").header for _, lines in sheets]
    for (name, lines), header in zip(sheets, headers, strict=True):
        is_table = header or not any(headers) and any("\t" in line for line in lines)
        if is_table or len(sheets) == 1:
            yield from _rows(iter(lines), name, "\t")
        else:
            message = "this sheet has no columns `form` and `tag`, and is not read"
            warn(warning("no-header", message, Place(name), "hide a sheet of notes"))


def _rows(lines: Iterator[str], file: str, separators: Sequence[str]) -> Iterator[Row]:
    head = list(islice(lines, SAMPLE))
    if looks_like_conllu(head):
        return _treebank_rows(chain(head, lines), file)
    return _table_rows(chain(head, lines), _layout(head, separators), file)


def _treebank_rows(lines: Iterable[str], path: str) -> Iterator[Row]:
    for sentence in read_sentences(lines, path):
        for word in sentence.words:
            form, lemma = tidy(word["FORM"]), tidy(word.get("LEMMA", "_"))
            parts = [word.get(column, "_") for column in ("UPOS", "FEATS")]
            if parts[0] == "_":
                parts[0] = word.get("XPOS", "_")
            yield form, form if lemma == "_" else lemma, "|".join(parts)


def _is_comment(line: str) -> bool:
    if line[:-1] == "sep=":  # Excel's note of the separator.
        return True
    return line.startswith("# ") or (line.startswith("#") and "\t" not in line)


def _cells(line: str, separator: str) -> list[str]:
    cells = [tidy(cell) for cell in split_row(normalise(line), separator)]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _layout(head: list[str], separators: Sequence[str]) -> Layout:
    header = find_header(
        head,
        lambda names: (
            not set(names).isdisjoint(FORM_NAMES) and not set(names).isdisjoint(TAG_NAMES)
        ),
        separators,
    )
    # A row such as `word, tag, N` further down is no header.
    if header and all(
        _is_comment(line) or len(_cells(line, header.separator)) < len(header.names)
        for line in head[: header.line - 1]
    ):
        names = header.names
        return Layout(
            header.separator,
            next(names.index(name) for name in FORM_NAMES if name in names),
            names.index("lemma") if "lemma" in names else None,
            [column for column, name in enumerate(names) if name in TAG_NAMES],
            len(names),
            header.line,
        )
    lines = [line for line in head if not _is_comment(line)]
    separator = max(separators[:3], key=lambda mark: sum(mark in line for line in lines))
    widths = Counter(len(cells) for line in lines if len(cells := _cells(line, separator)) > 1)
    width = widths.most_common(1)[0][0] if widths else 3
    if width == 2:
        return Layout(separator, 0, None, [1], width)
    return Layout(separator, 0, 1, list(range(2, width)), width)


def _table_rows(lines: Iterable[str], layout: Layout, path: str) -> Iterator[Row]:
    separator, header = layout.separator, layout.header
    # Large tables have a line for each tag of a form, so such a line reuses the row before it.
    usual = (layout.form, layout.lemma, layout.tags) == (0, 1, [2])
    beginning, form, lemma, tags = None, "", "", set()
    for number, line in enumerate(islice(lines, header, None), header + 1):
        before, _, tag = line.rpartition(separator)
        if before == beginning and tag in tags:
            yield form, lemma, tag
        elif not _is_comment(line) and (cells := _cells(line, separator)):
            form, lemma, whole = _row(cells, layout, Place(path, number))
            beginning = before if usual and whole == tag and '"' not in line else None
            if beginning:
                tags.add(tag)
            yield form, lemma, whole


def _row(cells: list[str], layout: Layout, place: Place) -> Row:
    columns = len(cells)
    if columns > layout.width:
        message = f"this row has {columns} cells, and the table has {layout.width} columns"
        mend = "remove the extra cells, or name every column in a header"
        raise FileError.at(place, "word-table", message, mend)
    form = cells[layout.form] if layout.form < columns else ""
    lemma = cells[layout.lemma] if layout.lemma is not None and layout.lemma < columns else ""
    tag = "|".join([cells[column] for column in layout.tags if column < columns and cells[column]])
    if not form or not tag:
        message = f"this row has no {'tag' if form else 'form'}"
        mend = "write a form, a lemma and a tag, with tabs between them; `#` starts a comment"
        raise FileError.at(place, "word-table", message, mend)
    return form, lemma or form, tag
