"""The sheets of a workbook: each is a table, or a single column of lines."""

from collections.abc import Iterator, Sequence

from wofp.errors import Place, error, warning
from wofp.suites.formats import plain, table
from wofp.suites.items import Finding, SuiteItem
from wofp.text.tables import split_row
from wofp.text.workbooks import Sheet

_ERRORS = ("#NAME?", "#VALUE!", "#REF!", "#N/A", "#DIV/0!", "#NUM!", "#NULL!")


def read(sheets: Sequence[Sheet]) -> Iterator[Finding]:
    """If some sheet has a header, the others are taken for notes."""
    headers = [table.header_of(table.head_of(sheet.lines), True, ("\t",)) for sheet in sheets]
    for (name, lines), header in zip(sheets, headers, strict=True):
        if header is not None:
            yield from map(_checked, table.read(lines, name, header))
        elif any(headers):
            message = "this sheet has no column `sentence`, and is not run"
            yield warning("no-header", message, Place(name), "hide a sheet of notes")
        else:
            cells = ("\t".join(split_row(line, "\t")) for line in lines)
            yield from _headless(name, list(cells))


def _headless(name: str, lines: list[str]) -> Iterator[Finding]:
    """Examples as they are laid out in a paper: numbers and letters may have their own columns."""
    for number, line in enumerate(lines, 1):
        if sum(sum(map(str.isalpha, cell)) > 1 for cell in line.split("\t")) > 1:
            message = "this sheet has several columns, and no header with a column `sentence`"
            yield error("no-header", message, Place(name, number), "name them in its first row")
            return
    yield from map(_checked, plain.read(lines, name))


def _checked(found: Finding) -> Finding:
    if isinstance(found, SuiteItem) and {found.sentence, f"#{found.sentence}"} & set(_ERRORS):
        message = "this sentence was taken for a formula, and has become an error"
        return error("workbook", message, found.place, "type `'` before it")
    return found
