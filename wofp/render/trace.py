"""The parser's steps, for the terminal and as records."""

from collections.abc import Iterable
from contextlib import suppress

from rich.text import Text

from wofp.engine.budget import LimitError
from wofp.grammar.notation import show_statement
from wofp.parser import TIMEOUT
from wofp.render.chart import bitvector, constraints, dotted_rule
from wofp.render.columns import table_lines
from wofp.render.console import Screen
from wofp.render.diagnostics import shown_place
from wofp.results.parse import Parse
from wofp.workbench.trace.steps import Focus, TraceStep, trace

MAX_STEPS = 20_000


def collected(parse: Parse, focus: Focus) -> tuple[list[TraceStep], bool]:
    """The steps within the limits, and whether they are all."""
    steps: list[TraceStep] = []
    with suppress(LimitError):
        for step in trace(parse, focus, TIMEOUT):
            if len(steps) == MAX_STEPS:
                return steps, False
            steps.append(step)
        return steps, True
    return steps, False


def trace_lines(parse: Parse, focus: Focus, screen: Screen) -> list[Text]:
    steps, whole = collected(parse, focus)
    if not steps:
        return [Text("No step concerns that." if any(focus) else "There are no steps.", "dim")]
    note = "The trace stops here. Narrow it with --trace-word or --trace-rule."
    return step_lines(steps, parse, screen) + ([] if whole else screen.wrap(Text(note, "yellow")))


def step_lines(steps: Iterable[TraceStep], parse: Parse, screen: Screen) -> list[Text]:
    """A row for each step, and one more for the statement that refuses it."""
    rows = [[Text(title, "dim") for title in ("step", "words", "operation", "edge")]]
    for step, operation, parents, edge, refused, packed in steps:
        notes = [f"same edge as {packed}"] if packed else [] if refused else constraints(edge)
        style = "red" if refused else "cyan" if edge.passive else ""
        shown = Text.assemble(
            screen.text(("✗ " if refused else "") + dotted_rule(edge, parse), style),
            screen.text("".join(f"  {note}" for note in notes), "green"),
        )
        named = Text(f"{operation} {'+'.join(map(str, parents))}".strip())
        rows.append([Text(f"{step:>4}", "dim"), bitvector(edge), named, shown])
        if refused:
            statement = refused.statement
            cause = screen.text(f"`{show_statement(statement)}`: {refused.text}", "red")
            place = screen.text(f"  {shown_place(statement.place._replace(column=0))}", "dim")
            rows.append([Text(), Text(), Text("refused by", "red"), Text.assemble(cause, place)])
    return table_lines(rows, screen)


def trace_record(parse: Parse, focus: Focus) -> dict[str, object]:
    steps, whole = collected(parse, focus)
    return {"trace": [_step_record(step, parse) for step in steps], "trace_complete": whole}


def _step_record(step: TraceStep, parse: Parse) -> dict[str, object]:
    refused = step.refused
    return {
        "step": step.step,
        "operation": step.operation,
        "parents": list(step.parents),
        "rule": dotted_rule(step.edge, parse),
        "bitvector": step.edge.coverage.to01(),
        "passive": step.edge.passive,
        "constraints": list(constraints(step.edge)),
        "packed": step.packed,
        "refused": refused
        and {
            "constraint": show_statement(refused.statement),
            "file": refused.statement.place.file,
            "line": refused.statement.place.line,
            "message": refused.text,
        },
    }
