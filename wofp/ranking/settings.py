"""The settings of training, which can be read without its numerical libraries."""

from typing import NamedTuple


class Settings(NamedTuple):
    """`held_out` is the share of the examples that is scored, and `seed` picks them."""

    seed: int = 0
    held_out: float = 0.2
    variance: float = 0.1
    """Of the Gaussian around each prior weight. The more data there is, the more it may be."""
    support: int = 2
    """A feature must occur in so many sentences to be learned."""
    iterations: int = 100
