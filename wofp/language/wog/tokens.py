"""Splits `.wog` text into statements, and those into tokens."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from wofp.errors import Place
from wofp.grammar import operators, terms
from wofp.text.typography import letter_class, normalise

NAME, STRING, NUMBER, PARAMETER = "NAME", "STRING", "NUMBER", "PARAMETER"
OPERATOR, SYMBOL, UNCLOSED, END = "OPERATOR", "SYMBOL", "UNCLOSED", "$END"
FORMULA = "FORMULA"
BEFORE_FORMULA = r"(?<=[=&({\[,+])"
"""Where a value can begin and an order operator cannot."""

SYNONYMS = {**operators.SYNONYMS, "→": "->"}
OPERATORS = "|".join(map(re.escape, [*operators.SIGNS, *operators.SYNONYMS]))
INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060"
_ESCAPE = re.compile(r'\\(["\\])')


class Token(NamedTuple):
    """A name, a string without its quotes, or a symbol. `type` is what Lark goes by."""

    type: str
    text: str
    place: Place
    quoted: bool = False


def statements(text: str, file: str) -> Iterator[list[Token]]:
    """The tokens of each statement: a line, and those after it that are indented further.

    >>> [[token.text for token in tokens] for tokens in statements('a→"b" # c\\n  d\\ne', "")]
    [['a', '->', 'b', 'd'], ['e']]
    """
    text = unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")
    scan = _scanner(text).finditer
    tokens: list[Token] = []
    # A grammar in a Python string is often indented as a whole.
    margin = None
    for number, line in enumerate(text.split("\n"), 1):
        line = line.lstrip(INVISIBLE)
        found = [_token(match, file, number) for match in scan(line) if match.lastgroup]
        if not found:
            continue
        indent = found[0].place.column
        if margin is None or indent <= margin:
            if tokens:
                yield tokens
            tokens, margin = found, indent
        else:
            tokens += found
    if tokens:
        yield tokens


def comments(text: str, file: str) -> Iterator[tuple[str, Place]]:
    """Each comment from its `#` on, with its place."""
    text = unicodedata.normalize("NFC", text)
    scan = _scanner(text).finditer
    for number, line in enumerate(text.split("\n"), 1):
        for match in scan(line.lstrip(INVISIBLE)) if "#" in line else ():
            if not match.lastgroup:
                yield match[0], Place(file, number, match.start() + 1, len(match[0]))


def _scanner(text: str) -> re.Pattern[str]:
    letter = letter_class(text)
    name = rf"(?:{letter}|[-\u2010\u2011](?={letter}))(?:{letter}+|[-\u2010\u2011](?!>))*+"
    return re.compile(
        rf"(?P<{NAME}>{name})"
        rf"|{BEFORE_FORMULA}\s*(?P<{FORMULA}>{terms.FORMULA})"
        rf"""|(?P<{STRING}>"(?:[^"\\]|\\.)*+"|[“„”][^“”"]*+[“”"]|«[^»]*+»)"""
        rf"|(?P<{PARAMETER}>\${name})"
        rf"""|(?P<{UNCLOSED}>["“„”«].*)"""
        r"|#.*"
        rf"|(?P<{OPERATOR}>{OPERATORS})"
        rf"|(?P<{SYMBOL}>->|[^\s{INVISIBLE}])"
    )


def _token(match: re.Match[str], file: str, line: int) -> Token:
    kind = match.lastgroup or SYMBOL
    text = match[kind]
    place = Place(file, line, match.start(kind) + 1, len(text))
    if kind in (OPERATOR, SYMBOL, FORMULA):
        return Token(kind, SYNONYMS.get(text, text), place)
    if kind == STRING:
        return Token(STRING, _ESCAPE.sub(r"\1", text[1:-1]), place, True)
    if text.isascii():
        return Token(NUMBER if text.isdigit() else kind, text, place)
    return Token(kind, normalise(text), place)


def span(first: Place, last: Place) -> Place:
    """From the start of one place to the end of another, if they are on one line."""
    if first.line != last.line:
        return first
    return Place(first.file, first.line, first.column, last.column + last.length - first.column)
