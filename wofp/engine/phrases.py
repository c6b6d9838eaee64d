"""The completer for plain phrases: left to right, filtered by corners and by the next word."""

from bitarray import bitarray

from wofp.engine.chart import Chart
from wofp.engine.edges import Derivation, Edge, PrefixEdge
from wofp.engine.tables.partitions import RulePartition
from wofp.engine.tables.plain import State
from wofp.engine.tables.steps import NEXT_INDEX, Step
from wofp.engine.tables.terms import Label
from wofp.grammar.yields import Yield, first, last


class Boundary:
    """The point before a word."""

    def __init__(self, predicted: bitarray, beginning: bitarray, ending: bitarray) -> None:
        self.predicted = predicted
        """The categories that an active edge can use if they begin here."""
        self.beginning = beginning
        """The categories that can begin with the next word."""
        self.ending = ending
        """The categories that the next word can follow."""
        self.groups: dict[int, list[PrefixEdge]] = {}
        """The active edges that end here, by state."""
        self.waiting: dict[int, list[list[PrefixEdge]]] = {}
        """Those groups, by the category that they want."""
        self.viable: dict[int, bool] = {}


class PhraseCompleter:
    """Every edge that ends before a word is made before the word is read."""

    def __init__(
        self, chart: Chart, partition: RulePartition, firsts: list[list[int]], filtered: bool
    ) -> None:
        """`firsts` has, for each position, the categories of the entries that start there."""
        self.chart = chart
        self.budget = chart.budget
        self.partition = partition
        self.automaton = partition.automaton
        self.touched = partition.touched
        self.boundaries = [
            _boundary(partition, firsts, position, filtered) for position in range(len(firsts) + 1)
        ]
        self.agenda: list[Edge] = []
        self.roots: list[Edge] = []
        """The passive edges over all the words."""
        self._step = Step(None, NEXT_INDEX)
        self._end = -1
        self._passives: dict[int, Edge] = {}
        self._prefixes: dict[int, PrefixEdge | None] = {}
        self._empties: list[Edge] = []
        self._wordless: list[PrefixEdge] = []
        self._width = len(firsts) + 1

    def begin(self) -> None:
        """Apply the empty rules. An empty edge has no position, so it is made once for all."""
        for ending in self.automaton.root.endings:
            self.add_passive(ending.label, 0, (None, None, ending.step, ending.cost))

    def move_to(self, end: int) -> None:
        """From now on, all new edges end at this boundary."""
        self._end = end
        self._passives = {}
        self._prefixes = {}

    def add_passive(self, label: Label, words: Yield, derivation: Derivation) -> None:
        if self.touched >> label.category & 1:
            projection = self.chart.projections.wordless(words)
            node_class = self.partition.plain_node_class(label.category)
            self.chart.add_open(label, projection, node_class, (), derivation)
            return
        key = label.id * self._width + first(words) + 1
        edge = self._passives.get(key)
        if edge is None:
            edge = self._passives[key] = Edge(words, label)
            self._add(edge)
        edge.add(derivation)

    def _add(self, edge: Edge) -> None:
        self.budget.add_edge()
        self.chart.edges.append(edge)
        self.agenda.append(edge)

    def run(self) -> None:
        """Work off the agenda."""
        while self.agenda:
            edge = self.agenda.pop()
            if isinstance(edge, PrefixEdge):
                self._enter_prefix(edge)
            elif edge.words:
                self._enter_passive(edge)
            else:
                self._enter_empty(edge)

    def _enter_prefix(self, edge: PrefixEdge) -> None:
        state = edge.state
        for ending in state.endings:
            if self._is_useful(ending.label, edge.start):
                self.add_passive(ending.label, edge.words, (edge, None, ending.step, ending.cost))
        for empty in self._empties:
            self._extend(edge, state, empty)
        if not edge.words:
            self._wordless.append(edge)
            return
        boundary = self.boundaries[self._end]
        group = boundary.groups.get(state.id)
        if group is None:
            group = boundary.groups[state.id] = []
            for category in state.wanted:
                if boundary.beginning[category]:
                    groups = boundary.waiting.get(category)
                    if groups is None:
                        groups = boundary.waiting[category] = []
                        boundary.predicted |= self.partition.corners.begins_with[category]
                    groups.append(group)
        group.append(edge)

    def _enter_passive(self, edge: Edge) -> None:
        assert edge.label is not None
        start = first(edge.words)
        if start == 0 and last(edge.words) == self._width - 2:
            self.roots.append(edge)
        self._extend(None, self.automaton.root, edge)
        for prefix in self._wordless:
            self._extend(prefix, prefix.state, edge)
        for group in self.boundaries[start].waiting.get(edge.label.category, []):
            target = self._after(group[0].state, edge.label)
            if target is not None and self._is_viable(target):
                for prefix in group:
                    self._derive(prefix, edge, target, prefix.start, prefix.words | edge.words)
                self.budget.derive(len(group))

    def _enter_empty(self, edge: Edge) -> None:
        self._empties.append(edge)
        if self._width == 1:
            self.roots.append(edge)
        self._extend(None, self.automaton.root, edge)
        for prefix in self._wordless:
            self._extend(prefix, prefix.state, edge)

    def _extend(self, prefix: PrefixEdge | None, state: State, edge: Edge) -> None:
        assert edge.label is not None
        self.budget.work(1)
        if edge.label.category in state.waiting:
            target = self._after(state, edge.label)
            words = edge.words if prefix is None else prefix.words | edge.words
            if target is not None and (not words or self._is_viable(target)):
                self._derive(prefix, edge, target, first(words), words)

    def _after(self, state: State, label: Label) -> State | None:
        if label.id in state.next:
            return state.next[label.id]
        return self.automaton.advance(state, label)

    def _is_viable(self, state: State) -> bool:
        """Whether the next word lets some phrase of a state end or go on."""
        return self._goes_on(state) or any(
            self.boundaries[self._end].ending[ending.label.category] for ending in state.endings
        )

    def _goes_on(self, state: State) -> bool:
        boundary = self.boundaries[self._end]
        viable = boundary.viable.get(state.id)
        if viable is None:
            viable = boundary.viable[state.id] = _meet(state.wants, boundary.beginning)
        return viable

    def _is_useful(self, label: Label, start: int) -> bool:
        return start < 0 or bool(
            self.boundaries[start].predicted[label.category]
            and self.boundaries[self._end].ending[label.category]
        )

    def _derive(
        self, left: PrefixEdge | None, right: Edge, state: State, start: int, words: Yield
    ) -> None:
        key = state.id * self._width + start + 1
        if key in self._prefixes:
            edge = self._prefixes[key]
        else:
            edge = None
            if start < 0 or (
                self._goes_on(state) and _meet(state.mothers, self.boundaries[start].predicted)
            ):
                edge = PrefixEdge(words, start, state)
                self._add(edge)
            self._prefixes[key] = edge
        if edge is not None:
            edge.add((left, right, self._step, 0))
            return
        # No phrase goes on from here, so those that end need no active edge.
        for ending in state.endings:
            if self._is_useful(ending.label, start):
                self.add_passive(ending.label, words, (left, right, ending.step, ending.cost))


def _meet(one: bitarray, other: bitarray) -> bool:
    return (one & other).any()


def _boundary(
    partition: RulePartition, firsts: list[list[int]], position: int, filtered: bool
) -> Boundary:
    if not filtered:
        everything = ~bitarray(partition.width)
        return Boundary(everything.copy(), everything, everything)
    predicted = (partition.always_predicted if position else partition.first_predicted).copy()
    beginning = partition.nullable_row.copy()
    if position == len(firsts):
        return Boundary(predicted, beginning, partition.last_ending)
    beginning |= partition.always_beginning
    ending = partition.always_ending.copy()
    for category in firsts[position]:
        if category < partition.width:
            beginning |= partition.corners.begins[category]
            ending |= partition.corners.preceding(category)
    return Boundary(predicted, beginning, ending)
