"""Cuts one written word into the words of the syntax: hosts and their clitics."""

from collections.abc import Callable, Iterator
from enum import IntEnum
from functools import partial
from typing import NamedTuple
from unicodedata import category

from wofp.grammar.lexicon import Entry, Lexicon

SIGN = "="
"""Marks the side on which a clitic has its host, in a form and in input."""
LONGEST_PART = 80
LONGEST_CUT = 4000
"""In characters: the longest word within a written one, and the longest written one that is cut."""

Entries = tuple[Entry, ...]
Find = Callable[[str, bool, bool], Entries]
"""The entries of a token, given whether it starts a sentence and whether it may be guessed."""
_Hosts = Callable[[int, int], Entries | None]
"""The entries of the host between two offsets, or None if none can stand there."""


class Side(IntEnum):
    """Where a cut lies from the nearest host. Each side of one offset is a cut of its own."""

    BEFORE = 0
    AFTER = 1


class Cut(NamedTuple):
    offset: int
    side: Side


class Part(NamedTuple):
    """A word of the syntax between two cuts. It has no entries if it is unknown."""

    start: Cut
    end: Cut
    entries: Entries


class Cutter:
    """Finds the parts that lie on a complete segmentation of a token."""

    def __init__(self, lexicon: Lexicon, find: Find) -> None:
        self._find = find
        self._unspaced = lexicon.unspaced
        self._clitics = frozenset(lexicon.clitics)
        self._longest = {
            side: max((2 * len(c) for c in lexicon.clitics if _side(c) is side), default=0)
            for side in Side
        }
        """Twice the length of a clitic leaves room for its spelling variants."""
        self.cuts_any = bool(lexicon.clitics) or lexicon.unspaced
        """Whether a token without `=` can have parts."""

    def clitic(self, text: str, side: Side, initial: bool = False) -> Entries:
        """The entries of a clitic on this side of its host, typed bare or with `=` or `-`."""
        if not self._longest[side]:
            return ()
        if side is Side.AFTER:
            form = SIGN + (text[1:] if text[0] in "=-" else text)
        else:
            form = (text[:-1] if text[-1] in "=-" else text) + SIGN
        entries = self._find(form, initial, False)
        if not entries and len(text) > 1 and text.isupper():
            entries = self._find(form.lower(), False, False)
        return tuple(entry for entry in entries if entry.form in self._clitics)

    def known_parts(self, token: str, initial: bool) -> list[Part]:
        """The parts if all are known. `=` stands between two hosts only if nothing else fits."""
        if len(token) > LONGEST_CUT:
            return []
        return self._either(token, initial, partial(self._host, token, initial, False))

    def given_parts(self, token: str, initial: bool) -> list[Part]:
        """The same for a file's own token. It may be a bare clitic, and is cut only if unknown."""
        entries = self._find(token, initial, False)
        for side in Side:
            entries += tuple(e for e in self.clitic(token, side, initial) if e not in entries)
        whole = Part(Cut(0, Side.BEFORE), Cut(len(token), Side.AFTER), entries)
        return [whole] if entries else self.known_parts(token, initial)

    def parts(self, token: str, initial: bool, guess: bool) -> list[Part]:
        """The known parts, or else those with guessed hosts, or else those with unknown ones."""
        found = self.known_parts(token, initial)
        if found or len(token) > LONGEST_CUT:
            return found
        if guess and not self._unspaced:
            found = self._either(token, initial, partial(self._host, token, initial, True))
        if found or not (self._unspaced or SIGN in token):
            return found
        gaps = self._gaps(token, initial)

        def host(start: int, end: int) -> Entries | None:
            if (start, end) in gaps:
                return self._host(token, initial, guess, start, end) or ()
            return self._host(token, initial, False, start, end)

        found = self._either(token, initial, host)
        return found if all(part.entries for part in found) else _longest_first(found)

    def _host(self, token: str, initial: bool, guess: bool, start: int, end: int) -> Entries | None:
        text = token[start:end]
        if guess and (SIGN in text or (text != token and "-" in (text[0], text[-1]))):
            return None
        entries = self._find(text, initial and not start, guess)
        return tuple(entry for entry in entries if entry.form not in self._clitics) or None

    def _either(self, token: str, initial: bool, hosts: _Hosts) -> list[Part]:
        found = self._segment(token, initial, hosts, False)
        return found or (self._segment(token, initial, hosts, True) if SIGN in token else [])

    def _segment(self, token: str, initial: bool, hosts: _Hosts, loose: bool) -> list[Part]:
        """If `loose`, a host may follow a host at `=`, and takes that sign into its part."""
        length = len(token)
        # A clitic that is typed apart, as in `virum =que`, has its host in the next token.
        first = Cut(0, Side.AFTER if token[0] in "=-" and length > 1 else Side.BEFORE)
        lasts = {Cut(length, side) for side in Side if side is Side.AFTER or token[-1] in "=-"}
        # Going from the end, a host is looked up only if all that follows it can be read.
        live = set(lasts)
        parts: list[Part] = []
        for start in reversed(range(length)):
            if start and not _separable(token, start):
                continue
            signed = loose and token[start] == SIGN
            sides = [Side.BEFORE] if not start or self._longest[Side.BEFORE] else []
            sides += [Side.AFTER] if self._unspaced or signed or (first.side and not start) else []
            found = list(self._clitics_at(token, start, Side.AFTER, False, live))
            for side in sides:
                begin = Cut(start, side)
                proclitics = self._clitics_at(token, start, Side.BEFORE, initial, live)
                found += [part._replace(start=begin) for part in proclitics]
                for end in range(start + 1 + signed, min(start + LONGEST_PART, length) + 1):
                    if Cut(end, Side.AFTER) in live:
                        entries = hosts(start + signed, end)
                        if entries is not None:
                            found.append(Part(begin, Cut(end, Side.AFTER), entries))
            live.update(part.start for part in found)
            parts += reversed(found)
        reached, kept = {first}, []
        for part in reversed(parts):
            if part.start in reached:
                reached.add(part.end)
                begin = Cut(0, Side.BEFORE) if part.start == first else part.start
                finish = Cut(length, Side.AFTER) if part.end in lasts else part.end
                kept.append(Part(begin, finish, part.entries))
        return kept

    def _clitics_at(
        self, token: str, start: int, side: Side, initial: bool, live: set[Cut]
    ) -> Iterator[Part]:
        for end in range(start + 1, min(start + self._longest[side], len(token)) + 1):
            if Cut(end, side) in live:
                entries = self.clitic(token[start:end], side, initial and not start)
                if entries:
                    yield Part(Cut(start, side), Cut(end, side), entries)

    def _gaps(self, token: str, initial: bool) -> set[tuple[int, int]]:
        """The stretches that no word covers, if as few characters as possible are left over."""
        length = len(token)
        fewest = {length: 0}
        gap_ends: dict[int, int] = {}
        word_ends: dict[int, int] = {}
        following = length
        for start in reversed(range(length)):
            at_sign = SIGN in token[max(start - 1, 0) : start + 1]
            if start and not (at_sign or (self._unspaced and _separable(token, start))):
                continue
            fewest[start] = fewest[following] + following - start
            gap_ends[start] = following
            for end in range(start + 1, min(start + LONGEST_PART, length) + 1):
                if fewest.get(end, length) < fewest[start] and self._is_word(
                    token[start:end], start > 0, end < length, initial and not start
                ):
                    fewest[start], word_ends[start] = fewest[end], end
            following = start
        gaps: dict[int, int] = {}
        start = 0
        while start < length:
            end = word_ends.get(start) or gap_ends[start]
            if start not in word_ends and token[start] != SIGN:
                gaps[end] = gaps.pop(start, start)
            start = end
        return {(start, end) for end, start in gaps.items()}

    def _is_word(self, text: str, preceded: bool, followed: bool, initial: bool) -> bool:
        bare = self._unspaced
        return bool(
            self._find(text, initial, False)
            or (bare and preceded and self.clitic(text, Side.AFTER))
            or (bare and followed and self.clitic(text, Side.BEFORE, initial))
        )


def cuts_on(side: Side, parts: list[Part]) -> list[Cut]:
    """The cuts between the parts of a token that lie on this side of a host."""
    return sorted({part.start for part in parts if part.start.offset and part.start.side is side})


def _longest_first(parts: list[Part]) -> list[Part]:
    """One segmentation, which takes the longest part at each cut."""
    longest = {part.start: part for part in sorted(parts, key=lambda part: part.end)}
    path = [longest[min(longest)]]
    while path[-1].end in longest:
        path.append(longest[path[-1].end])
    return path


def _side(clitic: str) -> Side:
    return Side.AFTER if clitic.startswith(SIGN) else Side.BEFORE


def _separable(token: str, offset: int) -> bool:
    """Whether a word can start here: not within a number, nor at an accent or a vowel sign."""
    return category(token[offset])[0] != "M" and not token[offset - 1 : offset + 1].isdecimal()
