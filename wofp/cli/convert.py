"""`wofp convert`: writes an NLTK grammar or a Grammar Matrix questionnaire in `.wog`."""

import os
import shlex

import click

from wofp.cli.options import complete_grammar
from wofp.cli.replacing import check_replaceable, force_option
from wofp.errors import FileError, GrammarError, Place, warning
from wofp.language import matrix, wog
from wofp.language.bundled import locate
from wofp.language.writer import write_grammar
from wofp.lexicon import Vocabulary
from wofp.loading.grammars import read_source
from wofp.render.console import messages, printable, write_data
from wofp.render.diagnostics import print_diagnostics
from wofp.suites.items import SuiteItem
from wofp.suites.writing import write_suite
from wofp.text.files import STANDARD_INPUT, read_text, shown_name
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
    """Write an NLTK grammar or a questionnaire as a .wog grammar.

    GRAMMAR is a .cfg, .fcfg or .pcfg file. The result gives every sentence the same analyses, with
    the same values and probabilities. A .wog grammar is written as one file, with all that it
    imports.

    GRAMMAR may also be the choices file of a Grammar Matrix questionnaire, under any name. Its test
    sentences become a .tsv suite beside FILE.

    \b
    Examples:
      wofp convert feat0.fcfg --output feat0.wog
      wofp convert choices --output grammar.wog
    """
    path = locate(grammar)
    text = read_text(path)
    if not text.strip():
        raise FileError.at(Place(shown_name(path)), "empty-file", "this file is empty")
    target = None if output == STANDARD_INPUT else output
    if matrix.is_choices(text):
        _convert_questionnaire(text, path, target, force)
        return
    if os.path.isfile(path):
        model, _, diagnostics = read_source(path)
    else:
        # What came through a pipe cannot be read again.
        model, diagnostics = wog.read_text(text, shown_name(path))
        diagnostics += Vocabulary.build(model)[1]
    errors = [diagnostic for diagnostic in diagnostics if diagnostic.severity == "error"]
    if errors:
        raise GrammarError(errors)
    print_diagnostics(messages(), [each for each in diagnostics if each.code == "empty-word"])
    if target is None:
        write_data(write_grammar(model))
        return
    check_replaceable(target, model.sources(), force)
    write_atomically(target, write_grammar(model))


def _convert_questionnaire(text: str, path: str, output: str | None, force: bool) -> None:
    grammar, sentences, warnings = matrix.convert(text, shown_name(path))
    items = [SuiteItem(each.text, "good" if each.is_grammatical else "bad") for each in sentences]
    # A pipe or a device has no folder for a suite.
    is_file = output is not None and (os.path.isfile(output) or not os.path.exists(output))
    if items and not is_file:
        message, mend = "the test sentences are not written", "give --output FILE to get a suite"
        warnings.append(warning("unwritten-suite", message, Place(shown_name(path)), mend))
    print_diagnostics(messages(), warnings)
    if output is None:
        write_data(grammar)
        return
    suite = os.path.splitext(output)[0] + ".tsv" if items and is_file else None
    if suite == output:
        message = "this name is needed for the suite"
        raise FileError.at(Place(output), "file-exists", message, "end the grammar's name in .wog")
    for file in filter(None, (output, suite)):
        check_replaceable(file, [path], force)
    write_atomically(output, grammar)
    if suite is not None:
        write_suite(suite, items, output)
        note = f"Wrote the test sentences too. Try: wofp testsuite {shlex.quote(suite)}"
        messages().print(printable(note), soft_wrap=True)
