"""The search for the smallest sets of constraints without which a sentence parses."""

from collections.abc import Iterator, Sequence
from itertools import islice
from time import perf_counter
from typing import NamedTuple

from wofp.analysis.explanations.diagnosis import Diagnosis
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

_IMPLAUSIBILITY = {
    "type": 0,
    "feature": 1,
    "where": 1,
    "mark": 2,
    "missing": 2,
    "phrase": 3,
    "extra": 4,
    "field": 2,
    "synchronisation": 3,
    "category": 5,
    "topology": 6,
}
"""Breaks the tie between mendings that relax equally much."""

_TOGETHER = (
    ("type",),
    ("feature",),
    ("type", "where", "phrase", "field"),
    ("feature", "missing"),
    ("type", "missing"),
    ("type", "feature"),
    ("type", "where", "category", "synchronisation", "topology"),
)
"""The ways that are tried at once if no single relaxation helps."""


class Mending(NamedTuple):
    """Reasons that together account for a rejection. The least mending is the best."""

    size: int
    implausibility: int
    cost: int
    reasons: tuple[Reason, ...]


class Rejection:
    """Explains one parse that has no analysis, within some seconds."""

    def __init__(self, parser: Parser, parse: Parse, seconds: float = SECONDS) -> None:
        self.parser = parser
        self.parse = parse
        self.scan = parse.scan
        self.deadline = perf_counter() + seconds
        self.max_edges = max(30_000, 20 * parse.edges)
        self.constituents = parse.constituents() if parse.status == "rejected" else {}

    def mendings(self) -> list[tuple[Reason, ...]]:
        """Sets of reasons, best first. Each set by itself accounts for the rejection."""
        if self.parse.limit is not None:
            return [(Reason("limit", f"the parse was stopped at {self.parse.limit.reason}"),)]
        if self.scan.unknown:
            return [tuple(map(self._unknown, self.scan.unknown))]
        categories = {name for names in self.constituents.values() for name in names}
        relaxer = Relaxer(self.parser, self.scan, categories)
        ways = relaxer.relaxations()
        found: list[Mending] = []
        for way in sorted([*ways, "extra"], key=_IMPLAUSIBILITY.__getitem__):
            if any(m.size == 1 and m.implausibility + 2 < _IMPLAUSIBILITY[way] for m in found):
                break
            if way == "extra":
                found.extend(self._without_a_constituent())
            for relaxation in ways.get(way, ()):
                found.extend(self._mending(self._attempt(relaxer, [relaxation])))
        for together in _TOGETHER:
            if not any(mending.size <= 2 for mending in found):
                relaxations = [relaxation for way in together for relaxation in ways[way]]
                found.extend(self._mending(self._shrunk(relaxer, relaxations)))
        found.sort(key=lambda mending: mending[:3])
        best = [mending.reasons for mending in found if mending.size <= found[0].size]
        return list(dict.fromkeys(best))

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
        for relaxation in reversed(relaxations):
            if best is not None:
                best = (
                    self._attempt(relaxer, [r for r in best.relaxations if r != relaxation]) or best
                )
        return best

    def _mending(self, attempt: Attempt | None) -> Iterator[Mending]:
        if attempt is None:
            return
        options: list[Mending] = []
        least = None
        for analysis in islice(attempt.parse.analyses(), _ANALYSES):
            penalties, cost = divmod(analysis.cost, PENALTY)
            least = penalties if least is None else least
            if penalties > least + 1 or (options and self._left() <= 0):
                break
            reasons = Diagnosis(self.parser.grammar, self.scan, attempt, analysis).reasons()
            if reasons:
                ways = [relaxation.way for relaxation in attempt.relaxations]
                implausibility = max(_IMPLAUSIBILITY[way] for way in ways)
                if "feature" in ways and reasons[0].kind == "valency":
                    implausibility = _IMPLAUSIBILITY["extra"] + 1
                options.append(Mending(len(reasons), implausibility, cost, tuple(reasons)))
                if len(reasons) == 1:
                    break
        yield from sorted(options, key=lambda mending: mending[:3])[:1]

    def _without_a_constituent(self) -> Iterator[Mending]:
        arguments = set(argument_categories(self.parser.grammar, self.scan))
        spans = {(word, word + 1): False for word in range(len(self.scan.positions))}
        spans |= {
            span: not arguments.isdisjoint(names) for span, names in self.constituents.items()
        }
        for (start, end), is_argument in spans.items():
            if (is_argument or end - start == 1) and 2 * (end - start) <= len(self.scan.positions):
                if self._left() <= 0:
                    return
                scan = without_words(self.scan, start, end)
                parse = self.parser.parse_scan(scan, max_edges=self.max_edges)
                for rest in islice(parse.analyses(), 1):
                    words = self.scan.positions[start:end]
                    reason = left_over(self.parser.grammar, self.scan, words, rest)
                    implausibility = _IMPLAUSIBILITY["extra"] + (not is_argument)
                    yield Mending(1, implausibility, rest.cost, (reason,))

    def _unknown(self, position: int) -> Reason:
        near = self.parser.vocabulary.near(self.scan.tokens[position])
        mend = f"; did you mean {' or '.join(f'{word}' for word in near)}?" if near else ""
        message = f"{quote([position], self.scan.tokens)} is not in the lexicon{mend}"
        return Reason("unknown-word", message, (position,))


def no_rule(parse: Parse, parser: Parser) -> Reason:
    """The last resort, where no relaxation helps: what the words do form."""
    starts = " or ".join(dict.fromkeys(s.description.category for s in parser.grammar.starts))
    pieces = [f"{n.category} {quote(n.positions, parse.tokens)}" for n in parse.pieces()]
    message = f"no rule makes a {starts} of {', '.join(pieces) or 'no words'}"
    place = parser.grammar.starts[0].place
    return Reason("no-rule", message, parse.scan.positions, place)
