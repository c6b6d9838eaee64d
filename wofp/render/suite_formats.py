"""Shows a test run in the format that is asked for."""

from collections.abc import Iterator
from itertools import islice

from wofp.render.console import output, write_data
from wofp.suites.comparing import Comparison
from wofp.suites.runs import Run

FORMATS = ("text", "json", "yaml", "junit", "xunit")


def show_run(run: Run, comparison: Comparison | None, form: str, verbose: bool) -> None:
    """Write the run to standard output. `verbose` lists the items that pass in `text` too."""
    if form == "text":
        _print(run, comparison, verbose)
        return
    pieces = _pieces(run, comparison, form)
    while text := "".join(islice(pieces, 100)):
        write_data(text)


def _print(run: Run, comparison: Comparison | None, verbose: bool) -> None:
    from wofp.render import suite_changes, suite_coverage, suite_report

    console = output()
    suite_report.print_failures(console, run, verbose)
    for coverage in run.coverage:
        suite_coverage.print_coverage(console, coverage)
    suite_report.print_tallies(console, run)
    if comparison is not None:
        suite_changes.print_changes(console, comparison)
    suite_report.print_verdict(console, run)


def _pieces(run: Run, comparison: Comparison | None, form: str) -> Iterator[str]:
    if form in ("junit", "xunit"):
        from wofp.render.junit import junit_pieces

        return junit_pieces(run, strict=form == "xunit")
    from wofp.render.suite_records import json_pieces, yaml_pieces

    return (json_pieces if form == "json" else yaml_pieces)(run, comparison)
