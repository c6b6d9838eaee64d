"""The provisional argument table after one word."""

from typing import Literal, NamedTuple

Standing = Literal["provisional", "uninterpreted", "settled", "transferred"]
"""`provisional`: its predicate is still to come, or its function is open. `uninterpreted`: it
waits for a verb below one that has been read. `settled`: it has one function of one predicate.
`transferred`: the same, and that predicate is below the one in whose clause it stands."""


class Row(NamedTuple):
    """What the words so far say about one argument."""

    text: str
    positions: tuple[int, ...]
    standing: Standing
    functions: tuple[str, ...]
    """The grammatical functions that it may have, the likeliest first."""
    predicate: str | None = None
    """The lemma of its predicate, if that has been read."""
    roles: tuple[str, ...] = ()
    via: str | None = None
    alternatives: tuple[str, ...] = ()
    """Other lemmas that the predicate's word may turn out to have, as with a particle to come."""


class Step(NamedTuple):
    """The table after the token at `position`. An argument has a row for each of its predicates."""

    position: int
    word: str
    rows: tuple[Row, ...]
    viable: bool = True
    """False if no way was found to go on from these words to a sentence."""
    limit: str | None = None
    """The limit that was reached at this token. The step then has no rows, and is the last."""
