"""`wofp shell`."""

import sys

import click

from wofp.cli import options
from wofp.cli.dialogue import Dialogue


@click.command("shell")
@options.grammar_option()
@options.lexicon_option
@options.weights_option
def command(grammar: str, lexicons: tuple[str, ...], weights: str | None) -> None:
    """Type sentences and commands, with the grammar kept loaded.

    The grammar is loaded again whenever one of its files has changed. Type :help for the commands.

    \b
    Example:
      wofp shell -g german-v2
    """
    dialogue = Dialogue(grammar, lexicons, weights)
    dialogue.begin()
    if sys.stdin.isatty() and sys.stdout.isatty():
        from wofp.cli.prompt import typed_lines

        dialogue.greet()
        lines = typed_lines(dialogue)
    else:
        from wofp.text.files import STANDARD_INPUT, read_lines

        lines = read_lines(STANDARD_INPUT)
    for line in lines:
        if not dialogue.answer(line):
            break
