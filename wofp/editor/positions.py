"""Between wofp's places and the protocol's addresses and ranges."""

from contextlib import suppress
from pathlib import Path

from lsprotocol import types
from pygls.uris import to_fs_path
from pygls.workspace import Workspace

from wofp.editor.edits import Edit, as_read, offset
from wofp.editor.projects import real, text_of
from wofp.errors import Place

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
"""For each way in which a client may count columns, a codec and the bytes in a unit."""


def file_of(uri: str) -> str:
    """The real path, or a name for a buffer that has no file."""
    path = to_fs_path(uri) if uri.startswith("file:") else None
    return real(path or f"<{uri.replace('/', ' ')}>")


class Documents:
    """The open files at one moment, so that another thread can work on them."""

    def __init__(self, workspace: Workspace) -> None:
        opened = {file_of(each.uri): each for each in workspace.text_documents.values()}
        self.unsaved = {
            file: each.source.replace("\r\n", "\n").replace("\r", "\n")
            for file, each in opened.items()
        }
        self.versions = {each.uri: each.version for each in opened.values()}
        self._uris = {file: each.uri for file, each in opened.items()}
        self._codec, self._unit = _CODECS[workspace.position_encoding or "utf-16"]
        self._lines: dict[str, list[str]] = {}

    def uri(self, file: str) -> str:
        return self._uris.get(real(file)) or Path(real(file)).as_uri()

    def cursor(self, uri: str, position: types.Position) -> Place:
        """The place, of no length, of a position."""
        file = file_of(uri)
        units = self._line(file, position.line + 1).encode(self._codec, "replace")
        before = units[: position.character * self._unit].decode(self._codec, "ignore")
        return Place(file, position.line + 1, len(as_read(before)) + 1)

    def range(self, place: Place, last: Place | None = None) -> types.Range:
        """Up to the end of `last`, if that is given. A place without a column is its whole line."""
        last = last or place
        end = (
            last.column + last.length if last.column else len(self._line(last.file, last.line)) + 1
        )
        return types.Range(self._position(place, place.column), self._position(last, end))

    def location(self, place: Place) -> types.Location:
        return types.Location(self.uri(place.file), self.range(place))

    def changes(self, edits: list[Edit]) -> types.WorkspaceEdit:
        changes: dict[str, list[types.TextEdit]] = {}
        for place, text, lines in edits:
            first = place.line - 1
            whole = types.Range(types.Position(first, 0), types.Position(first + lines, 0))
            change = types.TextEdit(whole if lines else self.range(place), text)
            changes.setdefault(self.uri(place.file), []).append(change)
        return types.WorkspaceEdit(changes={**changes})

    def _position(self, place: Place, column: int) -> types.Position:
        number = max(place.line, 1)
        line = self._line(place.file, number)
        before = line[: offset(line, column)].encode(self._codec, "replace")
        return types.Position(number - 1, len(before) // self._unit)

    def _line(self, file: str, number: int) -> str:
        if file not in self._lines:
            self._lines[file] = self._as_typed(file).split("\n")
        lines = self._lines[file]
        return lines[max(number, 1) - 1] if number <= len(lines) else ""

    def _as_typed(self, file: str) -> str:
        text = text_of(file, self.unsaved)
        if real(file) not in self.unsaved and not text.isascii():
            # wofp has composed the accents, but the editor will count in the file as it is.
            with suppress(OSError, UnicodeError):
                return Path(file).read_text(encoding="utf-8-sig")
        return text
