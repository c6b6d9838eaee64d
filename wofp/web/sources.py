"""Places in files, and the problems there, for the page.

The only text of a file that reaches the page is what a problem, a reason or a node points to.
"""

import os
from collections.abc import Iterable
from contextlib import suppress

from wofp.errors import Diagnostic, FileError, Place, WofpError
from wofp.render.diagnostics import shown_place
from wofp.render.records import Record
from wofp.text.files import read_text

MAX_PROBLEMS = 200
_MOST_LINES = 8
_AROUND = 200
"""The most characters that are quoted of each part of a line."""


class Quoter:
    """Reads each file once."""

    def __init__(self) -> None:
        self._lines: dict[str, list[str]] = {}

    def quoted(self, place: Place, continued: bool = False) -> Record | None:
        """A place with its line in three parts: before the place, in it, and after it.

        If `continued`, the last part goes on through the lines that are indented further.
        """
        if not place.file:
            return None
        line = self._line(place)
        start = max(place.column - 1, 0)
        end = start + place.length
        parts = [line[:start][-_AROUND:], line[start:end][:_AROUND], line[end:][:_AROUND]]
        for number in range(place.line + 1, place.line + _MOST_LINES) if continued else ():
            below = self._line(place._replace(line=number))
            if _indent(below) <= _indent(line):
                break
            parts[-1] += "\n" + below[:_AROUND]
        return {
            "place": shown_place(place._replace(column=0)),
            "line": parts if line.strip() else None,
        }

    def _line(self, place: Place) -> str:
        if place.line and place.file not in self._lines:
            self._lines[place.file] = []
            with suppress(FileError):
                if os.path.isfile(place.file):
                    self._lines[place.file] = read_text(place.file).split("\n")
        lines = self._lines.get(place.file, [])
        return lines[place.line - 1] if 0 < place.line <= len(lines) else ""


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def usable(error: Exception) -> WofpError:
    """Any failure as one that can be shown to the user."""
    if isinstance(error, WofpError):
        return error
    if isinstance(error, MemoryError):
        return WofpError("out of memory")
    return WofpError(f"a bug in wofp: {type(error).__name__}: {error}")


def problem_records(error: Exception) -> list[Record]:
    if isinstance(error, FileError):
        return diagnostic_records(error.diagnostics)
    return diagnostic_records([Diagnostic("error", "unusable", str(usable(error)))])


def diagnostic_records(diagnostics: Iterable[Diagnostic]) -> list[Record]:
    quoter = Quoter()
    return [
        {"severity": severity, "message": message, "mend": mend, "source": quoter.quoted(place)}
        for severity, _, message, place, mend in list(diagnostics)[:MAX_PROBLEMS]
    ]
