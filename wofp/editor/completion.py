"""What can be written at the cursor. The reader is asked what a name would stand for there."""

import re
from itertools import product
from typing import NamedTuple

from wofp.editor.edits import as_read
from wofp.editor.occurrences import NODE, Symbol, occurrences, syntax_parser
from wofp.editor.symbols import Symbols
from wofp.errors import Place
from wofp.language import bundled
from wofp.language.wog.parsing import parse_file
from wofp.language.wog.tokens import UNCLOSED, Token, statements

_NAME = "name-to-complete"
_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_AFTER_NAME = ("", "=x", " < x")
_ENDINGS = ("", " < x", " -> X", ": X", ": is x")
"""With these, and with its brackets closed, a statement that stops after a name can be read."""
_OPERANDS = ("self", "args", "adjuncts", "situ", "stored", "head", "mod")


class Completions(NamedTuple):
    """The names, each with its kind, that may replace what is `typed` before the cursor."""

    typed: Place
    symbols: list[Symbol]


def completions(text: str, cursor: Place, known: Symbols) -> Completions:
    """`known` may be of an earlier text of the grammar."""
    *above, line = text.split("\n")[: cursor.line] or [""]
    line = as_read(line)[: cursor.column - 1]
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
    for kind, _, scope in _meanings(beginning, tokens) if tokens[1:] else ():
        names = known.names(kind, scope)
        if kind == "variable":
            pairs = zip(tokens, tokens[1:-1], strict=False)
            names = [name.text for sign, name in pairs if sign.text == "?"]
        elif kind == NODE and {"order", "where", "prefer"} & {token.text for token in tokens}:
            names += _OPERANDS
        found += [Symbol(kind, name) for name in names]
    return Completions(typed, list(dict.fromkeys(found)))


def _meanings(beginning: str, tokens: list[Token]) -> list[Symbol]:
    """What the name at the end stands for, in the first way to end the statement that is read."""
    closers: list[str] = []
    for token in tokens:
        if token.text in _CLOSERS and not token.quoted:
            closers.append(_CLOSERS[token.text])
        elif [token.text] == closers[-1:] and not token.quoted:
            closers.pop()
    for after, ending in product(_AFTER_NAME, _ENDINGS):
        statement = next(parse_file(beginning + after + "".join(closers[::-1]) + ending, "", []))
        if not statement.broken:
            own = [each for each in occurrences(statement) if each.symbol.name == _NAME]
            return [each.symbol for each in own if not each.defines or each.symbol.kind == NODE]
    return []
