"""Chart generation: a head-corner completer without order."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from wofp.engine.budget import Budget
from wofp.engine.tables.effects import IN_SITU
from wofp.engine.tables.productions import Item, Move
from wofp.engine.tables.slots import Demand
from wofp.engine.tables.terms import Label
from wofp.grammar.features import Features
from wofp.workbench.generation.constructions import Construction
from wofp.workbench.generation.edges import WORDS_PER_COST, Derivation, SignEdge
from wofp.workbench.generation.goal import Goal, Nodes
from wofp.workbench.generation.offers import Offers
from wofp.workbench.generation.rules import Rules, Selected
from wofp.workbench.generation.sign_table import SignTable
from wofp.workbench.generation.signs import Sign
from wofp.workbench.generation.words import Word


class _Active(NamedTuple):
    """An active edge on the agenda. The slots before `turn` are filled or passed over."""

    edge: SignEdge
    construction: Construction
    item: Item
    turn: int


class _Wait(NamedTuple):
    """An active edge at one of the slots that it can fill next."""

    edge: SignEdge
    construction: Construction
    move: Move
    turn: int
    after: Nodes
    """The daughter's lowest node must be above this."""
    covered: Nodes
    wanted: int
    """See `Attachment.wanted`."""


class Chart:
    """The forest of all trees without order over parts of the graph."""

    def __init__(self, rules: Rules, goal: Goal, budget: Budget) -> None:
        self.closed: list[SignEdge] = []
        self._rules = rules
        self._budget = budget
        self._signs = SignTable(goal)
        self._applicable: set[Construction] = set()
        self._headed: dict[int, list[Construction]] = {}
        self._placeable: frozenset[Features] = frozenset()
        self._edges: dict[tuple[object, ...], SignEdge] = {}
        self._agenda: list[SignEdge | _Active] = []
        self._offers = Offers()
        self._waits: defaultdict[Demand, list[_Wait]] = defaultdict(list)
        self._delayed: dict[tuple[Selected, Nodes], list[tuple[Word, Sign]]] = {}
        """Function words, by what they ask of their complement and the nodes it may stand for."""
        self._woken: set[tuple[Label, Nodes]] = set()
        self._asked_for = rules.roots
        """The categories of roots and daughters, as a bit set. Edges of others stay open."""
        self._unclosed: dict[int, list[SignEdge]] = {}

    def fill(self, words: Iterable[tuple[Word, Sign]]) -> None:
        rules = self._rules
        orders = set()
        for word, sign in words:
            orders.add((word.entry.category, word.order))
            if word.complement and sign.proxy is not None and rules.needs_complement(word):
                nodes = next(need.nodes for need in sign.needs if need.name == word.proxy)
                key = (rules.selection(word.complement), nodes)
                self._delayed.setdefault(key, []).append((word, sign))
            else:
                self._add_word(word, sign)
        for argument, _ in self._delayed:
            self._asked_for |= argument.categories
        placing = {name for name, order in orders if any(p.places for p in order.programs)}
        self._placeable = rules.placeable(placing)
        buildable = rules.buildable(rules.all, {category for category, _ in orders})
        self._applicable = set(filter(self._signs.is_applicable, buildable))
        for construction in rules.headless:
            if construction in self._applicable and (
                item := construction.production.begin(None, 0)
            ):
                self._predict(construction, item, None)
        while self._agenda:
            edge = self._agenda.pop()
            if isinstance(edge, _Active):
                self._enter_active(edge)
            elif edge.is_closed:
                self._enter_closed(edge)
            else:
                self._enter_open(edge)

    def phrases(self) -> set[Nodes]:
        """The sets of nodes that some whole phrase expresses."""
        unclosed = (
            e for edges in self._unclosed.values() for e in edges if self._signs.close(e.sign)
        )
        return {edge.sign.covered for edge in (*self.closed, *unclosed)}

    def _add_word(self, word: Word, sign: Sign) -> None:
        entry = word.entry
        if word.label is not None:
            cost = entry.cost * WORDS_PER_COST + entry.form.count(" ") + 1
            derivation = Derivation(None, None, None, cost, entry)
            self._add_passive(word.label, self._signs.interned(sign), 0, False, derivation)

    def _wake(self, label: Label, sign: Sign) -> None:
        """A function word enters the chart only once there is a complement for it."""
        if sign.covered and (label, sign.referent) not in self._woken:
            self._woken.add((label, sign.referent))
            for argument, nodes in list(self._delayed):
                if nodes & sign.referent and argument.accepts(label):
                    for word, own in self._delayed.pop((argument, nodes)):
                        self._add_word(word, own)

    def _add_passive(
        self, label: Label, sign: Sign, latest: Nodes, is_closed: bool, derivation: Derivation
    ) -> None:
        key = (label, id(sign), latest, is_closed)
        edge = self._edges.get(key)
        if edge is None:
            self._budget.add_edge()
            edge = self._edges[key] = SignEdge(label, sign, latest, is_closed)
            self._agenda.append(edge)
        edge.derivations.append(derivation)

    def _add_active(
        self, construction: Construction, item: Item, turn: int, sign: Sign, latest: Nodes
    ) -> SignEdge:
        key = (item, id(sign), latest, turn)
        edge = self._edges.get(key)
        if edge is None:
            self._budget.add_edge()
            edge = self._edges[key] = SignEdge(None, sign, latest, False)
            self._agenda.append(_Active(edge, construction, item, turn))
        return edge

    def _enter_open(self, edge: SignEdge) -> None:
        label = edge.label
        assert label is not None
        self._budget.work(20)
        if self._asked_for >> label.category & 1:
            self._close(edge)
        else:
            self._unclosed.setdefault(label.category, []).append(edge)
        if label.category not in self._headed:
            headed = self._rules.headed_by(label)
            self._headed[label.category] = [each for each in headed if each in self._applicable]
        for construction in self._headed[label.category]:
            item = construction.production.predict(label)
            if item is not None and construction.admits(construction.spine, label):
                self._predict(construction, item, edge)

    def _close(self, edge: SignEdge) -> None:
        """End its projection."""
        label, sign = edge.label, self._signs.close(edge.sign)
        if label is None or sign is None:
            return
        derivation = Derivation(None, edge)
        for placed in self._rules.with_carried(label, sign.carried) if sign.carried else ():
            emptied = self._signs.interned(sign._replace(carried=frozenset()))
            self._add_passive(placed, emptied, 0, True, derivation)
        if self._placeable and (own := self._rules.carried_by(label) & self._placeable):
            sign = self._signs.interned(sign._replace(carried=sign.carried | own))
        self._add_passive(label, sign, 0, True, derivation)

    def _predict(self, construction: Construction, item: Item, spine: SignEdge | None) -> None:
        production = construction.production
        latest = spine.latest if spine and construction.commutes else 0
        for sign in self._signs.begin(construction, spine.sign if spine else self._signs.empty):
            step = production.finish if production.spine is None else production.spine.step(IN_SITU)
            derivation = Derivation(None, spine, step, production.cost * WORDS_PER_COST)
            self._add_active(construction, item, 0, sign, latest).derivations.append(derivation)

    def _enter_active(self, active: _Active) -> None:
        edge, construction, item, turn = active
        self._budget.work(10)
        if item.dot.final:
            derivation = Derivation(edge, None, construction.production.finish)
            latest = edge.latest if construction.commutes else 0
            for sign in self._signs.finish(construction, edge.sign):
                self._add_passive(item.mother(), sign, latest, False, derivation)
        for place, move in self._rules.moves(construction, item, turn):
            after, covered = edge.latest if place == turn else 0, edge.sign.covered
            wanted = self._signs.wanted(edge.sign, construction.dependents[move.slot.index])
            wait = _Wait(edge, construction, move, place, after, covered, wanted)
            self._waits[move.demand].append(wait)
            if move.demand.categories & ~self._asked_for:
                self._ask_for(move.demand.categories)
            offers = self._offers.meeting(move.demand)
            self._budget.work(len(offers))
            for passive in offers:
                if wanted & passive.offered and not covered & passive.sign.covered:
                    self._complete(wait, passive)

    def _ask_for(self, categories: int) -> None:
        self._asked_for |= categories
        for category in [each for each in self._unclosed if categories >> each & 1]:
            for edge in self._unclosed.pop(category):
                self._close(edge)

    def _enter_closed(self, edge: SignEdge) -> None:
        assert edge.label is not None
        self.closed.append(edge)
        covered, offered = edge.sign.covered, self._signs.offered(edge.sign)
        edge.offered = offered
        self._wake(edge.label, edge.sign)
        for demand in self._offers.add(edge.label, edge):
            self._budget.work(len(self._waits[demand]))
            for wait in self._waits[demand]:
                if offered & wait.wanted and not covered & wait.covered:
                    self._complete(wait, edge)

    def _complete(self, wait: _Wait, passive: SignEdge) -> None:
        active, construction, move, turn, after, _, _ = wait
        daughter, label, slot = passive.sign, passive.label, move.slot
        assert label is not None
        lowest = daughter.covered & -daughter.covered
        is_heard = lowest or daughter.function_words
        dependent = construction.dependents[slot.index]
        if 0 < lowest < after or (dependent.repeats and not is_heard):
            return
        if is_heard and not construction.admits(slot.index, label):
            return
        if not construction.suits(active.sign.order, slot.index, label):
            return
        signs = self._signs.attach(active.sign, dependent, daughter)
        item = move.take(label) if signs else None
        if item is None:
            return
        # Interchangeable daughters are found in one order.
        latest = (lowest or after) if slot.indices & item.dot.open or construction.commutes else 0
        derivation = Derivation(active, passive, slot.step(IN_SITU))
        self._budget.derive(len(signs))
        for sign in signs:
            self._add_active(construction, item, turn, sign, latest).derivations.append(derivation)
