"""The ways to cut a sentence into words, where its scan holds more than one.

Such a scan has a position for each piece between two cuts, and a word may cover several pieces.
"""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from wofp.grammar.lexicon import Match, Scan

Span = tuple[int, int]
"""The pieces from a start up to an end."""


class Narrowed(NamedTuple):
    """A scan with fewer cuts than the one that it comes from."""

    scan: Scan
    bounds: tuple[int, ...]
    """For each word, the piece of the other scan at which it starts; last, the number of pieces."""

    @classmethod
    def whole(cls, scan: Scan) -> "Narrowed":
        """The scan with all its cuts."""
        return cls(scan, tuple(range(len(scan.positions) + 1)))

    def word_at(self, piece: int) -> int:
        """The word that holds a piece, or that starts after the last one."""
        return bisect_right(self.bounds, piece) - 1


def narrowed(scan: Scan, spans: Collection[Span]) -> Narrowed:
    """The scan with only the matches over `spans`, and only the cuts that those need."""
    length = len(scan.positions)
    ends = {end for span in spans for end in span}
    kept = [at for at, p in enumerate(scan.positions) if at in ends or p not in scan.cuts]
    bounds = [a for a, b in pairwise([*kept, length]) if scan.text(scan.positions[a:b])]
    words = Narrowed(scan, (*bounds, length))
    # An empty piece belongs to the word before it, so both its ends are the next word's start.
    number = {at: bisect_right(words.bounds, at - 1) for at in (*kept, length)}
    matches = [Match(number[a], number[b], e) for a, b, e in scan.matches if (a, b) in spans]
    starts = {scan.positions[at] for at in bounds}
    tokens: list[str] = []
    moved: dict[int, int] = {}
    for position, token in enumerate(scan.tokens):
        if position in scan.cuts and position not in starts:
            tokens[-1] += token
        else:
            moved[position] = len(tokens)
            tokens.append(token)
    inside = {scan.positions[bounds[at]] for a, b, _ in matches for at in range(a + 1, b)}
    return words._replace(
        scan=scan._replace(
            tokens=tuple(tokens),
            positions=tuple(moved[scan.positions[at]] for at in bounds),
            matches=tuple(matches),
            unknown=tuple(moved[position] for position in scan.unknown),
            cuts=frozenset(moved[position] for position in inside & scan.cuts),
        )
    )


def segmentations(scan: Scan) -> Iterator[Narrowed]:
    """Scans without cuts, of which each analysis belongs to just one. Longer words come first."""
    if not scan.cuts:
        yield Narrowed.whole(scan)
        return
    length = len(scan.positions)
    spans = {(start, end) for start, end, _ in scan.matches}
    spans |= {(at, at + 1) for at, p in enumerate(scan.positions) if p in scan.unknown}
    uncut = {(a, b) for a, b in spans if scan.cuts.isdisjoint(scan.positions[a + 1 : b])}
    # A segmentation is a choice of the words that cover a cut. Elsewhere it goes by pieces.
    steps = (spans - uncut) | {(at, at + 1) for a, b in uncut for at in range(a, b)}
    fewest = {length: 0}
    onward: dict[int, list[int]] = {}
    for start, end in sorted(steps, reverse=True):
        if end in fewest:
            fewest[start] = min(fewest.get(start, length), fewest[end] + 1)
            onward.setdefault(start, []).append(end)
    pending: list[tuple[int, tuple[Span, ...]]] = [(0, ())]
    while pending:
        start, chosen = pending.pop()
        if start == length:
            taken = {at for a, b in chosen for at in range(a, b)}
            yield narrowed(scan, {*chosen, *(s for s in uncut if taken.isdisjoint(range(*s)))})
        for end in sorted(onward.get(start, ()), key=lambda end: (-fewest[end], end)):
            pending.append((end, (*chosen, (start, end)) if end > start + 1 else chosen))


def likeliest(scan: Scan) -> Scan:
    """The segmentation with the fewest words."""
    return next(segmentations(scan), Narrowed.whole(scan)).scan


def cut_into(scan: Scan, words: Sequence[str]) -> Scan:
    """The segmentation whose words are as long as these, or else the likeliest."""
    if not scan.cuts:
        return scan
    spans = {(start, end) for start, end, _ in scan.matches}
    paths: dict[int, list[Span]] = {0: []}
    for word in words:
        paths = {
            end: [*paths[start], (start, end)]
            for start, end in sorted(spans)
            if start in paths and len(scan.text(scan.positions[start:end])) == len(word)
        }
    path = paths.get(len(scan.positions))
    return narrowed(scan, set(path)).scan if path else likeliest(scan)
