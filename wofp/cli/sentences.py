"""What `wofp parse` does with each sentence."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from rich.text import Text

from wofp.parser import Parser
from wofp.render import exports
from wofp.render.console import Screen
from wofp.render.report import report_lines
from wofp.render.views import Views
from wofp.results.parse import Parse
from wofp.text.tokens import GivenToken

DATA = ("json", "yaml")


class InputSentence(NamedTuple):
    """A sentence with its number, and the tokens that its file gives, if any."""

    number: int
    sentence: str
    tokens: tuple[GivenToken, ...] = ()


def read_input(source: str, as_typed: bool = False) -> Iterator[InputSentence]:
    """The sentences of a CoNLL-U file, or else the lines of a file that are not blank."""
    from wofp.text import conllu
    from wofp.text.files import read_lines, shown_name

    is_treebank, lines = conllu.sniffed(read_lines(source), source)
    if is_treebank:
        text_of = conllu.typed_text if as_typed else conllu.text_of
        for number, sentence in enumerate(conllu.read_sentences(lines, shown_name(source)), 1):
            yield InputSentence(number, text_of(sentence), conllu.given_tokens(sentence))
    else:
        yield from (
            InputSentence(n, line) for n, line in enumerate(map(str.strip, lines), 1) if line
        )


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

    def __call__(self, parser: Parser, item: InputSentence) -> Result:
        number, sentence, tokens = item
        parse = parser.parse(sentence, tokens=tokens, **self.settings)
        if self.form == "text":
            advice = self._advice(parse, parser)
            return Result(
                parse.status, report_lines(parse, parser, self.views, self.screen, advice)
            )
        if self.form in DATA:
            from wofp.render.records import parse_record

            record = parse_record(parse, parser, self.views)
            return Result(parse.status, data=[self._serial(record)])
        write = exports.load(self.form).write
        analyses = enumerate(islice(parse.best(own_tokens=True), self.views.most), 1)
        data = [
            write(exports.Exported(a, parse.sentence, number, rank, parser.grammar))
            for rank, a in analyses
        ]
        warning = "" if parse.count or data else f"no tree ({parse.status}): {sentence}"
        return Result(parse.status, data=data, warning=warning)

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
