"""Walking and counting a packed forest. Nothing here recurses, since trees can be very deep."""

from typing import Final

from wofp.engine.budget import Budget
from wofp.engine.edges import UNCOUNTED, Edge

_ENTERED: Final = -2


def count_analyses(root: Edge) -> list[Edge]:
    """Give each edge under `root` its number of trees. Returns them, daughters first.

    The forest must have no cycle; see `without_cycles`.
    """
    order = []
    pending = [root]
    interrupts = Budget(0, 0)
    while pending:
        edge = pending[-1]
        if edge.count == UNCOUNTED:
            edge.count = _ENTERED
            for index in range(edge.size()):
                left, right = edge.left(index), edge.right(index)
                if left is not None and left.count == UNCOUNTED:
                    pending.append(left)
                if right is not None and right.count == UNCOUNTED:
                    pending.append(right)
            continue
        pending.pop()
        if edge.count == _ENTERED:
            total = 0
            for index in range(edge.size()):
                left, right = edge.left(index), edge.right(index)
                total += (1 if left is None else left.count) * (1 if right is None else right.count)
            edge.count = total
            order.append(edge)
            interrupts.work(edge.size())
    return order


def prune(edges: list[Edge]) -> None:
    """Remove from counted edges the derivations that lead to no tree."""
    for edge in edges:
        edge.derivations = [
            derivation
            for derivation in edge.derivations
            if (derivation[0] is None or derivation[0].count)
            and (derivation[1] is None or derivation[1].count)
        ]


def reachable(root: Edge) -> list[Edge]:
    """The edges under `root`, itself included."""
    found = {root: None}
    order = [root]
    interrupts = Budget(0, 0)
    for edge in order:
        interrupts.work(edge.size())
        for index in range(edge.size()):
            for below in (edge.left(index), edge.right(index)):
                if below is not None and below not in found:
                    found[below] = None
                    order.append(below)
    return order


def without_cycles(root: Edge, cyclic: int, budget: Budget) -> Edge:
    """A copy of a forest in which no node has a descendant with its own label and words.

    Only the `cyclic` categories, a bit set, are looked at. Each edge is copied once for each set
    of labels that stand above it over the same words.
    """
    unroller = _Unroller(cyclic, budget)
    top = unroller.copy(root, frozenset(), False)
    while unroller.pending:
        edge, copy, above = unroller.pending.pop()
        budget.work(edge.size())
        for left, right, step, cost in edge.derivations:
            if left is not None:
                left = unroller.copy(
                    left, above if left.words == edge.words else frozenset(), False
                )
            if right is not None:
                same = right.words == edge.words
                right = unroller.copy(right, above if same else frozenset(), step.top)
            copy.add((left, right, step, cost))
    return top


class _Unroller:
    def __init__(self, cyclic: int, budget: Budget) -> None:
        self.cyclic = cyclic
        self.budget = budget
        self.pending: list[tuple[Edge, Edge, frozenset[int]]] = []
        self._copies: dict[tuple[Edge, frozenset[int]], Edge] = {}
        self._dead = Edge(0, None)

    def copy(self, edge: Edge, above: frozenset[int], same_node: bool) -> Edge:
        label = edge.label
        if label is not None and not same_node and self.cyclic >> label.category & 1:
            if label.id in above:
                return self._dead
            above = above | {label.id}
        copy = self._copies.get((edge, above))
        if copy is None:
            if len(above) > 1:
                self.budget.add_copy()
            copy = self._copies[edge, above] = Edge(edge.words, label)
            self.pending.append((edge, copy, above))
        return copy
