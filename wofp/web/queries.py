"""What the page may ask. No query names a file."""

import json
import re
from collections.abc import Callable
from typing import Any, NamedTuple

from wofp.errors import WofpError
from wofp.ranking.decisions import Annotation

MAX_CHARACTERS = 5000
MAX_RANK = 1000
MAX_QUESTIONS = 200
ACTIONS = ("yes", "no", "undo", "reject", "confirm")


class Query(NamedTuple):
    """The JSON object of a request. Each answer reads the fields that concern it."""

    sentence: str = ""
    rank: int = 1
    """Which analysis to draw."""
    order: tuple[int, ...] = ()
    """The numbers of the sentence's words, from 0, in a new order."""
    word: str = ""
    rule: str = ""
    """With `word`, what the trace is narrowed to."""
    action: str = ""
    """One of `ACTIONS`, in choosing among analyses."""
    claim: str = ""
    """The key of the discriminant that `yes` or `no` is said to."""
    questions: int = 8
    """How many discriminants to list."""
    annotation: Annotation | None = None
    """The decisions so far. The server adds these, and the page cannot."""


class BadQuery(WofpError):
    """A request is not one that the page would make."""


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and not re.search("[\0\ud800-\udfff]", value)


def _is_number(least: int, most: int) -> Callable[[Any], bool]:
    return lambda value: type(value) is int and least <= value <= most


def _is_order(value: Any) -> bool:
    return isinstance(value, list) and all(map(_is_number(0, len(value) - 1), value))


_FIELDS: dict[str, tuple[Callable[[Any], bool], str]] = {
    "sentence": (_is_text, "text"),
    "rank": (_is_number(1, MAX_RANK), f"a number from 1 to {MAX_RANK:,}"),
    "order": (_is_order, "a list of the words' numbers"),
    "word": (_is_text, "text"),
    "rule": (_is_text, "text"),
    "action": (ACTIONS.__contains__, f"one of {', '.join(ACTIONS)}"),
    "claim": (_is_text, "text"),
    "questions": (_is_number(1, MAX_QUESTIONS), f"a number from 1 to {MAX_QUESTIONS}"),
}


def read_query(body: bytes) -> Query:
    """Raises `BadQuery`.

    >>> read_query(b'{"sentence": "Kim sleeps", "order": [1, 0]}')[:3]
    ('Kim sleeps', 1, (1, 0))
    """
    try:
        given = json.loads(body or b"{}")
    except (ValueError, RecursionError):
        given = None
    if not isinstance(given, dict):
        raise BadQuery("the request is no JSON object")
    for name, value in given.items():
        if name not in _FIELDS:
            raise BadQuery(f"a request has no field {ascii(name[:40])}")
        accepts, wanted = _FIELDS[name]
        if not accepts(value):
            raise BadQuery(f"`{name}` must be {wanted}")
    query = Query(**given)
    if len(query.sentence) > MAX_CHARACTERS:
        raise BadQuery(f"the sentence has more than {MAX_CHARACTERS:,} characters")
    return query._replace(order=tuple(query.order))
