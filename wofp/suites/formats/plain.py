"""Plain text: a sentence a line, with `*`, `?` or one of NLTK's prefixes."""

import re
from collections.abc import Iterable, Iterator

from wofp.errors import Diagnostic, Place
from wofp.suites.formats.cells import directive, has_judgment_cell, read_item
from wofp.suites.items import Finding, GrammarLine
from wofp.text.typography import normalise

COMMENT_MARKS = ("#", "%", ";")


def read(lines: Iterable[str], file: str) -> Iterator[Finding]:
    """`# phenomenon: NAME` holds for the lines below it."""
    phenomenon = ""
    for number, line in enumerate(lines, 1):
        place = Place(file, number)
        line = normalise(line).strip()
        if line.startswith(COMMENT_MARKS):
            key, value = directive(line) or ("", "")
            if key == "grammar":
                yield GrammarLine(value, place)
            elif key == "phenomenon":
                phenomenon = value
        elif line:
            cells = split_prefix(line)
            if has_judgment_cell(cells["sentence"], "\t"):
                message = "this line has a judgment in a column, but the file has no header"
                mend = "name the columns in a first line, such as `sentence` and `grammatical`"
                yield Diagnostic("error", "no-header", message, place, mend)
            else:
                yield from read_item({"phenomenon": phenomenon, **cells}, place)


def split_prefix(line: str) -> dict[str, str]:
    """A line as the cells of a table.

    >>> split_prefix("18 : show flights"), split_prefix("12:30 is late")
    ({'parses': '18', 'sentence': 'show flights'}, {'sentence': '12:30 is late'})
    """
    if found := re.match(r"(\d+)(?:\s+:|:(?!\d))(.*)", line):
        return {"parses": found[1], "sentence": found[2].strip()}
    if found := re.match(r"(true|false|wahr|falsch) *[:\t](.*)", line, re.IGNORECASE):
        return {"grammatical": found[1], "sentence": found[2].strip()}
    if line in ("True", "False"):
        return {"grammatical": line, "sentence": ""}
    return {"sentence": line}
