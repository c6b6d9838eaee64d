"""`wofp explain`: why a sentence does not parse, or how it does."""

import click

from wofp.cli import options
from wofp.cli.exits import FAILED, LIMIT
from wofp.cli.loading import load_parser
from wofp.render.console import Screen, output, print_lines, write_data
from wofp.render.explanation import explanation_record, print_explanation
from wofp.render.serial import serialised
from wofp.render.weighing import contest_lines, contest_records
from wofp.workbench.explain.explanation import ANALYSES
from wofp.workbench.explain.rejection import SECONDS
from wofp.workbench.weighing import contests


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
@options.weights_option
@options.limit_options
def command(
    sentence: str,
    grammar: str,
    form: str,
    most: int,
    effort: float,
    guess: bool,
    lexicons: tuple[str, ...],
    weights: str | None,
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
    parser = load_parser(grammar, lexicons, weights)
    explanation = parser.explain(
        sentence, n=most, effort=effort, guess=guess, max_edges=max_edges, timeout=timeout
    )
    parse = explanation.parse
    decided = contests(parse, most)
    if form == "text":
        console = output()
        print_explanation(console, explanation)
        if not explanation.mendings:
            print_lines(console, contest_lines(decided, Screen(console.width, console.encoding)))
    else:
        record = explanation_record(explanation) | {"weights": contest_records(decided)}
        write_data(serialised(record, form))
    click.get_current_context().exit(LIMIT if parse.limit else 0 if parse.count else FAILED)
