"""A forest with its trees in order: by weights if there are any, then by cost and probability."""

from wofp.engine.edges import Edge
from wofp.engine.forest import count_analyses
from wofp.engine.ranking import Ranking
from wofp.engine.tables.tables import Tables
from wofp.grammar.lexicon import Scan


class RankedForest:
    """Counted edges, the root last, in whose derivations a cost of 1 is `unit`."""

    def __init__(self, edges: list[Edge], unit: int) -> None:
        self.root = edges[-1]
        self.ranking = Ranking(edges)
        self.unit = unit

    def cost(self, edge: Edge, rank: int) -> int:
        """The grammar's cost of a tree, which no weight changes."""
        return self.ranking.cost(edge, rank) // self.unit

    def score(self, edge: Edge, rank: int) -> float | None:
        """The sum of a tree's weights, if weights rank the forest."""
        return None

    def weighed(self, edge: Edge, rank: int) -> dict[str, float]:
        """What each feature of a tree adds to its score."""
        return {}

    def first_tree(self) -> list[Edge]:
        """A forest of the first tree alone, without its costs."""
        copies = [(self.root, Edge(self.root.words, None))]
        for edge, copy in copies:
            _, index, _, _ = self.ranking.choice(edge, 0)
            left, right, step, _ = edge.derivation(index)
            before, below = (each and Edge(each.words, each.label) for each in (left, right))
            copy.add((before, below, step, 0))
            copies += [(a, b) for a, b in ((left, before), (right, below)) if a and b]
        return count_analyses(copies[0][1])


def rank_forest(
    edges: list[Edge],
    unit: int,
    tables: Tables,
    scan: Scan,
    weights: str | None,
    regions: Tables | None = None,
) -> RankedForest:
    """`weights` is a file's path. With it, the result has copies of the edges: start at its root.

    An edge whose steps name no rule, word or top stays one edge, but may get more derivations.
    """
    if weights is None or edges[-1].count < 2:
        return RankedForest(edges, unit)
    from wofp.loading.weights import cached_weights
    from wofp.results.weighting.lexicalising import lexicalise
    from wofp.results.weighting.scoring import WeightedForest

    return WeightedForest(lexicalise(edges, unit, tables, regions), scan, cached_weights(weights))
