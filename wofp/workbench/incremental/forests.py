"""The best tree of a forest for each way to assign the arguments.

Most analyses differ only in their adjuncts or in their stand-ins, and building them all would take
far longer than the parse.
"""

from collections.abc import Iterator
from typing import NamedTuple

from wofp.engine.edges import Edge
from wofp.engine.ranking import Ranking
from wofp.engine.tables.steps import Step
from wofp.engine.tables.tables import Tables
from wofp.grammar.lexicon import Entry
from wofp.grammar.yields import Yield
from wofp.results.building import Builder, Ranked
from wofp.results.parse import Parse
from wofp.results.tree import Node
from wofp.workbench.incremental.inventory import UNREAD

WINDOW = 8
"""By how much a reading may cost more than the best."""
_MOST_TREES = 12
"""For each number of stand-ins."""
_SCALE = 4
"""A tree's cost is multiplied by this, and the number of its stand-ins is added."""


class _Tree(NamedTuple):
    """A tree of an edge: a derivation, and the ranks of the two trees that it joins."""

    cost: int
    derivation: int
    left: int
    right: int
    head: Yield
    facts: frozenset[object]
    """All that the argument table can show of it."""


_NO_TREES = [_Tree(0, 0, 0, 0, 0, frozenset())]


def distinct_trees(tables: Tables, parse: Parse, read: Yield) -> Iterator[tuple[int, Node]]:
    """Costs and trees, cheapest first, that differ in the arguments among the words `read`."""
    if not parse.count:
        return
    forest = parse.forest
    builder = _DistinctBuilder(tables, parse, read)
    for edge in forest:
        builder.rank(edge)
    for rank, tree in enumerate(builder.trees[forest[-1]]):
        root: Ranked | None = (forest[-1], rank)
        if root is not None and tables.grammar.topology is not None:
            root, _, _ = builder.step(root)
        assert root is not None
        yield tree.cost // _SCALE, builder.tree(root)


class _DistinctBuilder(Builder):
    def __init__(self, tables: Tables, parse: Parse, read: Yield) -> None:
        super().__init__(tables, parse.scan, Ranking([]))
        self.trees: dict[Edge | None, list[_Tree]] = {None: _NO_TREES}
        self._read = read
        self._window = (WINDOW + 1) * _SCALE
        frames = tables.grammar.lexicon.frames.values()
        self._functions = {argument.function for frame in frames for argument in frame.arguments}

    def step(self, ranked: Ranked) -> tuple[Ranked | None, Ranked | None, Step]:
        edge, rank = ranked
        tree = self.trees[edge][rank]
        left, right, step, _ = edge.derivations[tree.derivation]
        before = None if left is None else (left, tree.left)
        return before, None if right is None else (right, tree.right), step

    def rank(self, edge: Edge) -> None:
        """Find the trees of an edge, after those of its daughters."""
        best: dict[object, _Tree] = {}
        for index, (left, right, step, cost) in enumerate(edge.derivations):
            own = _SCALE * cost + (step.entry is not None and step.entry.lemma == UNREAD)
            words = 0 if right is None else right.words & self._read
            role, is_spine = _daughter(step)
            is_argument = words and role in self._functions
            for left_rank, before in enumerate(self.trees.get(left, ())):
                for right_rank, taken in enumerate(self.trees.get(right, ())):
                    head = taken.head if is_spine or left is None else before.head
                    facts = before.facts | taken.facts if taken.facts else before.facts
                    if step.entry is not None:
                        head = edge.words & self._read
                        facts = _facts_of(step.entry, head)
                    elif is_argument:
                        facts |= {(head, role, words, taken.head)}
                    cost = own + before.cost + taken.cost
                    known = best.get(facts)
                    if known is None or cost < known.cost:
                        best[facts] = _Tree(cost, index, left_rank, right_rank, head, facts)
        trees = sorted(best.values(), key=lambda tree: tree.cost)
        kept = self.trees[edge] = []
        # Stand-ins are free of the preferences, and their trees would crowd the others out.
        by_stand_ins = [0] * _SCALE
        for tree in trees:
            by_stand_ins[tree.cost % _SCALE] += 1
            is_cheap = tree.cost < trees[0].cost + self._window
            if is_cheap and by_stand_ins[tree.cost % _SCALE] <= _MOST_TREES:
                kept.append(tree)


def _daughter(step: Step) -> tuple[str | None, bool]:
    """The role of the daughter that a step takes, and whether the projection goes through it."""
    if step.rule is None or step.index < 0:
        return None, False
    return step.rule.daughters[step.index].role, step.index == step.rule.spine


def _facts_of(entry: Entry, words: Yield) -> frozenset[object]:
    if entry.frame is None:
        return frozenset()
    if entry.lemma == UNREAD:
        return frozenset(entry.frame.sharings)
    roles = (argument.role for argument in entry.frame.arguments)
    return frozenset([(words, entry.lemma, entry.frame.sharings, any(roles))])
