"""Text files whose first line names their format and its version, such as `wofp-weights 1`."""

import os
from collections.abc import Iterable
from typing import NamedTuple

from wofp.errors import FileError, Place
from wofp.text.files import read_text, shown_name
from wofp.text.writing import write_atomically


class Format(NamedTuple):
    """A kind of file, with the newest version that is read and the most bytes."""

    noun: str
    version: int
    limit: int

    @property
    def name(self) -> str:
        return f"wofp-{self.noun}"

    def read(self, path: str) -> list[tuple[int, str]]:
        """The lines below the header, each with its number, stripped and not blank."""
        numbered = enumerate(map(str.strip, read_text(path, self.limit).split("\n")), 1)
        lines = [(number, line) for number, line in numbered if line]
        header = next((pair for pair in lines if not pair[1].startswith("#")), (0, ""))
        place, (name, *rest) = Place(shown_name(path), header[0]), header[1].split() or [""]
        if name != self.name or len(rest) != 1 or not (rest[0].isascii() and rest[0].isdigit()):
            mend = f"such a file begins with the line `{self.name} {self.version}`"
            raise FileError.at(place, f"{self.noun}-file", f"this is no file of {self.noun}", mend)
        if rest[0] not in map(str, range(1, self.version + 1)):
            message = f"this file has version {rest[0][:20]}, and this wofp reads {self.version}"
            raise FileError.at(place, f"{self.noun}-version", message, "upgrade wofp")
        lines.remove(header)
        return lines

    def check_target(self, path: str) -> None:
        """Refuse now to write where that would fail, or would replace another kind of file."""
        if os.path.isdir(path) or (os.path.isfile(path) and os.path.getsize(path)):
            try:
                self.read(path)
            except FileError as error:
                cause = error.diagnostics[0]
                message = f"{cause.message}, so it is not overwritten"
                raise FileError.at(cause.place, cause.code, message, "choose another") from None
        elif not os.path.isdir(os.path.dirname(path) or os.curdir):
            message = "this file cannot be written: its folder does not exist"
            raise FileError.at(Place(path), "unwritable-file", message)

    def write(self, path: str, lines: Iterable[str]) -> None:
        """Replace the file in one step."""
        write_atomically(path, "\n".join([f"{self.name} {self.version}", *lines, ""]))
