"""The options that commands share, and loading the grammar that they name."""

import os
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

import click

from wofp.analysis.parser import MAX_EDGES, TIMEOUT, Parser
from wofp.compiler.loading import load_grammar
from wofp.language import bundled

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

F = TypeVar("F", bound=Callable[..., Any])

_GRAMMAR_SUFFIXES = (".wog", ".cfg", ".fcfg")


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
        help="A .wog, .cfg or .fcfg file, or the name of a bundled grammar.",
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


def limit_options(function: F) -> F:
    """`--max-edges` and `--timeout`, as `max_edges` and `timeout`."""
    edges = click.option(
        "--max-edges",
        type=click.IntRange(0),
        default=MAX_EDGES,
        show_default=True,
        metavar="N",
        help="Stop a parse after N edges; 0 for no limit.",
    )
    seconds = click.option(
        "--timeout",
        type=click.FloatRange(0),
        default=TIMEOUT,
        show_default=True,
        metavar="SECONDS",
        help="Stop a parse after this time; 0 for no limit.",
    )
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


class Loaded:
    """The parsers that a shell keeps between commands, for as long as their files are unchanged."""

    def __init__(self) -> None:
        self._kept: dict[tuple[str, ...], tuple[Parser, list[str], list[object]]] = {}

    def is_stale(self, grammar: str, lexicons: Sequence[str]) -> bool:
        """Whether this grammar was loaded, and one of its files has changed since."""
        kept = self._kept.get((grammar, *lexicons))
        return kept is not None and kept[2] != _stamps(kept[1])

    def parser(self, grammar: str, lexicons: Sequence[str]) -> Parser:
        key = (grammar, *lexicons)
        if key not in self._kept or self.is_stale(grammar, lexicons):
            parser = _load(grammar, lexicons)
            tables = [path for t in parser.grammar.lexicon.tables for path in (t.path, t.tag_map)]
            files = [*parser.grammar.files, *lexicons, *filter(None, tables)]
            self._kept[key] = (parser, files, _stamps(files))
        return self._kept[key][0]


def _stamps(files: Iterable[str]) -> list[object]:
    states = (os.stat(file) if os.path.exists(file) else None for file in files)
    return [state and (state.st_mtime_ns, state.st_size) for state in states]


def load_parser(grammar: str, lexicons: Sequence[str] = ()) -> Parser:
    """The parser for `-g` and `--lexicon`. In the shell, it is the one that is loaded already."""
    context = click.get_current_context(silent=True)
    loaded = context.find_object(Loaded) if context else None
    return loaded.parser(grammar, lexicons) if loaded else _load(grammar, lexicons)


def _load(grammar: str, lexicons: Sequence[str]) -> Parser:
    from wofp.render.indexing import IndexingBar

    with IndexingBar() as bar:
        return Parser(*load_grammar(grammar, tuple(lexicons), bar.update))
