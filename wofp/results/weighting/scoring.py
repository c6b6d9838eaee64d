"""Ranks the trees of a forest by the sum of their weights."""

from collections.abc import Iterator, Mapping
from functools import cache

from wofp.engine.edges import Edge
from wofp.grammar.lexicon import Scan
from wofp.results.ranked import RankedForest
from wofp.results.weighting.events import Event, Increment, LexicalisedForest
from wofp.results.weighting.features import Surface, features, measures

_PRECISION = 1_000_000
"""Scores are whole multiples of its inverse, so that they add up exactly in any order."""


class WeightedForest(RankedForest):
    """The highest score is first. Trees with equal scores keep the order of cost and probability.

    A derivation has one number for both: its negative score, and below `_span` its former cost.
    """

    def __init__(self, forest: LexicalisedForest, scan: Scan, weights: Mapping[str, float]) -> None:
        self._weights = weights
        self._surface = surface = Surface.of(scan)
        self._span = forest.unit << 64
        self._increments: dict[Edge, list[Increment]] = {}

        @cache
        def score(event: Event) -> int:
            total = sum(filter(None, map(weights.get, features(event, surface))))
            return round(total * _PRECISION)

        copies: dict[Edge | None, Edge | None] = {None: None}
        edges = []
        for edge in forest.edges:
            copy = copies[edge] = Edge(edge.words, edge.label)
            copy.count, self._increments[copy] = edge.count, forest.increments[edge]
            for derivation, increment in zip(edge.derivations, self._increments[copy], strict=True):
                left, right, step, cost = derivation
                total = sum(map(score, increment.events))
                for name, amount in measures(increment):
                    total += round(weights.get(name, 0.0) * amount * _PRECISION)
                copy.add((copies[left], copies[right], step, cost - total * self._span))
            edges.append(copy)
        super().__init__(edges, forest.unit)

    def cost(self, edge: Edge, rank: int) -> int:
        return self.ranking.cost(edge, rank) % self._span // self.unit

    def score(self, edge: Edge, rank: int) -> float:
        return -(self.ranking.cost(edge, rank) // self._span) / _PRECISION

    def weighed(self, edge: Edge, rank: int) -> dict[str, float]:
        amounts: dict[str, float] = {}
        for increment in self._walk(edge, rank):
            once = [(f, 1.0) for event in increment.events for f in features(event, self._surface)]
            for name, amount in (*measures(increment), *once):
                amounts[name] = amounts.get(name, 0.0) + amount
        return {f: amount * self._weights[f] for f, amount in amounts.items() if f in self._weights}

    def _walk(self, edge: Edge, rank: int) -> Iterator[Increment]:
        pending = [(edge, rank)]
        for edge, rank in pending:
            _, index, *ranks = self.ranking.choice(edge, rank)
            yield self._increments[edge][index]
            below = zip((edge.left(index), edge.right(index)), ranks, strict=True)
            pending += [(each, number) for each, number in below if each is not None]
