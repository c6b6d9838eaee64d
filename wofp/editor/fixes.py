"""The mend of a diagnostic as an edit, where it says exactly what to write."""

import re
from typing import NamedTuple

from wofp.editor.edits import Edit
from wofp.editor.occurrences import defined
from wofp.errors import Diagnostic, Place
from wofp.language.wog.statements import Statement
from wofp.language.wog.tokens import Token, span

_REPLACE = re.compile(r"(?:did you mean|(?:for the word, )?write) `([^`…]+)`\??")
_IMPORT = re.compile(r"for .*, write `(import [^`]+)`")
_DECLARE = re.compile(r"add `(feature [^`…]+)`")
_PREFIX = re.compile(r"put `(override|rule)` before it.*")
_REMOVE = re.compile(r"remove it|remove one of the two; it counts once|.*, or remove it")
_REMOVE_WORD = re.compile(r"remove `(override)`.*")
_CLOSE = re.compile(r"add `([\])}])`, or indent .*")


class Fix(NamedTuple):
    title: str
    edit: Edit


def fix_for(problem: Diagnostic, statement: Statement) -> Fix | None:
    """`statement` is the one at the problem's place."""
    mend, tokens = problem.mend, statement.tokens
    first, last = tokens[0].place, tokens[-1].place
    if (found := _REPLACE.fullmatch(mend)) and (place := _misspelt(problem, tokens)):
        is_quoted = any(token.quoted and token.place == place for token in tokens)
        text = f'"{found[1]}"' if is_quoted and not found[1].startswith('"') else found[1]
        return Fix(f"Change to `{text}`", Edit(place, text))
    if found := _IMPORT.fullmatch(mend):
        return Fix(f"Change to `{found[1]}`", Edit(span(first, last), found[1]))
    if found := _DECLARE.fullmatch(mend):
        line = f"{found[1]}\n" + " " * (first.column - 1)
        return Fix(f"Add `{found[1]}`", Edit(first._replace(length=0), line))
    if found := _PREFIX.fullmatch(mend):
        return Fix(f"Put `{found[1]}` before it", Edit(first._replace(length=0), f"{found[1]} "))
    if found := _CLOSE.fullmatch(mend):
        end = last._replace(column=last.column + last.length, length=0)
        return Fix(f"Add `{found[1]}`", Edit(end, found[1]))
    if _REMOVE_WORD.fullmatch(mend) and tokens[1].place.line == first.line:
        word = first._replace(length=tokens[1].place.column - first.column)
        return Fix("Remove `override`", Edit(word, ""))
    if _REMOVE.fullmatch(mend) and _is_about_all(problem, statement):
        return Fix("Remove this statement", Edit(first, "", last.line - first.line + 1))
    return None


def _misspelt(problem: Diagnostic, tokens: list[Token]) -> Place | None:
    """The name that the message quotes, if only one token at or after its place has it."""
    place = problem.place
    if problem.code == "missing-import":
        return place
    quoted = {name.strip('"') for name in re.findall("`(.+?)`", problem.message)}
    named = [token.place for token in tokens if token.text in quoted]
    end = place.column + place.length
    inside = [p for p in named if p.line == place.line and place.column <= p.column < end]
    found = inside or [p for p in named if (p.line, p.column) >= (place.line, place.column)]
    return found[0] if len(found) == 1 else None


def _is_about_all(problem: Diagnostic, statement: Statement) -> bool:
    """Whether the statement defines nothing but what the problem is about."""
    if len(statement.definitions) != 1:
        return False
    names = [token.place for _, token in defined(statement)]
    if problem.code == "duplicate-entry":
        return statement.tokens[0].text == "word"
    return problem.code == "duplicate-rule" or (
        problem.code.startswith("unused-") and problem.place in names
    )
