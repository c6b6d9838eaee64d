"""Chart generation: edges cover nodes of a graph, and not stretches of words."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from wofp.engine.budget import Budget
from wofp.engine.tables.dots import RIGHT
from wofp.engine.tables.effects import IN_SITU
from wofp.engine.tables.productions import Item, Move
from wofp.engine.tables.slots import Demand
from wofp.engine.tables.steps import Step
from wofp.engine.tables.terms import Label
from wofp.grammar.features import Features
from wofp.grammar.lexicon import Entry
from wofp.workbench.generation.attachment import Attachment
from wofp.workbench.generation.combination import Combination
from wofp.workbench.generation.goal import Goal, Nodes
from wofp.workbench.generation.inventory import Word
from wofp.workbench.generation.rules import Construction, Rules
from wofp.workbench.generation.signs import Sign

WORDS_PER_COST = 1024
"""The generator counts a word as 1 and a grammar's cost as this, so length only breaks ties."""

_EMPTY = Sign()


class Derivation(NamedTuple):
    """As in the parser: an active edge, the passive edge that it takes, and the step."""

    left: "SignEdge | None" = None
    right: "SignEdge | None" = None
    step: Step | None = None
    """None for a word, and at the top of a projection."""
    cost: int = 0
    entry: Entry | None = None


class SignEdge:
    """An active edge has no label. `latest` orders the daughters that could come in any order."""

    __slots__ = ("derivations", "is_closed", "label", "latest", "offered", "sign")

    def __init__(self, label: Label | None, sign: Sign, latest: Nodes, is_closed: bool) -> None:
        self.label = label
        self.sign = sign
        self.latest = latest
        self.is_closed = is_closed
        self.offered = 0
        self.derivations: list[Derivation] = []


class _Wait(NamedTuple):
    """An active edge at one of the slots that it can fill next."""

    edge: SignEdge
    construction: Construction
    move: Move
    turn: int
    """The place of the slot in the order in which slots are filled."""
    after: Nodes
    """The daughter's lowest node must be above this."""
    covered: Nodes
    wanted: int


class Chart:
    """The forest of all trees without order over parts of the graph."""

    def __init__(self, rules: Rules, goal: Goal, budget: Budget) -> None:
        self.closed: list[SignEdge] = []
        self._rules = rules
        self._budget = budget
        self._combination = Combination(goal)
        self._attachment = Attachment(goal)
        self._applicable = set(filter(self._combination.is_applicable, rules.all))
        self._placeable: frozenset[Features] = frozenset()
        self._edges: dict[tuple[object, ...], SignEdge] = {}
        self._agenda: list[tuple[SignEdge, Construction | None, Item | None, int]] = []
        self._by_label: dict[Label, list[SignEdge]] = {}
        self._demands: dict[Label, list[Demand]] = {}
        self._delayed: dict[tuple[int, Nodes], list[tuple[Word, Sign]]] = {}
        self._woken: set[tuple[Label, Nodes]] = set()
        self._offers: dict[Demand, list[SignEdge]] = {}
        self._waits: dict[Demand, list[_Wait]] = {}

    def fill(self, words: Iterable[tuple[Word, Sign]]) -> None:
        placing = set()
        for word, sign in words:
            if any(program.places for program in word.order.programs):
                placing.add(word.entry.category)
            needs = {need.name: need.nodes for need in sign.needs}
            if word.complement and sign.proxy is not None and word.proxy in self._rules.selected:
                key = (self._rules.numbered(word.complement[1]), needs[word.proxy])
                self._delayed.setdefault(key, []).append((word, sign))
            else:
                self._add_word(word, sign)
        self._placeable = self._rules.placeable(placing)
        for construction in self._rules.headless:
            if construction in self._applicable:
                self._predict(construction, construction.production.begin(None, 0), None)
        while self._agenda:
            edge, active, item, turn = self._agenda.pop()
            if active is not None and item is not None:
                self._enter_active(edge, active, item, turn)
            elif edge.is_closed:
                self._enter_closed(edge)
            else:
                self._enter_open(edge)

    def _add_word(self, word: Word, sign: Sign) -> None:
        derivation = Derivation(
            cost=word.entry.cost * WORDS_PER_COST + word.entry.form.count(" ") + 1, entry=word.entry
        )
        self._add_passive(word.label, sign, 0, False, derivation)

    def _wake(self, edge: SignEdge, label: Label) -> None:
        """A function word enters the chart only once there is a complement for it."""
        sign = edge.sign
        if sign.covered and (label, sign.referent) not in self._woken:
            self._woken.add((label, sign.referent))
            for value, nodes in list(self._delayed):
                if nodes & sign.referent and self._rules.fills(label, value):
                    for word, own in self._delayed.pop((value, nodes)):
                        self._add_word(word, own)

    def _add_passive(
        self, label: Label, sign: Sign, latest: Nodes, is_closed: bool, derivation: Derivation
    ) -> None:
        key = (label, sign, latest, is_closed)
        edge = self._edges.get(key)
        if edge is None:
            self._budget.add_edge()
            edge = self._edges[key] = SignEdge(label, sign, latest, is_closed)
            self._agenda.append((edge, None, None, 0))
        edge.derivations.append(derivation)

    def _add_active(
        self,
        construction: Construction,
        item: Item,
        turn: int,
        edge: SignEdge,
        derivation: Derivation,
    ) -> None:
        known = self._edges.setdefault((item, edge.sign, edge.latest, turn, None), edge)
        if known is edge:
            self._budget.add_edge()
            self._agenda.append((edge, construction, item, turn))
        known.derivations.append(derivation)

    def _enter_open(self, edge: SignEdge) -> None:
        label = edge.label
        assert label is not None
        self._budget.work(20)
        if (sign := self._combination.close(edge.sign)) is not None:
            for placed in self._rules.with_carried(label, sign.carried) if sign.carried else ():
                self._add_passive(
                    placed, sign._replace(carried=frozenset()), 0, True, Derivation(right=edge)
                )
            if own := self._rules.carried_by(label) & self._placeable:
                sign = sign._replace(carried=sign.carried | own)
            self._add_passive(label, sign, 0, True, Derivation(right=edge))
        for construction in self._rules.headed_by(label):
            if construction in self._applicable and self._combination.may_head(
                construction, edge.sign
            ):
                item = construction.production.predict(label)
                if item is not None and construction.admits(construction.spine, label):
                    self._predict(construction, item, edge)

    def _predict(
        self, construction: Construction, item: Item | None, spine: SignEdge | None
    ) -> None:
        if item is None:
            return
        production = construction.production
        step = production.finish if production.spine is None else production.spine.step(IN_SITU)
        derivation = Derivation(None, spine, step, production.cost * WORDS_PER_COST)
        latest = spine.latest if spine and construction.commutes else 0
        for sign in self._combination.begin(construction, spine.sign if spine else _EMPTY):
            self._add_active(construction, item, 0, SignEdge(None, sign, latest, False), derivation)

    def _enter_active(
        self, edge: SignEdge, construction: Construction, item: Item, turn: int
    ) -> None:
        self._budget.work(10)
        if item.dot.final:
            derivation = Derivation(edge, None, construction.production.finish)
            latest = edge.latest if construction.commutes else 0
            for sign in self._combination.finish(construction, edge.sign):
                self._add_passive(item.mother(), sign, latest, False, derivation)
        for place, move in self._moves(construction, item, turn):
            after, covered = edge.latest if place == turn else 0, edge.sign.covered
            wanted = self._attachment.wanted(edge.sign, construction.dependents[move.slot.index])
            wait = _Wait(edge, construction, move, place, after, covered, wanted)
            offers = self._offered(move.demand)
            self._waits[move.demand].append(wait)
            self._budget.work(len(offers))
            for passive in offers:
                if wanted & passive.offered and not covered & passive.sign.covered:
                    self._complete(wait, passive)

    def _moves(
        self, construction: Construction, item: Item, turn: int
    ) -> Iterator[tuple[int, Move]]:
        """The moves from the slot whose turn it is, up to the first that must be filled."""
        moves = item.moves(RIGHT) if item.waits else []
        missing = item.production.right_side.required
        for filled, _ in item.dot.fillings:
            missing &= ~filled
        slots = self._rules.slots(construction)
        for place in range(turn, len(slots)) if moves else ():
            yield from ((place, move) for move in moves if move.slot is slots[place])
            if slots[place].indices & missing:
                return

    def _offered(self, demand: Demand) -> list[SignEdge]:
        """The closed edges so far that meet a demand."""
        if demand not in self._offers:
            self._offers[demand], self._waits[demand] = [], []
            for label, edges in self._by_label.items():
                if demand.categories >> label.category & 1 and demand.accepts(label):
                    self._demands[label].append(demand)
                    self._offers[demand] += edges
        return self._offers[demand]

    def _enter_closed(self, edge: SignEdge) -> None:
        label = edge.label
        assert label is not None
        self.closed.append(edge)
        if label not in self._by_label:
            fitting = (each for each in self._offers if each.categories >> label.category & 1)
            self._demands[label] = [demand for demand in fitting if demand.accepts(label)]
        self._by_label.setdefault(label, []).append(edge)
        covered, offered = edge.sign.covered, self._attachment.offered(edge.sign)
        edge.offered = offered
        self._wake(edge, label)
        for demand in self._demands[label]:
            self._offers[demand].append(edge)
            self._budget.work(len(self._waits[demand]))
            for wait in self._waits[demand]:
                if offered & wait.wanted and not covered & wait.covered:
                    self._complete(wait, edge)

    def _complete(self, wait: _Wait, passive: SignEdge) -> None:
        active, construction, move, turn, after, _, _ = wait
        daughter, slot = passive.sign, move.slot
        lowest = daughter.covered & -daughter.covered
        dependent = construction.dependents[slot.index]
        if 0 < lowest < after or (dependent.repeats and not lowest and not daughter.idle):
            return
        assert passive.label is not None
        if (lowest or daughter.idle) and not construction.admits(slot.index, passive.label):
            return
        if not construction.suits(active.sign.order, slot.index, passive.label):
            return
        signs = self._attachment.attach(active.sign, dependent, daughter)
        item = move.take(passive.label) if signs else None
        if item is None:
            return
        # Interchangeable daughters are found in one order.
        latest = (lowest or after) if slot.indices & item.dot.open or construction.commutes else 0
        derivation = Derivation(active, passive, slot.step(IN_SITU))
        self._budget.derive(len(signs))
        for sign in signs:
            self._add_active(
                construction, item, turn, SignEdge(None, sign, latest, False), derivation
            )
