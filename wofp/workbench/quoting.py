"""The words of a sentence, for a message."""

from collections.abc import Iterable, Sequence


def quote(positions: Iterable[int], tokens: Sequence[str]) -> str:
    """The tokens at some positions.

    >>> quote([0, 1, 3], "ein Buch hat er".split())
    '"ein Buch ... er"'
    """
    parts, previous = [], None
    for position in sorted(positions):
        if previous is not None and any(t[:1].isalnum() for t in tokens[previous + 1 : position]):
            parts.append("...")
        parts.append(tokens[position])
        previous = position
    return '"' + " ".join(parts) + '"'
