"""`wofp convert`: writes an NLTK grammar in the `.wog` language."""

import click

from wofp.cli.options import complete_grammar
from wofp.cli.replacing import check_replaceable, force_option
from wofp.errors import GrammarError
from wofp.language.writer import write_grammar
from wofp.loading.grammars import read_source
from wofp.render.console import messages, write_data
from wofp.render.diagnostics import print_diagnostics
from wofp.text.files import STANDARD_INPUT
from wofp.text.writing import write_atomically


@click.command("convert")
@click.argument("grammar", shell_complete=complete_grammar)
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True, readable=False),
    metavar="FILE",
    help="Write this file instead of standard output.",
)
@force_option
def command(grammar: str, output: str | None, force: bool) -> None:
    """Write an NLTK grammar as a .wog grammar.

    GRAMMAR is a .cfg, .fcfg or .pcfg file. The result gives every sentence the same analyses, with
    the same values and probabilities. A .wog grammar is written as one file, with all that it
    imports.

    \b
    Example:
      wofp convert feat0.fcfg --output feat0.wog
    """
    model, _, diagnostics = read_source(grammar)
    errors = [diagnostic for diagnostic in diagnostics if diagnostic.severity == "error"]
    if errors:
        raise GrammarError(errors)
    print_diagnostics(messages(), [each for each in diagnostics if each.code == "empty-word"])
    text = write_grammar(model)
    if output is None or output == STANDARD_INPUT:
        write_data(text)
        return
    check_replaceable(output, model.sources(), force)
    write_atomically(output, text)
