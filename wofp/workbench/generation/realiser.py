"""The search for sentences: trees, then their orders, then the parser's verdict, on one agenda."""

from collections.abc import Iterator, Sequence
from functools import partial
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from wofp.grammar.features import Features
from wofp.grammar.lexicon import Entry
from wofp.grammar.rules import Start
from wofp.grammar.unification import Clash
from wofp.results.generation import Realisation
from wofp.results.meaning.composition import compose
from wofp.results.meaning.contributions import has_settled
from wofp.results.settling import settle
from wofp.results.tree import Node
from wofp.workbench.generation.chart import Chart
from wofp.workbench.generation.confirming import Candidate, Confirmation
from wofp.workbench.generation.edges import WORDS_PER_COST, SignEdge
from wofp.workbench.generation.goal import Goal
from wofp.workbench.generation.limits import Limits
from wofp.workbench.generation.ordering import Linearisations, Prefix, count_marks
from wofp.workbench.generation.possibilities import overridden, possible, properties_of
from wofp.workbench.generation.selection import Selection
from wofp.workbench.generation.signs import Vacuity
from wofp.workbench.generation.tables import GeneratorTables
from wofp.workbench.generation.unpacking import Tree, Unpacking
from wofp.workbench.generation.writing import Style, written
from wofp.workbench.orders.linear import Lineariser


class _Root(NamedTuple):
    """The next tree of an edge that covers the whole graph."""

    edge: SignEdge
    start: Start
    rank: int


class _PartialOrder(NamedTuple):
    """The first words of an order of some tree."""

    orders: Linearisations
    prefix: Prefix
    start: Start


class Realiser:
    """Every item on the agenda has a cost that none of the sentences that it leads to is below."""

    def __init__(
        self,
        tables: GeneratorTables,
        goal: Goal,
        style: Style,
        given: Sequence[Entry],
        limits: Limits,
    ) -> None:
        budget = limits.budget
        self.tables = tables
        self.goal = goal
        self.selection = Selection(tables, goal, given, budget)
        self.chart = Chart(tables.rules, goal, budget)
        self._style = style
        self._confirmation = Confirmation(
            tables, goal, any(entry.guessed for entry in given), limits
        )
        self._budget = budget
        self._unpacking = Unpacking(tables, goal, budget)
        self._agenda: list[tuple[int, int, int, _Root | _PartialOrder | Realisation]] = []
        self._ticks = count()

    def sentences(self) -> Iterator[Realisation]:
        """Cheapest first. May raise `LimitError`."""
        self.chart.fill(self.selection.signs())
        for edge in self.chart.closed:
            if (start := self._start(edge)) is not None:
                self._push(
                    start.cost * WORDS_PER_COST + self._unpacking.least(edge), _Root(edge, start, 0)
                )
        self._confirmation.allow(self._unpacking.entries)
        while self._agenda:
            cost, _, _, item = heappop(self._agenda)
            if isinstance(item, Realisation):
                yield item
            elif isinstance(item, _Root):
                self._unpack(item, cost)
            elif item.orders.is_whole(item.prefix):
                self._write(item)
            else:
                self._budget.derive(5)
                for prefix in reversed(list(item.orders.longer(item.prefix))):
                    self._push(prefix.cost, item._replace(prefix=prefix))

    def waiting(self) -> list[Realisation]:
        """The confirmed sentences that were held back, since cheaper ones might have come."""
        return [item for *_, item in sorted(self._agenda) if isinstance(item, Realisation)]

    def _push(self, cost: int, item: _Root | _PartialOrder | Realisation) -> None:
        """At one cost, what is nearest to a sentence goes first. Orders are searched in depth."""
        stage = (Realisation, _PartialOrder, _Root).index(type(item))
        tick = next(self._ticks)
        heappush(self._agenda, (cost, stage, -tick if stage == 1 else tick, item))

    def _start(self, edge: SignEdge) -> Start | None:
        goal, sign, label = self.goal, edge.sign, edge.label
        if sign.covered != goal.all or not sign.vacuity.suits(Vacuity.KEPT) or label is None:
            return None
        if sign.antecedent:
            return None
        start = self.tables.bag.bounds.start(label, self._style.mark)
        if start is None or sign.properties is None or not sign.referent:
            return start
        features = self.tables.bag.tables.terms.features_of(label)
        of_root = partial(self.tables.inventory.contributions.of_root, start.description.category)
        for contribution, _ in possible(of_root, features):
            said = overridden(sign.properties, properties_of(contribution.properties, features))
            if said is None or goal.fitting(said) & sign.referent & goal.top:
                return start
        return None

    def _unpack(self, root: _Root, bound: int) -> None:
        tree = self._unpacking.tree(root.edge, root.rank)
        if tree is None or tree.edge is None:
            return
        cost = tree.cost + root.start.cost * WORDS_PER_COST
        self._push(cost, root if cost > bound else root._replace(rank=root.rank + 1))
        if cost > bound:
            return
        systems = self._unpacking.systems
        ended = systems.of_roots([tree.edge])
        if ended and self._has_meaning(tree, root.start):
            followers = self._unpacking.followers(tree)
            # Of the sentences that differ only in punctuation, the plainest is tried first.
            for system in sorted(ended, key=count_marks)[::-1]:
                lineariser = Lineariser(
                    system, tree.edge.words, systems.units, followers, self._budget
                )
                orders = Linearisations(system, lineariser)
                prefix = orders.start(cost)
                self._push(prefix.cost, _PartialOrder(orders, prefix, root.start))

    def _has_meaning(self, tree: Tree, start: Start) -> bool:
        """A tree without order has no stores, so what these carry to the root is only supposed."""
        self._budget.work(200)
        node = self._unpacking.node(tree, [])
        if self._means(node, [start.description.features]):
            return True
        grammar = self.tables.grammar
        carried = grammar.carried_features()
        tested = (d.features for s in grammar.meanings if s.kind == "start" for d in s.descriptions)
        for features in tested:
            part = tuple(pair for pair in features if pair[0] in carried)
            is_below = part and any(has_settled(below.features, part) for below in node.walk())
            if is_below and self._means(node, [start.description.features, part]):
                return True
        return False

    def _means(self, tree: Node, known: list[Features]) -> bool:
        try:
            settle(tree, {tree: known})
        except Clash:
            return False
        return self.goal.is_met_by(compose(tree, self.tables.grammar.meanings))

    def _write(self, whole: _PartialOrder) -> None:
        words = tuple(self._unpacking.words[word] for word in whole.prefix.words)
        marks = whole.orders.marks(whole.prefix.words)
        style = self._style.before(whole.start, self.goal)
        sentence = written(words, marks, style, self.tables.grammar.lexicon)
        cost = self._confirmation.cost(Candidate(sentence, words, marks, whole.prefix.cost))
        if cost is not None:
            self._push(cost * WORDS_PER_COST + len(words), Realisation(sentence, cost))
