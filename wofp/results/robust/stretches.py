"""Parses a sentence stretch by stretch, each within a budget, for the pieces that cover it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from time import perf_counter

from wofp.engine.budget import Budget, LimitError
from wofp.engine.recognition import Recogniser
from wofp.engine.registers import marks_of
from wofp.engine.tables.terms import EndlessGrowthError
from wofp.grammar.lexicon import Match, Scan
from wofp.grammar.yields import last
from wofp.results.robust.chart_pieces import ChartPieces
from wofp.results.robust.covering import Piece, cheapest_cover, word_pieces
from wofp.results.robust.relaxed import RelaxedGrammar

SENTENCE_EDGES = 10_000
"""The most edges in one chart if the sentence is taken whole."""
STRETCH_EDGES = 4000
"""The same if it is split."""
LONGEST_STRETCH = 50
"""In words."""
MOST_EDGES = 50_000
"""In all the charts of a sentence together."""


class StretchParser:
    """Finds the pieces of one sentence. Once time or edges are spent, each word is a piece."""

    def __init__(self, grammar: RelaxedGrammar, scan: Scan, timeout: float) -> None:
        self.edges = 0
        self.bounded = False
        """Whether words were kept apart that a larger chart might have put together."""
        self._grammar = grammar
        self._deadline = perf_counter() + timeout if timeout else None
        known = {word for start, end, _ in scan.matches for word in range(start, end)}
        unknown = [word for word in range(len(scan.positions)) if word not in known]
        self._unknown = list(word_pieces(grammar, _only(scan, unknown)))
        self._scan = _only(scan, sorted(known))
        """The other words are parsed as if the unknown ones were not there."""
        self._length = len(known)
        self._pieces = list(word_pieces(grammar, self._scan))
        self._borders = [0, *self._splits(), self._length]

    def whole(self) -> list[Piece]:
        """The cheapest pieces under the relaxed grammar."""
        self._parse(0, self._length, SENTENCE_EDGES)
        return self._cover()

    def after(self, exact: Recogniser) -> list[Piece]:
        """The pieces of the exact parse. Only stretches in which they break off are relaxed."""
        self.bounded = True
        self._add(exact, self._scan, 0)
        breaks = {piece.start for piece in self._cover()}
        for start, end in pairwise(self._borders):
            if not breaks.isdisjoint(range(start + 1, end)):
                self._parse(start, end, STRETCH_EDGES)
        return self._cover()

    def _cover(self) -> list[Piece]:
        return [*cheapest_cover(self._pieces, 0, self._length), *self._unknown]

    def _splits(self) -> Iterator[int]:
        """The words that follow a token which `split` names."""
        for word, (before, position) in enumerate(pairwise(self._scan.positions), 1):
            if not self._grammar.splits.isdisjoint(self._scan.tokens[before + 1 : position]):
                yield word

    def _parse(self, start: int, end: int, most_edges: int) -> None:
        """Add the pieces of a stretch. If its chart grows too large, a new one takes over."""
        while start < end:
            seconds = 0.0 if self._deadline is None else self._deadline - perf_counter()
            if seconds < 0 or self.edges >= MOST_EDGES:
                self.bounded = True
                return
            words = range(start, min(end, start + LONGEST_STRETCH))
            reached = start + self._fill(words, Budget(most_edges, seconds))
            if reached == end:
                return
            self.bounded, most_edges = True, STRETCH_EDGES
            # The last pieces may be the beginning of a larger one, and get another chance.
            cover = cheapest_cover(self._pieces, start, max(reached, start + 1))
            start = next(piece.end for piece in cover if 2 * piece.end >= start + reached)

    def _fill(self, words: range, budget: Budget) -> int:
        """Add the pieces of one chart. Returns the number of words up to which it is complete."""
        grammar, length = self._grammar, len(words)
        part = grammar.words.with_variants(_only(self._scan, words))
        recogniser = Recogniser(grammar.tables, list(part.matches), length, marks_of(part), budget)
        try:
            recogniser.fill(None, filtered=False)
        except (LimitError, EndlessGrowthError):
            length = last(max((edge.words for edge in recogniser.chart.edges), default=0) | 1)
        self.edges += budget.edges
        self._add(recogniser, part, words.start)
        return length

    def _add(self, recogniser: Recogniser, part: Scan, offset: int) -> None:
        recogniser.budget = Budget(MOST_EDGES, 0)
        is_sentence = len(part.positions) == self._length
        borders = {word - offset for word in self._borders}
        with suppress(LimitError):
            chart = ChartPieces(self._grammar, recogniser, part, borders, is_sentence)
            for piece in chart.pieces():
                self._pieces.append(
                    piece._replace(start=offset + piece.start, end=offset + piece.end)
                )


def _only(scan: Scan, words: Sequence[int]) -> Scan:
    """The scan as if it had only these words. The tokens of the others count as ignored."""
    number = {word: index for index, word in enumerate(words)}
    matches = [
        Match(number[start], number[end - 1] + 1, entry)
        for start, end, entry in scan.matches
        if start in number and end - 1 in number
    ]
    positions = tuple(scan.positions[word] for word in words)
    return scan._replace(positions=positions, matches=tuple(matches))
