"""`wofp treebank`: pick the right analysis of each item by yes and no."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import click

from wofp.cli import options
from wofp.cli.loading import load_parser
from wofp.cli.questioning import Interview
from wofp.language import bundled
from wofp.ranking.choices import Choice
from wofp.ranking.decisions import key_of, path_beside
from wofp.ranking.treebank import Treebank
from wofp.render.console import messages
from wofp.render.diagnostics import print_diagnostics
from wofp.suites.running import Settings, sources_of
from wofp.suites.selection import Selection, open_suites
from wofp.text.files import STANDARD_INPUT


@click.command("treebank")
@click.argument("file", type=click.Path(readable=False, allow_dash=True), metavar="SUITE")
@options.grammar_option(None)
@options.decisions_option
@click.option("--review", is_flag=True, help="Show the decided items too, to confirm or undo.")
@click.option(
    "-p", "--phenomenon", "phenomena", multiple=True, metavar="NAME", help="Ask only of its items."
)
@click.option("--max-words", type=click.IntRange(1), metavar="N", help="Ask only up to N words.")
@options.lexicon_option
@options.weights_option
@options.guess_option
@options.limit_options
def command(file: str, **given: Any) -> None:
    """Pick the right analysis of each item by yes and no.

    Each answer is saved at once. After an edit of the grammar, only what is newly open is asked.
    `wofp testsuite` checks the decisions, and `wofp train` learns weights from them.

    \b
    Example:
      wofp treebank suite.tsv -g my.wog
    """
    if file == STANDARD_INPUT:
        raise click.UsageError("The answers come from standard input, so the suite cannot.")
    selection = Selection(given["phenomena"], given["max_words"])
    (suite,) = open_suites([bundled.fall_back(file)], selection)
    print_diagnostics(messages(), suite.warnings)
    treebank = Treebank(given["decisions"] or path_beside(file))
    settings = Settings(given["grammar"], given["lexicons"], weights=given["weights"])
    (source,) = sources_of([suite], settings)
    parser = load_parser(source.grammar, source.lexicons, source.weights)
    items = {key_of(item.sentence): item for item in suite.items() if item.judgment != "bad"}
    limits = {name: given[name] for name in ("guess", "max_edges", "timeout")}
    others = Counter[str]()

    def choices() -> Iterator[tuple[int, Choice]]:
        for number, (key, item) in enumerate(items.items(), 1):
            parse = parser.parse(item.sentence, tokens=item.tokens, **limits)
            if not parse.count:
                others["stopped by a limit" if parse.limit else "without an analysis"] += 1
            elif parse.count == 1 and key not in treebank.annotations:
                others["unambiguous"] += 1
            else:
                yield number, treebank.choice(parse)

    interview = Interview(treebank, len(items), given["review"])
    interview.run(choices())
    interview.conclude(others)
