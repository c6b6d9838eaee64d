"""The cheapest pieces that cover a stretch of words, from its chart."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from typing import NamedTuple

from wofp.engine.edges import Edge
from wofp.engine.ranking import Ranking
from wofp.engine.recognition import Recogniser
from wofp.engine.tables.steps import Step
from wofp.engine.tables.terms import Label
from wofp.grammar.lexicon import Entry, Scan
from wofp.grammar.rules import Start
from wofp.grammar.yields import first, last
from wofp.results.building import Builder
from wofp.results.probabilities import weigh
from wofp.results.robust.relaxed import PIECE_COST, RelaxedGrammar
from wofp.results.settling import settle
from wofp.results.tree import Node

UNKNOWN = "X"
"""The category of a word that has no entry."""

MOST_READINGS = 12
"""How many readings of a piece are kept for joining to choose from."""


class Candidate(NamedTuple):
    """An edge that may be a piece, at a cost. With a `start`, it is the whole sentence."""

    edge: Edge
    cost: int
    start: Start | None = None


class PieceReading:
    """A label over the words of a piece, with its best tree, which is built only if needed."""

    def __init__(
        self, label: Label, cost: int, build: Callable[[], Node], start: Start | None = None
    ) -> None:
        self.label = label
        self.cost = cost
        self.start = start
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


def ranked_pieces(
    recogniser: Recogniser, scan: Scan, candidates: Iterable[Candidate]
) -> list[Piece]:
    """A piece for each run of words that has a candidate. They are ranked like analyses."""
    root = Edge(0, None)
    for edge, cost, start in candidates:
        top, step = Edge(edge.words, None), Step()
        step.start = start
        top.add((None, edge, step, cost))
        root.add((None, top, Step(), 0))
    forest = recogniser.forest(root)
    unit = weigh(forest, recogniser.tables.grammar.rules, scan)
    builder = Builder(recogniser.tables, scan, Ranking(forest))
    tops = [top for _, top, _, _ in forest[-1].derivations if top is not None and top.count]
    by_words: dict[int, dict[Label, PieceReading]] = {}
    for ranked in sorted(tops, key=lambda top: builder.ranking.cost(top, 0)):
        readings = by_words.setdefault(ranked.words, {})
        _, below, step, _ = ranked.derivation(0)
        assert below is not None and below.label is not None
        if len(readings) < MOST_READINGS and below.label not in readings:
            cost, build = (
                builder.ranking.cost(ranked, 0) // unit,
                partial(builder.tree, (ranked, 0)),
            )
            readings[below.label] = PieceReading(below.label, cost, build, step.start)
    return [Piece(first(w), last(w) + 1, [*each.values()]) for w, each in by_words.items()]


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


def cheapest_cover(pieces: Iterable[Piece], length: int) -> list[Piece]:
    """Pieces that tile the first `length` words, left to right. Long ones are taken early."""
    by_end: dict[int, list[Piece]] = {}
    for piece in sorted(pieces, key=lambda piece: -piece.start):
        by_end.setdefault(piece.end, []).append(piece)
    costs, last_piece = {0: 0}, {}
    for end in range(1, length + 1):
        last_piece[end] = best = min(by_end[end], key=lambda piece: costs[piece.start] + piece.cost)
        costs[end] = costs[best.start] + best.cost
    cover = []
    while length:
        cover.append(last_piece[length])
        length = cover[-1].start
    return cover[::-1]
