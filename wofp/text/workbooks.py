"""Excel workbooks, each sheet as the lines of a table with tabs."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, time
from itertools import repeat
from typing import Any, NamedTuple

from wofp.errors import FileError, Place
from wofp.text.files import MAX_BYTES, read_chunks, shown_name
from wofp.text.tables import LINE_BREAK, quoted

MAX_ROWS = 1 << 20
"""As in Excel."""

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")


class Sheet(NamedTuple):
    """A sheet that is neither hidden nor empty. Its line N is its row N."""

    name: str
    """What messages call it: the file, with the title in brackets if there are several."""
    lines: list[str]


def read_workbook(path: str, data: bytes | None = None) -> list[Sheet]:
    """The sheets of a file, or of its `data`. Raises `FileError`."""
    file = shown_name(path)
    data = b"".join(read_chunks(path)) if data is None else data
    try:
        _check_archive(data, Place(file))
        with warnings.catch_warnings():
            # They are about styles and extensions, which would be lost only in saving.
            warnings.simplefilter("ignore")
            return _sheets(data, file)
    except (FileError, MemoryError):
        raise
    except Exception:  # The library lets through whatever a damaged part raises.
        message = "this workbook is damaged or cut short"
        raise FileError.at(Place(file), "workbook", message, "save it again") from None


def _check_archive(data: bytes, place: Place) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
    if not any(re.fullmatch(r"xl/workbook\w*\.xml", part.filename) for part in parts):
        message = "this is a zip archive, such as a Word or OpenDocument file, but no workbook"
        mend = "save it as an Excel workbook (.xlsx), or as plain text in UTF-8"
        raise FileError.at(place, "binary-file", message, mend)
    if sum(part.file_size for part in parts) > MAX_BYTES:
        message = f"this workbook unzips to more than the limit of {MAX_BYTES >> 20} MB"
        raise FileError.at(place, "size-limit", message, "save its sheet as CSV")


def _sheets(data: bytes, file: str) -> list[Sheet]:
    from openpyxl import load_workbook

    def worksheets(values: bool) -> Any:
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)
        return [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]

    sheets, found = worksheets(True), []
    for number, sheet in enumerate(sheets):
        # A sheet that is streamed does not tell its merged cells, nor whether it has formulas.
        with sheet._get_source() as part:
            source = part.read()
        name = file if len(sheets) == 1 else f"{file}[{sheet.title}]"
        formulas = _rows(worksheets(False)[number]) if _FORMULA.search(source) else repeat(())
        rows = _texts(_rows(sheet), formulas, name)
        lines = ["\t".join(row).rstrip("\t") for row in _unmerged(rows, source)]
        found += [Sheet(name, lines)] if any(lines) else []
    return [found[0]._replace(name=file)] if len(found) == 1 else found


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    # Some programs state a wrong size, which would cut the sheet short.
    sheet.reset_dimensions()
    yield from sheet.iter_rows()


def _texts(
    rows: Iterator[tuple[Any, ...]], formulas: Iterator[tuple[Any, ...]], name: str
) -> Iterator[list[str]]:
    for number, (row, typed) in enumerate(zip(rows, formulas, strict=False), 1):
        if number > MAX_ROWS:
            raise ValueError(number)
        for cell, formula in zip(row, typed, strict=False):
            if formula.data_type == "f" and cell.value is None and cell.data_type == "n":
                message = f"the formula in {formula.coordinate} has no saved value"
                mend = "open the workbook in a spreadsheet program, and save it"
                raise FileError.at(Place(name, number), "workbook", message, mend)
        yield [_text(cell.value) for cell in row]


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    # Excel escapes a carriage return, and other control characters.
    text = "" if value is None else re.sub(r"_x00[01][\dA-F]_", " ", str(value))
    lines = (" ".join(line.split()) for line in text.splitlines())
    return quoted(LINE_BREAK.join(filter(None, lines)), "\t")


def _unmerged(rows: Iterator[list[str]], source: bytes) -> Iterator[list[str]]:
    """A cell that is merged with those below it holds for each of their rows that is not blank."""
    from openpyxl.utils import range_boundaries

    ends: dict[int, list[tuple[int, int]]] = {}
    for reference in _MERGED.findall(source):
        left, top, _, bottom = (bound or 0 for bound in range_boundaries(reference.decode()))
        ends.setdefault(top, []).append((left - 1, bottom))
    held: dict[int, tuple[str, int]] = {}
    for number, row in enumerate(rows, 1):
        for column, (text, bottom) in held.items():
            if number <= bottom and any(row):
                row += [""] * (column + 1 - len(row))
                row[column] = text
        held |= {at: (row[at], bottom) for at, bottom in ends.get(number, ()) if at < len(row)}
        yield row
