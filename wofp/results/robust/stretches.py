"""Parses a sentence stretch by stretch, each within a budget, for the pieces that cover it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from time import perf_counter

from wofp.engine.budget import Budget, LimitError
from wofp.engine.recognition import Recogniser
from wofp.engine.registers import marks_of
from wofp.engine.tables.terms import EndlessGrowthError
from wofp.grammar.lexicon import Match, Scan
from wofp.grammar.yields import last, span
from wofp.results.pieces import finished_edges
from wofp.results.robust.covering import (
    Candidate,
    Piece,
    cheapest_cover,
    ranked_pieces,
    word_pieces,
)
from wofp.results.robust.relaxed import RelaxedGrammar

STRETCH_EDGES = 4000
"""The most edges in the chart of one stretch."""
LONGEST_STRETCH = 40
"""In words."""

Words = Sequence[int]
"""Some of the words of a sentence, by their indices in its scan's `positions`."""


class StretchParser:
    """Finds the pieces of one sentence. Once `timeout` has passed, each word is a piece."""

    def __init__(self, grammar: RelaxedGrammar, scan: Scan, timeout: float) -> None:
        self.edges = 0
        self.bounded = False
        """Whether words were kept apart that a larger chart might have put together."""
        self._grammar = grammar
        self._scan = scan
        self._deadline = perf_counter() + timeout if timeout else None
        self._matches: dict[int, list[Match]] = {}
        for match in scan.matches:
            self._matches.setdefault(match.start, []).append(match)

    def pieces(self, whole: bool) -> list[Piece]:
        """Pieces that have each word once. Unless `whole`, insertions are taken out first."""
        known = {word for start, end, _ in self._scan.matches for word in range(start, end)}
        unknown = [word for word in range(len(self._scan.positions)) if word not in known]
        found = list(word_pieces(self._grammar, self._part(unknown)))
        rest: list[int] = []
        segments = list(self._segments(sorted(known)))
        for segment in segments:
            insertion = None if whole or len(segments) == 1 else self._insertion(segment)
            if insertion is None:
                rest += segment
            else:
                found.append(insertion)
                self.bounded = True
        while rest:
            cover = self._cover(rest)
            found += cover
            rest = rest[cover[-1].end :]
        return found

    def _segments(self, words: Words) -> Iterator[list[int]]:
        """The runs of words between the tokens that `split` names."""
        tokens, positions = self._scan.tokens, self._scan.positions
        inner = {word for start, end, _ in self._scan.matches for word in range(start + 1, end)}
        segment: list[int] = []
        for word in words:
            between = tokens[positions[segment[-1]] + 1 : positions[word]] if segment else ()
            if word not in inner and not self._grammar.splits.isdisjoint(between):
                yield segment
                segment = []
            segment.append(word)
        yield segment

    def _part(self, words: Words) -> Scan:
        """The scan as if it had only these words."""
        number = {word: index for index, word in enumerate(words)}
        matches = [
            Match(number[start], number[start] + end - start, entry)
            for word in words
            for start, end, entry in self._matches.get(word, ())
            if number.get(end - 1) == number[start] + end - 1 - start
        ]
        positions = tuple(self._scan.positions[word] for word in words)
        return self._scan._replace(positions=positions, matches=tuple(matches))

    def _chart(self, part: Scan, filtered: bool) -> tuple[Recogniser, int]:
        """The chart, and the number of words up to which it is complete."""
        length = len(part.positions)
        seconds = 0.0 if self._deadline is None else self._deadline - perf_counter()
        budget = Budget(STRETCH_EDGES, seconds)
        recogniser = Recogniser(
            self._grammar.tables, list(part.matches), length, marks_of(part), budget
        )
        try:
            recogniser.fill(None, filtered)
        except (LimitError, EndlessGrowthError):
            length = last(max((edge.words for edge in recogniser.chart.edges), default=0) | 1)
        self.edges += budget.edges
        recogniser.budget = Budget(STRETCH_EDGES * 10, 0)
        return recogniser, length

    def _is_late(self) -> bool:
        return self._deadline is not None and perf_counter() >= self._deadline

    def _insertion(self, words: Words) -> Piece | None:
        """The piece that has all these words, if `piece … alone` speaks of it."""
        if not self._grammar.has_insertions or len(words) > LONGEST_STRETCH or self._is_late():
            return None
        part = self._part(words)
        recogniser, _ = self._chart(part, filtered=True)
        roots = recogniser.root(None).derivations
        with suppress(LimitError):
            candidates = [Candidate(edge, cost) for _, edge, _, cost in roots if edge is not None]
            return next(iter(ranked_pieces(recogniser, part, candidates)), None)
        return None

    def _cover(self, words: Words) -> list[Piece]:
        """Pieces for the words or, if their chart is too large, for the first of them."""
        part = self._part(words[:LONGEST_STRETCH])
        length = len(part.positions)
        pieces = list(word_pieces(self._grammar, part))
        if self._is_late():
            self.bounded = True
        else:
            recogniser, length = self._chart(part, filtered=False)
            with suppress(LimitError):
                pieces = ranked_pieces(recogniser, part, self._candidates(recogniser)) + pieces
        cover = cheapest_cover(pieces, max(length, 1))
        if cover[-1].end == len(words):
            return cover
        self.bounded = True
        # The pieces at the end may be the beginning of a larger one, and get another chance.
        return [piece for piece in cover if 2 * piece.start < cover[-1].end]

    def _candidates(self, recogniser: Recogniser) -> Iterator[Candidate]:
        grammar, sentence = self._grammar, span(0, len(self._scan.positions))
        for edge in finished_edges(recogniser):
            assert edge.label is not None
            start = grammar.start(edge.label, self._scan.mark) if edge.words == sentence else None
            yield Candidate(edge, start.cost if start else grammar.piece_cost(edge.label), start)
