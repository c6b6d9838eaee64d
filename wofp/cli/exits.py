"""How a command ends: its exit code, and the report of an error."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cache

from wofp.errors import Diagnostic, FileError
from wofp.text.settings import Warn

FAILED = 1
UNUSABLE = 2
LIMIT = 3
BUG = 70
INTERRUPTED = 130
CLOSED_PIPE = 141


def report(error: BaseException) -> None:
    """Print an error on standard error."""
    if isinstance(error, FileError):
        _print(error.diagnostics)
    else:
        message = "out of memory" if isinstance(error, MemoryError) else str(error)
        _print([Diagnostic("error", "unusable", message)])


def warning_printer() -> Warn:
    """Prints the warnings about the files of one command, each once."""
    return cache(lambda problem: _print([problem]))


def _print(diagnostics: Sequence[Diagnostic]) -> None:
    from wofp.render.console import messages
    from wofp.render.diagnostics import print_diagnostics

    # With `2>&1 | head`, nobody reads on, but the exit code must still be that of the error.
    with suppress(BrokenPipeError):
        print_diagnostics(messages(), diagnostics)
