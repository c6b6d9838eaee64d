"""The errors of wofp. Every error about a file carries its place."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, Self


class Place(NamedTuple):
    """A stretch of one line of a file. Lines and columns count from 1; 0 means unknown."""

    file: str = ""
    line: int = 0
    column: int = 0
    length: int = 0

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)

    def is_on_line_of(self, other: "Place") -> bool:
        return (self.file, self.line) == (other.file, other.line)


NOWHERE = Place()


class Diagnostic(NamedTuple):
    """One problem in a file: where it is, what it is, and how to mend it."""

    severity: Literal["error", "warning"]
    code: str
    message: str
    place: Place = NOWHERE
    mend: str = ""

    def __str__(self) -> str:
        where = f"{self.place}: " if str(self.place) else ""
        mend = f" ({self.mend})" if self.mend else ""
        return f"{where}{self.severity}: {self.message}{mend}"


def warning(code: str, message: str, place: Place, mend: str = "") -> Diagnostic:
    """Something that is allowed, and probably not meant."""
    return Diagnostic("warning", code, message, place, mend)


def error(code: str, message: str, place: Place, mend: str = "") -> Diagnostic:
    """Something that cannot be meant."""
    return Diagnostic("error", code, message, place, mend)


def enumerated(items: Sequence[str], conjunction: str = "and") -> str:
    """A list for a message.

    >>> enumerated("abc"), enumerated("ab", "or"), enumerated("a")
    ('a, b and c', 'a or b', 'a')
    """
    return f" {conjunction} ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


class WofpError(Exception):
    """A call or a file cannot be used."""


class FileError(WofpError):
    """A file cannot be used, for the reasons in `diagnostics`."""

    def __init__(self, diagnostics: Sequence[Diagnostic]) -> None:
        self.diagnostics = tuple(diagnostics)
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))

    @classmethod
    def at(cls, place: Place, code: str, message: str, mend: str = "") -> Self:
        """The error for a single problem."""
        return cls([error(code, message, place, mend)])


class GrammarError(FileError):
    """A grammar has errors."""
