"""Fills the chart for one sentence, word by word, with both completers."""

from wofp.engine.budget import Budget
from wofp.engine.chart import Chart
from wofp.engine.completer import Completer
from wofp.engine.edges import Edge
from wofp.engine.forest import count_analyses, prune, without_cycles
from wofp.engine.landing_sites import LandingSites
from wofp.engine.phrases import PhraseCompleter
from wofp.engine.projections import Projections
from wofp.engine.reachability import Reachability
from wofp.engine.registers import Marks
from wofp.engine.synchronisation import Synchroniser
from wofp.engine.tables.effects import IN_SITU
from wofp.engine.tables.head_corners import NodeClass
from wofp.engine.tables.steps import Step, word_step
from wofp.engine.tables.tables import CompiledEntry, Tables
from wofp.engine.tables.terms import Label
from wofp.grammar.lexicon import Match
from wofp.grammar.yields import Yield, span


class PlacedEntry:
    """A lexical entry at its place in the sentence."""

    def __init__(self, start: int, end: int, compiled: CompiledEntry, label: Label) -> None:
        self.start = start
        self.end = end
        self.words = span(start, end)
        self.compiled = compiled
        self.label = label
        self.node_class: NodeClass | None = None
        """None if only plain phrases can take the word."""


class Recogniser:
    """One run of the engine over the `matches` of a sentence of `length` words."""

    def __init__(
        self,
        tables: Tables,
        matches: list[Match],
        length: int,
        marks: Marks,
        budget: Budget,
        synchroniser: Synchroniser | None = None,
    ) -> None:
        self.tables = tables
        self.length = length
        self.budget = budget
        self.words: list[PlacedEntry] = []
        landing_sites = LandingSites(len(tables.kinds.stores), tables.kinds.single)
        for start, end, entry in matches:
            compiled = tables.compiled(entry)
            if compiled.label is not None:
                self.words.append(PlacedEntry(start, end, compiled, compiled.label))
                landing_sites.offer(compiled.word_order, span(start, end))
        self.partition = tables.partition([word.compiled for word in self.words])
        projections = Projections(tables.word_orders, landing_sites, marks)
        self.chart = Chart(length, tables.bounds, projections, budget, synchroniser)
        self.completer: Completer | None = None
        self._roots: list[Edge] = []

    def fill(self, mark: str | None, filtered: bool = True) -> None:
        """Make all edges. Unless `filtered`, also those that fit into no root before `mark`."""
        partition = self.partition
        firsts: list[list[int]] = [[] for _ in range(self.length)]
        by_end: list[list[PlacedEntry]] = [[] for _ in range(self.length + 1)]
        node_classes: dict[NodeClass, list[Yield]] = {}
        for word in self.words:
            firsts[word.start].append(word.label.category)
            by_end[word.end].append(word)
            word_order = word.compiled.word_order
            if (
                not partition.phrases
                or word_order.constrains
                or partition.touched >> word.label.category & 1
            ):
                word.node_class = partition.node_class(word.label, word_order, True, True)
                node_classes.setdefault(word.node_class, []).append(word.words)
        reachability = Reachability(partition, node_classes, self.chart.synchroniser)
        if filtered and partition.has_rules:
            reachability.keep_useful(mark)
        completer = self.completer = Completer(self.chart, reachability)
        phrases = (
            PhraseCompleter(self.chart, partition, firsts, filtered) if partition.phrases else None
        )
        for headed in reachability.headless:
            completer.predict_headless(headed)
        if phrases is not None:
            self._roots = phrases.roots
            phrases.begin()
        self._settle(completer, phrases)
        for end in range(1, self.length + 1):
            if phrases is not None:
                phrases.move_to(end)
            for word in by_end[end]:
                if word.node_class is not None:
                    if word.node_class in reachability.headed_rules:
                        completer.initialise(word.compiled, word.node_class, word.words)
                elif phrases is not None:
                    step = word_step(word.compiled.entry, IN_SITU)
                    phrases.add_passive(
                        word.label, word.words, (None, None, step, word.compiled.cost)
                    )
            self._settle(completer, phrases)

    def _settle(self, completer: Completer, phrases: PhraseCompleter | None) -> None:
        everything = span(0, self.length)
        while self.chart.agenda or (phrases is not None and phrases.agenda):
            completer.run()
            for edge in completer.finished:
                coverage = edge.coverage
                if coverage.stands_alone and coverage.contiguous and not coverage.filled:
                    if phrases is not None:
                        phrases.agenda.append(edge)
                    elif edge.words == everything:
                        self._roots.append(edge)
            completer.finished.clear()
            if phrases is not None:
                phrases.run()

    def root(self, mark: str | None) -> Edge:
        """An edge with a derivation for each root that suits a start statement."""
        root = Edge(span(0, self.length), None)
        for edge in self._roots:
            step = Step()
            step.start = None if edge.label is None else self.tables.bounds.start(edge.label, mark)
            if step.start is not None:
                root.add((None, edge, step, step.start.cost))
        return root

    def forest(self, root: Edge) -> list[Edge]:
        """The counted edges of the trees under `root`, daughters first and the root last."""
        if not self.tables.cyclic:
            return count_analyses(root)
        edges = count_analyses(without_cycles(root, self.tables.cyclic, self.budget))
        prune(edges)
        return [edge for edge in edges if edge.count or edge is edges[-1]]
