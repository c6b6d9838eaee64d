"""Phrases for messages: the name that someone meant to type, and another place to look at."""

import os
from collections.abc import Iterable
from difflib import get_close_matches

from wofp.errors import Place

MAX_LENGTH = 100
MAX_SUGGESTIONS = 200
"""Looking for near names takes time, and nobody reads more messages than this."""


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A mend that offers the known name nearest to `name`, or nothing if none is near.

    >>> did_you_mean("vf-verb", ["v2-v", "vf-v"]), did_you_mean("Np", ["NP"])
    ('did you mean `vf-v`?', 'did you mean `NP`?')
    """
    if len(name) > MAX_LENGTH:
        return ""
    folded = {other.casefold(): other for other in known if other != name}
    near = get_close_matches(name.casefold(), folded, 1, 0.65)
    return f"did you mean `{folded[near[0]]}`?" if near else ""


class Suggester:
    """`did_you_mean` for one run over a grammar, until there have been too many to be of use."""

    def __init__(self) -> None:
        self._asked = 0

    def __call__(self, name: str, known: Iterable[str]) -> str:
        self._asked += 1
        return did_you_mean(name, sorted(known)) if self._asked <= MAX_SUGGESTIONS else ""


def where(place: Place, here: Place) -> str:
    """How a message at `here` refers to another place."""
    if place.file == here.file:
        return f"on line {place.line}"
    return f"at {os.path.basename(place.file)}:{place.line}"
