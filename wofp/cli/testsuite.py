"""`wofp testsuite`: run test suites, and say what failed and what changed."""

import time
from collections.abc import Callable, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from wofp.cli import options
from wofp.cli.main import FAILED, LIMIT, report
from wofp.errors import FileError, WofpError
from wofp.language import bundled
from wofp.render.console import messages, output, printable, write_data
from wofp.render.diagnostics import print_diagnostics
from wofp.suites.batch import GrammarSource
from wofp.suites.comparing import Comparison
from wofp.suites.formats.detection import suite_files
from wofp.suites.outcomes import Trial
from wofp.suites.reading import Suite
from wofp.suites.running import Run, Settings, run_suites, sources_of
from wofp.suites.saving import Record, check_target, load_run, save_run
from wofp.suites.selection import Selection, open_suites
from wofp.suites.watching import Watcher
from wofp.text.files import STANDARD_INPUT

if TYPE_CHECKING:
    from wofp.analysis.parser import Parser

Load = Callable[[GrammarSource], "Parser"]


class _Call(NamedTuple):
    files: tuple[str, ...]
    selection: Selection
    settings: Settings
    form: str
    verbose: bool
    save: str | None


class _Baseline(NamedTuple):
    name: str
    records: list[Record]


@click.command("testsuite")
@click.argument(
    "files",
    nargs=-1,
    required=True,
    type=click.Path(readable=False, allow_dash=True),
    metavar="FILE...",
)
@options.grammar_option(None)
@options.format_option("text", "json", "yaml", "junit")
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
@click.option(
    "--save",
    type=click.Path(readable=False),
    metavar="RUN",
    help="Write the results to a run file.",
)
@click.option(
    "--compare",
    type=click.Path(readable=False),
    metavar="RUN",
    help="List what changed since a saved run.",
)
@click.option(
    "--regressions-only",
    is_flag=True,
    help="With --compare, exit with 0 if only items fail that failed before.",
)
@click.option("--coverage", is_flag=True, help="List the rules and types that no item uses.")
@click.option("--strict", is_flag=True, help="Fail an ungrammatical item with an unknown word.")
@click.option("--watch", is_flag=True, help="Run again whenever a grammar or suite is saved.")
@options.lexicon_option
@options.guess_option
@options.order_option
@options.limit_options
@options.batch_options
@click.pass_context
def command(ctx: click.Context, /, files: tuple[str, ...], **given: Any) -> None:
    """Run test suites, and show what fails and what changed.

    FILE is a table (TSV, CSV), plain text with a sentence a line, YAML, a CoNLL-U treebank, the
    folder of an [incr tsdb()] profile, or - for standard input. Without -g, each suite runs with
    the grammar in its line "# grammar: NAME", or else the default one.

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
    call = _call(files, given)
    if call.save is not None:
        check_target(call.save)
    baseline = None
    if given["compare"] is not None:
        baseline = _Baseline(given["compare"], load_run(given["compare"]))
    if given["watch"]:
        _watch(call, baseline)
    with _run(call, _open(call), _load) as run:
        comparison = _conclude(call, run, baseline)
    ctx.exit(_exit_code(run, comparison, given["regressions_only"]))


def _call(files: Sequence[str], given: dict[str, Any]) -> _Call:
    compares = given["watch"] or given["save"] is not None or given["compare"] is not None
    trial = Trial(
        given["order"],
        given["guess"],
        given["max_edges"],
        given["timeout"],
        compares,
        given["coverage"],
    )
    settings = Settings(
        given["grammar"],
        given["lexicons"],
        trial,
        given["strict"],
        given["jobs"],
        given["scheduler"],
    )
    selection = Selection(given["phenomena"], given["max_words"])
    paths = tuple(dict.fromkeys(map(bundled.fall_back, files)))
    return _Call(paths, selection, settings, given["form"], given["verbose"], given["save"])


def _load(source: GrammarSource) -> "Parser":
    return options.load_parser(source.grammar, source.lexicons)


def _open(call: _Call) -> list[Suite]:
    suites = open_suites(call.files, call.selection)
    print_diagnostics(messages(), [warning for suite in suites for warning in suite.warnings])
    return suites


def _run(call: _Call, suites: list[Suite], load: Load) -> Run:
    from wofp.render.suite_progress import progress_bar

    # Loading has a progress bar of its own, and so comes first.
    parsers = {source: load(source) for source in sources_of(suites, call.settings)}
    with progress_bar(messages(), sum(suite.size for suite in suites)) as progress:
        return run_suites(suites, call.settings, parsers.__getitem__, progress)


def _conclude(call: _Call, run: Run, baseline: _Baseline | None) -> Comparison | None:
    """Save first, so that a closed pipe does not cost the run."""
    comparison = Comparison(baseline.records, run.outcomes()) if baseline else None
    try:
        if call.save is not None:
            save_run(call.save, run)
    finally:
        if call.form == "text":
            _print(run, call.verbose, comparison, baseline.name if baseline else "")
        else:
            _write(run, call.form, comparison)
    return comparison


def _print(run: Run, verbose: bool, comparison: Comparison | None, earlier: str) -> None:
    from wofp.render import suite_changes, suite_coverage, suite_report

    console = output()
    suite_report.print_failures(console, run, verbose)
    for coverage in run.coverage:
        suite_coverage.print_coverage(console, coverage)
    suite_report.print_tallies(console, run)
    if comparison is not None:
        suite_changes.print_changes(console, comparison, earlier)
    suite_report.print_verdict(console, run.total)


def _write(run: Run, form: str, comparison: Comparison | None) -> None:
    if form == "junit":
        from wofp.render.junit import junit_pieces

        pieces = junit_pieces(run)
    else:
        from wofp.render.suite_records import json_pieces, yaml_pieces

        pieces = (json_pieces if form == "json" else yaml_pieces)(run, comparison)
    while text := "".join(islice(pieces, 100)):
        write_data(text)


def _exit_code(run: Run, comparison: Comparison | None, regressions_only: bool) -> int:
    if comparison is not None and comparison.regressions:
        return FAILED
    if comparison is not None and regressions_only:
        return FAILED if comparison.added_failures else 0
    return FAILED if run.total.failed > run.total.limits else LIMIT if run.total.limits else 0


def _watch(call: _Call, saved: _Baseline | None) -> None:
    """Run until interrupted. Each run is compared with the saved one, or else with the last."""
    watcher = Watcher()
    baseline = saved
    while True:
        began = time.time_ns()

        def load(source: GrammarSource, began: int = began) -> "Parser":
            watcher.add([bundled.locate(source.grammar), *source.lexicons])
            parser = _load(source)
            tables = [path for t in parser.grammar.lexicon.tables for path in (t.path, t.tag_map)]
            watcher.add([*parser.grammar.files, *filter(None, tables)], began)
            return parser

        watcher.add(file for path in call.files for file in suite_files(path))
        try:
            with _run(call, _open(call), load) as run:
                _conclude(call, run, baseline)
                baseline = saved or _Baseline("the last run", [*map(Record.of, run.outcomes())])
        except WofpError as error:
            report(error)
            if isinstance(error, FileError):
                named = (found.place.file for found in error.diagnostics)
                watcher.add((file for file in named if file != call.save), began)
        messages().print("Watching for changes; Ctrl-C ends.", style="dim")
        changed = ", ".join(watcher.wait())
        messages().print(printable(f"\n{time.strftime('%X')} {changed} changed"), style="bold")
