"""`wofp parse`."""

import gc
import os
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import click
from rich.text import Text

from wofp.cli import options
from wofp.cli.exits import FAILED, LIMIT
from wofp.cli.loading import Loaded, load_parser
from wofp.cli.sentences import DATA, Result, Task
from wofp.language.bundled import DEFAULT
from wofp.parser import Parser
from wofp.render import exports
from wofp.render.console import Screen, messages, output, print_lines, print_wrapped, write_data
from wofp.render.views import Views
from wofp.text.tokens import InputSentence

_MOST_AS_DATA = 10
_EXIT_CODES = {"parsed": 0, "rejected": FAILED, "unknown-word": FAILED, "limit": LIMIT}


@click.command("parse")
@options.sentence_argument(required=False)
@options.grammar_option()
@click.option(
    "-i",
    "--input",
    "source",
    type=click.Path(readable=False, allow_dash=True),
    metavar="FILE",
    help="Parse a sentence a line, or CoNLL-U; - is standard input.",
)
@click.option(
    "--split", is_flag=True, help="Take the input as running text, and find its sentences."
)
@options.format_option("text", *DATA, *exports.FORMATS)
@click.option(
    "-n",
    "most",
    type=click.IntRange(0, 10**9),
    metavar="N",
    help=f"Show the N best analyses; 0 only counts.  [default: 1; {_MOST_AS_DATA} in json, yaml]",
)
@click.option("--roles", is_flag=True, help="Show each predicate with its arguments.")
@click.option("--meaning", is_flag=True, help="Show the meaning graph, and count the meanings.")
@click.option("--fields", is_flag=True, help="Show the topological fields.")
@click.option("--features", is_flag=True, help="Show the features of every node.")
@click.option("--feature", "names", multiple=True, metavar="NAME", help="Show only this feature.")
@click.option("--gloss", is_flag=True, help="Show the words cut into morphs, with glosses.")
@click.option("--chains", is_flag=True, help="Show the bracketing with traces and PRO.")
@click.option("--incremental", is_flag=True, help="Show the argument table after each word.")
@click.option("--chart", is_flag=True, help="Show the edges of the chart.")
@click.option("--trace", is_flag=True, help="Show the parser's steps, also the refused ones.")
@click.option("--trace-word", metavar="WORD", help="Trace only the edges over this word.")
@click.option("--trace-rule", metavar="RULE", help="Trace only this rule: a name, mother or line.")
@options.order_option
@options.guess_option
@options.robust_option
@options.lexicon_option
@options.weights_option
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
      wofp parse --input article.txt --split --encoding cp1252
      wofp parse -g my.wog --input sentences.txt --format json --jobs 2
    """
    if (sentence is None) == (source is None):
        raise click.UsageError("Give either a SENTENCE or --input FILE.")
    parser = load_parser(given["grammar"], given["lexicons"], given["weights"])
    console, form = output(), given["form"]
    settings = {name: given[name] for name in ("order", "guess", "robust", "max_edges", "timeout")}
    task = Task(form, _views(given), Screen(console.width, console.encoding), settings)
    task = task._replace(is_split=given["split"])
    _warn_of_missing_views(task.views, parser)
    if form == "ud" and not parser.grammar.ud:
        _warn("this grammar has no `ud` statements, so its words are X and its relations dep")
    results: Iterable[Result]
    if sentence is not None and task.is_split:
        from wofp.suites.inputs import splitter_of

        found = enumerate(splitter_of(parser).sentences(sentence.splitlines()), 1)
        results = (task(parser, InputSentence(*numbered)) for numbered in found)
    elif sentence is not None:
        if os.path.splitext(sentence)[1][1:] and os.path.isfile(sentence):
            _warn(f"{sentence} is taken as a sentence; to parse the file, give it after --input")
        if not context.find_object(Loaded):
            # The process ends after this sentence, and one collection would take a sixth of it.
            gc.set_threshold(1_000_000)
        task = task._replace(explain=_explain_command(sentence, given["grammar"], context))
        results = [task(parser, InputSentence(1, sentence))]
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
        most = _MOST_AS_DATA if given["form"] in DATA else 1
    names = tuple(name.strip() for listed in given["names"] for name in listed.split(","))
    flags = {name: given[name] for name in ("chart", "fields", "roles", "chains", "incremental")}
    flags |= {name: given[name] for name in ("gloss", "meaning")}
    focus = given["trace_word"], given["trace_rule"]
    flags["trace"] = focus if given["trace"] or any(focus) else None
    return Views(most, features=given["features"] or bool(names), feature_names=names, **flags)


def _batch(task: Task, parser: Parser, source: str, given: dict[str, Any]) -> Iterator[Result]:
    from wofp.suites.batch import Crash, GrammarSource, run_batch
    from wofp.suites.inputs import read_input
    from wofp.text.files import shown_name

    items = read_input(source, parser, task.is_split, as_typed=task.form in ("conllu", "ud"))
    grammar = GrammarSource(given["grammar"], tuple(given["lexicons"]), given["weights"])
    empty = True
    work: Callable[[Parser, InputSentence], Result] = task.__call__
    results = run_batch(grammar, work, items, given["jobs"], given["scheduler"], parser)
    for (_, sentence, _), result in results:
        empty = False
        yield task.crashed(sentence, result.reason) if isinstance(result, Crash) else result
    if empty:
        _warn(f"{shown_name(source)} has no sentences")


def _explain_command(sentence: str, grammar: str, context: click.Context) -> str:
    if context.find_object(Loaded):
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
