"""The combinations of edges that the order check refuses, and the statement that each breaks."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Literal, NamedTuple

from wofp.engine.budget import Budget
from wofp.engine.edges import ActiveEdge, ClosedEdge, Edge, OpenEdge
from wofp.engine.recognition import PlacedEntry, Recogniser
from wofp.engine.registers import is_settled
from wofp.engine.tables.dots import LEFT, RIGHT
from wofp.engine.tables.head_corners import HeadedRule
from wofp.engine.tables.productions import Item, Move
from wofp.engine.tables.slots import Slot
from wofp.engine.transitions import ANYWHERE
from wofp.grammar.constraints import SELF
from wofp.grammar.lexicon import Scan
from wofp.grammar.rules import Rule
from wofp.grammar.yields import Yield, first, last
from wofp.results.chart import ChartEdge, as_listed, describe, parents, still_wanted, vector
from wofp.workbench.trace.causes import Causes
from wofp.workbench.violations import Violation


class Refusal(NamedTuple):
    operation: Literal["lexical initialisation", "predictor", "completer", "placing"]
    parents: tuple[Edge, ...]
    rule: Rule | None
    words: Yield
    explained: Callable[[], tuple[ChartEdge, Violation]]
    """Finding the cause takes far longer than the verdict, so it waits until it is wanted."""


class Refusals:
    """Is shown the edges of a chart in order, and pairs each with those before it."""

    def __init__(self, recogniser: Recogniser, scan: Scan, budget: Budget) -> None:
        assert recogniser.completer is not None
        self.recogniser = recogniser
        self.chart = recogniser.chart
        self.budget = budget
        self.order_check = recogniser.completer.order_check
        self.headed_rules = recogniser.completer.reachability.headed_rules
        self.causes = Causes(recogniser, scan)
        self._closing: dict[Edge, list[ClosedEdge]] = {}
        for closed in self.chart.closed.values():
            self._closing.setdefault(as_listed(closed), []).append(closed)
        edges = self.chart.edges
        self._used = {p for edge in edges for each in edge.derivations for p in parents(each)}
        self._actives: list[ActiveEdge] = []
        self._passives: list[ClosedEdge] = []

    def of_words(self) -> Iterator[Refusal]:
        for word in self.recogniser.words:
            kind = self.order_check.kinds.named(SELF, word.label)
            begun = self.chart.projections.begin(word.compiled.word_order, kind, word.words)
            if word.node_class in self.headed_rules and not begun:
                yield Refusal(
                    "lexical initialisation", (), None, word.words, partial(self._word, word)
                )

    def after(self, edge: Edge) -> Iterator[Refusal]:
        if isinstance(edge, ActiveEdge):
            self._actives.append(edge)
            for passive in self._passives:
                yield from self._of_pair(edge, passive)
        elif isinstance(edge, OpenEdge):
            yield from self._of_open(edge)
        for passive in self._closing.get(edge, ()):
            self._passives.append(passive)
            for active in self._actives:
                yield from self._of_pair(active, passive)

    def _of_open(self, edge: OpenEdge) -> Iterator[Refusal]:
        assert edge.label is not None
        rules = self.headed_rules.get(edge.node_class, [])
        for headed in rules:
            production = headed.production
            if (
                production.predict(edge.label)
                and self.order_check.of_head(production, edge) is None
            ):
                explained = partial(self._prediction, headed, edge)
                yield Refusal("predictor", (edge,), production.rule, edge.words, explained)
        closes = any(
            below is edge for c in self._closing.get(edge, ()) for _, below, _, _ in c.derivations
        )
        # A projection that goes on need not be able to end here.
        if not (closes or edge in self._used) and self.causes.cannot_end(edge):
            _, _, step, _ = edge.derivations[0]
            yield Refusal("placing", (edge,), step.rule, edge.words, partial(self._ending, edge))

    def _of_pair(self, active: ActiveEdge, passive: ClosedEdge) -> Iterator[Refusal]:
        self.budget.work(1)
        label = passive.label
        if active.words & passive.words or label is None or not passive.words:
            return
        tried: set[Slot] = set()
        for move in _moves(active, passive):
            fits = move.categories >> label.category & 1 and move.slot not in tried
            item = move.take(label) if fits else None
            if item is not None:
                tried.add(move.slot)
                if self._refuses(active, move.slot, passive, item):
                    explained = partial(self._completion, active, move.slot, passive, item)
                    edges, words = (active, as_listed(passive)), active.words | passive.words
                    yield Refusal("completer", edges, move.slot.rule, words, explained)

    def _refuses(self, active: ActiveEdge, slot: Slot, passive: ClosedEdge, item: Item) -> bool:
        extensions = self.order_check.of_types(active, slot, passive, ANYWHERE)
        where = self.order_check.of_where(active, slot, passive)
        if not extensions or where is None:
            return True
        if not item.dot.final:
            return False
        program, coverages = item.production.where, [e.coverage for e in extensions]
        if program is not None and not is_settled(program, where, ()):
            return True
        return not any(each.filled or self.chart.admits(item.mother(), each) for each in coverages)

    def _word(self, word: PlacedEntry) -> tuple[ChartEdge, Violation]:
        entry, bits = word.compiled.entry, vector(word.words, self.recogniser.length)
        shown = ChartEdge(entry.category, (), (), True, bits, {}, entry.types, None, entry)
        return shown, self.causes.of_word(word)

    def _prediction(self, headed: HeadedRule, head: OpenEdge) -> tuple[ChartEdge, Violation]:
        production, shown = headed.production, self._described(head)
        rule, spine = production.rule, production.spine
        assert spine is not None
        wanted = tuple(
            d.role or "|".join(d.categories) for d in rule.daughters if d is not spine.daughter
        )
        found = (_named(spine, shown.category),)
        edge = ChartEdge(
            rule.mother.category, found, wanted, False, shown.coverage, {}, (), rule, None
        )
        return edge, self.causes.of_head(production, head)

    def _ending(self, edge: OpenEdge) -> tuple[ChartEdge, Violation]:
        return self._described(edge), self.causes.of_ending(edge)

    def _completion(
        self, active: ActiveEdge, slot: Slot, passive: ClosedEdge, item: Item
    ) -> tuple[ChartEdge, Violation]:
        before = self._described(active)
        shown = before._replace(
            found=(*before.found, _named(slot, self._described(passive).category)),
            wanted=tuple(still_wanted(active, ~item.dot.open)),
            coverage=vector(active.words | passive.words, self.recogniser.length),
        )
        return shown, self.causes.of_completion(active, slot, passive, item)

    def _described(self, edge: Edge) -> ChartEdge:
        return describe(edge, edge.derivations[0], self.recogniser)


def _moves(active: ActiveEdge, passive: ClosedEdge) -> list[Move]:
    """A `rule` can take a daughter from anywhere, and a `phrase` only from next door."""
    item, seen = active.item, passive.coverage.seen
    if not item.production.ordered:
        return item.moves(RIGHT)
    left = item.moves(LEFT) if seen and last(seen) == active.frontier.left else []
    return left + (item.moves(RIGHT) if seen and first(seen) == active.frontier.right else [])


def _named(slot: Slot, category: str) -> str:
    return f"{slot.role}:{category}" if slot.role else category
