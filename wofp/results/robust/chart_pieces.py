"""The pieces in a chart, ranked like analyses."""

from collections.abc import Container
from functools import partial

from wofp.engine.edges import Edge
from wofp.engine.forest import reachable
from wofp.engine.recognition import Recogniser
from wofp.engine.tables.steps import Step
from wofp.engine.tables.terms import Label
from wofp.grammar.lexicon import Scan
from wofp.grammar.yields import first, last, span
from wofp.results.building import Builder
from wofp.results.pieces import counted_anew, finished_edges
from wofp.results.probabilities import weigh
from wofp.results.ranked import RankedForest, rank_forest
from wofp.results.robust.covering import MOST_READINGS, Piece, PieceReading
from wofp.results.robust.relaxed import RelaxedGrammar
from wofp.results.tree import Node


class ChartPieces:
    """Each constituent gets a *top*: an edge above it like a root, with the cost of the piece.

    `borders` are the words of the scan before which a stretch begins or ends.
    """

    def __init__(
        self,
        grammar: RelaxedGrammar,
        recogniser: Recogniser,
        scan: Scan,
        borders: Container[int],
        is_sentence: bool,
    ) -> None:
        self._grammar = grammar
        self._tables = recogniser.tables
        self._scan = scan
        root, sentence = Edge(0, None), span(0, len(scan.positions)) if is_sentence else 0
        for edge in finished_edges(recogniser):
            label, step, top = self._label(edge), Step(), Edge(edge.words, None)
            step.start = grammar.start(label, scan.mark) if edge.words == sentence else None
            cost = step.start.cost if step.start else grammar.piece_cost(label)
            if edge.words.bit_count() > 1:
                ends = first(edge.words), last(edge.words) + 1
                cost += grammar.break_cost(label) * sum(end not in borders for end in ends)
            top.add((None, edge, step, cost))
            root.add((None, top, Step(), 0))
        self._forest = counted_anew(recogniser, root)
        self._unit = weigh(self._forest, self._tables.grammar.rules, scan)

    def pieces(self) -> list[Piece]:
        """A piece for each run of words that has a constituent, with its readings by cost."""
        ranked, by_words = RankedForest(self._forest, self._unit), dict[int, list[Edge]]()
        for top in sorted(_tops(ranked), key=lambda each: ranked.ranking.cost(each, 0)):
            by_words.setdefault(top.words, []).append(top)
        found = []
        for words, tops in by_words.items():
            readings = [self._reading(ranked, top) for top in tops[:MOST_READINGS]]
            if self._grammar.weights is not None:
                readings[0].weighted = partial(self._weighted, tops, readings[0].cost)
            found.append(Piece(first(words), last(words) + 1, readings))
        return found

    def _weighted(self, tops: list[Edge], cost: int) -> PieceReading:
        """The tree that the weights put first, of those with the category of the cheapest.

        Weights only compare trees over the same words, so the piece keeps its cost.
        """
        root, category = Edge(tops[0].words, None), _constituent(tops[0]).category
        rivals = [top for top in tops if _constituent(top).category == category]
        root.derivations = [(None, top, Step(), 0) for top in rivals]
        root.count = sum(top.count for top in rivals)
        below = set(reachable(root))
        edges = [*(edge for edge in self._forest if edge in below), root]
        ranked = rank_forest(edges, self._unit, self._tables, self._scan, self._grammar.weights)
        best = min(_tops(ranked), key=lambda top: ranked.ranking.cost(top, 0))
        reading = self._reading(ranked, best)
        reading.cost = cost
        return reading

    def _label(self, edge: Edge) -> Label:
        assert edge.label is not None
        return self._grammar.own(edge.label, self._tables)

    def _reading(self, ranked: RankedForest, top: Edge) -> PieceReading:
        _, below, step, _ = top.derivation(0)
        assert below is not None
        build = partial(self._tree, ranked, top)
        return PieceReading(self._label(below), ranked.cost(top, 0), build, step.start)

    def _tree(self, ranked: RankedForest, top: Edge) -> Node:
        tree = Builder(self._tables, self._scan, ranked.ranking).tree((top, 0))
        for node in tree.walk():
            node.label = node.label and self._grammar.own(node.label, self._tables)
        return tree


def _tops(ranked: RankedForest) -> list[Edge]:
    return [top for _, top, _, _ in ranked.root.derivations if top is not None and top.count]


def _constituent(top: Edge) -> Label:
    below = top.right(0)
    assert below is not None and below.label is not None
    return below.label
