"""The shell's `:step` and `:back`, which walk through the trace of the last sentence."""

from typing import NamedTuple

from rich.text import Text

from wofp.parser import Parser
from wofp.render.console import Screen, output, print_lines
from wofp.render.trace import collected, step_lines
from wofp.workbench.trace.steps import Focus, TraceStep


class Subject(NamedTuple):
    """All that a trace depends on. When it changes, the walk begins anew."""

    parser: Parser
    sentence: str
    focus: Focus
    order: bool
    guess: bool

    @classmethod
    def of(cls, parser: Parser, sentence: str, views: dict[str, list[str]]) -> "Subject":
        word, rule = (views[n][-1] if n in views else None for n in ("trace-word", "trace-rule"))
        order, guess = (name not in views for name in ("no-order", "no-guess"))
        return cls(parser, sentence, Focus(word, rule), order, guess)


class Stepper:
    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self._parse = subject.parser.parse(
            subject.sentence, order=subject.order, guess=subject.guess
        )
        self._steps, _ = collected(self._parse, subject.focus)
        self._shown = 0

    def forward(self, steps: int) -> bool:
        """Show the next steps, and say whether there are more."""
        begin, self._shown = self._shown, min(self._shown + steps, len(self._steps))
        return self._show(self._steps[begin : self._shown])

    def back(self, steps: int) -> bool:
        """Show an earlier step, from which the walk then goes on."""
        self._shown = min(max(self._shown - steps, 1), len(self._steps))
        return self._show(self._steps[self._shown - 1 : self._shown])

    def _show(self, steps: list[TraceStep]) -> bool:
        console, left = output(), len(self._steps) - self._shown
        lines = step_lines(steps, self._parse, Screen(console.width, console.encoding))[1:]
        print_lines(console, lines if left else [*lines, Text("That is the last step.", "dim")])
        return left > 0
