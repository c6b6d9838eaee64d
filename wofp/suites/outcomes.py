"""Tries one item, and says whether it passed."""

from typing import Literal, NamedTuple

from wofp.parser import MAX_EDGES, TIMEOUT, Parser
from wofp.ranking.choices import Choice
from wofp.results.parse import Parse, Status
from wofp.suites.attachment import Attachment, score_attachment
from wofp.suites.coverage import Usage, usage
from wofp.suites.expectations import unmet
from wofp.suites.fingerprints import Fingerprint, fingerprint
from wofp.suites.glosses import parsed_text
from wofp.suites.items import SuiteItem
from wofp.suites.scoring import Score, score_arguments, score_fields


class Result(NamedTuple):
    """What a grammar made of an item. The status is `error` if the work on it crashed."""

    status: Status | Literal["error"]
    analyses: int = 0
    edges: int = 0
    seconds: float = 0.0
    notes: tuple[str, ...] = ()
    """The unknown words, the limit or the crash; if it parsed, the unmet expectations."""
    arguments: Score = Score()
    fields: Score = Score()
    fingerprint: Fingerprint = Fingerprint()
    usage: Usage = Usage()
    attachment: Attachment = Attachment()


class Outcome(NamedTuple):
    """An item of the suite at `suite`, with its result."""

    suite: str
    item: SuiteItem
    result: Result
    passed: bool

    @property
    def proves_nothing(self) -> bool:
        """Whether an item that must be rejected never got as far as the grammar's verdict."""
        return self.item.judgment == "bad" and self.result.status in ("unknown-word", "limit")

    @property
    def reasons(self) -> tuple[str, ...]:
        """Why it failed, or proves nothing."""
        item, result = self.item, self.result
        if self.proves_nothing:
            return (f"proves nothing: {result.notes[0]}", *result.notes[1:])
        if self.passed:
            return ()
        if result.status != "parsed":
            return result.notes or ("rejected",)
        found = f"{result.analyses:,} {'analysis' if result.analyses == 1 else 'analyses'}"
        if item.judgment == "bad":
            return (f"accepted, with {found}",)
        if item.parses not in (None, result.analyses):
            return (f"{found}, not {item.parses:,}", *result.notes)
        return result.notes


def passes(item: SuiteItem, result: Result, strict: bool) -> bool:
    """A limit is no rejection. An unknown word is one, unless `strict`."""
    if result.status == "error":
        return False
    if item.judgment == "marginal":
        return True
    if item.judgment == "bad":
        return result.status == "rejected" or (result.status == "unknown-word" and not strict)
    return result.status == "parsed" and item.parses in (None, result.analyses) and not result.notes


class Trial(NamedTuple):
    """How to parse an item, and what to record of it."""

    order: bool = True
    guess: bool = True
    max_edges: int = MAX_EDGES
    timeout: float = TIMEOUT
    fingerprints: bool = False
    coverage: bool = False
    robust: bool = False
    """Whether a treebank's sentence without an analysis is scored by its fallback."""

    def run(self, parser: Parser, item: SuiteItem) -> Result:
        """The task of a batch that tests a suite."""
        parse = parser.parse(
            parsed_text(item, parser),
            tokens=item.tokens,
            order=self.order,
            guess=self.guess,
            max_edges=self.max_edges,
            timeout=self.timeout,
            robust=self.robust and item.gold is not None,
        )
        result = Result(parse.status, parse.count, parse.edges, parse.seconds, _obstacles(parse))
        if item.gold:
            best = next(parse.best(own_tokens=True), None)
            result = result._replace(attachment=score_attachment(item, best, parser.grammar.ud))
        if parse.status != "parsed":
            return result
        if item.roles or item.fields or item.tree or item.links or item.gold:
            first = next(parse.analyses(own_tokens=True))
            result = result._replace(notes=tuple(unmet(item, first)))
            if item.gold:
                result = result._replace(
                    arguments=score_arguments(item.gold, first, item.tokens),
                    fields=score_fields(item.gold, first, item.tokens),
                )
        if item.annotation is not None:
            result = result._replace(
                notes=(*result.notes, *Choice(parse, item.annotation).faults())
            )
        if self.fingerprints:
            result = result._replace(fingerprint=fingerprint(parse))
        if self.coverage and item.judgment != "bad":
            result = result._replace(usage=usage(parser, parse))
        return result


def _obstacles(parse: Parse) -> tuple[str, ...]:
    if parse.limit is not None:
        places = ", ".join(dict.fromkeys(str(rule.place) for rule, _ in parse.limit.rules[:3]))
        busiest = (f"most edges came from the rules at {places}",) if places else ()
        return (f"stopped by a limit: {parse.limit.reason}", *busiest)
    words = list(dict.fromkeys(f"`{parse.tokens[position]}`" for position in parse.scan.unknown))
    return (f"unknown word{'s' * (len(words) > 1)} {', '.join(words)}",) if words else ()
