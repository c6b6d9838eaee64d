"""A scan with some words left out, put in or exchanged. Words count without ignored tokens."""

from collections.abc import Iterable, Iterator

from wofp.grammar.lexicon import Entry, Match, Scan

PLACEHOLDER = "_"

Span = tuple[int, int]
"""The words from a start up to an end."""


def by_word(scan: Scan) -> dict[Span, list[Entry]]:
    words: dict[Span, list[Entry]] = {}
    for start, end, entry in scan.matches:
        words.setdefault((start, end), []).append(entry)
    return words


def without_words(scan: Scan, start: int, end: int) -> Scan:
    """A scan that disregards the words from `start` up to `end`."""
    positions = scan.positions[:start] + scan.positions[end:]
    return scan._replace(positions=positions, matches=_spliced(scan, start, end, 0, ()))


def with_entries(scan: Scan, start: int, end: int, entries: Iterable[Entry]) -> Scan:
    """A scan in which the words from `start` up to `end` can only be one of `entries`."""
    return scan._replace(matches=_spliced(scan, start, end, end - start, entries))


def with_placeholder(scan: Scan, entries: list[Entry]) -> Iterator[tuple[int, Scan]]:
    """Each position where one more word could stand, and the scan in which `entries` do."""
    for word in range(len(scan.positions) + 1) if scan.positions else ():
        before, after = scan.positions[:word], scan.positions[word:]
        # Where punctuation stands between two words, there is a place on either side of it.
        for at in dict.fromkeys([*(p + 1 for p in before[-1:]), *after[:1]]):
            tokens = (*scan.tokens[:at], PLACEHOLDER, *scan.tokens[at:])
            positions = (*before, at, *(position + 1 for position in after))
            yield at, Scan(tokens, positions, _spliced(scan, word, word, 1, entries), scan.mark)


def _spliced(
    scan: Scan, start: int, end: int, width: int, entries: Iterable[Entry]
) -> tuple[Match, ...]:
    shift = width - (end - start)
    return (
        *(match for match in scan.matches if match.end <= start),
        *(Match(start, start + width, entry) for entry in entries),
        *(Match(m.start + shift, m.end + shift, m.entry) for m in scan.matches if m.start >= end),
    )
