"""`wofp explain`: why a sentence does not parse, or how it does."""

import click

from wofp.cli import options
from wofp.cli.exits import FAILED, LIMIT
from wofp.cli.loading import load_parser
from wofp.render.console import output, write_data
from wofp.render.explanation import explanation_record, print_explanation
from wofp.render.serial import serialised
from wofp.workbench.explain.explanation import ANALYSES
from wofp.workbench.explain.rejection import SECONDS


@click.command("explain")
@options.sentence_argument()
@options.grammar_option()
@options.format_option("text", "json", "yaml")
@options.number_option(
    "-n", "most", default=ANALYSES, kind=click.IntRange(1), text="Compare the first N analyses."
)
@options.seconds_option("--effort", SECONDS, "Search for reasons for at most this long.")
@options.guess_option
@options.lexicon_option
@options.limit_options
def command(
    sentence: str,
    grammar: str,
    form: str,
    most: int,
    effort: float,
    guess: bool,
    lexicons: tuple[str, ...],
    max_edges: int,
    timeout: float,
) -> None:
    """Say why a sentence does not parse, or how it does.

    Finds the fewest constraints without which it would parse, and the nearest order of its words
    that does. If it parses, shows the types that license its order and how its analyses differ.

    \b
    Example:
      wofp explain "Ein Buch die Eltern geben dem Sohn."
    """
    parser = load_parser(grammar, lexicons)
    explanation = parser.explain(
        sentence, n=most, effort=effort, guess=guess, max_edges=max_edges, timeout=timeout
    )
    parse = explanation.parse
    if form == "text":
        print_explanation(output(), explanation)
    else:
        write_data(serialised(explanation_record(explanation), form))
    click.get_current_context().exit(LIMIT if parse.limit else 0 if parse.count else FAILED)
