"""The canonical form of a labelled, directed graph, by colour refinement and individualisation."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any

Edge = tuple[int, int, str]
"""Source, target and label."""
Form = tuple[tuple[Any, ...], tuple[Edge, ...]]
Colours = list[int]


def canonical_form(labels: Sequence[Any], edges: Collection[Edge]) -> Form:
    """The labels and edges under a numbering that all isomorphic graphs agree on.

    >>> canonical_form("ab", [(0, 1, "x")]) == canonical_form("ba", [(1, 0, "x")])
    True
    >>> canonical_form("ab", [(0, 1, "x")]) == canonical_form("ba", [(0, 1, "x")])
    False
    """
    search = _Search(labels, edges)
    colours = search.refined(_ranks(labels))
    # In a forest, nodes of one colour are interchangeable, so no choice matters.
    return search.first(colours) if _is_forest(len(labels), edges) else search.least(colours)


class _Search:
    def __init__(self, labels: Sequence[Any], edges: Collection[Edge]) -> None:
        self.labels = tuple(sorted(labels))
        self.edges = edges
        self.neighbours: list[list[tuple[str, bool, int]]] = [[] for _ in labels]
        for source, target, label in edges:
            self.neighbours[source].append((label, True, target))
            self.neighbours[target].append((label, False, source))

    def refined(self, colours: Colours) -> Colours:
        """Tell nodes apart by the colours around them, until that tells no more."""
        while len(set(colours)) < len(colours):
            finer = _ranks(
                [
                    (colour, tuple(sorted((label, out, colours[n]) for label, out, n in around)))
                    for colour, around in zip(colours, self.neighbours, strict=True)
                ]
            )
            if finer == colours:
                break
            colours = finer
        return colours

    def singled_out(self, colours: Colours, node: int) -> Colours:
        return self.refined(_ranks([(c, other != node) for other, c in enumerate(colours)]))

    def first(self, colours: Colours) -> Form:
        """The form that comes of breaking each tie in favour of the first node."""
        while tied := _tied(colours):
            colours = self.singled_out(colours, tied[0])
        return self.labels, tuple(sorted((colours[s], colours[t], x) for s, t, x in self.edges))

    def least(self, colours: Colours) -> Form:
        """The least form over all ways to break the ties."""
        choices = [self.singled_out(colours, node) for node in _tied(colours)]
        # Two choices that lead to one form are symmetric, so one of them is enough.
        distinct = {self.first(choice): choice for choice in choices}
        return min(map(self.least, distinct.values())) if choices else self.first(colours)


def _ranks(keys: Sequence[Any]) -> Colours:
    ranks = {key: rank for rank, key in enumerate(sorted(set(keys)))}
    return [ranks[key] for key in keys]


def _tied(colours: Colours) -> list[int]:
    """The nodes of the least colour that several have."""
    shared = min((c for c, count in Counter(colours).items() if count > 1), default=None)
    return [node for node, colour in enumerate(colours) if colour == shared]


def _is_forest(size: int, edges: Collection[Edge]) -> bool:
    parts = [{node} for node in range(size)]
    for source, target, _ in edges:
        smaller, larger = sorted((parts[source], parts[target]), key=len)
        if smaller is larger:
            return False
        larger |= smaller
        for node in smaller:
            parts[node] = larger
    return True
