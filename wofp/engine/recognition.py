"""Fills the chart for one sentence, word by word, with both completers."""

from wofp.compiler.tables.effects import IN_SITU
from wofp.compiler.tables.prospects import Prospect
from wofp.compiler.tables.steps import Step, word_step
from wofp.compiler.tables.tables import Lexeme, Tables
from wofp.compiler.tables.terms import Label
from wofp.engine.budget import Budget
from wofp.engine.chart import Chart
from wofp.engine.completer import Completer
from wofp.engine.edges import Edge
from wofp.engine.forest import count_analyses, prune, without_cycles
from wofp.engine.phrases import PhraseCompleter
from wofp.engine.plan import Plan
from wofp.engine.projections import Projections
from wofp.engine.registers import Marks
from wofp.engine.stores import Landings
from wofp.engine.synchronisation import Synchroniser
from wofp.engine.yields import Yield, span
from wofp.grammar.lexicon import Match


class Word:
    """A lexical entry at its place in the sentence."""

    def __init__(self, start: int, end: int, lexeme: Lexeme, label: Label) -> None:
        self.start = start
        self.end = end
        self.words = span(start, end)
        self.lexeme = lexeme
        self.label = label
        self.prospect: Prospect | None = None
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
        self._words: list[Word] = []
        landings = Landings(len(tables.kinds.stores), tables.kinds.single)
        for start, end, entry in matches:
            lexeme = tables.lexeme(entry)
            if lexeme.label is not None:
                self._words.append(Word(start, end, lexeme, lexeme.label))
                landings.offer(lexeme.ordering, span(start, end))
        self.route = tables.route([word.lexeme for word in self._words])
        projections = Projections(tables.orderings, landings, marks, length)
        self.chart = Chart(length, tables.bounds, projections, budget, synchroniser)
        self._roots: list[Edge] = []

    def fill(self, mark: str | None, filtered: bool = True) -> None:
        """Make all edges. Unless `filtered`, also those that fit into no root before `mark`."""
        route = self.route
        firsts: list[list[int]] = [[] for _ in range(self.length)]
        by_end: list[list[Word]] = [[] for _ in range(self.length + 1)]
        prospects: dict[Prospect, Yield] = {}
        for word in self._words:
            firsts[word.start].append(word.label.category)
            by_end[word.end].append(word)
            ordering = word.lexeme.ordering
            if not route.phrases or ordering.constrains or route.touched >> word.label.category & 1:
                word.prospect = route.prospect(word.label, ordering, True, True)
                prospects[word.prospect] = prospects.get(word.prospect, -1) & word.words
        plan = Plan(route, prospects, self.chart.synchroniser)
        if filtered and route.has_rules:
            plan.keep_useful(mark)
        completer = Completer(self.chart, plan)
        for word in self._words:
            sort = completer.gaps.enter_word(word.label.category, word.words)
            completer.search.enter_tile(word.words, sort)
        phrases = PhraseCompleter(self.chart, route, firsts, filtered) if route.phrases else None
        completer.initialise_headless()
        if phrases is not None:
            self._roots = phrases.roots
            phrases.begin()
        self._settle(completer, phrases)
        for end in range(1, self.length + 1):
            if phrases is not None:
                phrases.move_to(end)
            for word in by_end[end]:
                if word.prospect is not None:
                    if word.prospect in plan.uses:
                        completer.initialise(word.lexeme, word.prospect, word.words)
                elif phrases is not None:
                    step = word_step(word.lexeme.entry, IN_SITU)
                    phrases.add_passive(
                        word.label, word.words, (None, None, step, word.lexeme.cost)
                    )
            self._settle(completer, phrases)

    def _settle(self, completer: Completer, phrases: PhraseCompleter | None) -> None:
        everything = span(0, self.length)
        while self.chart.agenda or (phrases is not None and phrases.agenda):
            completer.run()
            for edge in completer.finished:
                extent = edge.extent
                if extent.stands_alone and extent.contiguous and not extent.filled:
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
                root.derivations.append((None, edge, step, step.start.cost))
        return root

    def forest(self, root: Edge) -> list[Edge]:
        """The counted edges of the trees under `root`, daughters first and the root last."""
        if not self.tables.cyclic:
            return count_analyses(root)
        edges = count_analyses(without_cycles(root, self.tables.cyclic, self.budget))
        prune(edges)
        return [edge for edge in edges if edge.count or edge is edges[-1]]
