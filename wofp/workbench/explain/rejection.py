"""The search for the smallest changes after which a sentence parses."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial

from wofp.grammar.constraints import Constraint
from wofp.parser import Parser
from wofp.results.parse import Parse
from wofp.workbench.explain.diagnosis import Diagnosis
from wofp.workbench.explain.mendings import Mending, best_of, least_price, mending, plausible
from wofp.workbench.explain.misinflection import inflected, wrong_forms
from wofp.workbench.explain.misplacement import wrong_places
from wofp.workbench.explain.reasons import Reason, quote
from wofp.workbench.explain.relaxing import PENALTY, Relaxation, Relaxer
from wofp.workbench.explain.splitting import unsplit_words
from wofp.workbench.explain.trials import Trials
from wofp.workbench.explain.valency import extra_words, missing_words

SECONDS = 10.0
"""How long the search goes on by default."""

_NARROWED = 3
"""How many of the best sets are checked for a constraint that is enough by itself."""

_EDITS: dict[str, Callable[[Trials], Iterator[Mending]]] = {
    "form": wrong_forms,
    "move": wrong_places,
    "split": unsplit_words,
    "argument": partial(missing_words, way="argument"),
    "missing": partial(missing_words, way="missing"),
    "extra": extra_words,
}
"""The ways that change the words. All others relax the grammar."""

_LIKELIEST = ("form", "move", "split", "selection", "argument", "store")
_HURRIED = ("selection", "move", "store", "argument")

_ON_ORDER = ("unplaced", "type", "where", "phrase", "category")

_LESS_LIKELY = (
    *("feature", "extra", "mark", "field", "missing"),
    *_ON_ORDER,
    *("synchronisation", "topology"),
)

_TOGETHER = (
    ("selection", "feature", "argument"),
    ("store", "type"),
    ("store", "type", "unplaced", "where", "phrase", "field"),
    ("store", "type", "selection", "feature", "argument"),
    ("store", "type", "where", "category", "synchronisation", "topology"),
)
"""The relaxations that are tried at once if no single change helps."""


class Rejection:
    """Explains one parse that has no analysis, within some seconds."""

    def __init__(
        self, parser: Parser, parse: Parse, seconds: float = SECONDS, hurried: bool = False
    ) -> None:
        """If `hurried`, no other forms are looked up, and unlikely ways are a last resort."""
        self.parse = parse
        self.hurried = hurried
        self.trials = Trials(parser, parse, seconds)
        self.nearest: str | None = None
        """After the search, the closest order that one move gives and that parses."""

    def mendings(self) -> list[tuple[Reason, ...]]:
        """Sets of reasons, best first, each of which accounts for the rejection."""
        if self.parse.limit is not None:
            return [(Reason("limit", f"the parse was stopped at {self.parse.limit.reason}"),)]
        if self.parse.scan.unknown:
            return [tuple(map(self._unknown, self.parse.scan.unknown))]
        found: list[Mending] = []
        for way in _HURRIED if self.hurried else _LIKELIEST:
            found.extend(self._single(way))
        for way in _LESS_LIKELY:
            if not found or (not self.hurried and _could_win(way, found)):
                found.extend(self._single(way))
        for together in _TOGETHER:
            if not found:
                found.extend(self._fewest([r for way in together for r in self._ways[way]]))
        moves = [other for other in plausible(found) if other.ways == ("move",)]
        self.nearest = min(moves, key=lambda m: (m.size, m.price)).sentence if moves else None
        best = best_of([_made_precise(other, found) for other in found])
        narrowed = [] if self.hurried else [self._narrowed(other) for other in best[:_NARROWED]]
        return list(dict.fromkeys([*narrowed, *(other.reasons for other in best[len(narrowed) :])]))

    def _narrowed(self, found: Mending) -> tuple[Reason, ...]:
        """Of the constraints that a move satisfies, only one if dropping that alone is enough."""
        if found.ways == ("move",) and len(found.reasons) > 1:
            for reason in found.reasons:
                stated = [
                    relaxation
                    for relaxation in self._ways["type"]
                    if isinstance(relaxation.subject, Constraint)
                    and relaxation.subject.place == reason.place
                ]
                if self._parses(stated):
                    return (reason._replace(positions=found.reasons[0].positions),)
        return found.reasons

    @cached_property
    def _relaxer(self) -> Relaxer:
        categories = {name for names in self.trials.constituents.values() for name in names}
        return Relaxer(self.trials.parser, self.parse.scan, categories)

    @cached_property
    def _ways(self) -> dict[str, list[Relaxation]]:
        return self._relaxer.relaxations(set() if self.hurried else inflected(self.trials))

    def _single(self, way: str) -> Iterator[Mending]:
        if way in _EDITS:
            yield from _EDITS[way](self.trials)
            return
        for relaxation in self.trials.in_time(self._ways[way]):
            yield from self._under([relaxation])

    def _fewest(self, relaxations: list[Relaxation]) -> list[Mending]:
        """The mendings under a part of the relaxations from which none can be left out."""
        if not self._parses(relaxations):
            return []
        found = list(self._under(relaxations))
        for relaxation in self.trials.in_time(tuple(relaxations)):
            fewer = [other for other in relaxations if other != relaxation]
            if self._parses(fewer):
                relaxations = fewer
        return list(self._under(relaxations)) or found

    def _parses(self, relaxations: Sequence[Relaxation]) -> bool:
        if not relaxations or self.trials.left() <= 0:
            return False
        attempt = self._relaxer.attempt(relaxations)
        return any(self.trials.analyses(attempt.scan, attempt.parser))

    def _under(self, relaxations: Sequence[Relaxation]) -> Iterator[Mending]:
        attempt, least = self._relaxer.attempt(relaxations), None
        for analysis in self.trials.analyses(attempt.scan, attempt.parser):
            penalties, cost = divmod(analysis.cost, PENALTY)
            least = penalties if least is None else least
            if penalties > least + 1:
                return
            reasons = Diagnosis(self.trials.grammar, self.parse.scan, attempt, analysis).reasons()
            if reasons:
                yield mending([way for way, _ in relaxations], cost, reasons)

    def _unknown(self, position: int) -> Reason:
        tokens = self.parse.tokens
        near = " or ".join(f'"{w}"' for w in self.trials.parser.vocabulary.near(tokens[position]))
        text = f"{quote([position], tokens)} is not in the lexicon"
        return Reason("unknown-word", text, (position,), remedy=near and f"did you mean {near}?")


def _could_win(way: str, found: list[Mending]) -> bool:
    best = min(found, key=lambda other: other.price)
    if way in _ON_ORDER and any(other.ways == ("move",) for other in found):
        # Dropping a constraint on order would only name what a move names, unless that is vague.
        return best.vague and not any(other.ways[0] in _ON_ORDER for other in found)
    return least_price(way, found) < best.price


def _made_precise(move: Mending, found: list[Mending]) -> Mending:
    """A vague move takes its reasons from a dropped constraint on the same words."""
    words = set(move.reasons[0].positions) if move.vague else set()
    named = [m for m in found if m.ways[0] in _ON_ORDER and words & set(m.reasons[0].positions)]
    return move._replace(reasons=min(named, key=lambda m: m.price).reasons) if named else move
