"""The nodes of a finished analysis. All positions index the sentence's tokens."""

from collections.abc import Iterator
from typing import NamedTuple

from wofp.engine.tables.terms import Label
from wofp.grammar.lexicon import Entry, Types
from wofp.grammar.morphology import Morph
from wofp.grammar.rules import Daughter, Rule

Settled = dict[str, "str | list[str] | Settled"]
"""Features as plain data: an atom, the atoms that are still possible, or a nested structure."""


class Node:
    """A node of the category tree. A leaf has `word` and `entry`, any other node has `rule`."""

    __slots__ = (
        "category",
        "children",
        "daughter",
        "entry",
        "features",
        "index",
        "label",
        "placed",
        "positions",
        "role",
        "rule",
        "spine",
        "stored_by_head",
        "stores",
        "stores_itself",
        "types",
        "word",
    )

    def __init__(self, category: str, positions: tuple[int, ...]) -> None:
        self.category = category
        self.positions = positions
        self.role: str | None = None
        self.features: Settled = {}
        """The values that the whole analysis settles."""
        self.children: list[Node] = []
        """The daughters, by their first word; those without words come last."""
        self.label: Label | None = None
        """Its category and own features, as the engine had them."""
        self.word: str | None = None
        self.entry: Entry | None = None
        self.rule: Rule | None = None
        self.daughter: Daughter | None = None
        """The daughter in the mother's rule that this node fills."""
        self.index = 0
        """Its index in that rule."""
        self.spine: Node | None = None
        """The daughter through which the projection goes: the head, or `mod` under an adjunct."""
        self.stored_by_head: str | None = None
        """The store into which the word of the mother's projection puts this daughter."""
        self.stores_itself: str | None = None
        self.placed: tuple[str, ...] = ()
        """The stores that are emptied at this node."""
        self.stores: dict[str, tuple[int, ...]] = {}
        """By store, the positions that are dislocated within this node and not yet placed."""
        self.types: Types = ()
        """At the top of a projection, the alternatives of its word that hold."""

    @property
    def dislocated(self) -> str | None:
        """The store that this daughter, or this word, is put into."""
        return self.stored_by_head or self.stores_itself

    @property
    def stored(self) -> tuple[int, ...]:
        """The positions in all its stores."""
        return tuple(sorted(position for each in self.stores.values() for position in each))

    @property
    def lemma(self) -> str | None:
        """The lemma of a leaf, if its entry has one."""
        return self.entry.lemma if self.entry else None

    @property
    def morphs(self) -> tuple[Morph, ...]:
        """The parts of a leaf's word, each with `form` and `gloss`, if the grammar gives them."""
        return self.entry.morphs if self.entry else ()

    @property
    def guessed(self) -> bool:
        """Whether this is a leaf whose word the lexicon does not list."""
        return self.entry is not None and self.entry.guessed

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, mothers before daughters, left to right."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending.extend(reversed(node.children))

    def lexical_head(self) -> "Node | None":
        """The word whose projection this node is on, if every node down to it has a head."""
        node: Node | None = self
        while node is not None and node.entry is None:
            node = node.spine
        return node

    def __repr__(self) -> str:
        return f"<Node {self.category} {list(self.positions)}>"


class Field(NamedTuple):
    """A field of the topological tree. Neighbouring repeats, as from `mf*`, are one field."""

    name: str
    depth: int
    """0 for the fields of the outermost region."""
    positions: tuple[int, ...]
    region: str
    """The region that this is a field of."""


class PredicateArgument(NamedTuple):
    """One row of an argument table."""

    function: str
    role: str | None
    positions: tuple[int, ...]
    text: str
    via: str | None = None
    """How the argument is shared with a higher predicate, as the frame names it."""


class Predicate(NamedTuple):
    """A word with a valency frame, and who does what to whom."""

    lemma: str
    position: int
    arguments: tuple[PredicateArgument, ...]
