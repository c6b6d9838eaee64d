"""The search for the smallest changes after which a sentence parses."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import islice

from rapidfuzz.distance import Levenshtein

from wofp.parser import Parser
from wofp.results.parse import Parse
from wofp.workbench.explain.diagnosis import Diagnosis
from wofp.workbench.explain.mendings import (
    PRICES,
    Mending,
    best_of,
    least_price,
    mending,
    plausible,
)
from wofp.workbench.explain.misinflection import wrong_forms
from wofp.workbench.explain.misplacement import wrong_places
from wofp.workbench.explain.reasons import Reason
from wofp.workbench.explain.relaxing import Relaxation
from wofp.workbench.explain.splitting import unsplit_words
from wofp.workbench.explain.trials import Trials
from wofp.workbench.explain.valency import extra_words, missing_words
from wofp.workbench.quoting import quote

SECONDS = 10.0
"""How long the search goes on by default."""
_MOST_SETS = 4
_MOST_FORMS = 2

_EDITS: dict[str, Callable[[Trials], Iterator[Mending]]] = {
    "form": wrong_forms,
    "move": wrong_places,
    "split": unsplit_words,
    "argument": partial(missing_words, way="argument"),
    "missing": partial(missing_words, way="missing"),
    "extra": extra_words,
    "extras": partial(extra_words, how_many=2),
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
_ORDER = ("store", "type", "where", "phrase")
_FEATURES = ("selection", "feature", "argument")
_Changes = tuple[tuple[str, tuple[str, ...]], ...]
"""Each an edit, if any, and the ways of relaxing that are all tried with it."""
_TWO_MISTAKES: _Changes = (
    ("", ("form",)),
    ("", ("form", "argument")),
    ("extras", ()),
    ("move", ("form",)),
)
_LAST_RESORTS: _Changes = (
    ("", _FEATURES),
    ("extra", ("form",)),
    ("", ("store", "type")),
    ("move", _FEATURES),
    ("", (*_ORDER, "unplaced", "field")),
    ("", (*_ORDER, "unplaced", "category", "synchronisation")),
    ("extra", _ORDER),
    ("", (*_ORDER, *_FEATURES, "unplaced", "category", "mark")),
    ("", (*_ORDER, "category", "topology")),
)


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
        unknown, misformed = self.parse.scan.unknown, self.parse.scan.misformed
        if unknown or misformed:
            return [(*map(self._unknown, unknown), *map(self._misformed, misformed))]
        found: list[Mending] = []
        for way in _HURRIED if self.hurried else _LIKELIEST:
            found.extend(self._single(way))
        for way in _LESS_LIKELY:
            if not found or (not self.hurried and _could_win(way, found)):
                found.extend(self._single(way))
        for edit, ways in _TWO_MISTAKES:
            if not self.hurried and (not found or _two_could_win(edit, ways, found)):
                found.extend(self._double(edit, ways))
        for edit, ways in _LAST_RESORTS:
            found = found or self._double(edit, ways)
        best = best_of([_made_precise(other, found) for other in found])
        moves = [other for other in plausible(found) if other.way == "move" and not other.second]
        if moves and best[0].way != "form":
            self.nearest = min(moves, key=lambda move: (move.size, move.price)).sentence
        confirmed = (reasons for other in best if (reasons := self._confirmed(other)))
        return list(dict.fromkeys(islice(confirmed, 1 if self.hurried else _MOST_SETS)))

    @cached_property
    def _ways(self) -> dict[str, list[Relaxation]]:
        return self.trials.relaxer.ways(self.hurried)

    def _single(self, way: str) -> Iterator[Mending]:
        if way in _EDITS:
            yield from _EDITS[way](self.trials)
            return
        for relaxation in self.trials.in_time(self._ways[way]):
            yield from self._under([relaxation])

    def _double(self, edit: str, ways: Sequence[str]) -> list[Mending]:
        """The mendings that make two changes, or more."""
        if self.hurried and edit:
            return []
        relaxations = [relaxation for way in ways for relaxation in self._ways[way]]
        if not edit:
            found = list(self._under(self._fewest(relaxations)))
            sized = (each._replace(second=each.way, size=self._letters(each)) for each in found)
            return list(filter(_is_small, sized))
        found = list(_EDITS[edit](self.trials.under(relaxations, most=1)))
        second = min(ways, key=PRICES.__getitem__, default="")
        return [each._replace(second=second, relaxations=tuple(relaxations)) for each in found]

    def _letters(self, found: Mending) -> int:
        """How many letters its other forms change."""
        return sum(
            Levenshtein.distance(self.parse.tokens[r.replaced[0]].lower(), r.replacement.lower())
            for r in found.reasons
            if r.replacement
        )

    def _fewest(self, relaxations: list[Relaxation]) -> list[Relaxation]:
        """A part of the relaxations under which the sentence parses, and none of which can go."""
        if not self._parses(relaxations):
            return []
        # Whole runs are dropped while that works, since few of many are needed.
        size = len(relaxations)
        while size > 1:
            size = (size + 1) // 2
            for start in self.trials.in_time(reversed(range(0, len(relaxations), size))):
                fewer = relaxations[:start] + relaxations[start + size :]
                if self._parses(fewer):
                    relaxations = fewer
        return relaxations

    def _parses(self, relaxations: Sequence[Relaxation]) -> bool | None:
        return bool(relaxations) and self.trials.under(relaxations).parses(self.parse.scan)

    def _under(self, relaxations: Sequence[Relaxation]) -> Iterator[Mending]:
        trials, scan = self.trials.under(relaxations), self.parse.scan
        for trial in trials.each(scan) if relaxations else ():
            if reasons := Diagnosis(trials.parser, scan, trial).reasons():
                way = max((relaxation.way for relaxation in relaxations), key=PRICES.__getitem__)
                yield mending(way, trial.cost, reasons)._replace(relaxations=tuple(relaxations))

    def _confirmed(self, found: Mending) -> tuple[Reason, ...]:
        """What the engine bears out: the words parse without these statements, and no fewer."""
        others = [relaxation for relaxation in found.relaxations if not relaxation.statements]
        scan = found.scan or self.parse.scan

        def parses(reasons: Sequence[Reason]) -> bool | None:
            lifted = tuple(reason.statement for reason in reasons if reason.statement)
            return self.trials.under([*others, Relaxation("type", lifted)]).parses(scan)

        reasons = list(found.reasons)
        statements = [*dict.fromkeys(reason.statement for reason in reasons if reason.statement)]
        if statements and parses(reasons) is False:
            unstated = [reason for reason in reasons if not reason.statement]
            return (found.vague, *unstated) if found.vague else ()
        for statement in reversed(statements):
            fewer = [reason for reason in reasons if reason.statement != statement]
            if fewer and parses(fewer):
                reasons = fewer
        if found.way == "move" and reasons[0].statement:
            reasons[0] = reasons[0]._replace(positions=found.reasons[0].positions)
        return tuple(reasons)

    def _misformed(self, position: int) -> Reason:
        fault = self.trials.parser.vocabulary.fault(self.parse.tokens[position])
        assert fault is not None
        text = f"in {quote([position], self.parse.tokens)}, {fault.text}"
        reason = Reason("morphology", text, (position,), fault.place)
        if fault.replacement is None:
            return reason
        remedy = f'the word is "{fault.replacement}"'
        return reason._replace(remedy=remedy, replacement=fault.replacement, replaced=(position,))

    def _unknown(self, position: int) -> Reason:
        tokens = self.parse.tokens
        reason = Reason("unknown-word", f"{quote([position], tokens)} is not in the lexicon")
        if near := self.trials.parser.vocabulary.near(tokens[position]):
            remedy = "did you mean " + " or ".join(f'"{form}"' for form in near) + "?"
            reason = reason._replace(remedy=remedy, replacement=near[0], replaced=(position,))
        return reason._replace(positions=(position,))


def _is_small(found: Mending) -> bool:
    """With enough words in other forms, nearly anything parses."""
    return sum(reason.replacement is not None for reason in found.reasons) <= _MOST_FORMS


def _could_win(way: str, found: list[Mending]) -> bool:
    best = min(found, key=lambda other: other.price)
    if way in _ON_ORDER and any(other.way == "move" for other in found):
        # Dropping a constraint on order would only name what a move names, unless that is vague.
        return best.is_vague and not any(other.way in _ON_ORDER for other in found)
    return least_price(way, found) < best.price


def _two_could_win(edit: str, ways: Sequence[str], found: list[Mending]) -> bool:
    second = min((PRICES[way] for way in ways), default=0)
    first = edit or max(ways, key=PRICES.__getitem__)
    return least_price(first, found) + second < min(other.price for other in found)


def _made_precise(move: Mending, found: list[Mending]) -> Mending:
    """A vague move takes its reasons from a dropped constraint on the same words."""
    words = set(move.reasons[0].positions) if move.is_vague and not move.second else set()
    named = [m for m in found if m.way in _ON_ORDER and words & set(m.reasons[0].positions)]
    return move._replace(reasons=min(named, key=lambda m: m.price).reasons) if named else move
