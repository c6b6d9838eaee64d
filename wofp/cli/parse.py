"""`wofp parse`."""

import os
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

import click
from rich.text import Text

from wofp.analysis.parser import Parse, Parser
from wofp.cli import options
from wofp.cli.main import FAILED, LIMIT
from wofp.language.bundled import DEFAULT
from wofp.render import exports
from wofp.render.console import Screen, messages, output, print_lines, print_wrapped, write_data
from wofp.render.report import report_lines
from wofp.render.views import Views

_DATA = ("json", "yaml")
_MOST_AS_DATA = 10
_EXIT_CODES = {"parsed": 0, "rejected": FAILED, "unknown-word": FAILED, "limit": LIMIT}


class _Result(NamedTuple):
    """What is printed for one sentence: `lines` for the text view, and else `data`."""

    status: str
    lines: Iterable[Text] = ()
    data: Iterable[str] = ()
    warning: str = ""


class _Task(NamedTuple):
    """Parses and renders one sentence, so that all the work of a batch is done in its workers."""

    form: str
    views: Views
    screen: Screen
    settings: dict[str, Any]
    explain: str = ""
    """The command that would explain a rejection."""

    def __call__(self, parser: Parser, item: tuple[int, str]) -> _Result:
        number, sentence = item
        parse = parser.parse(sentence, **self.settings)
        if self.form == "text":
            advice = self._advice(parse, parser)
            return _Result(
                parse.status, report_lines(parse, parser, self.views, self.screen, advice)
            )
        if self.form in _DATA:
            from wofp.render.records import parse_record

            record = parse_record(parse, parser, self.views)
            return _Result(parse.status, data=[self._serial(record)])
        write = exports.load(self.form).write
        analyses = enumerate(islice(parse.analyses(), self.views.most), 1)
        data = [write(exports.Item(a, parse.sentence, number, rank)) for rank, a in analyses]
        warning = "" if parse.count else f"no tree ({parse.status}): {sentence}"
        return _Result(parse.status, data=data, warning=warning)

    def crashed(self, sentence: str, reason: str) -> _Result:
        from wofp.render.records import crash_record

        data = [self._serial(crash_record(sentence, reason))] if self.form in _DATA else []
        return _Result("limit", data=data, warning=f"not finished ({reason}): {sentence}")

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


@click.command("parse")
@options.sentence_argument(required=False)
@options.grammar_option()
@click.option(
    "-i",
    "--input",
    "source",
    type=click.Path(readable=False, allow_dash=True),
    metavar="FILE",
    help="Parse a sentence a line; - is standard input.",
)
@options.format_option("text", *_DATA, *exports.FORMATS)
@click.option(
    "-n",
    "most",
    type=click.IntRange(0, 10**9),
    metavar="N",
    help=f"Show the N best analyses; 0 only counts.  [default: 1; {_MOST_AS_DATA} in json, yaml]",
)
@click.option("--roles", is_flag=True, help="Show each predicate with its arguments.")
@click.option("--fields", is_flag=True, help="Show the topological fields.")
@click.option("--features", is_flag=True, help="Show the features of every node.")
@click.option("--feature", "names", multiple=True, metavar="NAME", help="Show only this feature.")
@click.option("--chains", is_flag=True, help="Show the bracketing with traces and PRO.")
@click.option("--incremental", is_flag=True, help="Show the argument table after each word.")
@click.option("--chart", is_flag=True, help="Show the edges of the chart.")
@options.order_option
@options.guess_option
@options.lexicon_option
@options.limit_options
@options.batch_options
@click.pass_context
def command(
    context: click.Context, /, sentence: str | None, source: str | None, **given: Any
) -> None:
    """Parse a sentence, or a file of them, and draw the tree.

    \b
    Examples:
      wofp parse "Ein Buch haben die Eltern dem Sohn gegeben."
      wofp parse --roles "Sie hat ihm erlaubt, das Buch anzusehen."
      wofp parse -g my.wog --input sentences.txt --format json --jobs 2
    """
    if (sentence is None) == (source is None):
        raise click.UsageError("Give either a SENTENCE or --input FILE.")
    parser = options.load_parser(given["grammar"], given["lexicons"])
    console, form = output(), given["form"]
    settings = {name: given[name] for name in ("order", "guess", "max_edges", "timeout")}
    task = _Task(form, _views(given), Screen(console.width, console.encoding), settings)
    _warn_of_missing_views(task.views, parser)
    results: Iterable[_Result]
    if sentence is not None:
        if os.path.splitext(sentence)[1][1:] and os.path.isfile(sentence):
            _warn(f"{sentence} is taken as a sentence; to parse the file, give it after --input")
        task = task._replace(explain=_explain_command(sentence, given["grammar"], context))
        results = [task(parser, (1, sentence))]
    else:
        results = _batch(task, parser, str(source), given)
    codes = {0}

    def data() -> Iterator[str]:
        for index, result in enumerate(results):
            codes.add(_EXIT_CODES[result.status])
            if result.lines:
                gap = [Text()] if index and task.views.most else []
                print_lines(console, [*gap, *result.lines])
            if result.warning:
                _warn(result.warning)
            yield from result.data

    for chunk in exports.load(form).document(data()) if form in exports.FORMATS else data():
        write_data(chunk)
    context.exit(max(codes))


def _views(given: dict[str, Any]) -> Views:
    most = given["most"]
    if most is None:
        most = _MOST_AS_DATA if given["form"] in _DATA else 1
    names = tuple(name.strip() for listed in given["names"] for name in listed.split(","))
    flags = {name: given[name] for name in ("chart", "fields", "roles", "chains", "incremental")}
    return Views(most, features=given["features"] or bool(names), feature_names=names, **flags)


def _batch(task: _Task, parser: Parser, source: str, given: dict[str, Any]) -> Iterator[_Result]:
    from wofp.suites.batch import Crash, GrammarSource, run_batch
    from wofp.text.files import read_lines, shown_name

    lines = enumerate(map(str.strip, read_lines(source)), 1)
    items = ((number, line) for number, line in lines if line)
    grammar = GrammarSource(given["grammar"], tuple(given["lexicons"]))
    empty = True
    work: Callable[[Parser, tuple[int, str]], _Result] = task.__call__
    results = run_batch(grammar, work, items, given["jobs"], given["scheduler"], parser)
    for (_, sentence), result in results:
        empty = False
        yield task.crashed(sentence, result.reason) if isinstance(result, Crash) else result
    if empty:
        _warn(f"{shown_name(source)} has no sentences")


def _explain_command(sentence: str, grammar: str, context: click.Context) -> str:
    if context.find_object(options.Loaded):
        return ":explain"
    words = ["wofp", "explain", *(() if grammar == DEFAULT else ("-g", grammar)), sentence]
    return " ".join(map(_quoted, words))


def _quoted(word: str) -> str:
    if all(character.isalnum() or character in "-_./" for character in word):
        return word
    if not any(character in '"$`\\!' for character in word):
        return f'"{word}"'
    from shlex import quote

    return quote(word)


def _warn_of_missing_views(views: Views, parser: Parser) -> None:
    if views.fields and parser.grammar.topology is None:
        _warn("this grammar has no topology, so it has no fields; german-topological has one")
    if (views.roles or views.incremental) and not parser.vocabulary.has_frames:
        _warn("this grammar has no valency frames, so it has no argument tables")
    for name in views.feature_names:
        if name not in parser.grammar.features:
            from wofp.text.suggestions import did_you_mean

            # A feature need not be declared, so only a near miss is worth a warning.
            if near := did_you_mean(name, parser.grammar.features):
                _warn(f"this grammar declares no feature `{name}`; {near}")


def _warn(message: str) -> None:
    console = messages()
    text = Screen(encoding=console.encoding).text(message)
    print_wrapped(console, Text.assemble(("warning: ", "bold yellow"), text), 2)
