"""Phrases for messages: the name that someone meant to type, and another place to look at."""

import os
from collections.abc import Iterable

from wofp.errors import Place

MAX_LENGTH = 100
MAX_SUGGESTIONS = 200
"""Looking for near names takes time, and nobody reads more messages than this."""
MAX_COMPARED = 200_000
"""With how many known names all suggestions together may compare, so that a run stays linear."""


def near_names(name: str, known: Iterable[str], most: int = 1) -> list[str]:
    """The known names that are like `name`, whatever their capitals, the nearest first.

    >>> near_names("prase", ["check", "parse"]), near_names("x", ["check", "parse"])
    (['parse'], [])
    """
    from rapidfuzz import fuzz, process

    others = sorted({*known} - {name}) if len(name) <= MAX_LENGTH else []
    near = process.extract(
        name, others, scorer=fuzz.ratio, processor=str.casefold, limit=most, score_cutoff=65
    )
    return [other for other, _, _ in near]


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A mend that offers the known name nearest to `name`, or nothing if none is near.

    >>> did_you_mean("vf-verb", ["v2-v", "vf-v"]), did_you_mean("Np", ["NP"])
    ('did you mean `vf-v`?', 'did you mean `NP`?')
    """
    return "".join(f"did you mean `{near}`?" for near in near_names(name, known))


class Suggester:
    """`did_you_mean` for one run over a grammar, until there have been too many to be of use."""

    def __init__(self) -> None:
        self._asked = 0
        self._compared = 0

    def __call__(self, name: str, known: Iterable[str]) -> str:
        self._asked += 1
        if self._asked > MAX_SUGGESTIONS or self._compared > MAX_COMPARED:
            return ""
        names = list(known)
        self._compared += len(names)
        return did_you_mean(name, names)


def where(place: Place, here: Place) -> str:
    """How a message at `here` refers to another place."""
    if place.file == here.file:
        return f"on line {place.line}"
    return f"at {os.path.basename(place.file)}:{place.line}"
