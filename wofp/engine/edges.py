"""The edges of the chart. With their derivations they are also the packed forest."""

from collections.abc import Iterable, Iterator
from typing import Final, cast

from wofp.engine.gaps import NOTHING
from wofp.engine.interning import Interned, mixed
from wofp.engine.registers import Registers
from wofp.engine.states import Coverage, OrderState, Projection
from wofp.engine.tables.head_corners import NodeClass
from wofp.engine.tables.plain import State
from wofp.engine.tables.productions import Item
from wofp.engine.tables.steps import Step
from wofp.engine.tables.terms import Label
from wofp.grammar.yields import Yield

UNCOUNTED: Final = -1
_NO_MORE: Final[list[object]] = []

Stack = tuple[int, ...]
"""How far the adjuncts on a node have got in their canonical order; see `adjuncts`."""


class Edge(Interned):
    """Words that have been combined, with every way in which that was done."""

    __slots__ = ("_cost", "_left", "_more", "_right", "_step", "count", "label", "words")

    def __init__(self, words: Yield, label: Label | None, code: int = 0) -> None:
        super().__init__(code)
        self.words = words
        self.label = label
        """None while the edge is active."""
        self.count = UNCOUNTED
        # Most edges have one derivation, which they hold themselves.
        self._left: Edge | None = None
        self._right: Edge | None = None
        self._step: Step | None = None
        self._cost = 0
        self._more: list[object] = _NO_MORE
        """The others, laid end to end. As tuples they would take three times the memory."""

    @property
    def derivations(self) -> "Derivations":
        return Derivations(self)

    @derivations.setter
    def derivations(self, derivations: "Iterable[Derivation]") -> None:
        listed = list(derivations)
        self._step, self._more = None, _NO_MORE
        for derivation in listed:
            self.add(derivation)

    def add(self, derivation: "Derivation") -> None:
        left, right, step, cost = derivation
        more = self._more
        if self._step is None:
            self._left, self._right, self._step, self._cost = left, right, step, cost
        elif not more:
            self._more = [left, right, step, cost]
        else:
            more.append(left)
            more.append(right)
            more.append(step)
            more.append(cost)

    def size(self) -> int:
        """The number of derivations."""
        return 0 if self._step is None else 1 + (len(self._more) >> 2)

    def left(self, index: int) -> "Edge | None":
        return cast("Edge | None", self._more[4 * index - 4]) if index else self._left

    def right(self, index: int) -> "Edge | None":
        return cast("Edge | None", self._more[4 * index - 3]) if index else self._right

    def derivation(self, index: int) -> "Derivation":
        if not index and self._step is not None:
            return self._left, self._right, self._step, self._cost
        step, cost = self._more[4 * index - 2], self._more[4 * index - 1]
        return self.left(index), self.right(index), cast("Step", step), cast("int", cost)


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
        return self.edge.derivation(index + self.edge.size() if index < 0 else index)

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
        super().__init__(words, None)
        self.start = start
        self.state = state


class OpenEdge(Edge):
    """A passive edge whose word's projection may go on."""

    __slots__ = ("coverage", "node_class", "stack", "state")

    def __init__(
        self, label: Label, projection: Projection, node_class: NodeClass, stack: Stack
    ) -> None:
        coverage, state = projection.coverage, projection.state
        code = mixed(mixed(mixed(coverage.code, state.code), label.id), node_class.label.id)
        for number in stack:
            code = mixed(code, number)
        super().__init__(coverage.words, label, code)
        self.coverage: Coverage = coverage
        self.state: OrderState = state
        self.node_class = node_class
        self.stack = stack

    @property
    def projection(self) -> Projection:
        return Projection(self.coverage, self.state)

    def same_as(self, other: Interned) -> bool:
        assert isinstance(other, OpenEdge)
        return (
            self.coverage is other.coverage
            and self.state is other.state
            and self.label is other.label
            and self.node_class is other.node_class
            and self.stack == other.stack
        )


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
        "coverage",
        "fillers",
        "frontier",
        "item",
        "mod",
        "node_class",
        "searched",
        "state",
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
        coverage, state = projection.coverage, projection.state
        code = mixed(mixed(coverage.code, state.code), item.id)
        code = mixed(mixed(code, frontier.left), frontier.right)
        super().__init__(coverage.words, None, mixed(code, hash(where) >> 32) if where else code)
        self.item = item
        self.coverage: Coverage = coverage
        self.state: OrderState = state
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

    @property
    def projection(self) -> Projection:
        return Projection(self.coverage, self.state)

    def same_as(self, other: Interned) -> bool:
        assert isinstance(other, ActiveEdge)
        return (
            self.coverage is other.coverage
            and self.state is other.state
            and self.item is other.item
            and self.node_class is other.node_class
            and self.frontier.left == other.frontier.left
            and self.frontier.right == other.frontier.right
            and self.frontier.anchor == other.frontier.anchor
            and self.where == other.where
        )
