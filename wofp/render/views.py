"""Which views of a parse are wanted."""

from typing import NamedTuple


class Views(NamedTuple):
    most: int = 1
    """How many analyses to show."""
    chart: bool = False
    trace: tuple[str | None, str | None] | None = None
    """The word and the rule, if any, to which the trace is narrowed."""
    fields: bool = False
    roles: bool = False
    meaning: bool = False
    chains: bool = False
    gloss: bool = False
    incremental: bool = False
    features: bool = False
    feature_names: tuple[str, ...] = ()
    """The features to show, if not all."""
