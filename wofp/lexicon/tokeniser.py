"""Splits a sentence, as people type it, into tokens."""

import unicodedata
from collections.abc import Callable
from itertools import takewhile

from wofp.text.typography import normalise

FOREIGN_MARKS = {
    mark: plain
    for plain, marks in ((".", "。｡．।॥۔։።။។᠃᙮"), ("?", "？؟፧"), ("!", "！"))
    for mark in marks
}
"""The final marks of other scripts, each with the one that it counts as."""
FINAL_MARKS = (".", "?", "!", "…", *FOREIGN_MARKS)
LONGEST_LISTED = 16
"""The most runs of letters and single marks that a listed token is looked for in."""

MOST_HYPHENATED = 40
"""The most parts between hyphens that are looked up one by one."""

_IN_WORDS = "-'._&@"
_IN_NUMBERS = ",:/"


def standardise(text: str, exact: bool) -> str:
    """The text as it is compared with forms: composed, and with single spaces."""
    return " ".join((unicodedata.normalize("NFC", text) if exact else normalise(text)).split())


def is_letter(character: str) -> bool:
    """Whether the character is a letter, a digit or a mark that combines with one."""
    return character.isalnum() or unicodedata.category(character)[0] == "M"


class Tokeniser:
    """Takes punctuation off words, except where the lexicon has a token with it.

    `listed(token, marks)` says whether it has. `marks` is the punctuation that a pattern has to
    ask for in order to count. `is_form(token)` says whether the grammar itself lists the token.
    `joins(sign, word)` says whether a sign before a word marks a cut, and so stays in the token.
    """

    def __init__(
        self,
        listed: Callable[[str, str], bool],
        is_form: Callable[[str], bool],
        joins: Callable[[str, str], bool],
    ) -> None:
        self._listed = listed
        self._is_form = is_form
        self._joins = joins

    def split(self, sentence: str) -> list[str]:
        """The tokens of a standardised sentence."""
        chunks = sentence.split()
        if "".join(chunks).isalnum():
            return chunks
        last = len(chunks) - 1
        while last > 0 and not any(map(is_letter, chunks[last])):
            if chunks[last][0] in FINAL_MARKS:
                last = -1
                break
            last -= 1
        tokens: list[str] = []
        for number, chunk in enumerate(chunks):
            if chunk.isalnum():
                tokens.append(chunk)
            else:
                tokens += self._rejoined(self._chunk(_runs(chunk), number == last))
        return tokens

    def _rejoined(self, tokens: list[str]) -> list[str]:
        """The tokens of one chunk, with `virum`, `=` and `que` as one."""
        joined: list[str] = []
        after_sign = False
        for at, token in enumerate(tokens):
            before = at > 0 and is_letter(tokens[at - 1][0])
            after = tokens[at + 1] if at + 1 < len(tokens) and is_letter(tokens[at + 1][0]) else ""
            is_sign = bool(before or after) and self._joins(token, after)
            if after_sign or (is_sign and before):
                joined[-1] += token
            else:
                joined.append(token)
            after_sign = is_sign and bool(after)
        return joined

    def _chunk(self, runs: list[str], final: bool) -> list[str]:
        tokens: list[str] = []
        start = 0
        while start < len(runs):
            plain = _word_end(runs, start)
            end = self._longest(runs, start, plain)
            if end is None:
                tokens += self._word(runs[start:plain])
                start = plain
                continue
            if final and end > plain and self._ends_sentence(runs, start, end):
                end -= 1
            tokens.append("".join(runs[start:end]))
            start = end
        return tokens

    def _longest(self, runs: list[str], start: int, plain: int) -> int | None:
        """The end of the longest listed token from `start` that reaches `plain` at least."""
        for end in range(min(len(runs), plain + LONGEST_LISTED), plain - 1, -1):
            if end == start + 1:
                return end
            extra = runs[plain:end] if is_letter(runs[start][0]) else runs[start:end]
            marks = "".join(run for run in extra if not is_letter(run[0]))
            if self._listed("".join(runs[start:end]), marks):
                return end
        return None

    def _ends_sentence(self, runs: list[str], start: int, end: int) -> bool:
        """Whether the last mark of a listed token is rather the sentence's, as in "I said no."."""
        return (
            runs[end - 1] in FINAL_MARKS
            and is_letter(runs[end - 2][0])
            and not any(run in FINAL_MARKS or is_letter(run[0]) for run in runs[end:])
            and (runs[end - 2].isdigit() or self._listed("".join(runs[start : end - 1]), ""))
        )

    def _word(self, runs: list[str]) -> list[str]:
        """A word that is not listed as a whole. A listed clitic or abbreviation comes off it."""
        if affixed := self._hyphenated(runs):
            return affixed
        if len(runs) <= LONGEST_LISTED:
            for at in range(1, len(runs) - 1, 2):
                mark = runs[at]
                if mark in "'." and self._listed("".join(runs[: at + 1]), mark):
                    return ["".join(runs[: at + 1]), *self._chunk(runs[at + 1 :], False)]
                if mark in "'-" and self._listed("".join(runs[at:]), mark):
                    return ["".join(runs[:at]), "".join(runs[at:])]
        return ["".join(runs)]

    def _hyphenated(self, runs: list[str]) -> list[str]:
        """A word made of listed ones, as `du-`, `talo`, `-i` and `-ssa`, or nothing.

        The part without a hyphen of its own is as long as it can be.
        """
        parts = "".join(runs).split("-")
        if not 1 < len(parts) <= MOST_HYPHENATED:
            return []
        before = [*takewhile(self._is_form, (part + "-" for part in parts[:-1]))]
        after = [*takewhile(self._is_form, ("-" + part for part in reversed(parts[1:])))]
        for prefixes in range(len(before) + 1):
            for suffixes in range(min(len(after) + 1, len(parts) - prefixes)):
                stem = "-".join(parts[prefixes : len(parts) - suffixes])
                if self._listed(stem, ""):
                    return [*before[:prefixes], stem, *reversed(after[:suffixes])]
        return []


def _runs(chunk: str) -> list[str]:
    """Runs of letters and digits, and every other character by itself."""
    runs: list[str] = []
    start = 0
    for at, character in enumerate(chunk):
        if not is_letter(character):
            runs += [chunk[start:at], character] if start < at else [character]
            start = at + 1
    return [*runs, chunk[start:]] if start < len(chunk) else runs


def _word_end(runs: list[str], start: int) -> int:
    """Where the token from `start` ends if the lexicon has no say."""
    end = start + 1
    if not is_letter(runs[start][0]):
        return end
    while end + 1 < len(runs) and is_letter(runs[end + 1][0]):
        in_number = runs[end - 1][-1].isdigit() and runs[end + 1][0].isdigit()
        if runs[end] not in _IN_WORDS and not (in_number and runs[end] in _IN_NUMBERS):
            break
        end += 2
    initials = end > start + 1 and all(
        len(runs[at]) == 1 and runs[at].isalpha() and runs[at + 1 : at + 2] == ["."]
        for at in range(start, end, 2)
    )
    return end + initials
