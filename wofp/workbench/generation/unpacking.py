"""The trees of the generator's forest, cheapest first, as far as their words have some order."""

from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from wofp.engine.budget import Budget, LimitError
from wofp.engine.edges import Edge
from wofp.engine.tables.effects import IN_SITU
from wofp.engine.tables.steps import top_step, word_step
from wofp.grammar.lexicon import Entry, Match, Scan
from wofp.grammar.yields import Yield, positions, span
from wofp.results.tree import Node
from wofp.workbench.generation.edges import Derivation, SignEdge
from wofp.workbench.generation.goal import Goal, Nodes
from wofp.workbench.generation.ordering import WeighedSystems
from wofp.workbench.generation.tables import GeneratorTables
from wofp.workbench.orders.forests import step_of
from wofp.workbench.orders.listing import followers_of

MAX_POSITIONS = 10_000
"""Each form has a position of its own for each node that it may belong to."""

_NEVER = 1 << 60
_TOP = top_step(0, ())


class Tree(NamedTuple):
    """`edge` has one derivation, and so has each edge below it."""

    cost: int
    edge: Edge | None
    sign_edge: SignEdge | None = None
    left: "Tree | None" = None
    right: "Tree | None" = None


_NO_TREE = Tree(0, None)


class _Choice(NamedTuple):
    """A derivation with a rank for each of its two parts. `cost` is a lower bound."""

    cost: int
    derivation: int
    left: int
    right: int


class _Stream:
    """The trees of an edge that are known so far, and the candidates for the next."""

    def __init__(self, choices: list[_Choice]) -> None:
        self.trees: list[Tree] = []
        self.choices = choices
        self.is_busy = False
        heapify(choices)


class Unpacking:
    """Lazy k-best enumeration that skips the trees whose words have no order."""

    def __init__(self, tables: GeneratorTables, goal: Goal, budget: Budget) -> None:
        self.systems = WeighedSystems(tables, MAX_POSITIONS, budget)
        self.words: list[str] = []
        """The word at each position."""
        self.entries: list[Entry] = []
        """Those that are in some tree of the edges whose `least` cost was asked for."""
        self._bag = tables.bag
        self._goal = goal
        self._budget = budget
        self._least: dict[SignEdge | None, int] = {None: 0}
        self._streams: dict[tuple[SignEdge, Nodes], _Stream] = {}
        self._positions: dict[tuple[object, ...], Yield] = {}

    def least(self, edge: SignEdge | None) -> int:
        """No tree of the edge costs less."""
        if edge not in self._least and edge is not None:
            self._least[edge] = _NEVER
            self._budget.work(len(edge.derivations))
            self._least[edge] = min(map(self._bound, edge.derivations))
            self.entries += (each.entry for each in edge.derivations if each.entry)
        return self._least[edge]

    def _bound(self, derivation: Derivation) -> int:
        return derivation.cost + self.least(derivation.left) + self.least(derivation.right)

    def tree(self, edge: SignEdge | None, rank: int, host: Nodes = 0) -> Tree | None:
        """The tree of a rank. A function word belongs to the `host` above it."""
        if edge is None:
            return None if rank else _NO_TREE
        if edge.sign.covered:
            host = edge.sign.referent or edge.sign.covered
        stream = self._streams.get((edge, host))
        if stream is None:
            bounds = enumerate(map(self._bound, edge.derivations))
            stream = self._streams[edge, host] = _Stream([_Choice(c, n, 0, 0) for n, c in bounds])
        # An edge that is its own descendant adds no word on the way.
        if not stream.is_busy:
            stream.is_busy = True
            while len(stream.trees) <= rank and stream.choices:
                self._advance(stream, edge, host)
            stream.is_busy = False
        return stream.trees[rank] if rank < len(stream.trees) else None

    def _advance(self, stream: _Stream, edge: SignEdge, host: Nodes) -> None:
        self._budget.work(20)
        choice = heappop(stream.choices)
        derivation = edge.derivations[choice.derivation]
        right = self.tree(derivation.right, choice.right, host)
        left = right and self.tree(derivation.left, choice.left, host)
        if left is None or right is None:
            return
        cost = derivation.cost + left.cost + right.cost
        if cost > choice.cost:
            heappush(stream.choices, choice._replace(cost=cost))
            return
        if derivation.right is not None:
            heappush(stream.choices, choice._replace(right=choice.right + 1))
        if derivation.left is not None and not choice.right:
            heappush(stream.choices, choice._replace(left=choice.left + 1))
        self._budget.add_copy()
        joined = self._joined(edge, derivation, left.edge, right.edge, host)
        if joined is not None:
            stream.trees.append(Tree(cost, joined, edge, left, right))

    def _joined(
        self,
        edge: SignEdge,
        derivation: Derivation,
        left: Edge | None,
        right: Edge | None,
        host: Nodes,
    ) -> Edge | None:
        parts = [part.words for part in (left, right) if part is not None]
        if len(parts) == 2 and parts[0] & parts[1]:
            return None
        step = derivation.step or _TOP
        if derivation.entry is not None:
            step = word_step(derivation.entry, IN_SITU)
            parts = [self._place(derivation.entry, edge, host)]
        joined = Edge(sum(parts), edge.label)
        joined.add((left, right, step, derivation.cost))
        if edge.label is None:
            return joined
        has_order = self.systems.constituents if edge.is_closed else self.systems.projections
        return joined if has_order(joined) else None

    def _place(self, entry: Entry, edge: SignEdge, host: Nodes) -> Yield:
        key = (entry.form, edge.sign.covered, edge.sign.function_words, host)
        if key not in self._positions:
            start = len(self.words)
            self.words += entry.form.split(" ")
            if len(self.words) > MAX_POSITIONS:
                raise LimitError(f"more than {MAX_POSITIONS:,} words to choose from")
            self._positions[key] = span(start, len(self.words))
        return self._positions[key]

    def node(self, tree: Tree, words: list[Node]) -> Node:
        """The tree as an analysis has it, in an order that suits its meaning. Collects `words`."""
        assert tree.edge is not None and tree.edge.label is not None
        step = step_of(tree.edge)
        if step is _TOP and tree.right is not None:
            return self.node(tree.right, words)
        node = Node(self._bag.tables.terms.categories.names[tree.edge.label.category], ())
        node.entry, start = step.entry, len(words)
        if step.rule is None:
            words.append(node)
        else:
            rule = node.rule = self._bag.rule(step.rule)
            daughters = sorted(
                _daughters(tree), key=lambda d: (rule.ordered and d.number, self._rank(d.tree))
            )
            for index, daughter in daughters:
                child = self.node(daughter, words)
                child.index, child.daughter = index, rule.daughters[index]
                child.role = child.daughter.role
                node.children.append(child)
                if index == rule.spine and not child.daughter.quantifier:
                    node.spine = child
        node.positions = tuple(range(start, len(words)))
        return node

    def followers(self, tree: Tree) -> list[Yield]:
        """For each position and last for the beginning, the words that may come next."""
        size, grammar = len(self.words) + 1, self._bag.grammar
        if grammar.topology is None:
            return [-1] * size
        places: list[int] = []
        matches, pending = [], [tree]
        for part in pending:
            pending += filter(None, (part.left, part.right))
            if part.edge is not None and (entry := step_of(part.edge).entry) is not None:
                matches.append(Match(len(places), len(places) + part.edge.words.bit_count(), entry))
                places += positions(part.edge.words)
        scan = Scan(("",) * len(places), tuple(range(len(places))), tuple(matches))
        found = [0] * size
        for place, words in zip([*places, -1], followers_of(grammar, scan), strict=True):
            found[place] = sum(1 << each for n, each in enumerate(places) if words >> n & 1)
        return found

    def _rank(self, tree: Tree) -> tuple[int, str]:
        assert tree.sign_edge is not None
        return self._goal.rank(tree.sign_edge.sign.referent)


class _Daughter(NamedTuple):
    number: int
    """Its index in the rule."""
    tree: Tree


def _daughters(tree: Tree | None) -> Iterator[_Daughter]:
    while tree is not None and tree.edge is not None:
        if tree.right is not None and tree.right.edge is not None:
            yield _Daughter(step_of(tree.edge).index, tree.right)
        tree = tree.left
