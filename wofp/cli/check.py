"""`wofp check`: every problem of a grammar in one run."""

import click

from wofp.cli import options
from wofp.cli.exits import FAILED


@click.command("check")
@click.argument(
    "grammar", required=False, metavar="GRAMMAR", shell_complete=options.complete_grammar
)
@click.option("-g", "--grammar", "named", hidden=True)
@options.format_option("text", "json")
@click.option("--strict", is_flag=True, help="Exit with 1 on warnings too.")
def command(grammar: str | None, named: str | None, form: str, strict: bool) -> None:
    """Report every problem of a grammar, with its place and a mend.

    GRAMMAR is a .wog, .cfg, .fcfg or .pcfg file, or the name of a bundled grammar.

    \b
    Example:
      wofp check grammars/german-v2.wog
    """
    from wofp.render.checking import print_report, write_report
    from wofp.workbench.checking import report

    # Every other command takes its grammar after -g, so people type that here too.
    grammar = named or grammar
    if grammar is None:
        raise click.UsageError("Missing argument 'GRAMMAR'.")
    model, problems = report(grammar)
    if form == "json":
        write_report(problems)
    else:
        print_report(grammar, model, problems)
    if any(strict or problem.severity == "error" for problem in problems):
        click.get_current_context().exit(FAILED)
