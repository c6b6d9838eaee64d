"""The search for the smallest sets of constraints without which a sentence parses."""

from collections.abc import Iterator, Sequence
from itertools import islice
from time import perf_counter

from wofp.analysis.explanations.diagnosis import Diagnosis
from wofp.analysis.explanations.mendings import PRICES, Mending, best_of, mending
from wofp.analysis.explanations.misplacement import misplacements
from wofp.analysis.explanations.nearest import distance, moves
from wofp.analysis.explanations.reasons import Reason, quote
from wofp.analysis.explanations.relaxing import (
    PENALTY,
    Attempt,
    Relaxation,
    Relaxer,
    argument_categories,
)
from wofp.analysis.explanations.valency import left_over, without_words
from wofp.analysis.parser import Parse, Parser

SECONDS = 10.0
"""How long the search goes on by default."""

_ANALYSES = 24
"""How many equally relaxed analyses are compared."""

_MOVES = 8

_LIKELIEST = ("inflection", "argument", "store", "move", "form")

_CHEAP_FIRST = (
    *_LIKELIEST,
    *("extra", "mark", "field", "missing", "type", "where"),
    *("feature", "phrase", "synchronisation", "category", "topology"),
)

_TOGETHER = (
    ("inflection", "argument"),
    ("store", "type"),
    ("inflection", "feature"),
    ("store", "type", "where", "phrase", "field"),
    ("store", "type", "inflection", "argument"),
    ("store", "type", "where", "category", "synchronisation", "topology"),
)
"""The ways that are tried at once if no single relaxation helps."""


class Rejection:
    """Explains one parse that has no analysis, within some seconds."""

    def __init__(self, parser: Parser, parse: Parse, seconds: float = SECONDS) -> None:
        self.parser = parser
        self.parse = parse
        self.scan = parse.scan
        self.deadline = perf_counter() + seconds
        self.max_edges = max(30_000, 20 * parse.edges)
        self.constituents = parse.constituents() if parse.status == "rejected" else {}
        self.nearest: str | None = None
        """After the search, the closest order that one move gives and that parses."""

    def mendings(self, hurried: bool = False) -> list[tuple[Reason, ...]]:
        """Sets of reasons, best first, each of which accounts for the rejection.

        If `hurried`, the less likely ways are tried only if the others find nothing.
        """
        if self.parse.limit is not None:
            return [(Reason("limit", f"the parse was stopped at {self.parse.limit.reason}"),)]
        if self.scan.unknown:
            return [tuple(map(self._unknown, self.scan.unknown))]
        categories = {name for names in self.constituents.values() for name in names}
        relaxer = Relaxer(self.parser, self.scan, categories)
        ways = relaxer.relaxations()
        found: list[Mending] = []
        for way in _CHEAP_FIRST:
            if _could_win(way, found) and not (hurried and found and way not in _LIKELIEST):
                found.extend(self._single(way, relaxer, ways.get(way, [])))
        for together in _TOGETHER:
            if not found:
                relaxations = [relaxation for way in together for relaxation in ways[way]]
                found.extend(self._diagnose(self._shrunk(relaxer, relaxations)))
        return best_of(found)

    def _single(self, way: str, relaxer: Relaxer, options: list[Relaxation]) -> Iterator[Mending]:
        if way == "move":
            yield from self._after_a_move()
        if way == "extra":
            yield from self._without_a_constituent()
        # No way may use up the time of those after it.
        deadline = perf_counter() + self._left() / 2
        for relaxation in options:
            if perf_counter() < deadline:
                yield from self._diagnose(self._attempt(relaxer, [relaxation]))

    def _left(self) -> float:
        return self.deadline - perf_counter()

    def _attempt(self, relaxer: Relaxer, relaxations: Sequence[Relaxation]) -> Attempt | None:
        left = self._left()
        if left <= 0 or not relaxations:
            return None
        attempt = relaxer.attempt(relaxations, self.max_edges, left / 3)
        return attempt if attempt.parse.count else None

    def _shrunk(self, relaxer: Relaxer, relaxations: list[Relaxation]) -> Attempt | None:
        """A parse under a part of the relaxations from which none can be left out."""
        best = self._attempt(relaxer, relaxations)
        for relaxation in relaxations:
            if best is not None:
                fewer = [other for other in best.relaxations if other != relaxation]
                best = self._attempt(relaxer, fewer) or best
        return best

    def _diagnose(self, attempt: Attempt | None) -> Iterator[Mending]:
        least = None
        for analysis in islice(attempt.parse.analyses(), _ANALYSES) if attempt else ():
            assert attempt is not None
            penalties, cost = divmod(analysis.cost, PENALTY)
            if least is not None and (penalties > least + 1 or self._left() <= 0):
                return
            least = penalties if least is None else least
            reasons = Diagnosis(self.parser.grammar, self.scan, attempt, analysis).reasons()
            if reasons:
                yield mending([way for way, _ in attempt.relaxations], cost, reasons)

    def _after_a_move(self) -> Iterator[Mending]:
        deadline = perf_counter() + self._left() / 2
        found = list(islice(moves(self.parser, self.scan, self.constituents, deadline), _MOVES))
        for order, parse in sorted(found, key=lambda pair: distance(pair[0])):
            self.nearest = self.nearest or parse.sentence
            best = next(parse.analyses())
            reasons = misplacements(self.parser.grammar, self.scan, parse.scan, order, best.tree)
            if reasons:
                yield mending(["move"], best.cost, reasons)

    def _without_a_constituent(self) -> Iterator[Mending]:
        arguments = argument_categories(self.parser.grammar, self.scan)
        length = len(self.scan.positions)
        stretches = {(word, word + 1): "stray" for word in range(length)}
        stretches |= {key: "extra" for key, names in self.constituents.items() if names & arguments}
        for (start, end), way in stretches.items():
            if 2 * (end - start) <= length and self._left() > 0:
                scan = without_words(self.scan, start, end)
                parse = self.parser.parse_scan(scan, max_edges=self.max_edges)
                for rest in islice(parse.analyses(), 1):
                    words = self.scan.positions[start:end]
                    reason = left_over(self.parser.grammar, self.scan, words, rest)
                    yield mending([way], rest.cost, [reason])

    def _unknown(self, position: int) -> Reason:
        near = " or ".join(
            f'"{w}"' for w in self.parser.vocabulary.near(self.scan.tokens[position])
        )
        message = f"{quote([position], self.scan.tokens)} is not in the lexicon"
        return Reason("unknown-word", message + (near and f"; did you mean {near}?"), (position,))


def _could_win(way: str, found: list[Mending]) -> bool:
    return way in _LIKELIEST or all(PRICES[way] < other.price for other in found)
