"""The time and the edges that the parses for one explanation share."""

from collections.abc import Iterable, Iterator
from itertools import islice
from time import perf_counter
from typing import TypeVar

from wofp.errors import GrammarError
from wofp.grammar.lexicon import Scan
from wofp.parser import Parser
from wofp.results.parse import Analysis, Parse

Option = TypeVar("Option")

_ANALYSES = 24
"""How many analyses of one parse are looked at."""


class Trials:
    """Parses variants of a rejected sentence until the time is up."""

    def __init__(self, parser: Parser, parse: Parse, seconds: float) -> None:
        self.parser = parser
        self.grammar = parser.grammar
        self.scan = parse.scan
        self._deadline = perf_counter() + seconds
        self._max_edges = max(30_000, 20 * parse.edges)
        self.constituents = parse.constituents() if parse.status == "rejected" else {}

    def left(self) -> float:
        return self._deadline - perf_counter()

    def in_time(self, options: Iterable[Option]) -> Iterator[Option]:
        """As many as fit into half the time left, so that no way uses up that of later ones."""
        deadline = perf_counter() + self.left() / 2
        for option in options:
            if perf_counter() >= deadline:
                return
            yield option

    def analyses(self, scan: Scan, parser: Parser | None = None) -> Iterator[Analysis]:
        """The cheapest analyses of a scan, under the grammar or under a relaxed one."""
        left = self.left()
        if left <= 0:
            return
        parser = parser or self.parser
        try:
            parse = parser.parse_scan(scan, max_edges=self._max_edges, timeout=left / 3)
        except GrammarError:
            # Features may grow without end only because one was left open.
            return
        for analysis in islice(parse.analyses(), _ANALYSES):
            yield analysis
            if self.left() <= 0:
                return
