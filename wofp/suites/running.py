"""Runs suites, each with its grammar."""

import os
import pickle
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple, Self

from wofp.analysis.parser import Parser
from wofp.errors import FileError, WofpError
from wofp.language import bundled
from wofp.suites.batch import Crash, GrammarSource, run_batch
from wofp.suites.coverage import Coverage, Usage, coverage
from wofp.suites.items import phenomenon_key
from wofp.suites.outcomes import Outcome, Result, Trial, passes
from wofp.suites.reading import Suite
from wofp.suites.tallies import Tally
from wofp.text.files import shown_name


class Settings(NamedTuple):
    """How to run suites. `grammar` overrides the one that a suite names."""

    grammar: str | None = None
    lexicons: tuple[str, ...] = ()
    trial: Trial = Trial()
    strict: bool = False
    jobs: int = 1
    scheduler: str | None = None


class Run:
    """The outcomes of a run and their tallies. The outcomes are on disk, so memory stays flat."""

    def __init__(self) -> None:
        self.total = Tally()
        self.suites: dict[str, Tally] = defaultdict(Tally)
        self.phenomena: dict[str, Tally] = defaultdict(Tally)
        """By their first spelling. Items without a phenomenon are under the empty name."""
        self._spellings: dict[str, str] = {}
        self.grammars: dict[str, str] = {}
        """The grammar of each suite."""
        self.coverage: list[Coverage] = []
        self._file = tempfile.SpooledTemporaryFile(1 << 20)  # noqa: SIM115 (closed by __exit__)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def add(self, outcome: Outcome) -> None:
        names = outcome.item.phenomena or ("",)
        spelt = dict.fromkeys(self._spellings.setdefault(phenomenon_key(n), n) for n in names)
        phenomena = [self.phenomena[name] for name in spelt]
        for tally in (self.total, self.suites[outcome.suite], *phenomena):
            tally.add(outcome)
        try:
            pickle.dump(outcome, self._file)
        except OSError as error:
            raise WofpError(f"results cannot be kept in a temporary file: {error}") from None

    def outcomes(self) -> Iterator[Outcome]:
        """All outcomes in input order. One walk must end before the next starts."""
        self._file.seek(0)
        for _ in range(self.total.items):
            yield pickle.load(self._file)


def sources_of(suites: Sequence[Suite], settings: Settings) -> list[GrammarSource]:
    """For each suite, the grammar that it is run with."""
    return [GrammarSource(_grammar(suite, settings.grammar), settings.lexicons) for suite in suites]


def _grammar(suite: Suite, override: str | None) -> str:
    if override is not None or suite.grammar is None:
        return override or bundled.DEFAULT
    name = suite.grammar.name
    beside = os.path.join(os.path.dirname(suite.path), name.replace("\\", "/"))
    for path in (beside, beside + ".wog" * (name not in bundled.names())):
        if os.path.isfile(path):
            short = os.path.normpath(path)
            return short if os.path.realpath(short) == os.path.realpath(path) else path
    with suppress(FileError):
        if os.path.isfile(bundled.locate(name)):
            return name
    message = f"`{name}` is no bundled grammar, and there is no file `{beside}`"
    mend = "the bundled ones are " + ", ".join(bundled.names())
    raise FileError.at(suite.grammar.place, "suite-grammar", message, mend)


def run_suites(
    suites: Sequence[Suite],
    settings: Settings = Settings(),  # noqa: B008 (immutable)
    load: Callable[[GrammarSource], Parser] = GrammarSource.load,
    progress: Callable[[Tally], None] | None = None,
) -> Run:
    """Try every selected item. All grammars are loaded first, so that an error comes at once."""
    sources = sources_of(suites, settings)
    parsers = {source: load(source) for source in dict.fromkeys(sources)}
    used = dict.fromkeys(parsers, Usage())
    run = Run()
    for suite, source in zip(suites, sources, strict=True):
        name = shown_name(suite.path)
        run.grammars[name] = source.grammar
        batch = run_batch(
            source,
            settings.trial.run,
            suite.items(),
            settings.jobs,
            settings.scheduler,
            parsers[source],
        )
        for item, found in batch:
            result = Result("error", notes=(found.reason,)) if isinstance(found, Crash) else found
            used[source] = used[source].plus(result.usage)
            result = result._replace(usage=Usage())
            run.add(Outcome(name, item, result, passes(item, result, settings.strict)))
            if progress is not None:
                progress(run.total)
    if settings.trial.coverage:
        run.coverage = [coverage(s.grammar, parsers[s].grammar, used[s]) for s in parsers]
    return run
