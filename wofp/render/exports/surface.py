"""Finds the tokens of an analysis in the sentence as it was typed."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from wofp.text.typography import letter_class, normalise

MOST_FUSED = 8
"""How many tokens one written word may stand for, if it is not simply their letters."""


class Written(NamedTuple):
    """A stretch of the sentence, and the tokens that it stands for."""

    form: str
    positions: range
    spaced: bool
    """Whether a space, or the end of the sentence, follows."""


def plain_line(text: str) -> str:
    """The text with composed letters and single spaces, but with its own quotation marks."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def as_written(text: str, tokens: Sequence[str], unspaced: bool = False) -> list[Written]:
    """Every character of a `plain_line` but the spaces is in one stretch.

    Tokens that meet within a word are one stretch, unless the script is `unspaced`. A character
    that is in no token, such as a soft hyphen, goes with the token before it.

    >>> [each.form for each in as_written("„Arma virumque“", ['"', "Arma", "virum", "que", '"'])]
    ['„', 'Arma', 'virumque', '“']
    """
    letter = re.compile(letter_class(text))
    origins = [at for at, character in enumerate(text) for _ in normalise(character)]
    plain = "".join(map(normalise, text))
    found = _starts(plain, tokens, letter)
    if found is None:
        return [Written(token, range(at, at + 1), True) for at, token in enumerate(tokens)]
    firsts = [0]
    for at, start in enumerate(found[1:], 1):
        within = not unspaced and letter.match(plain, start) and letter.match(plain, start - 1)
        if start != found[at - 1] and not within:
            firsts.append(at)
    cuts = [0, *(origins[found[first]] for first in firsts[1:]), len(text)]
    firsts.append(len(tokens))
    return [
        Written(
            text[start:end].strip(), range(first, last), end == len(text) or text[end - 1] == " "
        )
        for start, end, first, last in zip(cuts, cuts[1:], firsts, firsts[1:], strict=False)
    ]


def _starts(text: str, tokens: Sequence[str], letter: re.Pattern[str]) -> list[int] | None:
    """Where each token starts. Those of a contraction, as a treebank gives them, start together."""
    word = re.compile(f"{letter.pattern}+")

    def find(at: int, end: int) -> int | None:
        """Where a token stands, if no letter lies between `end` and it."""
        later = word.search(text, end)
        if at == len(tokens):
            return None if later else len(text)
        limit = later.start() + len(tokens[at]) if later else len(text)
        start = text.find(tokens[at], end, limit)
        return start if start >= 0 else None

    starts: list[int] = []
    end = 0
    while (at := len(starts)) < len(tokens):
        start = find(at, end)
        if start is not None:
            after = start + len(tokens[at])
            if not letter.match(text, after) or find(at + 1, after) is not None:
                starts.append(start)
                end = after
                continue
        whole = word.search(text, end)
        if whole is None:
            return None
        space = (text + " ").index(" ", whole.start())
        ways = (
            (size, letters.end())
            for letters in word.finditer(text, whole.start(), space)
            for size in range(1, min(MOST_FUSED, len(tokens) - at) + 1)
            if find(at + size, letters.end()) is not None
        )
        size, end = next(ways, (0, 0))
        if not size:
            return None
        starts += [whole.start()] * size
    return starts
