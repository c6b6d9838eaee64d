"""`wofp convert`: writes an NLTK grammar in the `.wog` language."""

import os

import click

from wofp.cli.options import complete_grammar
from wofp.compiler.loading import read_source
from wofp.errors import FileError, GrammarError, Place
from wofp.language.writer import write_grammar
from wofp.render.console import write_data
from wofp.text.files import STANDARD_INPUT, write_atomically


@click.command("convert")
@click.argument("grammar", shell_complete=complete_grammar)
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True, readable=False),
    metavar="FILE",
    help="Write this file instead of standard output.",
)
@click.option("--force", is_flag=True, help="Replace FILE if it exists.")
def command(grammar: str, output: str | None, force: bool) -> None:
    """Write an NLTK grammar as a .wog grammar.

    GRAMMAR is a .cfg or .fcfg file. The result gives every sentence the same count. A .wog grammar
    is written as one file, with all that it imports.

    \b
    Example:
      wofp convert feat0.fcfg --output feat0.wog
    """
    model, _, diagnostics = read_source(grammar)
    errors = [diagnostic for diagnostic in diagnostics if diagnostic.severity == "error"]
    if errors:
        raise GrammarError(errors)
    text = write_grammar(model)
    if output is None or output == STANDARD_INPUT:
        write_data(text)
        return
    if os.path.isfile(output):
        if any(os.path.isfile(file) and os.path.samefile(file, output) for file in model.files):
            message = "this file is part of the grammar that is being converted"
            raise FileError.at(Place(output), "file-exists", message, "choose another name")
        if not force:
            mend = "choose another name, or replace it with --force"
            raise FileError.at(Place(output), "file-exists", "this file exists already", mend)
    write_atomically(output, text)
