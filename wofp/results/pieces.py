"""The best partial trees of a sentence that has no analysis."""

from collections.abc import Iterator
from contextlib import suppress

from wofp.engine.budget import LimitError
from wofp.engine.edges import UNCOUNTED, ClosedEdge, Edge, OpenEdge
from wofp.engine.forest import reachable
from wofp.engine.ranking import Ranking
from wofp.engine.recognition import Recogniser
from wofp.engine.tables.steps import Step
from wofp.grammar.lexicon import Scan
from wofp.grammar.yields import is_contiguous, span
from wofp.results.building import Builder
from wofp.results.tree import Node


def finished_edges(recogniser: Recogniser) -> Iterator[Edge]:
    """The constituents that have words, no gap and nothing in a store."""
    for edge in dict.fromkeys([*recogniser.chart.edges, *recogniser.chart.closed.values()]):
        if edge.label is None or isinstance(edge, OpenEdge) or not edge.words:
            continue
        stores = isinstance(edge, ClosedEdge) and edge.coverage.filled
        if not stores and edge.derivations and is_contiguous(edge.words):
            yield edge


def counted_anew(recogniser: Recogniser, root: Edge) -> list[Edge]:
    """The forest under a new root, though its edges may have been counted for another."""
    for edge in reachable(root):
        edge.count = UNCOUNTED
    return recogniser.forest(root)


def best_pieces(recogniser: Recogniser, scan: Scan) -> list[Node]:
    """As few finished constituents as possible that cover the known words, left to right."""
    candidates: dict[int, list[Edge]] = {}
    for edge in finished_edges(recogniser):
        candidates.setdefault(edge.words, []).append(edge)
    words: dict[int, list[Edge]] = {}
    for edge in recogniser.chart.edges:
        if isinstance(edge, OpenEdge) and edge.node_class.word and edge.derivations:
            words.setdefault(edge.words, []).append(edge)
    candidates = words | candidates
    # One root over all the pieces lets them be counted and ranked together.
    chain = Edge(0, None)
    chain.derivations.append((None, None, Step(), 0))
    cover = _cover(candidates, len(scan.positions))
    for stretch in cover:
        piece = Edge(stretch, None)
        piece.derivations = [(None, edge, Step(), 0) for edge in reversed(candidates[stretch])]
        chain, before = Edge(chain.words | stretch, None), chain
        chain.derivations.append((before, piece, Step(), 0))
    pieces = []
    with suppress(LimitError):
        forest = counted_anew(recogniser, chain)
        builder = Builder(recogniser.tables, scan, Ranking(forest))
        link = (forest[-1], 0) if forest[-1].count else None
        while link is not None:
            link, last, _ = builder.step(link)
            if last is not None:
                pieces.append(builder.tree(last))
    return pieces[::-1]


def _cover(candidates: dict[int, list[Edge]], length: int) -> list[int]:
    """The fewest stretches, after the fewest words left out. Long ones are taken early."""
    best: list[tuple[int, int, list[int]]] = [(0, 0, [])]
    for end in range(1, length + 1):
        missed, count, stretches = best[-1]
        options = [(missed + 1, count, stretches)]
        for start in reversed(range(end)):
            if span(start, end) in candidates:
                missed, count, stretches = best[start]
                options.append((missed, count + 1, [*stretches, span(start, end)]))
        best.append(min(options, key=lambda option: option[:2]))
    return best[-1][2]
