"""What one file says, before imports, overriding, `value` and `share` are worked out."""

from typing import Literal, NamedTuple

from wofp.errors import Place, error
from wofp.grammar.frames import Frame
from wofp.language.wog.tokens import Token

Key = tuple[str, str]
"""The kind and the name of a definition, as in `("order", "vf-v")`."""


class Definition(NamedTuple):
    """One thing that a statement defines. `override` and `drop` go by `key`."""

    content: object
    key: Key | None = None


class Mention(NamedTuple):
    """A use of a name that a statement of `kind` defines. An `atom` is a value of `feature`."""

    kind: str
    name: str
    place: Place
    feature: str = ""


class Statement(NamedTuple):
    """Of a statement that is `broken`, little is known but the names in it."""

    definitions: list[Definition]
    tokens: list[Token]
    mentions: list[Mention]
    overrides: bool = False
    broken: bool = False

    @property
    def keyword(self) -> str:
        return self.tokens[0].text

    @property
    def file(self) -> str:
        return self.tokens[0].place.file

    @property
    def content(self) -> object:
        """The first thing that it defines, or None."""
        return self.definitions[0].content if self.definitions else None


class StatementError(Exception):
    """A statement cannot be read."""

    def __init__(self, place: Place, message: str, mend: str, code: str = "syntax") -> None:
        super().__init__(message)
        self.diagnostic = error(code, message, place, mend)


class Import(NamedTuple):
    """`import "file"`, or `import name` if `bundled`."""

    name: str
    bundled: bool
    place: Place


class Drop(NamedTuple):
    """`drop rule passive`."""

    key: Key
    place: Place


class ValueName(NamedTuple):
    """`value oblique = acc | dat`. Members may be such names themselves."""

    name: str
    members: tuple[str, ...]
    place: Place


class Share(NamedTuple):
    """`share case, num on NP`. Without `mothers` it holds for all."""

    features: tuple[str, ...]
    mothers: tuple[str, ...]


class FrameDefinition(NamedTuple):
    """A frame without what it inherits."""

    frame: Frame
    parents: tuple[str, ...]


class Outermost(NamedTuple):
    """`topology matrix`."""

    region: str
    place: Place


class Ignored(NamedTuple):
    """One token of an `ignore` statement."""

    token: str


class Respelling(NamedTuple):
    """One pair of a `spelling` statement."""

    typed: str
    standard: str
    always: bool = False


class TokenOption(NamedTuple):
    """`tokens exact`, `tokens unspaced` or `tokens caseless`."""

    name: Literal["exact", "unspaced", "caseless"]


class Separators(NamedTuple):
    """`tokens split "-/"`."""

    characters: str


class Clitic(NamedTuple):
    """One form of a `clitic` statement."""

    form: str
