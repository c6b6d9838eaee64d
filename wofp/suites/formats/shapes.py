"""Finds the rows of a table whose cells are not cut as their writer meant."""

import re
from collections.abc import Iterator

from wofp.errors import Diagnostic, Place
from wofp.suites.formats.cells import has_judgment_cell, is_judgment
from wofp.suites.formats.rows import named
from wofp.text.tables import Header

USE_TABS = "put a tab between the cells; some editors type spaces for it"


def misshapen(cells: list[str], header: Header, place: Place) -> Diagnostic | None:
    """The error for a row whose cells cannot be matched with the columns."""
    names, separator = header.names, header.separator
    if separator == "\t" and _has_broken_sentence(cells, header):
        message = "a quote opens this sentence and closes in a later line: is that one item or two?"
        return Diagnostic("error", "open-quote", message, place, "put each sentence on one line")
    if len(cells) > len(names) > 1 and names[-1] != "comment":
        message = f"this row has {len(cells)} cells, and the header names {len(names)}"
        mend = f"put a cell with `{separator}` in quotes"
        mend = "put one tab between two cells" if separator == "\t" else mend
        return Diagnostic("error", "cells", message, place, mend)
    other = (mark for mark in ("\t", ";", "  ") if mark != separator)
    if len(cells) == 1 < len(names) and any(has_judgment_cell(cells[0], mark) for mark in other):
        message = "the cells of this row are not separated like those of the header"
        mend = USE_TABS if separator == "\t" else f"put `{separator}` between them"
        return Diagnostic("error", "cells", message, place, mend)
    if separator == "\t" and _has_stray_judgment(cells, header):
        message = "this row has a judgment in a column without a name"
        mend = "name that column `grammatical`, and put one tab between two cells"
        return Diagnostic("error", "cells", message, place, mend)
    return None


def _has_stray_judgment(cells: list[str], header: Header) -> bool:
    # The first column is left out, because R and pandas number the rows there without naming it.
    names = header.names[1:] or ("",)
    unnamed = (cell for name, cell in zip(names, cells[1:], strict=False) if not name)
    return any(map(is_judgment, unnamed)) and not named(cells, header).get("grammatical")


def doubts(cells: list[str], header: Header, place: Place) -> Iterator[Diagnostic]:
    """Warnings for a row whose sentence may end elsewhere than its cell."""
    if _has_broken_sentence(cells, header):
        message = "this quoted sentence runs over several lines, and is taken as one item"
        yield Diagnostic("warning", "open-quote", message, place, "put it on one line")
    elif len(cells) == 1 < len(header.names) and re.search(r"\S {3,}\S", cells[0]):
        message = "this row has only spaces in its gap, so all of it is taken for the sentence"
        yield Diagnostic("warning", "cells", message, place, USE_TABS)
    elif rest := _cut_off(cells, header):
        message = f"the sentence ends at the comma before `{rest}`"
        yield Diagnostic("warning", "cells", message, place, "put it in quotes if it goes on")


def _cut_off(cells: list[str], header: Header) -> str:
    """The cell after the sentence, if a comma and a space lead to it, unlike in the header."""
    after = header.names.index("sentence") + 1
    if header.separator != "," or header.is_spaced or after >= min(len(cells), len(header.names)):
        return ""
    is_checked = header.names[after] in ("grammatical", "parses")
    return cells[after].strip() if cells[after].startswith(" ") and not is_checked else ""


def _has_broken_sentence(cells: list[str], header: Header) -> bool:
    """Only in the first column could each line of a sentence be a row of its own."""
    return header.names[0] == "sentence" and "\n" in cells[0].strip()
