"""The notation of expected trees: `(S (subj:NP die Eltern) schlafen)`."""

import re

from wofp.errors import FileError, Place
from wofp.suites.items import Bracket

MAX_DEPTH = 200


def read_tree(text: str, place: Place) -> Bracket:
    """The one tree in `text`. Square brackets serve too, if it starts with one."""
    left, right = "[]" if text.startswith("[") else "()"
    marks = re.escape(left + right)
    open_brackets: list[list[Bracket | str]] = [[]]
    for token in re.findall(rf"[{marks}]|[^\s{marks}]+", text):
        if token == left:
            if len(open_brackets) > MAX_DEPTH:
                raise _error(place, f"is nested deeper than the limit of {MAX_DEPTH}")
            open_brackets.append([])
        elif token != right:
            open_brackets[-1].append(token.replace("#LRB#", "(").replace("#RRB#", ")"))
        elif len(open_brackets) == 1:
            raise _error(place, f"has a `{right}` too many")
        else:
            label, *parts = open_brackets.pop() or [""]
            if not label or not isinstance(label, str):
                raise _error(place, f"has a `{left}` with no category after it")
            open_brackets[-1].append(Bracket(label, tuple(parts)))
    if len(open_brackets) > 1:
        raise _error(place, f"lacks a closing `{right}`")
    tree, *others = open_brackets[0] or [""]
    if others or not isinstance(tree, Bracket):
        raise _error(place, "must be one bracket, such as `(S (NP Kim) sleeps)`")
    return tree


def _error(place: Place, what: str) -> FileError:
    return FileError.at(place, "tree", f"this tree {what}")
