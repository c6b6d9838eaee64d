"""From a rank in the forest to a tree of nodes."""

from wofp.engine.edges import Edge
from wofp.engine.ranking import Ranking
from wofp.engine.tables.regions import HOLDING
from wofp.engine.tables.steps import NEXT_INDEX, Step
from wofp.engine.tables.tables import Tables
from wofp.grammar.bits import numbers_in
from wofp.grammar.features import Features
from wofp.grammar.lexicon import Scan
from wofp.grammar.topology import field_of
from wofp.grammar.yields import positions
from wofp.results.settling import settle
from wofp.results.tree import Field, Node

Ranked = tuple[Edge, int]


class Builder:
    """Builds the trees of one forest."""

    def __init__(self, tables: Tables, scan: Scan, ranking: Ranking) -> None:
        self.tables = tables
        self.scan = scan
        self.ranking = ranking

    def step(self, ranked: Ranked) -> tuple[Ranked | None, Ranked | None, Step]:
        """The last step of a tree, with the trees that it joins."""
        _, index, left_rank, right_rank = self.ranking.choice(*ranked)
        left, right, step, _ = ranked[0].derivations[index]
        before = None if left is None else (left, left_rank)
        return before, None if right is None else (right, right_rank), step

    def tree(self, root: Ranked) -> Node:
        """The tree under a root edge, with its features settled."""
        _, top, step = self.step(root)
        assert top is not None
        tree = self._node(top[0])
        known: dict[Node, list[Features]] = {}
        if step.start is not None:
            known[tree] = [step.start.description.features]
        pending = [(tree, top)]
        for node, ranked in pending:
            _, below, step = self.step(ranked)
            if step.top and below is not None:
                label, ranked = ranked[0].label, below
                node.placed = tuple(self.tables.kinds.stores[s] for s in numbers_in(step.placed))
                node.types = tuple(sorted({names for names in step.types if names}))
                if label is not None and label is not below[0].label:
                    known.setdefault(node, []).append(self.tables.terms.features_of(label))
            pending.extend(self._expand(node, ranked))
        _mark_stored([node for node, _ in pending])
        settle(tree, known)
        return tree

    def _node(self, edge: Edge) -> Node:
        assert edge.label is not None
        category = self.tables.terms.categories.names[edge.label.category]
        node = Node(category, tuple(self.scan.positions[word] for word in positions(edge.words)))
        node.label = edge.label
        return node

    def _expand(self, node: Node, ranked: Ranked | None) -> list[tuple[Node, Ranked]]:
        """Give a node its word, or its rule and daughters."""
        stores = self.tables.kinds.stores
        daughters: list[tuple[Ranked, Step]] = []
        while ranked is not None:
            ranked, daughter, step = self.step(ranked)
            node.rule = node.rule or step.rule
            if daughter is not None:
                daughters.append((daughter, step))
            elif step.entry is not None:
                node.entry = step.entry
                node.word = self.scan.text(node.positions)
                if step.store >= 0:
                    node.stores_itself = stores[step.store]
        children = []
        for place, (daughter, step) in enumerate(reversed(daughters)):
            assert node.rule is not None
            index = place if step.index == NEXT_INDEX else step.index
            child = self._node(daughter[0])
            child.index, child.daughter = index, node.rule.daughters[index]
            child.role = child.daughter.role
            if step.store >= 0:
                child.stored_by_head = stores[step.store]
            if index == node.rule.spine and not child.daughter.quantifier:
                node.spine = child
            children.append((child, daughter))
        end = (len(self.scan.tokens),)
        node.children = sorted((child for child, _ in children), key=lambda c: c.positions or end)
        return children


def _mark_stored(nodes: list[Node]) -> None:
    """Work out what is in the stores of each node. Mothers come before their daughters."""
    for node in reversed(nodes):
        held: dict[str, set[int]] = {}
        for child in node.children:
            for name, stored in child.stores.items():
                held.setdefault(name, set()).update(stored)
            if child.stored_by_head:
                seen = set(child.positions).difference(child.stored)
                held.setdefault(child.stored_by_head, set()).update(seen)
        if node.stores_itself:
            held[node.stores_itself] = set(node.positions)
        node.stores = {name: tuple(sorted(held[name])) for name in held if name not in node.placed}


def fields(outermost: Node) -> tuple[Field, ...]:
    """The fields of a topological tree, each before those inside it."""
    found = []
    pending: list[tuple[list[Node], str, int]] = [([outermost], "", -1)]
    while pending:
        run, region, depth = pending.pop()
        if region:
            words = tuple(position for node in run for position in node.positions)
            found.append(Field(field_of(run[0].category), depth, words, region))
        inner: list[tuple[list[Node], str, int]] = []
        for node in run:
            while node.rule is not None and node.rule.name == HOLDING:
                node = node.children[0]
            inner.extend((repeats, node.category, depth + 1) for repeats in _runs(node))
        pending.extend(reversed(inner))
    return tuple(found)


def _runs(region: Node) -> list[list[Node]]:
    """The fields of a region and of those spliced into it, with neighbouring repeats together."""
    runs: list[list[Node]] = []
    pending = [region] if region.children else []
    while pending:
        node = pending.pop()
        if node.rule is not None and node.rule.name != HOLDING:
            pending.extend(reversed(node.children))
        elif runs and field_of(runs[-1][0].category) == field_of(node.category):
            runs[-1].append(node)
        else:
            runs.append([node])
    return runs
