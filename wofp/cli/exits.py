"""How a command ends: its exit code, and the report of an error."""

from contextlib import suppress

from wofp.errors import Diagnostic, FileError

FAILED = 1
UNUSABLE = 2
LIMIT = 3
BUG = 70
INTERRUPTED = 130
CLOSED_PIPE = 141


def report(error: BaseException) -> None:
    """Print an error on standard error."""
    from wofp.render.console import messages
    from wofp.render.diagnostics import print_diagnostics

    if isinstance(error, FileError):
        diagnostics = error.diagnostics
    else:
        message = "out of memory" if isinstance(error, MemoryError) else str(error)
        diagnostics = (Diagnostic("error", "unusable", message),)
    # With `2>&1 | head`, nobody reads on, but the exit code must still be that of the error.
    with suppress(BrokenPipeError):
        print_diagnostics(messages(), diagnostics)
