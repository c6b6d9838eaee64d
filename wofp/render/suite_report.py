"""The terminal view of a test run: failures, coverage and overgeneration, and the verdict."""

from collections.abc import Iterable, Mapping
from functools import partial

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from wofp.errors import Place
from wofp.render.console import counted, print_lines, print_wrapped, printable
from wofp.render.diagnostics import shown_place
from wofp.render.suite_attachment import attachment_rows, commonest, described
from wofp.suites.attachment import Attachment
from wofp.suites.items import marked
from wofp.suites.outcomes import Outcome
from wofp.suites.runs import Run
from wofp.suites.scoring import Score
from wofp.suites.tallies import Tally

NARROW = 72
"""Below this many columns, a table would leave no room for names."""
MOST_NOTES = 5
"""If more bad items than this have unknown words, one line stands for them all."""


def print_item(
    console: Console,
    label: Text,
    sentence: str,
    place: Place,
    notes: Iterable[str],
    glossing: Iterable[str] = (),
) -> None:
    """A sentence over its gloss, its place with the first note, and a line for each other note."""
    shown = partial(printable, encoding=console.encoding)
    first, *others = [*map(shown, notes)] or [""]
    lines = [
        Text.assemble(label, " ", (shown(sentence), "bold")),
        *(Text(" " * (label.cell_len + 1) + shown(line)) for line in glossing),
        Text.assemble("  ", (shown(f"{shown_place(place)}: "), "dim"), first),
        *(Text(f"  {note}") for note in others),
    ]
    for line in lines:
        # In a file, a sentence stays on one line, where grep finds it.
        if console.is_terminal and line.cell_len > console.width:
            print_wrapped(console, line, 4)
        else:
            print_lines(console, [line])


def glossing_lines(segmented: str, gloss: str, translation: str) -> list[str]:
    """What stands under a sentence, as far as it is given."""
    return list(filter(None, (segmented, gloss, translation and f"‘{translation}’")))


def print_failures(console: Console, run: Run, everything: bool) -> None:
    """The items that failed or prove nothing, or else all."""
    if not (everything or run.total.failed or run.total.inconclusive):
        return
    unknown = 0 if everything else sum(map(_passes_as_unknown, run.outcomes()))
    summed = unknown > MOST_NOTES
    for outcome in run.outcomes():
        if everything or (outcome.reasons and not (summed and _passes_as_unknown(outcome))):
            item = outcome.item
            sentence = marked(item.sentence, item.judgment, item.mark)
            glossing = glossing_lines(item.segmented, item.gloss, item.translation)
            print_item(console, _label(outcome), sentence, item.place, _notes(outcome), glossing)
    if summed:
        summary = f" {unknown:,} bad items have unknown words and prove nothing; -v lists them"
        print_wrapped(console, Text.assemble(("NOTE", "yellow"), summary), 2)
    console.print()


def _passes_as_unknown(outcome: Outcome) -> bool:
    return outcome.passed and outcome.proves_nothing and outcome.result.status == "unknown-word"


def _label(outcome: Outcome) -> Text:
    if not outcome.passed:
        return Text("FAIL", "bold red")
    return Text("NOTE", "yellow") if outcome.proves_nothing else Text("pass", "green")


def _notes(outcome: Outcome) -> list[str]:
    result = outcome.result
    notes = [line for reason in outcome.reasons for line in reason.split("\n")]
    found = counted(result.analyses, "analysis", "analyses") if result.analyses else result.status
    first, *others = notes or [found]
    tags = [outcome.item.id] * bool(outcome.item.id) + list(outcome.item.phenomena)
    return [f"{first} [{', '.join(tags)}]" if tags else first, *others]


def print_tallies(console: Console, run: Run) -> None:
    """A row for each phenomenon, and for each suite if there are several."""
    if len(run.suites) > 1:
        _print_table(console, "Suite", run.suites, None)
    named = {name or "(none)": tally for name, tally in run.phenomena.items()}
    _print_table(console, "Phenomenon", named if any(run.phenomena) else {}, run.total)
    for what, score in (
        ("Subjects and objects of the main verb", run.total.arguments),
        ("Words in their outermost field", run.total.fields),
    ):
        if score.total:
            right = f"{score.right:,} of {score.total:,} right ({percent(score)})"
            console.print(Text(f"{what}: {right}"))
    if run.total.attachment.trees.total:
        _print_attachment(console, run.total.attachment)


def _print_attachment(console: Console, scores: Attachment) -> None:
    for what, score in attachment_rows(scores):
        if score.total:
            console.print(Text(f"{what}: {score.right:,} of {score.total:,} ({percent(score)})"))
    if scores.f1.total:
        parts = f"precision {percent(scores.precision)}, recall {percent(scores.recall)}"
        console.print(Text(f"F1 of subjects and objects: {percent(scores.f1)} ({parts})"))
    if scores.mistakes:
        console.print(Text("Commonest errors in the trees", "bold"))
    for mistake, count in commonest(scores):
        console.print(Text(printable(f"{count:>7,}  {described(mistake)}")))


def _print_table(
    console: Console, title: str, rows: Mapping[str, Tally], total: Tally | None
) -> None:
    every = [(printable(name, console.encoding), tally) for name, tally in rows.items()]
    every += [("Total", total)] if total else []
    if console.width < NARROW:
        for name, tally in every:
            print_wrapped(console, _as_prose(name, tally), 2)
        console.print()
        return
    ruled = None if console.options.ascii_only else box.HORIZONTALS
    table = Table(box=ruled, show_edge=False, pad_edge=False)
    table.add_column(title if rows else "", overflow="fold")
    for name in ("Items", "Failed", "Coverage", "Overgeneration"):
        table.add_column(name, justify="right", no_wrap=True)
    for name, tally in every:
        if tally is total:
            table.add_section()
        table.add_row(
            Text(name),
            f"{tally.items:,}",
            Text(f"{tally.failed:,}", "red" if tally.failed else ""),
            _share(tally.coverage, tally.coverage.right < tally.coverage.total),
            _share(tally.overgeneration, tally.overgeneration.right > 0),
            style="bold" if tally is total else "",
        )
    console.print(table)
    console.print()


def _as_prose(name: str, tally: Tally) -> Text:
    parts = [f"{tally.failed:,} of {tally.items:,} failed"]
    for what, score in (("coverage", tally.coverage), ("overgeneration", tally.overgeneration)):
        parts += [f"{what} {score.right:,}/{score.total:,}"] if score.total else []
    return Text.assemble((name, "bold"), ": ", ", ".join(parts))


def _share(score: Score, amiss: bool) -> Text:
    shown = f"{score.right:,}/{score.total:,} {percent(score):>6}" if score.total else "-"
    return Text(shown, "red" if amiss else "")


def percent(score: Score) -> str:
    """The share, which is 0% or 100% only if it is so exactly.

    >>> percent(Score(1, 8)), percent(Score(9999, 10000)), percent(Score(3, 3))
    ('12.5%', '99.9%', '100%')
    """
    if score.right in (0, score.total):
        return "100%" if score.right else "0%"
    return f"{min(99.9, max(0.1, 100 * score.right / score.total)):.1f}%"


def print_verdict(console: Console, run: Run) -> None:
    """The last line of a run. A failure may be due to the wrong grammar, so then that is named."""
    total = run.total
    if total.failed:
        grammars = ", ".join(shown_place(Place(g)) for g in dict.fromkeys(run.grammars.values()))
        console.print(Text(printable(f"Parsed with {grammars}", console.encoding), "dim"))
    verdict = Text(f"{total.passed:,} passed, {total.failed:,} failed")
    verdict.stylize("bold red" if total.failed else "bold green")
    remarks = [
        f"{number:,} {what}"
        for number, what in (
            (total.marginal, "marginal"),
            (total.inconclusive, "proving nothing"),
            (total.limits, "stopped by a limit"),
            (total.errors, "crashed"),
        )
        if number
    ]
    cost = f"; {counted(total.edges, 'edge')}, {total.seconds:.2f} s of parsing"
    console.print(
        Text.assemble(verdict, f" ({', '.join(remarks)})" if remarks else "", (cost, "dim"))
    )
