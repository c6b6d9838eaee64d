"""`wofp testsuite`: run test suites, and say what failed and what changed."""

import time
from functools import partial
from typing import Any

import click

from wofp.cli import options
from wofp.cli.exits import FAILED, LIMIT, report
from wofp.cli.loading import load_parser
from wofp.errors import FileError, WofpError
from wofp.language import bundled
from wofp.parser import Parser
from wofp.ranking.decisions import path_beside
from wofp.render.console import messages, printable
from wofp.render.diagnostics import print_diagnostics
from wofp.render.suite_formats import FORMATS, show_run
from wofp.render.suite_progress import progress_bar
from wofp.suites.batch import GrammarSource
from wofp.suites.comparing import Comparison
from wofp.suites.formats.detection import suite_files
from wofp.suites.outcomes import Trial
from wofp.suites.running import Load, Settings, run_suites, sources_of
from wofp.suites.runs import Run
from wofp.suites.saving import SavedRun, check_target, load_run, save_run
from wofp.suites.selection import Selection, open_suites
from wofp.suites.watching import Watcher
from wofp.text.files import STANDARD_INPUT

_PATH = click.Path(readable=False, allow_dash=True)


@click.command("testsuite")
@click.argument("files", nargs=-1, required=True, type=_PATH, metavar="FILE...")
@options.grammar_option(None)
@options.format_option(*FORMATS)
@click.option("-v", "--verbose", is_flag=True, help="List the items that pass too.")
@click.option(
    "-p",
    "--phenomenon",
    "phenomena",
    multiple=True,
    metavar="NAME",
    help="Run only its items. May be repeated; * stands for any letters.",
)
@click.option(
    "--max-words", type=click.IntRange(1), metavar="N", help="Run only items of up to N words."
)
@click.option("--save", type=_PATH, metavar="RUN", help="Write the results to a run file.")
@click.option("--compare", type=_PATH, metavar="RUN", help="List what changed since a saved run.")
@click.option(
    "--regressions-only",
    is_flag=True,
    help="With --compare, exit with 0 if only items fail that failed before.",
)
@click.option("--coverage", is_flag=True, help="List the rules and types that no item uses.")
@click.option("--strict", is_flag=True, help="Fail an ungrammatical item with an unknown word.")
@click.option("--watch", is_flag=True, help="Run again whenever a grammar or suite is saved.")
@options.lexicon_option
@options.weights_option
@options.decisions_option
@options.guess_option
@options.order_option
@options.robust_option
@options.limit_options
@options.batch_options
@click.pass_context
def command(ctx: click.Context, /, files: tuple[str, ...], **given: Any) -> None:
    """Run test suites, and show what fails and what changed.

    FILE is a table (TSV, CSV, Excel), plain text with sentences or numbered and glossed examples,
    a LaTeX source with gb4e or linguex, YAML, a CoNLL-U treebank, the folder of an [incr tsdb()]
    profile, or - for standard input. Without -g, each suite runs with the grammar in its line
    "# grammar: NAME", or else the default one.

    \b
    Examples:
      wofp testsuite examples/v2.tsv
      wofp testsuite suite.tsv -g grammar.wog --save before.json
      wofp testsuite suite.tsv -g grammar.wog --compare before.json --watch
    """
    if given["regressions_only"] and not given["compare"]:
        ctx.fail("--regressions-only needs --compare.")
    if given["coverage"] and not given["order"]:
        ctx.fail("--coverage cannot go with --no-order, which uses other rules and no types.")
    if given["watch"] and STANDARD_INPUT in files:
        ctx.fail("--watch cannot read standard input again.")
    paths = list(dict.fromkeys(map(bundled.fall_back, files)))
    if given["save"] is not None:
        check_target(given["save"])
    saved = None if given["compare"] is None else load_run(given["compare"])
    if given["watch"]:
        _watch(paths, given, saved)
    with _run(paths, given, _load) as run:
        comparison = _conclude(run, given, saved)
    if comparison is not None and (comparison.regressions or given["regressions_only"]):
        ctx.exit(FAILED if comparison.regressions or comparison.added_failures else 0)
    ctx.exit(FAILED if run.total.failed > run.total.limits else LIMIT if run.total.limits else 0)


def _load(source: GrammarSource) -> Parser:
    return load_parser(source.grammar, source.lexicons, source.weights)


def _run(paths: list[str], given: dict[str, Any], load: Load) -> Run:
    suites = open_suites(paths, Selection(given["phenomena"], given["max_words"]))
    print_diagnostics(messages(), [warning for suite in suites for warning in suite.warnings])
    trial = Trial(
        fingerprints=any(given[name] for name in ("save", "compare", "watch")),
        robust=given["robust"],
        **{name: given[name] for name in ("order", "guess", "max_edges", "timeout", "coverage")},
    )
    names = ("grammar", "lexicons", "weights", "decisions", "strict", "jobs", "scheduler")
    settings = Settings(trial=trial, **{name: given[name] for name in names})
    # Loading has a progress bar of its own, and so comes first.
    parsers = {source: load(source) for source in dict.fromkeys(sources_of(suites, settings))}
    with progress_bar(messages(), sum(suite.size for suite in suites)) as progress:
        return run_suites(suites, settings, parsers.__getitem__, progress)


def _conclude(run: Run, given: dict[str, Any], saved: SavedRun | None) -> Comparison | None:
    """Save first, so that a closed pipe does not cost the run."""
    comparison = Comparison(saved, run.outcomes()) if saved else None
    try:
        if given["save"] is not None:
            save_run(given["save"], run)
    finally:
        show_run(run, comparison, given["form"], given["verbose"])
    return comparison


def _watch(paths: list[str], given: dict[str, Any], saved: SavedRun | None) -> None:
    """Run until interrupted. Each run is compared with the saved one, or else with the last."""
    watcher = Watcher()
    earlier = saved
    while True:
        watcher.add(file for path in paths for file in suite_files(path))
        watcher.add(given["decisions"] or path_beside(path) for path in paths)
        try:
            with _run(paths, given, partial(watcher.load, _load)) as run:
                _conclude(run, given, earlier)
                earlier = saved or SavedRun.of("the last run", run)
        except WofpError as error:
            report(error)
            if isinstance(error, FileError):
                watcher.add({found.place.file for found in error.diagnostics} - {given["save"]})
        messages().print("Watching for changes; Ctrl-C ends.", style="dim")
        changed = ", ".join(watcher.wait())
        messages().print(printable(f"\n{time.strftime('%X')} {changed} changed"), style="bold")
