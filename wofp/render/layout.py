"""Where the parts of a tree stand over the words, for the terminal and for pictures.

Each word has a column, and each node stands in the column of its head word. So a column holds one
straight line, the word's projection, and no label can collide with a branch.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from wofp.grammar.morphology import Morph
from wofp.lexicon.spelling import raised
from wofp.results.tree import Field, Node

EMPTY = "ε"
DISLOCATED = "↑"
GUESSED = "?"


class Column(NamedTuple):
    """A word, an empty node, or a token outside the tree, which has no `leaf`."""

    text: str
    positions: tuple[int, ...]
    leaf: Node | None

    @property
    def segmented(self) -> str:
        """The word with a hyphen at each join."""
        morphs = self.leaf.morphs if self.leaf else ()
        if len(morphs) < 2:
            return self.text
        return raised(segmented(morphs)) if self.text[:1].isupper() else segmented(morphs)

    @property
    def gloss(self) -> str:
        """The glosses of its morphs, in step with `segmented`. Empty if they say nothing."""
        return glossed(self.leaf.morphs) if self.leaf else ""


def segmented(morphs: Sequence[Morph]) -> str:
    """`ev-ler`."""
    return _hyphenated([morph.form for morph in morphs], morphs)


def glossed(morphs: Sequence[Morph]) -> str:
    """`house-PL`. A gloss of several words has dots for its spaces."""
    if all(morph.gloss == morph.form for morph in morphs):
        return ""
    return _hyphenated([".".join(morph.gloss.split()) for morph in morphs], morphs)


def _hyphenated(parts: Sequence[str], morphs: Sequence[Morph]) -> str:
    """A text for each morph. One that is spelt with a sign of its own at a join is joined by it."""
    text = parts[0] if parts else ""
    for part, (before, after) in zip(parts[1:], pairwise(morphs), strict=True):
        sign = "=" if "=" in (before.form[-1], after.form[0]) else "-"
        text = text.removesuffix(sign) + sign + part.removeprefix(sign)
    return text


class Layout:
    """Columns in sentence order, and for each node a column and a level. Leaves are at level 0."""

    def __init__(self, trees: Sequence[Node], tokens: Sequence[str]) -> None:
        self.nodes = [node for tree in trees for node in tree.walk()]
        self.mother = {child: node for node in self.nodes for child in node.children}
        self.columns = self._columns(tokens)
        self.is_glossed = any(column.gloss for column in self.columns)
        self.column = {c.leaf: index for index, c in enumerate(self.columns) if c.leaf}
        self.level: dict[Node, int] = {}
        self.reach: dict[Node, tuple[int, int]] = {}
        """The first and last column of the bar that joins a node's daughters."""
        self._column_at = {p: index for index, c in enumerate(self.columns) for p in c.positions}
        taken: dict[int, int] = {}
        # Small constituents get the low levels; among equals, daughters come before mothers.
        upwards = self.nodes[::-1]
        for node in sorted(upwards, key=lambda node: len(node.positions)):
            self._place(node, taken)
        self.height = max(self.level.values(), default=0)

    def _columns(self, tokens: Sequence[str]) -> list[Column]:
        placed: list[tuple[float, Column]] = []
        where: dict[Node, float] = {}
        for node in self.nodes:
            mother = self.mother.get(node)
            if node.positions or mother is None:
                where[node] = node.positions[0] if node.positions else -0.5
            else:
                where[node] = _gap(node, mother) if mother.positions else where[mother]
            if not node.children:
                placed.append((where[node], Column(node.word or EMPTY, node.positions, node)))
        covered = {position for _, column in placed for position in column.positions}
        placed += [(p, Column(t, (p,), None)) for p, t in enumerate(tokens) if p not in covered]
        return [column for _, column in sorted(placed, key=lambda pair: pair[0])]

    def _place(self, node: Node, taken: dict[int, int]) -> None:
        """Put a node on the lowest level above its daughters where its bar meets no other."""
        if not node.children:
            self.level[node] = 0
            return
        columns = sorted(self.column[child] for child in node.children)
        middle = columns[(len(columns) - 1) // 2]
        self.column[node] = self.column[node.spine] if node.spine else middle
        self.reach[node] = columns[0], columns[-1]
        bar = (2 << columns[-1]) - (1 << columns[0])
        level = 1 + max(self.level[child] for child in node.children)
        while taken.get(level, 0) & bar:
            level += 1
        taken[level] = taken.get(level, 0) | bar
        self.level[node] = level

    def role(self, node: Node) -> str:
        """The role to write on a node's branch, unless the line or the category already says it."""
        mother, role = self.mother.get(node), node.role or ""
        obvious = role in ("head", node.category.lower()) or (mother and mother.spine is node)
        return "" if obvious else role

    def span(self, field: Field) -> tuple[int, int]:
        """The first and last column of a field."""
        columns = [self._column_at[position] for position in field.positions]
        return min(columns), max(columns)


def _gap(empty: Node, mother: Node) -> float:
    """Where a daughter without words stands: as written in a phrase, else after its sisters."""
    rule = mother.rule
    if rule is None or not rule.ordered:
        return mother.positions[-1] + 0.5
    order = {id(daughter): index for index, daughter in enumerate(rule.daughters)}
    own = order.get(id(empty.daughter), 0)
    before = [c for c in mother.children if c.positions and order.get(id(c.daughter), 0) <= own]
    return max((c.positions[-1] + 0.5 for c in before), default=mother.positions[0] - 0.5)


def words_of(positions: Sequence[int], tokens: Sequence[str]) -> str:
    """The tokens at some positions, with dots for the gaps.

    >>> words_of([0, 1, 3], "ein Buch hat er".split())
    'ein Buch ... er'
    """
    parts: list[str] = []
    for before, position in zip((None, *positions), positions, strict=False):
        skipped = () if before is None else tokens[before + 1 : position]
        parts += ["..."] if any(token[:1].isalnum() for token in skipped) else skipped
        parts.append(tokens[position])
    return " ".join(parts)
