"""The sets of reasons for a rejection: the best that the search finds and the engine bears out."""

from collections.abc import Sequence
from itertools import islice

from wofp.grammar.constraints import Choice, Storing
from wofp.grammar.lexicon import Scan
from wofp.loading.collector import without_collection
from wofp.parser import Parser
from wofp.results.parse import Parse
from wofp.workbench.explain.mendings import Mending, best_of
from wofp.workbench.explain.reasons import Reason
from wofp.workbench.explain.relaxing import Relaxation
from wofp.workbench.explain.search import ON_ORDER, Search
from wofp.workbench.explain.trials import Trials
from wofp.workbench.quoting import quote

SECONDS = 10.0
"""How long the search goes on by default."""
_MOST_SETS = 3
_FOR_THE_SEARCH = 0.8
"""The share of the time that goes to the search. The rest is for confirming what it found."""


class Rejection:
    """Explains one parse that has no analysis, within some seconds."""

    def __init__(
        self, parser: Parser, parse: Parse, seconds: float = SECONDS, hurried: bool = False
    ) -> None:
        """If `hurried`, only the best set of reasons is wanted."""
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
        with without_collection():
            return self._searched()

    def _searched(self) -> list[tuple[Reason, ...]]:
        found = Search(self.trials.within(_FOR_THE_SEARCH)).run()
        best = best_of([_made_precise(other, found) for other in found])
        moves = [other for other in found if other.way == "move" and not other.second]
        if moves and best[0].reasons[0].kind in ("order", "contiguity", "field", "punctuation"):
            self.nearest = min(moves, key=lambda move: move.price).sentence
        confirmed = (reasons for other in best if (reasons := self._confirmed(other)))
        return list(dict.fromkeys(islice(confirmed, 1 if self.hurried else _MOST_SETS)))

    def _confirmed(self, found: Mending) -> tuple[Reason, ...]:
        """What the engine bears out: the words parse without these statements, and no fewer."""
        others = [relaxation for relaxation in found.relaxations if not relaxation.statements]

        def lifting(reasons: Sequence[Reason]) -> Trials:
            lifted = tuple(reason.statement for reason in reasons if reason.statement)
            return self.trials.under([*others, Relaxation("type", lifted)])

        reasons = list(found.reasons)
        statements = [*dict.fromkeys(reason.statement for reason in reasons if reason.statement)]
        if not statements:
            return found.reasons
        scan: Scan = found.scan or self.parse.scan
        narrowed = lifting(reasons).narrowed(scan)
        if narrowed is None:
            unstated = [reason for reason in reasons if not reason.statement]
            return (found.vague, *unstated) if found.vague else ()
        # What parses with fewer conditions lifted does so with the same entries.
        if not others and not any(isinstance(each, Storing | Choice) for each in statements):
            scan = narrowed
        for statement in reversed(statements):
            fewer = [reason for reason in reasons if reason.statement != statement]
            if fewer and lifting(fewer).parses(scan):
                reasons = fewer
        if found.vague and reasons[0].statement:
            reasons[0] = reasons[0]._replace(positions=found.reasons[0].positions)
            if not found.second:
                replaced = found.vague.replaced
                reasons[0] = reasons[0]._replace(replacement=found.sentence, replaced=replaced)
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


def _made_precise(move: Mending, found: list[Mending]) -> Mending:
    """A vague move takes its reasons from a dropped constraint on the same words, if as natural."""
    words = set(move.reasons[0].positions) if move.is_vague and not move.second else set()
    lifted = (m for m in found if m.way in ON_ORDER and m.cost <= move.cost + 1)
    named = [m for m in lifted if words & set(m.reasons[0].positions)]
    return move._replace(reasons=min(named, key=lambda m: m.price).reasons) if named else move
