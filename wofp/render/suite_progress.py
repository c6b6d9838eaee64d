"""The progress bar of a test run."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

from rich.console import Console

from wofp.suites.tallies import Tally

_REFRESH_SECONDS = 0.1


@contextmanager
def progress_bar(console: Console, items: int) -> Iterator[Callable[[Tally], None] | None]:
    """What to tell the tally after each item, or None if the console is no terminal."""
    if not console.is_terminal or console.is_dumb_terminal:
        yield None
        return
    from rich import progress

    # Without a thread that refreshes it, workers can be forked safely.
    bar = progress.Progress(
        progress.TextColumn("Testing"),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        progress.TextColumn("{task.description}", style="red"),
        console=console,
        transient=True,
        auto_refresh=False,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    task = bar.add_task("", total=items)
    drawn = 0.0

    def advance(total: Tally) -> None:
        nonlocal drawn
        if monotonic() - drawn > _REFRESH_SECONDS:
            drawn = monotonic()
            failed = f"{total.failed:,} failed" if total.failed else ""
            bar.update(task, completed=total.items, description=failed, refresh=True)

    with bar:
        yield advance
