"""The conditional likelihood of examples and its gradient, by inside-outside over all at once."""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from wofp.ranking.examples import Example, Graph
from wofp.results.weighting.events import Event
from wofp.results.weighting.features import features, measures

Vector = NDArray[np.float64]


class Design:
    """The features of the increments of all examples, one after the other, as a sparse matrix.

    It is kept as the product of two, since many increments have the same event.
    """

    def __init__(self, examples: Sequence[Example]) -> None:
        numbers: dict[str, int] = {}
        self._of_example: list[set[int]] = []
        columns, ends = list[int](), [0]
        events, amounts, event_ends = list[int](), list[float](), [0]
        for example in examples:
            known: dict[Event | str, int] = {}
            start = len(columns)
            for increment in example.increments:
                once = ((event, 1.0) for event in increment.events)
                for key, amount in (*measures(increment), *once):
                    if key not in known:
                        known[key] = len(ends) - 1
                        names = [key] if isinstance(key, str) else features(key, example.surface)
                        columns += [numbers.setdefault(name, len(numbers)) for name in names]
                        ends.append(len(columns))
                    events.append(known[key])
                    amounts.append(amount)
                event_ends.append(len(events))
            self._of_example.append(set(columns[start:]))
        self.names = list(numbers)
        self.starts = np.cumsum([0, *(len(example.increments) for example in examples)])
        """The first row of each example."""
        shape = (len(ends) - 1, len(numbers))
        self._features = csr_matrix((np.ones(len(columns)), columns, ends), shape)
        self._events = csr_matrix((amounts, events, event_ends), (len(event_ends) - 1, shape[0]))

    def support(self, chosen: Collection[int]) -> NDArray[np.int_]:
        """For each feature, in how many of these examples it occurs."""
        counts = Counter(feature for index in chosen for feature in self._of_example[index])
        return np.array([counts[feature] for feature in range(len(self.names))])

    def scores(self, weights: Vector) -> Vector:
        """The score of each increment."""
        return np.asarray(self._events @ (self._features @ weights))

    def totals(self, uses: Vector) -> Vector:
        """The amount of each feature, if each increment is used so often."""
        return np.asarray(self._features.T @ (self._events.T @ uses))


class Likelihood:
    """The forests of some examples as one, in levels whose edges need only lower levels."""

    def __init__(self, examples: Sequence[Example], chosen: Sequence[int], design: Design) -> None:
        blocks, roots, edges = [], [], 0
        for index in chosen:
            for graph in (examples[index].everything, examples[index].right):
                block = np.array([*graph, _levels(graph)], dtype=np.int64)
                block[:3] += edges * (block[:3] > 0)
                block[3] += design.starts[index]
                blocks.append(block)
                edges += graph.edge[-1]
                roots.append(edges)
        table = np.concatenate(blocks, axis=1)
        table = table[:, np.argsort(table[4], kind="stable")]
        self._edge, self._left, self._right, self._row, levels = np.ascontiguousarray(table)
        bounds = [0, *(np.flatnonzero(np.diff(levels)) + 1), len(levels)]
        self._levels = [slice(start, end) for start, end in pairwise(bounds)]
        self._firsts = [np.flatnonzero(np.diff(self._edge[at], prepend=0)) for at in self._levels]
        self._roots, self._signs = np.array(roots), np.tile([1.0, -1.0], len(chosen))
        self._size = edges + 1

    def __call__(self, scores: Vector) -> tuple[float, Vector]:
        """The negative log-probability of the right analyses, and its slope for each increment."""
        inside, sums = np.zeros(self._size), scores[self._row]
        for at, firsts in zip(self._levels, self._firsts, strict=True):
            sums[at] += inside[self._left[at]] + inside[self._right[at]]
            inside[self._edge[at][firsts]] = np.logaddexp.reduceat(sums[at], firsts)
        # An edge's expected number of uses is shared out among its derivations.
        uses, shares = np.zeros(self._size), np.exp(sums - inside[self._edge])
        uses[self._roots] = self._signs
        for at in reversed(self._levels):
            shares[at] *= uses[self._edge[at]]
            np.add.at(uses, self._left[at], shares[at])
            np.add.at(uses, self._right[at], shares[at])
        slopes = np.bincount(self._row, shares, len(scores)).astype(np.float64)
        return float(inside[self._roots] @ self._signs), slopes


def _levels(graph: Graph) -> list[int]:
    """For each derivation, the height of its edge."""
    heights = [0] * (graph.edge[-1] + 1)
    for edge, left, right, _ in zip(*graph, strict=True):
        heights[edge] = max(heights[edge], heights[left] + 1, heights[right] + 1)
    return [heights[edge] for edge in graph.edge]
