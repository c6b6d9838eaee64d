"""`wofp orders`: every order of some words that the grammar accepts."""

import click

from wofp.cli import options
from wofp.cli.exits import FAILED, LIMIT
from wofp.cli.loading import load_parser
from wofp.cli.replacing import check_replaceable, force_option
from wofp.render.console import output, write_data
from wofp.render.orders import orders_record, print_orders
from wofp.render.serial import serialised
from wofp.suites.items import SuiteItem
from wofp.suites.writing import write_suite


@click.command("orders")
@options.sentence_argument()
@options.grammar_option()
@options.format_option("text", "json", "yaml")
@click.option(
    "--suite",
    type=click.Path(readable=False),
    metavar="FILE",
    help="Also write the orders as a test suite: .tsv, .csv, .txt or .yaml.",
)
@force_option
@options.guess_option
@options.lexicon_option
@options.limit_options
def command(
    sentence: str,
    grammar: str,
    form: str,
    suite: str | None,
    force: bool,
    guess: bool,
    lexicons: tuple[str, ...],
    max_edges: int,
    timeout: float,
) -> None:
    """List every order of these words that the grammar accepts.

    The final punctuation stays, and so selects the kind of sentence.

    \b
    Example:
      wofp orders -g german-v2 "Ein Buch geben die Eltern dem Sohn."
    """
    parser = load_parser(grammar, lexicons)
    if suite is not None:
        check_replaceable(suite, parser.grammar.sources(), force)
    found = parser.orders(sentence, guess=guess, max_edges=max_edges, timeout=timeout)
    if form == "text":
        print_orders(output(), found)
    else:
        write_data(serialised(orders_record(found), form))
    if suite is not None and found:
        write_suite(
            suite, [SuiteItem(order.sentence, "good", order.analyses) for order in found], grammar
        )
    click.get_current_context().exit(LIMIT if found.limit else 0 if found else FAILED)
