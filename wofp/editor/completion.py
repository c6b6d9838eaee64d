"""What can be written at the cursor. The reader is asked what a name would stand for there."""

import os
import re
from contextlib import suppress
from itertools import product
from typing import NamedTuple

from wofp.editor.edits import as_read
from wofp.editor.hovering import OPERANDS
from wofp.editor.occurrences import NODE, Occurrence, Symbol, occurrences, syntax_parser
from wofp.editor.symbols import Symbols
from wofp.errors import Place
from wofp.language import bundled
from wofp.language.wog.parsing import parse_file
from wofp.language.wog.tokens import UNCLOSED, Token, statements

_NAME = "name-to-complete"
_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_AFTER_NAME = ("", "=x", " < x", "(x)")
_ENDINGS = ("", " < x", " -> X", ": X", ": is x", " _")
"""With these, and with its brackets closed, a statement that stops after a name can be read."""


class Completions(NamedTuple):
    """The names, each with its kind, that may replace what is `typed` before the cursor."""

    typed: Place
    symbols: list[Symbol]


def completions(text: str, cursor: Place, known: Symbols) -> Completions:
    """`known` may be of an earlier text of the grammar."""
    *above, line = text.split("\n")[: cursor.line] or [""]
    line = as_read(line)[: cursor.column - 1]
    if path := re.fullmatch(r'\s*import\s+"([^"\0]*)', line):
        return _files(path[1], cursor._replace(column=len(line) + 1))
    is_import = line.split()[:1] == ["import"]
    word = re.match(r"[\w/-]*" if is_import else r"[\w-]*", line[::-1])
    length = word.end() if word else 0
    typed = cursor._replace(column=len(line) - length + 1, length=length)
    before = line[: len(line) - length]
    *_, tokens = [[], *statements("\n".join([*above, before + _NAME]), cursor.file)]
    if not tokens or tokens[-1].text != _NAME or tokens[-1].type == UNCLOSED:
        return Completions(typed, [])
    if [token.text for token in tokens[:-1]] == ["import"]:
        return Completions(typed, [Symbol("library", name) for name in bundled.modules()])
    found = [Symbol("keyword", keyword) for keyword in syntax_parser().keywords_after(tokens[:-1])]
    beginning = "\n".join([*above[tokens[0].place.line - 1 :], before + _NAME])
    own = _completed(beginning, tokens) if tokens[1:] else []
    for (kind, name, scope), _, defines in own:
        if name != _NAME or (defines and kind != NODE):
            continue
        names = known.names(kind, scope)
        if kind in ("variable", "parameter"):
            names += [o.symbol.name for o in own if o.symbol == Symbol(kind, o.symbol.name, scope)]
        elif kind == NODE and {"order", "where", "prefer"} & {token.text for token in tokens}:
            names += OPERANDS
        found += [Symbol(kind, name) for name in names if name != _NAME]
        if kind == "parameter":
            found += [Symbol("rewrite", name) for name in known.names("rewrite")]
    return Completions(typed, list(dict.fromkeys(found)))


def _files(path: str, cursor: Place) -> Completions:
    """The grammar files and the folders where the beginning of a path leads."""
    folder, _, start = path.rpartition("/")
    names: list[str] = []
    with suppress(OSError), os.scandir(os.path.join(os.path.dirname(cursor.file), folder)) as found:
        names = [e.name + "/" * e.is_dir() for e in found if e.path != cursor.file]
    wanted = (n for n in sorted(names) if n.endswith((bundled.SUFFIX, "/")) and n[0] != ".")
    typed = cursor._replace(column=cursor.column - len(start), length=len(start))
    return Completions(typed, [Symbol("file", name) for name in wanted])


def _completed(beginning: str, tokens: list[Token]) -> list[Occurrence]:
    """The names of the statement, with the first ending that gives the last one a meaning."""
    closers: list[str] = []
    for token in tokens:
        if token.text in _CLOSERS and not token.quoted:
            closers.append(_CLOSERS[token.text])
        elif [token.text] == closers[-1:] and not token.quoted:
            closers.pop()
    for after, ending in product(_AFTER_NAME, _ENDINGS):
        statement = next(parse_file(beginning + after + "".join(closers[::-1]) + ending, "", []))
        found = [] if statement.broken else occurrences(statement)
        if any(each.symbol.name == _NAME for each in found):
            return found
    return []
