"""The provisional argument table after each word."""

from collections.abc import Iterable
from typing import Any

from rich.text import Text

from wofp.render.columns import table_lines
from wofp.render.console import Screen
from wofp.workbench.incremental.steps import Step

_STYLES = {"provisional": "yellow", "uninterpreted": "dim", "transferred": "magenta"}


def step_lines(steps: Iterable[Step], screen: Screen) -> list[Text]:
    """Each word, with what is known of the arguments from the words up to it."""
    text, rows = screen.text, []
    for step in steps:
        word = text(step.word, "bold")
        if not step.viable or not step.rows:
            rows.append([word, Text(), Text("" if step.viable else "no way to go on", "red")])
            word = Text()
        previous = None
        for row in step.rows:
            predicate = row.predicate or ("a predicate to come" if row.functions else "")
            reading = Text.assemble(
                text(" or ".join(row.functions), "green"),
                text(predicate and f" of {predicate}"),
                text(f" ({' or '.join(row.roles)})" if row.roles else "", "cyan"),
                text(f" by {row.via}" if row.via else ""),
            )
            reading.append(", " if reading else "").append(row.standing, _STYLES.get(row.standing))
            rows.append([word, text(row.text if row.positions != previous else ""), reading])
            word, previous = Text(), row.positions
    return table_lines(rows, screen)


def step_records(steps: Iterable[Step]) -> list[dict[str, Any]]:
    """The same as plain data."""
    return [step._asdict() | {"rows": [row._asdict() for row in step.rows]} for step in steps]
