"""The sentences that a file gives, with their tokens."""

from typing import NamedTuple


class GivenToken(NamedTuple):
    """A token as it is written. A multiword token has `words`: *zum* has *zu* and *dem*."""

    form: str
    words: tuple[str, ...] = ()


class InputSentence(NamedTuple):
    """A sentence with its number, and the tokens that its file gives, if any."""

    number: int
    sentence: str
    tokens: tuple[GivenToken, ...] = ()
