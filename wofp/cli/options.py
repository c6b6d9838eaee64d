"""The options that commands share."""

import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import click

from wofp.language import bundled
from wofp.parser import MAX_EDGES, TIMEOUT

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

F = TypeVar("F", bound=Callable[..., Any])

_GRAMMAR_SUFFIXES = (".wog", ".cfg", ".fcfg", ".pcfg")


def complete_grammar(_: click.Context, __: click.Parameter, start: str) -> list["CompletionItem"]:
    """The bundled names, grammar files and folders that begin with `start`."""
    from glob import escape, glob

    from click.shell_completion import CompletionItem

    names = [name for name in bundled.names() if name.startswith(start)]
    paths = sorted(glob(escape(start) + "*"))
    files = [path for path in paths if path.endswith(_GRAMMAR_SUFFIXES)]
    if not names and not files:
        return [CompletionItem(start, type="file")]
    folders = [os.path.join(path, "") for path in paths if os.path.isdir(path)]
    return [CompletionItem(name) for name in names + files + folders]


def grammar_option(default: str | None = bundled.DEFAULT) -> Callable[[F], F]:
    """`-g`, as `grammar`."""
    return click.option(
        "-g",
        "--grammar",
        default=default,
        show_default=True,
        metavar="GRAMMAR",
        shell_complete=complete_grammar,
        help="A .wog, .cfg, .fcfg or .pcfg file, or the name of a bundled grammar.",
    )


def lexicon_option(function: F) -> F:
    """`--lexicon`, as `lexicons`."""
    return click.option(
        "--lexicon",
        "lexicons",
        multiple=True,
        type=click.Path(readable=False),
        metavar="FILE",
        help="Attach a full-form table or a CoNLL-U file. May be repeated.",
    )(function)


def weights_option(function: F) -> F:
    """`--weights`."""
    text = "Rank by these weights in place of the grammar's own; none ranks by cost."
    path = click.Path(readable=False)
    return click.option("--weights", type=path, metavar="FILE", help=text)(function)


def decisions_option(function: F) -> F:
    """`--decisions`."""
    text = "The file of treebank decisions, if it is not NAME.decisions beside the suite."
    path = click.Path(readable=False)
    return click.option("--decisions", type=path, metavar="FILE", help=text)(function)


def format_option(*formats: str) -> Callable[[F], F]:
    """`--format`, as `form`. The first of `formats` is the default."""
    return click.option(
        "-f",
        "--format",
        "form",
        type=click.Choice(formats, case_sensitive=False),
        default=formats[0],
        metavar="FORMAT",
        help=f"{formats[0]} (the default), {', '.join(formats[1:])}.",
    )


def order_option(function: F) -> F:
    """`--no-order`, as `order`."""
    text = "Switch the order constraints off."
    return click.option("--no-order", "order", flag_value=False, default=True, help=text)(function)


def guess_option(function: F) -> F:
    """`--no-guess`, as `guess`."""
    text = "Do not guess unknown words."
    return click.option("--no-guess", "guess", flag_value=False, default=True, help=text)(function)


def robust_option(function: F) -> F:
    """`--robust`."""
    text = "Give every sentence a tree: relax the grammar, and join pieces."
    return click.option("--robust", is_flag=True, help=text)(function)


def number_option(*names: str, default: int, kind: click.IntRange, text: str) -> Callable[[F], F]:
    """An option that takes a whole number."""
    return click.option(
        *names, type=kind, default=default, show_default=True, metavar="N", help=text
    )


def seconds_option(name: str, default: float, text: str) -> Callable[[F], F]:
    """An option that takes a time."""
    kind = click.FloatRange(0)
    return click.option(
        name, type=kind, default=default, show_default=True, metavar="SECONDS", help=text
    )


def limit_options(function: F) -> F:
    """`--max-edges` and `--timeout`, as `max_edges` and `timeout`."""
    edges = number_option(
        "--max-edges",
        default=MAX_EDGES,
        kind=click.IntRange(0),
        text="Stop a parse after N edges; 0 for no limit.",
    )
    seconds = seconds_option("--timeout", TIMEOUT, "Stop a parse after this time; 0 for no limit.")
    return edges(seconds(function))


def batch_options(function: F) -> F:
    """`--jobs` and `--scheduler`, as `jobs` (0 for all cores) and `scheduler`."""
    jobs = click.option(
        "-j",
        "--jobs",
        default="1",
        callback=_jobs,
        metavar="N",
        help="Use N processes; 0 or auto uses all cores.",
    )
    scheduler = click.option(
        "--scheduler", metavar="ADDRESS", help="Run the batch on this Dask cluster."
    )
    return jobs(scheduler(function))


def _jobs(_: click.Context, __: click.Parameter, value: str) -> int:
    if value != "auto" and not (value.isdecimal() and len(value) < 4):
        raise click.BadParameter(f"{value!r} is neither a number from 0 to 999 nor 'auto'.")
    return 0 if value == "auto" else int(value)


def sentence_argument(required: bool = True) -> Callable[[F], F]:
    """SENTENCE, quoted or as separate words, as `sentence`. It is None if absent."""
    return click.argument(
        "sentence",
        nargs=-1,
        required=required,
        callback=_sentence,
        metavar="SENTENCE" if required else "[SENTENCE]",
    )


def _sentence(ctx: click.Context, _: click.Parameter, words: tuple[str, ...]) -> str | None:
    if not words or ctx.resilient_parsing:
        return None
    sentence = " ".join(words)
    if not sentence.strip():
        raise click.BadParameter("it is empty.")
    for word in words:
        if word.endswith(_GRAMMAR_SUFFIXES) and os.path.isfile(word):
            raise click.UsageError(f"{word} is a grammar, not a word. Give it after -g.")
    if any("\udc80" <= character <= "\udcff" for character in sentence):
        # Bytes that the locale could not decode are read like those of a file.
        from wofp.text.decoding import decode

        return "".join(decode(iter([os.fsencode(sentence)]), "SENTENCE"))
    return sentence
