"""The answer to each query, from the same calls that the commands make. This runs in a worker."""

import json
from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache
from itertools import islice
from typing import Any, NamedTuple

from wofp.errors import Place, WofpError
from wofp.lexicon.tokeniser import FINAL_MARKS
from wofp.parser import Parser
from wofp.ranking.choices import Choice
from wofp.ranking.decisions import MAX_DECISIONS, Annotation
from wofp.render.diagnostics import shown_place
from wofp.render.records import Record
from wofp.results.parse import Parse
from wofp.suites.items import SuiteItem
from wofp.suites.outcomes import Trial
from wofp.suites.reading import open_suite
from wofp.text.stamps import stamp_of
from wofp.web import records
from wofp.web.queries import BadQuery, Query
from wofp.web.settings import Served
from wofp.web.sources import Quoter, diagnostic_records
from wofp.workbench.explain.explanation import explain
from wofp.workbench.orders.wording import Wording

TOPICS = ("parse", "reorder", "explain", "trace", "choice", "suite", "check", "examples")
"""The methods of `Answers` that the page may call."""

_EXAMPLES = 6
_EXAMPLES_TRIED = 24
_EXAMPLES_READ = 500
_QUICK = Trial(max_edges=5000, timeout=0.5)
"""For examples, which are of no use if the user has to wait for them."""


class Chosen(NamedTuple):
    """What the page shows, and what the server saves."""

    record: Record
    annotation: Annotation


class Answers:
    """`progress` is told what share of a suite has been run."""

    def __init__(self, served: Served, progress: Callable[[float], None]) -> None:
        self._served = served
        self._progress = progress
        self._parsed = lru_cache(2)(self._parse)

    @cached_property
    def _loaded(self) -> Parser | WofpError:
        try:
            return self._served.source.load()
        except WofpError as error:
            return error

    @property
    def parser(self) -> Parser:
        """Raises the grammar's errors."""
        if isinstance(self._loaded, WofpError):
            raise self._loaded
        return self._loaded

    def answer(self, topic: str, query: Query) -> object:
        return getattr(self, topic)(query)

    def _parse(self, sentence: str) -> Parse:
        if not sentence.strip():
            raise BadQuery("the sentence is empty")
        trial = self._served.trial
        return self.parser.parse(
            sentence, guess=trial.guess, max_edges=trial.max_edges, timeout=trial.timeout
        )

    def files(self, _: Query) -> list[str]:
        """Those that the server watches."""
        return files_of(self.parser, self._served)

    def parse(self, query: Query) -> Record:
        parse = self._parsed(query.sentence)
        record = records.verdict_record(parse)
        if parse.count:
            analyses = parse.analyses(own_tokens=True)
            record["analysis"] = records.analysis_record(parse, analyses, parse.count, query.rank)
        return record

    def reorder(self, query: Query) -> Record:
        """The verdict on the same words in another order, written as `wofp orders` would."""
        scan = self._parsed(query.sentence).scan
        if sorted(query.order) != list(range(len(scan.positions))):
            raise BadQuery("`order` must name each word of the sentence once")
        sentence = Wording(scan, self.parser.grammar.lexicon).sentence(query.order)
        return records.verdict_record(self._parsed(sentence))

    def explain(self, query: Query) -> Record:
        parse = self._parsed(query.sentence)
        return records.explanation_record(explain(self.parser, parse, self._served.trial.guess))

    def trace(self, query: Query) -> Record:
        """That of `parse --trace -f json`, with the line of each statement that refuses a step."""
        from wofp.render.trace import trace_record
        from wofp.workbench.trace.steps import Focus

        focus, quoter = Focus(query.word or None, query.rule or None), Quoter()
        record: Record = trace_record(self._parsed(query.sentence), focus)
        for refused in filter(None, (step["refused"] for step in record["trace"])):
            refused["source"] = quoter.quoted(Place(refused["file"], refused["line"]))
        return record

    def choice(self, query: Query) -> Chosen:
        """Take the query's action, if it has one."""
        parse = self._parsed(query.sentence)
        if not parse.count:
            raise WofpError("this sentence has no analysis to choose")
        choice = Choice(parse, query.annotation)
        if query.action in ("yes", "no"):
            claims = {records.claim_key(c): c for c in choice.remaining.discriminants()}
            if query.claim not in claims:
                raise WofpError("this question is no longer open")
            if len(choice.annotation.decisions) >= MAX_DECISIONS:
                raise WofpError(f"a sentence can have at most {MAX_DECISIONS:,} decisions")
            choice.answer(claims[query.claim], query.action == "yes")
        elif query.action:
            getattr(choice, query.action)()
        return Chosen(records.choice_record(choice, query.rank, query.questions), choice.annotation)

    def suite(self, _: Query) -> Record:
        """That of `testsuite -f json`, with the warnings about the suite."""
        from wofp.render.suite_records import json_pieces
        from wofp.suites.running import Settings, run_suites

        path, decisions = self._served.suite, self._served.decisions
        if path is None:
            raise WofpError("there is no suite; start the server with --suite FILE")
        suite, parser = open_suite(path), self.parser
        saved = decisions if decisions and (stamp := stamp_of(decisions)) and stamp[1] else None
        settings = Settings(self._served.source.grammar, trial=self._served.trial, decisions=saved)
        self._progress(0.0)
        with run_suites(
            [suite], settings, lambda _: parser, lambda run: self._progress(run.items / suite.size)
        ) as run:
            record: dict[str, Any] = json.loads("".join(json_pieces(run, None)))
        for item in record["items"]:
            item |= {"count": f"{item['count']:,}", "ambiguous": item["count"] > 1}
        return record | {"problems": diagnostic_records(suite.warnings)}

    def check(self, _: Query) -> Record:
        from wofp.workbench.checking import report

        grammar, problems = report(self._served.source.grammar)
        return {
            "count": len(problems),
            "problems": diagnostic_records(problems),
            "files": [shown_place(Place(file)) for file in grammar.sources()],
        }

    def examples(self, _: Query) -> Record:
        """Some sentences to begin with: those of the suite or the grammar's comments that parse."""
        good = (item for item in self._items() if item.judgment == "good" and item.length > 1)
        # A comment also quotes phrases, which may parse too.
        likely = sorted(islice(good, _EXAMPLES_READ), key=_signs_of_a_phrase)
        tried = {item.sentence: item for item in likely[:_EXAMPLES_TRIED]}
        parsing = (each for each, item in tried.items() if _QUICK.run(self.parser, item).analyses)
        return {"sentences": list(islice(parsing, _EXAMPLES))}

    def _items(self) -> Iterator[SuiteItem]:
        from wofp.editor.examples import examples_in
        from wofp.editor.projects import text_of

        if self._served.suite is not None:
            yield from open_suite(self._served.suite).items()
        for file in self.parser.grammar.files:
            yield from (example.item for example in examples_in(text_of(file, {}), file))


def _signs_of_a_phrase(item: SuiteItem) -> int:
    text = item.sentence
    return sum((item.length < 3, text[:1].islower(), "(" in text, not text.endswith(FINAL_MARKS)))


def files_of(parser: Parser, served: Served) -> list[str]:
    """All that a parser was made of."""
    return [*parser.grammar.sources(), *served.source.lexicons]
