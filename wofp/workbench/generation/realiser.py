"""The search for sentences: trees, then their orders, then the parser's verdict, on one agenda."""

from collections.abc import Iterator, Sequence
from functools import partial
from heapq import heappop, heappush
from itertools import count, islice
from time import perf_counter
from typing import NamedTuple

from wofp.engine.budget import Budget, LimitError
from wofp.grammar.features import Features
from wofp.grammar.lexicon import Entry, Match, Scan
from wofp.grammar.rules import Start
from wofp.grammar.unification import Clash
from wofp.grammar.yields import Yield, positions
from wofp.results.generation import Realisation
from wofp.results.meaning.composition import compose
from wofp.results.meaning.contributions import has_settled
from wofp.results.settling import settle
from wofp.results.tree import Node
from wofp.workbench.generation.chart import WORDS_PER_COST, Chart, SignEdge
from wofp.workbench.generation.goal import Goal
from wofp.workbench.generation.ordering import Orders, Prefix
from wofp.workbench.generation.possibilities import overridden, possible, properties_of
from wofp.workbench.generation.resources import Resources
from wofp.workbench.generation.selection import Selection
from wofp.workbench.generation.signs import Vacuity
from wofp.workbench.generation.unpacking import Tree, Unpacking
from wofp.workbench.generation.writing import Style, written
from wofp.workbench.orders.linear import Sequencer
from wofp.workbench.orders.listing import followers_of

MAX_ANALYSES = 500
"""A sentence counts only if the meaning is among so many of its cheapest analyses."""


class Allowance:
    """The limits of one call, which the parses that it makes share."""

    def __init__(self, max_edges: int, timeout: float, spent: float = 0) -> None:
        self.max_edges = max_edges
        self.timeout = timeout
        self._deadline = perf_counter() + timeout - spent
        self.budget = Budget(max_edges, self.time_left())

    def time_left(self) -> float:
        """As a `timeout`, where 0 is no limit."""
        return max(self._deadline - perf_counter(), 1e-9) if self.timeout else 0

    def exceeded(self) -> str | None:
        """The reason, if the time is up."""
        is_late = self.timeout and perf_counter() > self._deadline
        return f"more than {self.timeout:g} seconds" if is_late else None


class _Root(NamedTuple):
    """The next tree of an edge that covers the whole graph."""

    edge: SignEdge
    start: Start
    rank: int


class _Beginning(NamedTuple):
    orders: Orders
    prefix: Prefix
    start: Start


class Realiser:
    """Every item on the agenda has a cost that none of the sentences that it leads to is below."""

    def __init__(
        self,
        resources: Resources,
        goal: Goal,
        style: Style,
        given: Sequence[Entry],
        allowance: Allowance,
    ) -> None:
        budget = allowance.budget
        self._allowance = allowance
        self.resources = resources
        self.goal = goal
        self.selection = Selection(resources, goal, given, budget)
        self.chart = Chart(resources.rules, goal, budget)
        self._style = style
        self._guess = any(entry.guessed for entry in given)
        self._budget = budget
        self._unpacking = Unpacking(resources, goal, budget)
        self._agenda: list[tuple[int, int, int, _Root | _Beginning | Realisation]] = []
        self._ticks = count()
        self._seen: set[object] = set()
        self._lexemes: set[tuple[str, str]] = set()

    def sentences(self) -> Iterator[Realisation]:
        """Cheapest first. May raise `LimitError`."""
        self.chart.fill(self.selection.signs())
        for edge in self.chart.closed:
            if (start := self._start(edge)) is not None:
                self._push(
                    start.cost * WORDS_PER_COST + self._unpacking.least(edge), _Root(edge, start, 0)
                )
        self._lexemes = {_lexeme(entry) for entry in self._unpacking.entries}
        while self._agenda:
            cost, _, _, item = heappop(self._agenda)
            if isinstance(item, Realisation):
                yield item
            elif isinstance(item, _Root):
                self._unpack(item, cost)
            elif item.orders.is_whole(item.prefix):
                self._confirm(item)
            else:
                self._budget.derive(5)
                for prefix in reversed(list(item.orders.longer(item.prefix))):
                    self._push(prefix.cost, item._replace(prefix=prefix))

    def waiting(self) -> list[Realisation]:
        """The confirmed sentences that were held back, since cheaper ones might have come."""
        return [item for *_, item in sorted(self._agenda) if isinstance(item, Realisation)]

    def _push(self, cost: int, item: _Root | _Beginning | Realisation) -> None:
        """At one cost, what is nearest to a sentence goes first. Orders are searched in depth."""
        stage = (Realisation, _Beginning, _Root).index(type(item))
        tick = next(self._ticks)
        heappush(self._agenda, (cost, stage, -tick if stage == 1 else tick, item))

    def _start(self, edge: SignEdge) -> Start | None:
        goal, sign, label = self.goal, edge.sign, edge.label
        if sign.covered != goal.all or not sign.vacuity.suits(Vacuity.KEPT) or label is None:
            return None
        if sign.antecedent:
            return None
        start = self.resources.bag.bounds.start(label, self._style.mark)
        if start is None or sign.properties is None or not sign.referent:
            return start
        features = self.resources.bag.tables.terms.features_of(label)
        of_root = partial(
            self.resources.inventory.contributions.of_root, start.description.category
        )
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
            followers = self._followers(tree)
            for system in reversed(ended):
                sequencer = Sequencer(
                    system, tree.edge.words, systems.units, followers, self._budget
                )
                orders = Orders(system, sequencer)
                prefix = orders.start(cost)
                self._push(prefix.cost, _Beginning(orders, prefix, root.start))

    def _has_meaning(self, tree: Tree, start: Start) -> bool:
        """A tree without order has no stores, so what these carry to the root is only supposed."""
        self._budget.work(200)
        node = self._unpacking.node(tree, [])
        if self._means(node, [start.description.features]):
            return True
        grammar = self.resources.grammar
        carried = {name for store in grammar.stores.values() for name in store.carries}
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
        return self.goal.is_met_by(compose(tree, self.resources.grammar.meanings))

    def _followers(self, tree: Tree) -> list[Yield]:
        """For each position and last for the beginning, the words that may come next."""
        size = len(self._unpacking.words) + 1
        if self.resources.grammar.topology is None:
            return [-1] * size
        places: list[int] = []
        matches, pending = [], [tree.edge]
        for edge in pending:
            if edge is not None:
                left, right, step, _ = edge.derivations[0]
                pending += [left, right]
                if step.entry is not None:
                    matches.append(
                        Match(len(places), len(places) + edge.words.bit_count(), step.entry)
                    )
                    places += positions(edge.words)
        scan = Scan(("",) * len(places), tuple(range(len(places))), tuple(matches))
        found = [0] * size
        for place, words in zip(
            [*places, -1], followers_of(self.resources.grammar, scan), strict=True
        ):
            found[place] = sum(1 << each for n, each in enumerate(places) if words >> n & 1)
        return found

    def _confirm(self, whole: _Beginning) -> None:
        """Parse the sentence as it is written, with those readings that can have the meaning."""
        words = [self._unpacking.words[word] for word in whole.prefix.words]
        style, parser = self._style.before(whole.start, self.goal), self.resources.parser
        sentence = written(
            words, whole.orders.marks(whole.prefix.words), style, parser.grammar.lexicon
        )
        if sentence in self._seen:
            return
        self._seen.add(sentence)
        self._budget.work(2000)
        scan = parser.vocabulary.scan_whole(sentence, self._guess)
        matches = tuple(match for match in scan.matches if _lexeme(match.entry) in self._lexemes)
        parse = parser.parse_scan(
            scan._replace(matches=matches),
            max_edges=self._allowance.max_edges,
            timeout=self._allowance.time_left(),
        )
        if parse.limit is not None:
            raise LimitError(parse.limit.reason)
        for analysis in islice(parse.analyses(), MAX_ANALYSES):
            self._budget.work(200)
            if self.goal.is_met_by(analysis.meaning):
                self._push(
                    analysis.cost * WORDS_PER_COST + len(words),
                    Realisation(sentence, analysis.cost),
                )
                return


def _lexeme(entry: Entry) -> tuple[str, str]:
    return entry.lemma or entry.form, entry.category
