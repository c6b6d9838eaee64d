"""Finds the sentences of running text, by what the grammar knows of abbreviations and ordinals."""

import re
from collections.abc import Callable, Iterable, Iterator
from enum import Enum

from wofp.lexicon.spelling import lowered
from wofp.lexicon.tokeniser import FINAL_MARKS, FOREIGN_MARKS, is_letter
from wofp.lexicon.vocabulary import Vocabulary
from wofp.text.typography import normalise

MOST_DOUBTS = 4
"""The most places in one sentence at which parses decide. Further ones go by the next word."""
MOST_CHUNKS = 2000
"""Lines without any mark are cut after so many words, so that they are never held whole."""

_MARKS = re.escape("".join(FINAL_MARKS))
_CLOSERS = "\"')]}」』）"
_ENDING = re.compile(rf"(?P<word>.*?)(?P<marks>[{_MARKS}]+)(?P<closers>[{re.escape(_CLOSERS)}]*)")
_FOREIGN = re.escape("".join(FOREIGN_MARKS))
_UNSPACED_END = re.compile(rf"[{_FOREIGN}][{_MARKS}」』）”’»)]*(?=[^\s{_MARKS}」』）”’»)])")
_CONTEXT = 3
"""How many words around a full stop an entry such as `v. u. Z.` may reach over."""


class _End(Enum):
    """Whether a sentence ends between two words."""

    NO = 0
    UNLIKELY = 1
    LIKELY = 2
    YES = 3


class Splitter:
    """`parses` says whether the grammar accepts a text. Without it, only the words count."""

    def __init__(self, vocabulary: Vocabulary, parses: Callable[[str], bool] | None = None) -> None:
        self._vocabulary = vocabulary
        self._parses = parses

    def sentences(self, lines: Iterable[str]) -> Iterator[str]:
        """A line break is a space. A blank line ends a sentence, and so does a `#` heading."""
        chunks: list[str] = []
        for line in lines:
            new = _UNSPACED_END.sub(r"\g<0> ", line).split()
            if new and chunks and (whole := self._unbroken(chunks[-1], new[0])):
                chunks[-1], new = whole, new[1:]
            is_heading = line.lstrip().startswith("#")
            if is_heading or not line.strip() or len(chunks) > MOST_CHUNKS:
                yield from self._drain(chunks, True)
            chunks += new
            if is_heading or any(_ENDING.fullmatch(normalise(chunk)) for chunk in new):
                yield from self._drain(chunks, is_heading)
        yield from self._drain(chunks, True)

    def _unbroken(self, end: str, start: str) -> str:
        """The word that a hyphen at the end of a line has broken, if the grammar knows it."""
        if not (end.endswith(("-", "\u00ad")) and end[-2:-1].isalpha() and start[0].isalpha()):
            return ""
        if start[0].isupper():
            return end + start
        is_known = not self._vocabulary.scan(end[:-1] + start, False).unknown
        return end[:-1] + start if is_known or end[-1] != "-" else ""

    def _drain(self, chunks: list[str], is_last: bool) -> Iterator[str]:
        """Take the finished sentences from the list."""
        first, doubts = 0, list[tuple[int, _End]]()
        for at in range(1, len(chunks) + 1 if is_last else len(chunks) - _CONTEXT):
            end = self._end(chunks, first, at) if at < len(chunks) else _End.YES
            if end is _End.YES:
                for start, stop in self._resolved(chunks, first, doubts, at):
                    yield " ".join(chunks[start:stop])
                first, doubts = at, []
            elif end is not _End.NO:
                doubts.append((at, end))
        del chunks[:first]

    def _resolved(
        self, chunks: list[str], first: int, doubts: list[tuple[int, _End]], last: int
    ) -> Iterator[tuple[int, int]]:
        """The sentences between two sure ends. A cut must do better with the grammar than none."""

        def parses(start: int, stop: int) -> bool:
            return self._parses is not None and self._parses(" ".join(chunks[start:stop]))

        for number, (at, end) in enumerate(doubts):
            is_cut = end is _End.LIKELY
            if len(doubts) <= MOST_DOUBTS:
                later = (cut for cut, kind in doubts[number + 1 :] if kind is _End.LIKELY)
                stop = next(later, last)
                if is_cut:
                    is_cut = not parses(first, stop) or (parses(first, at) and parses(at, stop))
                else:
                    is_cut = parses(first, at) and parses(at, stop) and not parses(first, stop)
            if is_cut:
                yield first, at
                first = at
        yield first, last

    def _end(self, chunks: list[str], first: int, at: int) -> _End:
        """Whether the sentence that starts at `first` ends before the chunk `at`."""
        before, after = normalise(chunks[at - 1]), normalise(chunks[at])
        if at - first > 1 and not before.strip(_CLOSERS):
            before = normalise(chunks[at - 2]) + before
        ending = _ENDING.fullmatch(before)
        if ending is None or not any(map(is_letter, "".join(chunks[first:at]))):
            return _End.NO
        if after[:1] in (",", ";", ":", *FINAL_MARKS) or _closes(after, chunks[first:at]):
            return _End.NO
        following = _first_word(chunks[at : at + _CONTEXT])
        word, marks = ending["word"].lstrip("\"'([{"), ending["marks"]
        if following[:1].islower():
            # Text without any capitals has them at no sentence's start.
            is_lower = _first_word(chunks[first:at])[:1].islower() and not ending["closers"]
            is_plain = marks[-1] in "?!" or (marks == "." and self._is_word(word))
            if not (is_lower and is_plain and not self._is_listed(chunks, at, word)):
                return _End.NO
        if marks in ("…", "..."):
            return _End.LIKELY if self._opens(following) else _End.UNLIKELY
        if marks != "." or not word or ending["closers"]:
            return _End.YES
        if self._is_spanned(chunks, at):
            return _End.NO
        if self._is_listed(chunks, at, word) or re.fullmatch(r"(?:[^\W\d]\.)*[^\W\d]", word):
            is_plain = word.isalpha() and self._is_word(word) and not following[:1].isdigit()
            if self._opens(following) or (is_plain and not self._vocabulary.lookup(word + ".")):
                return _End.LIKELY
            return _End.UNLIKELY
        if word.isalpha() and len(word) <= 4 and not self._is_word(word):
            # It may be an abbreviation that the grammar lacks, as in "Abs. 3".
            return _End.UNLIKELY if following[:1].isdigit() else _End.LIKELY
        return _End.YES

    def _is_listed(self, chunks: list[str], at: int, word: str) -> bool:
        """Whether the grammar takes the full stop for part of an abbreviation or an ordinal."""
        tokens = self._vocabulary.scan(f"{chunks[at - 1]} x", False).tokens
        is_kept = len(tokens) > 1 and tokens[-2].endswith(".") and is_letter(tokens[-2][0])
        # With `tokens exact` every full stop stays on its word.
        return is_kept and bool(word) and self._is_word(tokens[-2])

    def _is_spanned(self, chunks: list[str], at: int) -> bool:
        """Whether an entry of several words, such as `z. B.`, reaches over this place."""
        left = " ".join(chunks[max(at - _CONTEXT, 0) : at])
        cut = len(self._vocabulary.scan(f"{left} x", False).tokens) - 1
        scan = self._vocabulary.scan(" ".join([left, *chunks[at : at + _CONTEXT], "x"]), False)
        return any(
            scan.positions[start] < cut <= scan.positions[end - 1] and "." in entry.form
            for start, end, entry in scan.matches
        )

    def _is_word(self, word: str) -> bool:
        return any(map(self._vocabulary.lookup, (word, lowered(word))))

    def _opens(self, word: str) -> bool:
        """Whether a word owes its capital to the start of a sentence."""
        lookup = self._vocabulary.lookup
        return lowered(word) != word and bool(lookup(lowered(word))) and not lookup(word)


def _first_word(chunks: list[str]) -> str:
    found = re.search(r"\w[\w'-]*\w|\w", normalise(" ".join(chunks[: _CONTEXT + 1])))
    return found[0] if found else ""


def _closes(chunk: str, sentence: list[str]) -> bool:
    """Whether the chunk is a bracket or a quotation mark, set apart, that ends what is open."""
    if not chunk or chunk.strip(_CLOSERS):
        return False
    return chunk[0] not in "\"'" or normalise("".join(sentence)).count(chunk[0]) % 2 == 1
