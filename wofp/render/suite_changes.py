"""The terminal view of what changed between two runs."""

from collections.abc import Iterator

from rich.console import Console
from rich.text import Text

from wofp.render.console import counted, printable
from wofp.render.suite_report import glossing_lines, print_item
from wofp.suites.comparing import Change, Comparison, Kind
from wofp.suites.items import marked

_TITLES: dict[Kind, str] = {"gained": "Gained", "lost": "Lost", "changed": "Analysed differently"}


def print_changes(console: Console, comparison: Comparison) -> None:
    """The items gained, lost and analysed differently, and what the shared ones cost."""
    for kind, title in _TITLES.items():
        changes = comparison.of_kind(kind)
        if changes:
            console.print(Text(f"{title} ({len(changes):,})", "bold underline"))
            for change in changes:
                after = change.after
                sentence = marked(after.sentence, after.judgment)
                glossing = glossing_lines("", after.gloss, after.translation)
                print_item(
                    console, _label(change), sentence, change.place, _notes(change), glossing
                )
            console.print()
    counts = [
        f"{len(comparison.of_kind(kind)):,} {title.lower()}" for kind, title in _TITLES.items()
    ]
    counts += [f"{comparison.added:,} new"] * bool(comparison.added)
    counts += [f"{comparison.removed:,} not run"] * bool(comparison.removed)
    regressions = counted(comparison.regressions, "regression")
    style = "bold red" if comparison.regressions else "green"
    summary = printable(f"Since {comparison.since}: {', '.join(counts)}; ", console.encoding)
    console.print(Text.assemble(summary, (regressions, style)))
    if comparison.shared:
        edges, seconds = comparison.edges, comparison.seconds
        cost = f"edges {edges[0]:,} -> {edges[1]:,}{_growth(*edges)}, "
        cost += f"time {seconds[0]:.2f} -> {seconds[1]:.2f} s{_growth(*seconds)}"
        console.print(Text(f"On {counted(comparison.shared, 'shared item')}: {cost}"))


def _label(change: Change) -> Text:
    if change.regressed:
        return Text("REGRESSED", "bold red")
    if change.mended:
        return Text("mended", "green")
    return Text("passes", "dim") if change.after.passed else Text("still fails", "yellow")


def _notes(change: Change) -> Iterator[str]:
    old, new = change.before, change.after
    yield change.what
    if old.fingerprint.tree and new.fingerprint.tree not in ("", old.fingerprint.tree):
        yield f"was {old.fingerprint.tree}"
        yield f"now {new.fingerprint.tree}"
    time = f"{old.seconds * 1000:,.1f} -> {new.seconds * 1000:,.1f} ms"
    yield f"edges {old.edges:,} -> {new.edges:,}, time {time}"


def _growth(before: float, after: float) -> str:
    return f" ({after / before - 1:+.0%})" if before and before != after else ""
