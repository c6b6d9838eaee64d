"""What was relaxed and joined in a fallback, as text and as plain data."""

from collections.abc import Iterable
from typing import Any

from rich.text import Text

from wofp.errors import Place
from wofp.render.columns import table_lines
from wofp.render.console import Screen, counted
from wofp.render.diagnostics import shown_place
from wofp.results.robust.fallback import Fallback, Joined, Relaxed

_MOST_WORDS = 5
"""How many words of a piece are quoted."""


def heading_lines(fallback: Fallback, screen: Screen) -> list[Text]:
    """What kind of tree follows."""
    notes = [f"Fallback, cost {fallback.cost}"]
    if fallback.joined:
        notes.append(counted(len(fallback.joined) + 1, "piece"))
    if fallback.bounded:
        notes.append("parsed in stretches")
    return screen.wrap(Text(", ".join(notes), "yellow underline"))


def repair_lines(fallback: Fallback, screen: Screen) -> list[Text]:
    """A row for each relaxation and each join."""

    def quoted(positions: tuple[int, ...]) -> str:
        words = [fallback.tokens[position] for position in positions]
        shown = words if len(words) <= _MOST_WORDS else [*words[:2], "…", *words[-2:]]
        return f'"{" ".join(shown)}"'

    def row(kind: str, what: str, name: str | None, place: Place) -> list[Text]:
        source = screen.text(f"  {shown_place(place)}" if place.line else "", "dim")
        said = screen.text(what if name is None else f"{what}: {name}")
        return [Text(kind, "yellow"), Text.assemble(said, source)]

    rows = [row("relaxed", quoted(r.positions), r.name, r.place) for r in fallback.relaxed]
    for each in fallback.joined:
        what = f"{quoted(each.positions)} as {each.role} of {quoted(each.host)}"
        rows.append(row("joined", what, each.name, each.place))
    return table_lines(rows, screen, 0) if rows else []


def repair_record(fallback: Fallback) -> dict[str, Any]:
    """The keys that a fallback has beside those of an analysis."""
    return {
        "relaxed": _records(fallback.relaxed),
        "joined": _records(fallback.joined),
        "bounded": fallback.bounded,
        "edges": fallback.edges,
    }


def _records(repairs: Iterable[Relaxed | Joined]) -> list[dict[str, Any]]:
    records = []
    for repair in repairs:
        record = repair._asdict()
        place = record.pop("place")
        records.append(record | ({"file": place.file, "line": place.line} if place.line else {}))
    return records
