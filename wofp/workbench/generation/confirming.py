"""Having the parser confirm that a generated sentence has the meaning."""

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import NamedTuple

from wofp.engine.budget import LimitError
from wofp.grammar.constraints import Marking
from wofp.grammar.lexicon import Entry
from wofp.workbench.generation.goal import Goal
from wofp.workbench.generation.limits import Limits
from wofp.workbench.generation.tables import GeneratorTables

MAX_ANALYSES = 500
"""A sentence counts only if the meaning is among so many of its cheapest analyses."""


class Candidate(NamedTuple):
    """A sentence as it is written, and what it was made of."""

    sentence: str
    words: tuple[str, ...]
    marks: Mapping[int, str]
    """Its ignored tokens, each under the number of words that precede it."""
    bound: int
    """The cost of its tree and order."""


class Confirmation:
    """Of the sentences that have the same words and the same cost, only the first counts."""

    def __init__(self, tables: GeneratorTables, goal: Goal, guess: bool, limits: Limits) -> None:
        self._parser = tables.parser
        self._goal = goal
        self._guess = guess
        self._limits = limits
        preferred = (each.condition for each in tables.grammar.preferences)
        self._preferred = {each.token for each in preferred if isinstance(each, Marking)}
        self._readings: set[object] = set()
        self._tried: set[str] = set()
        self._found: set[tuple[tuple[str, ...], int]] = set()
        self._settled: set[object] = set()

    def allow(self, entries: Iterable[Entry]) -> None:
        """Sentences are parsed with only such entries, since no others can have the meaning."""
        self._readings.update(map(self._reading, entries))

    def _reading(self, entry: Entry) -> object:
        """What a generated entry has in common with the one that a lookup of its form gives."""
        is_affixed = entry.citation_form in self._parser.vocabulary.lexemes.stems
        return entry.citation_form, entry.category, None if is_affixed else entry.features

    def cost(self, candidate: Candidate) -> int | None:
        """That of its cheapest analysis with the meaning. None if it has none, or is not new."""
        sentence, words, marks, bound = candidate
        # Other punctuation is worth a parse only where a preference speaks of it.
        outline = (words, bound, *((n, m) for n, m in marks.items() if m in self._preferred))
        if sentence in self._tried or outline in self._settled:
            return None
        self._tried.add(sentence)
        cost = self._parsed(sentence)
        if cost is None:
            return None
        self._settled.add(outline)
        is_new = (words, cost) not in self._found
        self._found.add((words, cost))
        return cost if is_new else None

    def _parsed(self, sentence: str) -> int | None:
        limits = self._limits
        limits.budget.work(2000)
        scan = self._parser.vocabulary.scan_whole(sentence, self._guess)
        matches = tuple(m for m in scan.matches if self._reading(m.entry) in self._readings)
        parse = self._parser.parse_scan(
            scan._replace(matches=matches), max_edges=limits.max_edges, timeout=limits.time_left()
        )
        if parse.limit is not None:
            raise LimitError(parse.limit.reason)
        for analysis in islice(parse.analyses(), MAX_ANALYSES):
            limits.budget.work(200)
            if self._goal.is_met_by(analysis.meaning):
                return analysis.cost
        return None
