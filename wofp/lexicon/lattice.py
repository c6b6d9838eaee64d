"""Puts the parts of written words into one scan, with a position between each two cuts."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from wofp.grammar.lexicon import Entry, Match, Scan
from wofp.grammar.segmentations import likeliest
from wofp.lexicon.cutting import Cut, Part, Side, cuts_on
from wofp.lexicon.finding import WordFinder

MOST_WORDS = 6
"""The longest entry of several words that can be a clitic's host."""


class Joined(NamedTuple):
    """An entry of several words, from a cut in its `first` to one in its `last`, if it has any."""

    first: int
    start: Cut | None
    last: int
    end: Cut | None
    entry: Entry


def joined(
    scan: Scan, parts: Mapping[int, list[Part]], initial: set[int], finder: WordFinder
) -> Iterator[Joined]:
    """The entries of several words that follow a proclitic or end before an enclitic."""
    for first, position in enumerate(scan.positions):
        for start in (None, *cuts_on(Side.BEFORE, parts.get(first, []))):
            words = [scan.tokens[position][start.offset if start else 0 :]]
            capital = position in initial and not start
            for last in range(first + 1, min(first + MOST_WORDS, len(scan.positions))):
                if scan.positions[last] != position + len(words):
                    break
                words.append(scan.tokens[scan.positions[last]])
                for end in (None, *cuts_on(Side.AFTER, parts.get(last, []))):
                    if start or end:
                        cut = [*words[:-1], words[-1][: end.offset if end else None]]
                        found = finder.find_longer(cut, 0, capital, False)
                        for entry in found.get(len(cut) - 1, ()):
                            yield Joined(first, start, last, end, entry)


def lattice(scan: Scan, parts: Mapping[int, list[Part]], longer: list[Joined]) -> Scan:
    """The scan in which each word that has `parts` is read as those."""
    words = {position: word for word, position in enumerate(scan.positions)}
    tokens: list[str] = []
    positions: list[int] = []
    pieces: dict[tuple[int, Cut], int] = {}
    starts: list[int] = []
    for position, token in enumerate(scan.tokens):
        word = words.get(position)
        if word is None:
            tokens.append(token)
            continue
        ends = {Cut(0, Side.BEFORE), Cut(len(token), Side.AFTER)}
        cuts = sorted(ends.union(*(part[:2] for part in parts.get(word, ()))))
        starts.append(len(positions))
        pieces.update(((word, cut), starts[-1] + at) for at, cut in enumerate(cuts))
        for start, end in pairwise(cuts):
            positions.append(len(tokens))
            tokens.append(token[start.offset : end.offset])
    starts.append(len(positions))
    matches = [
        Match(starts[start], starts[end], entry)
        for start, end, entry in scan.matches
        if end > start + 1 or start not in parts
    ]
    for first, start_cut, last, end_cut, entry in longer:
        begin = pieces[first, start_cut] if start_cut else starts[first]
        matches.append(Match(begin, pieces[last, end_cut] if end_cut else starts[last + 1], entry))
    known = set(parts).union(*(range(each.first, each.last + 1) for each in longer))
    unknown = [starts[words[p]] for p in scan.unknown if words[p] not in known]
    spans = [(match.start, match.end) for match in matches]
    for word, own in parts.items():
        for start, end, entries in own:
            spans.append((pieces[word, start], pieces[word, end]))
            matches += [Match(*spans[-1], entry) for entry in entries]
            unknown += [] if entries else [pieces[word, start]]
    inside = {at for start, end in spans for at in range(start + 1, end)}.difference(starts)
    found = scan._replace(
        tokens=tuple(tokens),
        positions=tuple(positions),
        matches=tuple(sorted(matches, key=lambda match: match.start)),
        unknown=tuple(positions[at] for at in sorted(unknown)),
        cuts=frozenset(positions[at] for at in inside),
    )
    return likeliest(found) if unknown else found
