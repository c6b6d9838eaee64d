"""Which views of a parse are wanted."""

from typing import NamedTuple


class Views(NamedTuple):
    most: int = 1
    """How many analyses to show."""
    chart: bool = False
    fields: bool = False
    roles: bool = False
    chains: bool = False
    incremental: bool = False
    features: bool = False
    feature_names: tuple[str, ...] = ()
    """The features to show, if not all."""
