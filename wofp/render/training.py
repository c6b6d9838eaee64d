"""The progress and the report of training."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from time import monotonic
from typing import TYPE_CHECKING

from rich.console import Console
from rich.text import Text

from wofp.render.columns import table_lines
from wofp.render.console import Screen, counted

if TYPE_CHECKING:
    from wofp.ranking.training import Trained

_LOG_SECONDS = 10


@contextmanager
def stage(console: Console, name: str, total: int | None) -> Iterator[Callable[[str], None]]:
    """What to call with a note after each step: a bar in a terminal, elsewhere a line at times."""
    from rich import progress

    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), "{task.description}")
    is_drawn = console.is_terminal and not console.is_dumb_terminal
    # Without a thread that refreshes it, workers can be forked safely.
    bar = progress.Progress(name, *columns, console=console, transient=True, auto_refresh=False)
    task, steps, shown = bar.add_task("", total=total), count(1), float("-inf")

    def advance(note: str) -> None:
        nonlocal shown
        step = next(steps)
        if monotonic() - shown < (0.1 if is_drawn else _LOG_SECONDS):
            return
        shown = monotonic()
        if is_drawn:
            bar.update(task, completed=step, description=note, refresh=True)
        else:
            console.print(
                Text(f"{name} {step:,}{f' of {total:,}' if total else ''} {note}".strip())
            )

    if is_drawn:
        with bar:
            yield advance
    else:
        yield advance


def training_record(trained: "Trained", used: int, unused: Counter[str]) -> dict[str, object]:
    held_out = {"by_cost": trained.by_cost._asdict(), "by_weights": trained.by_weights._asdict()}
    weights = len(trained.weights)
    return {"examples": used, "unused": dict(unused), "weights": weights, "held_out": held_out}


def unused_note(unused: Counter[str]) -> str:
    return ", ".join(f"{number:,} {reason}" for reason, number in sorted(unused.items()))


def training_lines(
    trained: "Trained", used: int, unused: Counter[str], screen: Screen
) -> list[Text]:
    """What was learned from, and the held-out scores before and after."""
    rest = f"; not from {unused_note(unused)}" if unused else ""
    lines = screen.wrap(screen.text(f"Learned from {counted(used, 'sentence')}{rest}."))
    before, after = trained.by_cost, trained.by_weights
    if not before.sentences:
        return [*lines, Text("None was held out, so there are no scores.")]
    rows = [[f"Held out: {counted(before.sentences, 'sentence')}", "by cost", "by weights"]]
    rows.append(["First analysis right", *(_share(a.right, a.sentences) for a in (before, after))])
    if before.dependencies and after.dependencies:
        shares = (_share(a.right_dependencies, a.dependencies) for a in (before, after))
        rows.append(["Dependencies right", *shares])
    cells = [[Text(cell, "" if n else "bold") for cell in row] for n, row in enumerate(rows)]
    return [*lines, Text(), *table_lines(cells, screen)]


def _share(right: int, total: int) -> str:
    return f"{right / total:.1%}"
