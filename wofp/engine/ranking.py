"""The trees of a forest, cheapest first, each found only when it is asked for.

This is the lazy k-best algorithm of Huang and Chiang, with its recursion turned into a loop.
"""

from heapq import heapify, heappop, heappush

from wofp.engine.budget import Budget
from wofp.engine.edges import Edge

RankedTree = tuple[int, int, int, int]
"""A tree of an edge: its cost, its derivation, and the ranks of the left and right trees."""


class Ranking:
    """Ranks the trees of counted edges, which come daughters first."""

    def __init__(self, edges: list[Edge]) -> None:
        self._found: dict[Edge, list[RankedTree]] = {}
        self._candidates: dict[Edge, list[RankedTree]] = {}
        interrupts = Budget(0, 0)
        for edge in edges:
            interrupts.work(edge.size())
            if edge.count:
                self._found[edge] = [min(self._first_choices(edge))]

    def choice(self, edge: Edge, rank: int) -> RankedTree:
        """The tree of this rank, which must be less than the edge's count."""
        pending = [(edge, rank)]
        while pending:
            wanted, number = pending[-1]
            found = self._found[wanted]
            if number < len(found):
                pending.pop()
                continue
            successors = self._successors(wanted, found[-1])
            missing = [
                (e, needed) for _, _, e, needed in successors if needed >= len(self._found[e])
            ]
            if missing:
                pending.extend(missing)
                continue
            if wanted not in self._candidates:
                self._candidates[wanted] = [c for c in self._first_choices(wanted) if c != found[0]]
                heapify(self._candidates[wanted])
            candidates = self._candidates[wanted]
            _, derivation, _, _ = found[-1]
            for left, right, _, _ in successors:
                heappush(candidates, self._choice(wanted, derivation, left, right))
            found.append(heappop(candidates))
        return self._found[edge][rank]

    def cost(self, edge: Edge, rank: int) -> int:
        found = self._found[edge]
        cost, _, _, _ = found[rank] if rank < len(found) else self.choice(edge, rank)
        return cost

    def _successors(self, edge: Edge, choice: RankedTree) -> list[tuple[int, int, Edge, int]]:
        """The next pairs of ranks, each with the tree that it newly needs.

        The left rank grows only while the right one is 0, so that no pair is reached twice.
        """
        _, index, left_rank, right_rank = choice
        left, right = edge.left(index), edge.right(index)
        successors = []
        if right is not None and right_rank + 1 < right.count:
            successors.append((left_rank, right_rank + 1, right, right_rank + 1))
        if left is not None and right_rank == 0 and left_rank + 1 < left.count:
            successors.append((left_rank + 1, 0, left, left_rank + 1))
        return successors

    def _first_choices(self, edge: Edge) -> list[RankedTree]:
        return [self._choice(edge, index, 0, 0) for index in range(edge.size())]

    def _choice(self, edge: Edge, index: int, left_rank: int, right_rank: int) -> RankedTree:
        left, right, _, cost = edge.derivation(index)
        if left is not None:
            cost += self.cost(left, left_rank)
        if right is not None:
            cost += self.cost(right, right_rank)
        return cost, index, left_rank, right_rank
