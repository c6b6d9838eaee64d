"""The edges of the chart. With their derivations they are also the packed forest."""

from typing import Final

from wofp.engine.registers import Registers
from wofp.engine.states import Coverage, Projection
from wofp.engine.tables.head_corners import NodeClass
from wofp.engine.tables.plain import State
from wofp.engine.tables.productions import Item
from wofp.engine.tables.steps import Step
from wofp.engine.tables.terms import Label
from wofp.engine.yields import Yield

UNCOUNTED: Final = -1

Stack = tuple[int, ...]
"""How far the adjuncts on a node have got in their canonical order; see `adjuncts`."""


class Edge:
    """Words that have been combined, with every way in which that was done."""

    __slots__ = ("count", "derivations", "label", "words")

    def __init__(self, words: Yield, label: Label | None) -> None:
        self.words = words
        self.label = label
        """None while the edge is active."""
        self.derivations: list[Derivation] = []
        self.count = UNCOUNTED


Derivation = tuple[Edge | None, Edge | None, Step, int]
"""The active edge that came before, the passive edge that it took, the step, and its cost."""


class PrefixEdge(Edge):
    """An active edge of the plain phrases that begin with the same daughters."""

    __slots__ = ("start", "state")

    def __init__(self, words: Yield, start: int, state: State) -> None:
        self.words = words
        self.label = None
        self.derivations = []
        self.count = UNCOUNTED
        self.start = start
        self.state = state


class OpenEdge(Edge):
    """A passive edge whose word's projection may go on."""

    __slots__ = ("projection", "node_class", "stack")

    def __init__(
        self, label: Label, projection: Projection, node_class: NodeClass, stack: Stack
    ) -> None:
        super().__init__(projection.words, label)
        self.projection = projection
        self.node_class = node_class
        self.stack = stack


class ClosedEdge(Edge):
    """A passive edge at the top of its projection: a possible non-head daughter or root."""

    __slots__ = ("coverage",)

    def __init__(self, label: Label, coverage: Coverage) -> None:
        super().__init__(coverage.words, label)
        self.coverage = coverage


class ActiveEdge(Edge):
    """A rule that has its head and looks outward from it for the other daughters."""

    __slots__ = (
        "anchor",
        "fillers",
        "item",
        "left",
        "mod",
        "projection",
        "node_class",
        "right",
        "searched",
        "where",
    )

    def __init__(
        self, item: Item, projection: Projection, node_class: NodeClass, where: Registers
    ) -> None:
        super().__init__(projection.words, None)
        self.item = item
        self.projection = projection
        self.node_class = node_class
        """The prospect of the mother."""
        self.where = where
        self.anchor = -1
        """The head's first word, while daughters before it may still come."""
        self.left = -1
        """The next position to the left that a daughter can have."""
        self.right = -1
        """The same to the right; among stored daughters, the first word of the last one."""
        self.mod: OpenEdge | None = None
        """In an adjunction, the modified node."""
        self.fillers = 0
        """The sorts of tile that may be skipped, as a bit set."""
        self.searched: Yield = 0
