"""Diagnostics with their source line, and carets under the place."""

import linecache
import os
from collections.abc import Iterable, Iterator

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from wofp.errors import Diagnostic, FileError, Place
from wofp.render.console import Screen, print_lines, printable
from wofp.text.files import read_text
from wofp.text.settings import ignore, reading

_COLOURS = {"error": "red", "warning": "yellow"}
_TOKEN_STYLES = {
    "Comment": "dim",
    "Keyword": "magenta",
    "String": "green",
    "Number": "cyan",
    "Operator": "yellow",
    "Variable": "cyan",
    "Class": "bold",
    "Function": "blue",
}


def print_diagnostics(console: Console, diagnostics: Iterable[Diagnostic]) -> None:
    """Say where, what and how to mend it."""
    print_lines(console, _diagnostic_lines(console, diagnostics))


def _diagnostic_lines(console: Console, diagnostics: Iterable[Diagnostic]) -> Iterator[Text]:
    sources = Sources()
    for severity, _, message, place, mend in diagnostics:
        colour = _COLOURS[severity]
        where = f"{shown_place(place)}: " if str(place) else ""
        heading = Text.assemble((where, "bold"), (f"{severity}: ", f"bold {colour}"))
        # Editors and grep expect the place and the message on one line.
        yield heading.append(printable(message))
        yield from sources.quoted(console, place, mend, colour)


def shown_place(place: Place) -> str:
    """The place, with its path made relative if it lies under the working folder."""
    file = place.file
    if os.path.isabs(file):
        file = file.removeprefix(os.path.join(os.getcwd(), ""))
    return printable(str(place._replace(file=file)))


class Sources:
    """Quotes lines of files, and reads each file once."""

    def __init__(self) -> None:
        self._files: dict[str, list[str]] = {}

    def quote(self, console: Console, place: Place, note: str = "", colour: str = "red") -> None:
        """Print the line of a place, if it can be read, with carets and a note under it."""
        print_lines(console, self.quoted(console, place, note, colour))

    def quoted(self, console: Console, place: Place, note: str, colour: str) -> Iterator[Text]:
        """The lines that `quote` prints."""
        line, note = self._line(place), printable(note, console.encoding)
        if not line.strip():
            if note:
                screen = Screen(console.width, console.encoding)
                yield from screen.wrap(Text(f"  {note}", "cyan"), 2)
            return
        gutter = f"{place.line:>5} | "
        room = max(console.width - len(gutter), 20)
        column = min(max(place.column - 1, 0), len(line))
        before, marked, after = (
            printable(part.replace("\t", " "), console.encoding)
            for part in (
                line[:column],
                line[column:][: place.length],
                line[column + place.length :],
            )
        )
        source = _highlighted(before + marked + after[:room], place.file, console)
        if cell_len(before + marked) > room - 3 and len(before) > room // 3 + 3:
            source = Text("...") + source[len(before) - room // 3 :]
            before = "..." + before[-(room // 3) :]
        if source.cell_len > room:
            source.truncate(room - 3)
            source.append("...")
        yield Text.assemble((gutter, "dim"), source)
        margin = Text("| ".rjust(len(gutter)), "dim")
        if place.column:
            start = cell_len(before)
            carets = " " * start + "^" * max(min(cell_len(marked), room - start), 1)
            under = Text.assemble(margin, (carets, f"bold {colour}"))
            if note and len(carets) + 1 + cell_len(note) <= room:
                under.append(f" {note}", "cyan")
                note = ""
            yield under
        for piece in Text(note, "cyan").wrap(console, room) if note else ():
            piece.rstrip()
            yield Text.assemble(margin, piece)

    def _line(self, place: Place) -> str:
        if place.line and place.file not in self._files:
            try:
                # A pipe cannot be read twice, and waiting for one would hang.
                with reading(warn=ignore):
                    text = read_text(place.file) if os.path.isfile(place.file) else ""
            except FileError:
                text = ""
            if place.file.startswith("<cell "):
                # IPython's place for the text of cells, which `%%wog` uses too.
                text = "".join(linecache.getlines(place.file))
            self._files[place.file] = text.split("\n")
        lines = self._files.get(place.file, [])
        return lines[place.line - 1] if 0 < place.line <= len(lines) else ""


def _highlighted(line: str, file: str, console: Console) -> Text:
    if console.color_system is None or not file.endswith(".wog") or len(line) > 1000:
        return Text(line)
    from wofp.language.lexer import WogLexer

    text = Text()
    for _, token, value in WogLexer().get_tokens_unprocessed(line):
        text.append(value, next((_TOKEN_STYLES[k] for k in token if k in _TOKEN_STYLES), None))
    return text
