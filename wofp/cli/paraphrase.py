"""`wofp paraphrase`: the sentences that mean what a given one does."""

import click

from wofp.cli import options
from wofp.cli.exits import FAILED, LIMIT
from wofp.cli.loading import load_parser
from wofp.render.console import messages, output, write_data
from wofp.render.generation import generation_record, print_sentences, print_summary
from wofp.render.serial import serialised
from wofp.results.generation import SENTENCES, Generation


@click.command("paraphrase")
@options.sentence_argument()
@options.grammar_option()
@click.option(
    "--to",
    metavar="GRAMMAR",
    shell_complete=options.complete_grammar,
    help="Translate: generate with this grammar, which has the same predicates.",
)
@options.number_option(
    "-n", "number", default=SENTENCES, kind=click.IntRange(0), text="How many sentences; 0 for all."
)
@options.number_option(
    "--analysis", default=1, kind=click.IntRange(1), text="Take the meaning of this analysis."
)
@options.format_option("text", "json", "yaml")
@options.guess_option
@options.lexicon_option
@options.limit_options
def command(
    sentence: str,
    grammar: str,
    to: str | None,
    number: int,
    analysis: int,
    form: str,
    guess: bool,
    lexicons: tuple[str, ...],
    max_edges: int,
    timeout: float,
) -> None:
    """Parse a sentence, and generate those with its meaning, best first.

    \b
    Examples:
      wofp paraphrase -g german-v2 "Ein Buch haben die Eltern dem Sohn gegeben."
      wofp paraphrase -g english --to dutch "The child has read a book."
    """
    parser = load_parser(grammar, lexicons)
    target = None if to in (None, grammar) else load_parser(str(to))
    generation = parser.paraphrase(
        sentence,
        to=target,
        n=number,
        analysis=analysis - 1,
        guess=guess,
        max_edges=max_edges,
        timeout=timeout,
    )
    finish(generation, form)


def finish(generation: Generation, form: str) -> None:
    """Print the sentences, and exit with the code of the outcome."""
    if form == "text":
        print_sentences(output(), generation)
    else:
        write_data(serialised(generation_record(generation), form))
    if form == "text" or not generation.sentences:
        print_summary(messages(), generation)
    click.get_current_context().exit(
        LIMIT if generation.limit else 0 if generation.sentences else FAILED
    )
