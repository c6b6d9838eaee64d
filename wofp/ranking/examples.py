"""What training keeps of a sentence: its forest and the right part of it, as plain arrays."""

from array import array
from collections.abc import Callable
from typing import NamedTuple

from wofp.engine.edges import Edge
from wofp.grammar.lexicon import Scan
from wofp.results.weighting.events import Dependency, Increment, LexicalisedForest
from wofp.results.weighting.features import Surface

Loss = Callable[[Dependency], float]
"""How wrong a dependency is, from 0 to 1, in steps that add up exactly."""
_OUTWEIGHS = 1 << 32


class Graph(NamedTuple):
    """A forest, with one number in each array for each derivation, daughters first.

    Edges are numbered from 1, and the root is the last. 0 stands for no edge.
    """

    edge: "array[int]"
    left: "array[int]"
    right: "array[int]"
    increment: "array[int]"
    """An index into the increments of its example."""


class Example(NamedTuple):
    """All analyses of a sentence, and those that should come first."""

    surface: Surface
    increments: list[Increment]
    losses: list[float]
    """For each increment. They are all 0 if the right analyses come from decisions."""
    everything: Graph
    right: Graph


def from_choice(scan: Scan, forest: LexicalisedForest, chosen: LexicalisedForest) -> Example:
    """The example of a forest of which decisions have `chosen` a part."""
    numbers: dict[Increment, int] = {}
    everything, right = _graph(forest, numbers), _graph(chosen, numbers)
    return Example(Surface.of(scan), list(numbers), [0.0] * len(numbers), everything, right)


def from_loss(scan: Scan, forest: LexicalisedForest, loss: Loss) -> Example | None:
    """The right analyses are the cheapest of those with the least loss. None if all are right.

    So where the treebank is silent, the weights learn to keep the grammar's own order.
    """
    numbers: dict[Increment, int] = {}
    everything = _graph(forest, numbers)
    losses = [
        sum(loss(event) for event in increment.events if isinstance(event, Dependency))
        for increment in numbers
    ]
    ranks = [loss * _OUTWEIGHS + each.cost for loss, each in zip(losses, numbers, strict=True)]
    right = _least(everything, ranks)
    if len(right.edge) == len(everything.edge):
        return None
    return Example(Surface.of(scan), list(numbers), losses, everything, right)


def _graph(forest: LexicalisedForest, numbers: dict[Increment, int]) -> Graph:
    edges: dict[Edge | None, int] = {edge: n for n, edge in enumerate([None, *forest.edges])}
    return _of_rows(
        [
            (edges[edge], edges[edge.left(n)], edges[edge.right(n)], number)
            for edge in forest.edges
            for n, increment in enumerate(forest.increments[edge])
            for number in [numbers.setdefault(increment, len(numbers))]
        ]
    )


def _of_rows(rows: list[tuple[int, int, int, int]]) -> Graph:
    return Graph(*(array("i", column) for column in zip(*rows, strict=True)))


def _least(graph: Graph, losses: list[float]) -> Graph:
    """The derivations of the trees with the least loss."""
    rows = list(zip(*graph, strict=True))
    least = [0.0] + [float("inf")] * graph.edge[-1]
    for edge, left, right, increment in rows:
        least[edge] = min(least[edge], least[left] + least[right] + losses[increment])
    needed, kept = {graph.edge[-1]}, []
    for edge, left, right, increment in reversed(rows):
        if edge in needed and least[edge] == least[left] + least[right] + losses[increment]:
            needed.update((left, right))
            kept.append((edge, left, right, increment))
    return _of_rows(kept[::-1])
