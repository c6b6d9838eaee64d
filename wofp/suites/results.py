"""Runs one suite for a program, and keeps its outcomes in memory."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

from wofp.errors import Diagnostic
from wofp.language import bundled
from wofp.parser import MAX_EDGES, TIMEOUT, Parser
from wofp.suites.batch import GrammarSource
from wofp.suites.formats import plain
from wofp.suites.outcomes import Outcome, Trial
from wofp.suites.reading import Suite, checked_suite, open_suite
from wofp.suites.running import Settings, run_suites
from wofp.suites.tallies import Tally
from wofp.text.settings import reading

LINES = "<lines>"
"""The name of a suite that is no file."""


@dataclass(frozen=True, repr=False)
class SuiteResult:
    """What a grammar made of each item of a suite."""

    outcomes: tuple[Outcome, ...]
    total: Tally
    phenomena: dict[str, Tally]
    """Items without a phenomenon are under the empty name."""
    warnings: tuple[Diagnostic, ...]
    """Those about the suite's own text."""

    @property
    def failures(self) -> tuple[Outcome, ...]:
        return tuple(outcome for outcome in self.outcomes if not outcome.passed)

    @property
    def passed(self) -> bool:
        """Whether every item passed."""
        return not self.total.failed

    def __repr__(self) -> str:
        return f"<SuiteResult: {self.total.passed} of {self.total.items} passed>"

    def _repr_html_(self) -> str:
        from wofp.render.notebook import suite_html

        return suite_html(self)


def run_suite(
    suite: str | os.PathLike[str] | Iterable[str],
    grammar: Parser | str | os.PathLike[str] | None = None,
    *,
    strict: bool = False,
    order: bool = True,
    guess: bool = True,
    max_edges: int = MAX_EDGES,
    timeout: float = TIMEOUT,
    encoding: str | None = None,
) -> SuiteResult:
    """Run a suite file, or a list of sentences with `*` before those that must not parse.

    Without `grammar`, it is the one that the suite names, or else the default one.
    `encoding` is that of the files that are not UTF-8.
    """
    settings = Settings(trial=Trial(order, guess, max_edges, timeout), strict=strict)
    with reading(encoding):
        opened = _opened(suite)
        if isinstance(grammar, Parser):
            run = run_suites([opened], settings._replace(grammar=LINES), lambda _: grammar)
        else:
            name = None if grammar is None else os.fspath(grammar)
            run = run_suites([opened], settings._replace(grammar=name), GrammarSource.load)
    with run:
        return SuiteResult(tuple(run.outcomes()), run.total, dict(run.phenomena), opened.warnings)


def _opened(suite: str | os.PathLike[str] | Iterable[str]) -> Suite:
    if isinstance(suite, str | os.PathLike):
        return open_suite(bundled.fall_back(os.fspath(suite)))
    return checked_suite(LINES, partial(plain.read, list(suite), LINES))
