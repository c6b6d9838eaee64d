"""The steps of a parse in order, and the part of them that concerns a word or a rule."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from wofp.engine.budget import Budget
from wofp.engine.edges import Derivation, Edge
from wofp.engine.recognition import Recogniser
from wofp.errors import WofpError
from wofp.grammar.rules import Rule
from wofp.grammar.yields import Yield
from wofp.results.chart import ChartEdge, describe, parents, rule_of
from wofp.results.parse import Parse
from wofp.workbench.trace.refusals import Refusal, Refusals
from wofp.workbench.violations import Violation

Operation = Literal["lexical initialisation", "predictor", "completer", "placing"]


class TraceStep(NamedTuple):
    step: int
    operation: Operation
    parents: tuple[int, ...]
    """Earlier steps: the active edge, if there is one, and then the passive edge."""
    edge: ChartEdge
    """The edge that the step makes, or would have made."""
    refused: Violation | None = None
    packed: int | None = None
    """The step that first made the same edge, if this one only adds a derivation to it."""


class Focus(NamedTuple):
    """Which steps are wanted. They keep the numbers that they have in the whole trace."""

    word: str | None = None
    """Only those whose edge covers this word, given as typed or by its number."""
    rule: str | None = None
    """Only those of a rule, given by its name, its mother's category or its line."""

    def words(self, parse: Parse) -> Yield:
        """Raises `WofpError` if the sentence has no such word."""
        if self.word is None:
            return -1
        typed = [parse.tokens[position].casefold() for position in parse.scan.positions]
        found = [n for n, word in enumerate(typed) if word == self.word.casefold()]
        found = found or [n for n in range(len(typed)) if str(n + 1) == self.word]
        if not found:
            raise WofpError(f'cannot trace "{self.word}": it is no word of "{parse.sentence}"')
        return sum(1 << word for word in found)

    def has(self, rule: Rule | None) -> bool:
        if self.rule is None or rule is None:
            return self.rule is None
        file, _, line = self.rule.rpartition(":")
        on_line = line == str(rule.place.line) and rule.place.file.endswith(file)
        return on_line or self.rule in (rule.name, rule.mother.category)


def trace(parse: Parse, focus: Focus, timeout: float) -> Iterator[TraceStep]:
    """The steps, each after its parents. Raises `LimitError` after `timeout` seconds."""
    words, budget = focus.words(parse), Budget(0, timeout)
    numbers: dict[Edge, int] = {}
    number = 0
    for recogniser in parse.recognisers():
        for event in _events(recogniser, Refusals(recogniser, parse.scan, budget)):
            number += 1
            budget.work(20)
            if isinstance(event, Refusal):
                if focus.has(event.rule) and (words < 0 or event.words & words):
                    before = tuple(numbers[parent] for parent in event.parents)
                    yield TraceStep(number, event.operation, before, *event.explained())
                continue
            edge, derivation = event
            first = numbers.setdefault(edge, number)
            _, _, step, _ = derivation
            if focus.has(step.rule or rule_of(edge)) and (words < 0 or edge.words & words):
                before = tuple(numbers[parent] for parent in parents(derivation))
                shown = describe(edge, derivation, recogniser)
                packed = None if first == number else first
                yield TraceStep(number, _operation(derivation), before, shown, None, packed)


def _events(
    recogniser: Recogniser, refusals: Refusals
) -> Iterator[tuple[Edge, Derivation] | Refusal]:
    """Each edge, and then the further derivations and the refusals that had waited for it."""
    edges = [edge for edge in recogniser.chart.edges if edge.derivations]
    ranks = {edge: rank for rank, edge in enumerate(edges)}
    packed: dict[Edge, list[tuple[Edge, Derivation]]] = {}
    for edge in edges:
        for derivation in [*edge.derivations][1:]:
            last = max(edge, *parents(derivation), edge, key=ranks.__getitem__)
            packed.setdefault(last, []).append((edge, derivation))
    yield from refusals.of_words()
    for edge in edges:
        yield edge, edge.derivations[0]
        yield from packed.get(edge, ())
        yield from refusals.after(edge)


def _operation(derivation: Derivation) -> Operation:
    active, _, step, _ = derivation
    if step.entry is not None:
        return "lexical initialisation"
    return "placing" if step.top else "predictor" if active is None else "completer"
