"""Opens a test suite of any format."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from wofp.errors import Diagnostic, FileError, Place
from wofp.suites.formats.detection import Reader, reader_of
from wofp.suites.items import GrammarLine, SuiteItem
from wofp.text.files import shown_name

MAX_PROBLEMS = 50
"""The most errors, and the most warnings, that are reported of one file."""


class Suite(NamedTuple):
    """A suite without errors. Its items are read again on each use, and never all held."""

    path: str
    grammar: GrammarLine | None
    size: int
    """The number of selected items."""
    warnings: tuple[Diagnostic, ...]
    findings: Reader
    selects: Callable[[SuiteItem], bool]

    def items(self) -> Iterator[SuiteItem]:
        """The selected items."""
        return (
            found
            for found in self.findings()
            if isinstance(found, SuiteItem) and self.selects(found)
        )


def open_suite(path: str, selects: Callable[[SuiteItem], bool] = lambda item: True) -> Suite:
    """Check a suite from end to end. Raises `FileError` with all its errors."""
    return checked_suite(path, reader_of(path), selects)


def checked_suite(
    path: str, findings: Reader, selects: Callable[[SuiteItem], bool] = lambda item: True
) -> Suite:
    """The same for what a reader finds."""
    grammar: GrammarLine | None = None
    problems: dict[str, list[Diagnostic]] = {"error": [], "warning": []}
    items = selected = warnings = 0
    try:
        for found in findings():
            if isinstance(found, SuiteItem):
                items += 1
                selected += selects(found)
            elif isinstance(found, GrammarLine):
                problems["error"] += _check_grammar_line(found, grammar)
                grammar = grammar or found
            elif found.severity == "error" or (warnings := warnings + 1) <= MAX_PROBLEMS:
                problems[found.severity].append(found)
            if len(problems["error"]) >= MAX_PROBLEMS:
                break
    except FileError as error:
        problems["error"] += error.diagnostics
    file = Place(shown_name(path))
    if warnings > MAX_PROBLEMS:
        message = f"{warnings - MAX_PROBLEMS:,} more warnings are not shown"
        problems["warning"].append(Diagnostic("warning", "more-warnings", message, file))
    if not items and not problems["error"]:
        problems["error"].append(Diagnostic("error", "no-items", "this suite has no items", file))
    if problems["error"]:
        raise FileError(problems["warning"] + list(dict.fromkeys(problems["error"])))
    return Suite(path, grammar, selected, tuple(problems["warning"]), findings, selects)


def _check_grammar_line(line: GrammarLine, earlier: GrammarLine | None) -> list[Diagnostic]:
    if not line.name:
        return [Diagnostic("error", "suite-grammar", "this line names no grammar", line.place)]
    if earlier and earlier.name != line.name:
        message = f"line {earlier.place.line} has already chosen the grammar `{earlier.name}`"
        return [Diagnostic("error", "suite-grammar", message, line.place, "make two suites")]
    return []
