"""The parses for one explanation, which share a time and a number of edges."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from itertools import islice
from time import perf_counter
from typing import NamedTuple, TypeVar

from wofp.errors import GrammarError
from wofp.grammar.lexicon import Scan
from wofp.grammar.model import Grammar
from wofp.parser import Parser
from wofp.results.analysis import Analysis
from wofp.results.parse import Parse
from wofp.workbench.explain.edits import by_word
from wofp.workbench.explain.relaxing import PENALTY, Attempt, Relaxation, Relaxer

Option = TypeVar("Option")

_ANALYSES = 24
"""How many analyses of one parse are looked at."""
_PER_PREFERENCE = 0.15
_UNLIKE_ITS_WRITING = 1.5
"""For reading as a sentence what is written like a cited clause."""


class Trial(NamedTuple):
    """An analysis that a sentence has after some change."""

    attempt: Attempt
    analysis: Analysis
    cost: float
    """How far-fetched the analysis is."""


class Trials:
    """Parses variants of a rejected sentence until the time is up."""

    def __init__(self, parser: Parser, parse: Parse, seconds: float) -> None:
        self.parser = parser
        self.grammar = parser.grammar
        self.scan = parse.scan
        self._deadline = perf_counter() + seconds
        self._max_edges = max(30_000, 20 * parse.edges)
        self.relaxer = Relaxer(parser, parse)
        self.substitutes = self.relaxer.substitutes
        self.forms = self.substitutes.forms
        self._is_cited = _is_cited(self.grammar, parse.scan)
        self.rarity = sum(
            min(entry.cost for entry in entries)
            for (start, end), entries in by_word(parse.scan).items()
            if end == start + 1
        )
        """What the cheapest readings of the words cost."""
        self.relaxations: Sequence[Relaxation] = ()
        self._most = 0

    def oddness(self, analysis: Analysis, attempt: Attempt | None = None) -> float:
        """The cost of an analysis without the penalties of relaxations. Preferences count little.

        A rare word or rule makes a reading far-fetched. A marked order only makes it second best.
        """
        parser, scan = (attempt.parser, attempt.scan) if attempt else (self.parser, self.scan)
        tree, tables = analysis.tree, parser.tables()
        stated = sum(source.cost for n in tree.walk() if (source := n.entry or n.rule)) % PENALTY
        start = None
        if tree.label is not None and tables.terms is analysis.terms:
            start = tables.bounds.start(tree.label, scan.mark)
        stated += start.cost if start else 0
        unlike = _UNLIKE_ITS_WRITING if self._is_cited and start and start.marks else 0
        return stated + unlike + _PER_PREFERENCE * (analysis.cost % PENALTY - stated)

    def under(self, relaxations: Sequence[Relaxation], most: int = 0) -> "Trials":
        """The same trials with relaxations, which may apply in at `most` so many places."""
        relaxed = copy(self)
        relaxed.relaxations, relaxed._most = relaxations, most
        return relaxed

    def within(self, share: float) -> "Trials":
        """The same trials with only a share of the time that is left."""
        hurried = copy(self)
        hurried._deadline -= (1 - share) * self.left()
        return hurried

    def left(self) -> float:
        return self._deadline - perf_counter()

    def in_time(self, options: Iterable[Option]) -> Iterator[Option]:
        """As many as fit into half the time left, so that no way uses up that of later ones."""
        deadline = perf_counter() + self.left() / 2
        for option in options:
            if perf_counter() >= deadline:
                return
            yield option

    def parses(self, scan: Scan) -> bool | None:
        """The engine's verdict, or None if a limit came first."""
        _, parse = self._parse(scan)
        return None if parse is None or parse.limit else parse.count > 0

    def parse(self, scan: Scan) -> Parse | None:
        """None if the time is up."""
        return self._parse(scan)[1]

    def narrowed(self, scan: Scan) -> Scan | None:
        """The scan with only the entries that its analyses use. None if it has no analysis."""
        attempt, parse = self._parse(scan)
        if parse is None or parse.limit:
            return scan
        used = {id(attempt.entries.get(id(e), [e])[0]) for e in parse.used()[1]}
        matches = tuple(match for match in scan.matches if id(match.entry) in used)
        return scan._replace(matches=matches) if parse.count else None

    def best(self, scan: Scan) -> Trial | None:
        return next(self.each(scan), None)

    def each(self, scan: Scan) -> Iterator[Trial]:
        """The cheapest analyses of a scan. They relax at most one thing more than they must."""
        attempt, parse = self._parse(scan)
        least = None
        for analysis in islice(parse.analyses(), _ANALYSES) if parse else ():
            places = analysis.cost // PENALTY
            least = places if least is None else least
            if places > (self._most or least + 1):
                return
            yield Trial(attempt, analysis, self.oddness(analysis, attempt))
            if self.left() <= 0:
                return

    def _parse(self, scan: Scan) -> tuple[Attempt, Parse | None]:
        attempt, left = Attempt((), self.parser, scan, {}, {}), self.left()
        if left <= 0:
            return attempt, None
        if self.relaxations:
            attempt = self.relaxer.attempt(self.relaxations, scan)
        try:
            parse = attempt.parser.parse_scan(
                attempt.scan, max_edges=self._max_edges, timeout=left / 3
            )
        except GrammarError:
            # Features may grow without end only because one was left open.
            return attempt, None
        return attempt, parse


def _is_cited(grammar: Grammar, scan: Scan) -> bool:
    """Whether words have no capital and no mark, and the first can head a start that needs none."""
    if scan.mark is not None or not scan.tokens or not scan.tokens[0][:1].islower():
        return False
    starts = {start.description.category for start in grammar.starts if not start.marks}
    first = {match.entry.category for match in scan.matches if match.start == 0}
    return any(
        rule.head is not None and not first.isdisjoint(rule.daughters[rule.head].categories)
        for rule in grammar.rules
        if rule.mother.category in starts
    )
