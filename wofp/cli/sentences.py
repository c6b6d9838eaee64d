"""What `wofp parse` does with each sentence."""

from collections.abc import Iterable
from itertools import islice
from typing import Any, NamedTuple

from rich.text import Text

from wofp.lexicon.tokeniser import FINAL_MARKS
from wofp.parser import Parser
from wofp.render import exports
from wofp.render.console import Screen
from wofp.render.report import report_lines
from wofp.render.views import Views
from wofp.results.parse import Parse
from wofp.text.tokens import InputSentence

DATA = ("json", "yaml")


class Result(NamedTuple):
    """What is printed for one sentence: `lines` for the text view, and else `data`."""

    status: str
    lines: Iterable[Text] = ()
    data: Iterable[str] = ()
    warning: str = ""


class Task(NamedTuple):
    """Parses and renders one sentence, so that all the work of a batch is done in its workers."""

    form: str
    views: Views
    screen: Screen
    settings: dict[str, Any]
    explain: str = ""
    """The command that would explain a rejection."""
    is_split: bool = False
    """Whether the input has been cut into sentences."""

    def __call__(self, parser: Parser, item: InputSentence) -> Result:
        number, sentence, tokens = item
        parse = parser.parse(sentence, tokens=tokens, **self.settings)
        hint = "" if parse.count or tokens or self.is_split else _split_hint(sentence, parser)
        if self.form == "text":
            advice = [] if hint else self._advice(parse, parser)
            lines = report_lines(parse, parser, self.views, self.screen, advice)
            return Result(parse.status, lines, warning=hint)
        if self.form in DATA:
            from wofp.render.records import parse_record

            record = parse_record(parse, parser, self.views)
            return Result(parse.status, data=[self._serial(record)], warning=hint)
        write = exports.load(self.form).write
        analyses = enumerate(islice(parse.best(own_tokens=True), self.views.most), 1)
        data = [
            write(exports.Exported(a, parse.sentence, number, rank, parser.grammar))
            for rank, a in analyses
        ]
        warning = "" if parse.count or data else f"no tree ({parse.status}): {sentence}"
        return Result(parse.status, data=data, warning=hint or warning)

    def crashed(self, sentence: str, reason: str) -> Result:
        from wofp.render.records import crash_record

        data = [self._serial(crash_record(sentence, reason))] if self.form in DATA else []
        return Result("limit", data=data, warning=f"not finished ({reason}): {sentence}")

    def _serial(self, record: object) -> str:
        from wofp.render.serial import serialised

        return serialised(record, self.form)

    def _advice(self, parse: Parse, parser: Parser) -> list[Text]:
        if parse.status != "rejected" or not self.explain or not self.views.most:
            return []
        from wofp.render.failure import top_reason_lines

        reason = top_reason_lines(parse, parser, self.screen) if self.settings["order"] else []
        # The command stays on one line, to be copied.
        return [*reason, self.screen.text(f"For more: {self.explain}", "dim")]


def _split_hint(text: str, parser: Parser) -> str:
    if not any(mark in text.rstrip()[:-2] for mark in FINAL_MARKS):
        return ""
    from textwrap import shorten

    from wofp.lexicon.sentences import Splitter

    number = len(list(Splitter(parser.vocabulary).sentences([text])))
    what = f"this looks like {'two' if number == 2 else number} sentences"
    return f"{what}; --split parses them one by one: {shorten(text, 60)}" if number > 1 else ""
