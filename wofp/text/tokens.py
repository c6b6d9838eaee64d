"""The tokens that a file gives for a sentence."""

from typing import NamedTuple


class GivenToken(NamedTuple):
    """A token as it is written. A multiword token has `words`: *zum* has *zu* and *dem*."""

    form: str
    words: tuple[str, ...] = ()
