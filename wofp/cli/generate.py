"""`wofp generate`: random sentences of a grammar, or those for a meaning."""

from itertools import islice

import click
from click.core import ParameterSource

from wofp.cli import options
from wofp.cli.exits import FAILED
from wofp.cli.loading import load_parser
from wofp.cli.paraphrase import finish
from wofp.parser import MAX_EDGES, TIMEOUT
from wofp.render.console import counted, messages, output, printable, write_data
from wofp.render.serial import serialised
from wofp.results.generation import SENTENCES
from wofp.workbench.sampling import MAX_WORDS, Sampler

SAMPLES = 10


@click.command("generate")
@options.grammar_option()
@options.format_option("text", "json", "yaml")
@click.option(
    "--meaning",
    type=click.Path(readable=False, allow_dash=True),
    metavar="FILE",
    help="Express this graph, in JSON, YAML, PENMAN or DMRS; - is standard input.",
)
@click.option(
    "-n",
    "number",
    type=click.IntRange(0),
    metavar="N",
    help=f"How many sentences: {SAMPLES}, or {SENTENCES} with --meaning, where 0 is all.",
)
@options.number_option(
    "--seed", default=0, kind=click.IntRange(0), text="The same seed gives the same sentences."
)
@options.number_option(
    "--max-words", default=10, kind=click.IntRange(1, MAX_WORDS), text="The longest sentence."
)
@options.seconds_option("--timeout", TIMEOUT, "Stop after this time; 0 for no limit.")
@options.number_option(
    "--max-edges",
    default=MAX_EDGES,
    kind=click.IntRange(0),
    text="With --meaning, stop after N edges; 0 for no limit.",
)
def command(
    grammar: str,
    form: str,
    meaning: str | None,
    number: int | None,
    seed: int,
    max_words: int,
    timeout: float,
    max_edges: int,
) -> None:
    """Sample sentences from a grammar, or generate those that express a meaning.

    \b
    Examples:
      wofp generate -g german-v2 -n 5 --seed 1
      wofp parse -g english -f penman "John sleeps." | wofp generate -g dutch --meaning -
    """
    source = click.get_current_context().get_parameter_source
    for name in ("max_edges",) if meaning is None else ("seed", "max_words"):
        if source(name) is ParameterSource.COMMANDLINE:
            verb = "needs" if meaning is None else "is for sampling, and does not go with"
            raise click.UsageError(f"--{name.replace('_', '-')} {verb} --meaning.")
    if meaning is not None:
        from wofp.results.meaning.reading import read_meaning

        graph, most = read_meaning(meaning), SENTENCES if number is None else number
        finish(
            load_parser(grammar).generate(graph, n=most, max_edges=max_edges, timeout=timeout), form
        )
    elif number == 0:
        raise click.BadParameter("0 is for all, and needs --meaning.", param_hint="'-n'")
    else:
        _sample(grammar, form, number or SAMPLES, seed, max_words, timeout)


def _sample(
    grammar: str, form: str, number: int, seed: int, max_words: int, timeout: float
) -> None:
    sampler = Sampler(load_parser(grammar), seed, max_words)
    console, found = output(), []
    for sentence in islice(sampler.sentences(timeout), number):
        found.append(sentence)
        if form == "text":
            console.print(printable(sentence), soft_wrap=True)
    if form != "text":
        write_data(serialised({"sentences": found}, form))
    if len(found) < number:
        tried = f"{'no other' if found else 'none'} of up to {counted(max_words, 'word')} turned up"
        tried = "--timeout ended the search" if sampler.timed_out else tried
        messages().print(f"Found {counted(len(found), 'sentence')}; {tried}.")
    click.get_current_context().exit(0 if found else FAILED)
