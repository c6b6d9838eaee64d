"""String patterns, as in `rewrite`, `guess` and `pattern`: `*` is any stretch, `[dt]` one letter.

They are matched without regular expressions, which take longer to compile than a sentence takes
to look up, and can backtrack without end.
"""

from typing import NamedTuple

Letters = tuple[tuple[str, str], ...]
"""A class of letters, as ranges from a first to a last."""

Segment = list[str | Letters]
"""What stands between two stars. Each item matches one character."""


class Captures(NamedTuple):
    """What each `*` and each class matched, from the left."""

    stretches: list[str]
    letters: list[str]

    def fill(self, replacement: str) -> str:
        """The replacement with each `*` and `[]` filled in turn. The last capture may repeat.

        >>> Captures(["sto"], ["p"]).fill("*[][]ed")
        'stopped'
        """
        if len(self.stretches) == 1 and "[" not in replacement:
            return replacement.replace("*", self.stretches[0])
        pieces: list[str] = []
        letter = 0
        for star, piece in enumerate(replacement.split("*")):
            if star and self.stretches:
                pieces.append(self.stretches[min(star, len(self.stretches)) - 1])
            first, *others = piece.split("[]")
            pieces.append(first)
            for other in others:
                letter = min(letter + 1, len(self.letters))
                pieces += (self.letters[letter - 1] if letter else "", other)
        return "".join(pieces)


class Pattern:
    """A pattern over a whole string.

    >>> Pattern("*[aou]*").match("Vorrat")
    Captures(stretches=['Vorr', 't'], letters=['a'])
    """

    __slots__ = ("_beginning", "_ending", "_is_plain", "_segments", "text")

    def __init__(self, text: str) -> None:
        self.text = text
        self._beginning = text.partition("*")[0].partition("[")[0]
        self._ending = text[max(text.rfind("*"), text.rfind("]")) + 1 :]
        self._is_plain = text.count("*") == 1 and "[" not in text and "]" not in text
        """Whether it is a beginning and an ending with a star between them, as most are."""
        self._segments: list[Segment] = []

    @property
    def segments(self) -> list[Segment]:
        if not self._segments:
            self._segments = _read(self.text)
        return self._segments

    def match(self, word: str) -> Captures | None:
        """The captures if the pattern matches all of `word`, the earlier stars taking most."""
        if not (word.startswith(self._beginning) and word.endswith(self._ending)):
            return None
        if self._is_plain:
            end = len(word) - len(self._ending)
            begin = len(self._beginning)
            return Captures([word[begin:end]], []) if begin <= end else None
        segments = self.segments
        start = len(word) - len(segments[-1])
        if start < 0 or not _holds(segments[-1], word, start):
            return None
        starts = [start]
        if len(segments) > 1:
            for segment in segments[-2:0:-1]:
                start -= len(segment)
                while start >= 0 and not _holds(segment, word, start):
                    start -= 1
                starts.append(start)
            if start < len(segments[0]) or not _holds(segments[0], word, 0):
                return None
            starts.append(0)
        elif start:
            return None
        captures = Captures([], [])
        end = -1
        for segment, start in zip(segments, reversed(starts), strict=True):
            if end >= 0:
                captures.stretches.append(word[end:start])
            for offset, item in enumerate(segment):
                if not isinstance(item, str):
                    captures.letters.append(word[start + offset])
            end = start + len(segment)
        return captures

    def names(self, character: str) -> bool:
        """Whether the pattern asks for this character, other than through a star."""
        return character in self.text and any(
            _holds([item], character, 0) for segment in self.segments for item in segment
        )


def _holds(segment: Segment, word: str, start: int) -> bool:
    for item in segment:
        character = word[start]
        start += 1
        if isinstance(item, str):
            if item != character:
                return False
            continue
        for first, last in item:
            if first <= character <= last:
                break
        else:
            return False
    return True


def _read(text: str) -> list[Segment]:
    segments: list[Segment] = [[]]
    at = 0
    while at < len(text):
        close = text.find("]", at + 2) if text[at] == "[" else -1
        if close > 0:
            segments[-1].append(_letters(text[at + 1 : close]))
            at = close
        elif text[at] == "*":
            segments.append([])
        else:
            segments[-1].append(text[at])
        at += 1
    return segments


def _letters(text: str) -> Letters:
    ranges = []
    while text:
        width = 3 if len(text) > 2 and text[1] == "-" else 1
        ranges.append((text[0], text[width - 1]))
        text = text[width:]
    return tuple(ranges)
