"""The provisional argument table after each word."""

from collections.abc import Iterable
from typing import Any

from rich.text import Text

from wofp.render.columns import table_lines
from wofp.render.console import Screen
from wofp.workbench.incremental.steps import Row, Step

_MOST_LEMMAS = 3
_STYLES = {"provisional": "yellow", "uninterpreted": "dim", "transferred": "magenta"}


def step_lines(steps: Iterable[Step], screen: Screen) -> list[Text]:
    """Each word, with what is known of the arguments from the words up to it."""
    text, rows = screen.text, []
    stop: list[Text] = []
    for step in steps:
        if step.limit is not None:
            where = f"stopped at token {step.position + 1}, {step.word}: limit: {step.limit}"
            stop = screen.wrap(text(where, "yellow"), 2, text("! ", "bold yellow"))
            break
        word = text(step.word, "bold")
        if not step.viable or not step.rows:
            rows.append([word, Text(), Text("" if step.viable else "no way to go on", "red")])
            word = Text()
        previous = None
        for row in step.rows:
            reading = Text.assemble(
                text(" or ".join(row.functions), "green"),
                text(f" of {_predicate(row)}"),
                text(f" ({' or '.join(row.roles)})" if row.roles else "", "cyan"),
                text(f" by {row.via}" if row.via else ""),
            )
            reading.append(", ").append(row.standing, _STYLES.get(row.standing))
            rows.append([word, text(row.text if row.positions != previous else ""), reading])
            word, previous = Text(), row.positions
    return (table_lines(rows, screen) if rows else []) + stop


def _predicate(row: Row) -> str:
    if row.predicate is None:
        return "a predicate to come"
    lemmas = (row.predicate, *row.alternatives)
    if len(lemmas) > _MOST_LEMMAS + 1:
        return f"{', '.join(lemmas[:_MOST_LEMMAS])} or {len(lemmas) - _MOST_LEMMAS} others"
    return " or ".join(lemmas)


def step_records(steps: Iterable[Step]) -> list[dict[str, Any]]:
    """The same as plain data. Only a step at which a limit was reached has the key `limit`."""
    return [
        {key: value for key, value in step._asdict().items() if value is not None}
        | {"rows": [row._asdict() for row in step.rows]}
        for step in steps
    ]
