"""Runs suites, each with its grammar."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from wofp.errors import FileError
from wofp.language import bundled
from wofp.parser import Parser
from wofp.suites.batch import Crash, GrammarSource, run_batch
from wofp.suites.coverage import Usage, coverage
from wofp.suites.decided import decided_items, decisions_of
from wofp.suites.outcomes import Outcome, Result, Trial, passes
from wofp.suites.reading import Suite
from wofp.suites.runs import Run
from wofp.suites.tallies import Tally
from wofp.text.files import shown_name
from wofp.text.suggestions import did_you_mean

Load = Callable[[GrammarSource], Parser]


class Settings(NamedTuple):
    """How to run suites. `grammar` overrides the one that a suite names."""

    grammar: str | None = None
    lexicons: tuple[str, ...] = ()
    trial: Trial = Trial()
    strict: bool = False
    jobs: int = 1
    scheduler: str | None = None
    weights: str | None = None
    decisions: str | None = None
    """The file of treebank decisions for all suites, in place of the one beside each."""


def sources_of(suites: Sequence[Suite], settings: Settings) -> list[GrammarSource]:
    """For each suite, the grammar that it is run with."""
    grammars = (_grammar(suite, settings.grammar) for suite in suites)
    return [GrammarSource(grammar, settings.lexicons, settings.weights) for grammar in grammars]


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
    if os.path.splitext(name)[1]:
        message = f"there is no grammar file `{beside}`"
        mend = "write its path from the folder of this suite, or give it after -g"
    else:
        message = f"`{name}` is no bundled grammar, and there is no file `{beside}.wog`"
        known = bundled.names()
        mend = did_you_mean(name, known) or "the bundled ones are " + ", ".join(known)
    raise FileError.at(suite.grammar.place, "suite-grammar", message, mend)


def run_suites(
    suites: Sequence[Suite],
    settings: Settings = Settings(),  # noqa: B008 (immutable)
    load: Load = GrammarSource.load,
    progress: Callable[[Tally], None] | None = None,
) -> Run:
    """Try every selected item. All grammars are loaded first, so that an error comes at once."""
    sources = sources_of(suites, settings)
    parsers = {source: load(source) for source in dict.fromkeys(sources)}
    decisions = [decisions_of(suite, settings.decisions) for suite in suites]
    used = dict.fromkeys(parsers, Usage())
    run = Run()
    for suite, source, annotations in zip(suites, sources, decisions, strict=True):
        name = shown_name(suite.path)
        run.grammars[name] = source.grammar
        batch = run_batch(
            source,
            settings.trial.run,
            decided_items(suite, annotations),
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
