"""The cheapest pieces that cover a stretch of words."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from typing import NamedTuple

from wofp.engine.tables.terms import Label
from wofp.grammar.lexicon import Entry, Scan
from wofp.grammar.rules import Start
from wofp.results.robust.relaxed import PIECE_COST, RelaxedGrammar
from wofp.results.settling import settle
from wofp.results.tree import Node

UNKNOWN = "X"
"""The category of a word that has no entry."""

MOST_READINGS = 12
"""How many readings of a piece are kept for joining to choose from."""


class PieceReading:
    """A label over the words of a piece, with its best tree, which is built only if needed."""

    def __init__(
        self, label: Label, cost: int, build: Callable[[], Node], start: Start | None = None
    ) -> None:
        self.label = label
        self.cost = cost
        self.start = start
        self.weighted: Callable[[], PieceReading] | None = None
        """Finds the reading that the grammar's weights put in its place."""
        self._build = build

    @cached_property
    def tree(self) -> Node:
        return self._build()


class Piece(NamedTuple):
    """The words of a stretch from `start` up to `end`, with their readings, cheapest first."""

    start: int
    end: int
    readings: list[PieceReading]

    @property
    def cost(self) -> int:
        return self.readings[0].cost

    def weighted(self) -> "Piece":
        """The piece with the first reading that the weights prefer, which takes time to find."""
        cheapest, *others = self.readings
        return self._replace(readings=[cheapest.weighted(), *others]) if cheapest.weighted else self


def word_pieces(grammar: RelaxedGrammar, scan: Scan) -> Iterator[Piece]:
    """A piece for each word, made without the chart. Any word may also be left unknown."""
    entries: dict[tuple[int, int], list[Entry]] = {}
    for start, end, entry in scan.matches:
        entries.setdefault((start, end), []).append(entry)
    for word, position in enumerate(scan.positions):
        unknown = Entry(scan.tokens[position], UNKNOWN, cost=PIECE_COST)
        entries.setdefault((word, word + 1), [unknown])
    for (start, end), own in entries.items():
        readings = [
            PieceReading(
                label,
                entry.cost + grammar.piece_cost(label),
                partial(_leaf, entry, label, scan, scan.positions[start:end]),
            )
            for entry in own
            if (label := grammar.tables.label(entry.category, entry.features)) is not None
        ]
        if readings:
            yield Piece(start, end, sorted(readings, key=lambda each: each.cost)[:MOST_READINGS])
        else:
            yield from _unknown(grammar, scan, start, end)


def _unknown(grammar: RelaxedGrammar, scan: Scan, start: int, end: int) -> Iterator[Piece]:
    """The pieces for words whose entries all contradict themselves."""
    alone = scan._replace(positions=scan.positions[start:end], matches=())
    for piece in word_pieces(grammar, alone):
        yield piece._replace(start=start + piece.start, end=start + piece.end)


def _leaf(entry: Entry, label: Label, scan: Scan, positions: tuple[int, ...]) -> Node:
    node = Node(entry.category, positions)
    node.entry, node.label, node.word = entry, label, scan.text(positions)
    settle(node, {})
    return node


def cheapest_cover(pieces: Iterable[Piece], start: int, end: int) -> list[Piece]:
    """Pieces that tile the words from `start` up to `end`. Long ones are taken early."""
    by_end: dict[int, list[Piece]] = {}
    for piece in sorted(pieces, key=lambda piece: -piece.start):
        if piece.start >= start:
            by_end.setdefault(piece.end, []).append(piece)
    costs, ending = {start: 0}, {}
    for word in range(start + 1, end + 1):
        ending[word] = best = min(by_end[word], key=lambda piece: costs[piece.start] + piece.cost)
        costs[word] = costs[best.start] + best.cost
    cover = []
    while end > start:
        best = ending[end]
        # Each chart, and the lexicon, may have further readings of the same words.
        readings = (r for piece in by_end[end] if piece.start == best.start for r in piece.readings)
        distinct: dict[Label, PieceReading] = {}
        for reading in sorted(readings, key=lambda reading: reading.cost):
            distinct.setdefault(reading.label, reading)
        cover.append(best._replace(readings=[*distinct.values()][:MOST_READINGS]))
        end = best.start
    return cover[::-1]
