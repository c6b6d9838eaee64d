"""`wofp generate`: random sentences of a grammar."""

from itertools import islice

import click

from wofp.cli import options
from wofp.cli.exits import FAILED
from wofp.cli.loading import load_parser
from wofp.parser import TIMEOUT
from wofp.render.console import counted, messages, output, printable, write_data
from wofp.render.serial import serialised
from wofp.workbench.sampling import MAX_WORDS, Sampler


@click.command("generate")
@options.grammar_option()
@options.format_option("text", "json", "yaml")
@options.number_option(
    "-n", "number", default=10, kind=click.IntRange(1), text="How many sentences."
)
@options.number_option(
    "--seed", default=0, kind=click.IntRange(0), text="The same seed gives the same sentences."
)
@options.number_option(
    "--max-words", default=10, kind=click.IntRange(1, MAX_WORDS), text="The longest sentence."
)
@options.seconds_option("--timeout", TIMEOUT, "Stop after this time; 0 for no limit.")
def command(
    grammar: str, form: str, number: int, seed: int, max_words: int, timeout: float
) -> None:
    """Sample different sentences from a grammar.

    \b
    Example:
      wofp generate -g german-v2 -n 5 --seed 1
    """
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
