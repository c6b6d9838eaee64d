"""What one derivation says about its tree. Features and discriminants are both read off this.

All names are the grammar's own and have no white space. `values` are the atomic features of a
node, as in `case=acc/nom num=sg`. Yields count the words of the scan.
"""

from typing import NamedTuple

from wofp.engine.edges import Edge
from wofp.grammar.yields import Yield

NO_NAME = "_"
"""In place of a role, a frame or a mark that is not there."""


class HeadWord(NamedTuple):
    """A word, as the constituents that it heads know it."""

    words: Yield
    category: str
    lemma: str


class Leaf(NamedTuple):
    """A word has this reading. `frame` lists the functions of its arguments."""

    word: HeadWord
    values: str
    frame: str
    guessed: bool
    frame_name: str
    """The name of its sum of frames."""


class Constituent(NamedTuple):
    """A rule makes a node."""

    words: Yield
    category: str
    values: str
    rule: str


class Dependent(NamedTuple):
    """A daughter that is not on the spine. Its `complement` is that of its head word."""

    words: Yield
    category: str
    values: str
    role: str
    store: str
    head: HeadWord | None
    complement: HeadWord | None


class Dependency(NamedTuple):
    """A rule takes a dependent. The `values` are those of its spine."""

    rule: str
    dependent: Dependent
    head: HeadWord | None
    complement: HeadWord | None
    values: str
    sisters: Yield = 0
    """In a rule without a head, the words of the daughters that it has so far."""


class Root(NamedTuple):
    """A start statement accepts a node."""

    category: str
    values: str
    head: HeadWord | None


class Region(NamedTuple):
    """A node of the topological tree."""

    words: Yield
    name: str


Event = Leaf | Constituent | Dependency | Root | Region


class Increment(NamedTuple):
    """All that one derivation adds to a tree."""

    events: tuple[Event, ...]
    cost: int
    preference: int = 0
    """The part of the cost that is due to the preferences which its dependent breaks."""
    improbability: float = 0.0
    """The negative logarithm of its probability."""


class LexicalisedForest(NamedTuple):
    """A forest with the same trees, in which all trees of an edge have the same head word."""

    edges: list[Edge]
    """Counted, daughters first and the root last."""
    increments: dict[Edge, list[Increment]]
    """One for each derivation."""
    unit: int
    """What a cost of 1 is in the derivations."""
    exact: bool = True
    """False if the forest was so large that some edges were left without their head words."""
