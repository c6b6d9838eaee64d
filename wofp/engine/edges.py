"""The edges of the chart. With their derivations they are also the packed forest."""

from collections.abc import Iterable, Iterator
from typing import Final, cast

from wofp.engine.gaps import NOTHING
from wofp.engine.registers import Registers
from wofp.engine.states import Coverage, Projection
from wofp.engine.tables.head_corners import NodeClass
from wofp.engine.tables.plain import State
from wofp.engine.tables.productions import Item
from wofp.engine.tables.steps import Step
from wofp.engine.tables.terms import Label
from wofp.grammar.yields import Yield

UNCOUNTED: Final = -1

Stack = tuple[int, ...]
"""How far the adjuncts on a node have got in their canonical order; see `adjuncts`."""


class Edge:
    """Words that have been combined, with every way in which that was done."""

    __slots__ = ("count", "flat", "label", "words")

    def __init__(self, words: Yield, label: Label | None) -> None:
        self.words = words
        self.label = label
        """None while the edge is active."""
        self.flat: list[object] = []
        """The derivations, laid end to end. As tuples they would take three times the memory."""
        self.count = UNCOUNTED

    @property
    def derivations(self) -> "Derivations":
        return Derivations(self)

    @derivations.setter
    def derivations(self, derivations: "Iterable[Derivation]") -> None:
        listed = list(derivations)
        self.flat = []
        for derivation in listed:
            self.add(derivation)

    def add(self, derivation: "Derivation") -> None:
        left, right, step, cost = derivation
        flat = self.flat
        flat.append(left)
        flat.append(right)
        flat.append(step)
        flat.append(cost)

    def size(self) -> int:
        """The number of derivations."""
        return len(self.flat) >> 2

    def left(self, index: int) -> "Edge | None":
        return cast("Edge | None", self.flat[4 * index])

    def right(self, index: int) -> "Edge | None":
        return cast("Edge | None", self.flat[4 * index + 1])

    def derivation(self, index: int) -> "Derivation":
        step, cost = cast("Step", self.flat[4 * index + 2]), cast("int", self.flat[4 * index + 3])
        return self.left(index), self.right(index), step, cost


Derivation = tuple[Edge | None, Edge | None, Step, int]
"""The active edge that came before, the passive edge that it took, the step, and its cost."""


class Derivations:
    """The derivations of an edge, as a list of them."""

    __slots__ = ("edge",)

    def __init__(self, edge: Edge) -> None:
        self.edge = edge

    def __len__(self) -> int:
        return self.edge.size()

    def __getitem__(self, index: int) -> Derivation:
        return self.edge.derivation(index)

    def __iter__(self) -> Iterator[Derivation]:
        return iter([self.edge.derivation(index) for index in range(self.edge.size())])

    def __add__(self, more: Iterable[Derivation]) -> list[Derivation]:
        return list(self) + list(more)

    def append(self, derivation: Derivation) -> None:
        self.edge.add(derivation)


class PrefixEdge(Edge):
    """An active edge of the plain phrases that begin with the same daughters."""

    __slots__ = ("start", "state")

    def __init__(self, words: Yield, start: int, state: State) -> None:
        self.words = words
        self.label = None
        self.flat = []
        self.count = UNCOUNTED
        self.start = start
        self.state = state


class OpenEdge(Edge):
    """A passive edge whose word's projection may go on."""

    __slots__ = ("node_class", "projection", "stack", "twin")

    def __init__(
        self, label: Label, projection: Projection, node_class: NodeClass, stack: Stack
    ) -> None:
        super().__init__(projection.words, label)
        self.projection = projection
        self.node_class = node_class
        self.stack = stack
        self.twin: OpenEdge | None = None
        """An earlier edge that the chart keeps under the same key."""


class ClosedEdge(Edge):
    """A passive edge at the top of its projection: a possible non-head daughter or root."""

    __slots__ = ("coverage",)

    def __init__(self, label: Label, coverage: Coverage) -> None:
        super().__init__(coverage.words, label)
        self.coverage = coverage


class Frontier:
    """Where the next daughter of an active edge can lie, on either side of what it has."""

    __slots__ = ("anchor", "left", "right")

    def __init__(self, anchor: int, left: int, right: int) -> None:
        self.anchor = anchor
        """The head's first word, while daughters before it may still come."""
        self.left = left
        """The next position to the left that a daughter can have."""
        self.right = right
        """The same to the right; among stored daughters, the last word of the latest."""


class ActiveEdge(Edge):
    """A rule that has its head and looks outward from it for the other daughters."""

    __slots__ = (
        "fillers",
        "frontier",
        "item",
        "mod",
        "node_class",
        "projection",
        "searched",
        "twin",
        "where",
        "zone",
    )

    def __init__(
        self,
        item: Item,
        projection: Projection,
        node_class: NodeClass,
        where: Registers,
        frontier: Frontier,
    ) -> None:
        super().__init__(projection.words, None)
        self.item = item
        self.projection = projection
        self.node_class = node_class
        """That of the mother."""
        self.where = where
        self.frontier = frontier
        self.mod: OpenEdge | None = None
        """In an adjunction, the modified node."""
        self.fillers = NOTHING
        """What it may skip."""
        self.zone: Yield = -1
        """The positions at which a daughter may stay in situ."""
        self.searched: Yield = 0
        self.twin: ActiveEdge | None = None
