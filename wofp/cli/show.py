"""`wofp show`: a word's entries, a category's rules, a type's constraints, or all types."""

import click

from wofp.cli import options
from wofp.cli.loading import load_parser
from wofp.errors import WofpError
from wofp.render.console import output
from wofp.render.definitions import print_entries, print_hierarchy, print_rules, print_type
from wofp.text.suggestions import near_names


@click.command("show")
@options.sentence_argument(required=False)
@options.grammar_option()
@options.guess_option
@options.lexicon_option
def command(sentence: str | None, grammar: str, guess: bool, lexicons: tuple[str, ...]) -> None:
    """Show a word's entries, a category's rules, or all that a type inherits.

    Without a name, shows the hierarchy of types.

    \b
    Example:
      wofp show -g german-v2 disl-mtrx-v2-v
    """
    parser = load_parser(grammar, lexicons)
    types, console = parser.grammar.types, output()
    if sentence is None:
        print_hierarchy(console, types)
        return
    rules = [rule for rule in parser.grammar.rules if rule.mother.category == sentence]
    is_name = bool(rules) or sentence in types
    scan = parser.vocabulary.scan(sentence, guess and not is_name)
    whole = (0, len(scan.positions))
    entries = [entry for start, end, entry in scan.matches if (start, end) == whole]
    if not entries and not is_name:
        near = near_names(sentence, types, 3) or parser.vocabulary.near(sentence)
        mend = f"; did you mean {' or '.join(f'`{name}`' for name in near)}?" if near else ""
        raise WofpError(
            f"`{sentence}` is neither a word nor a word-order type of {grammar}, "
            f"and no rule makes it{mend}"
        )
    if sentence in types:
        print_type(console, sentence, types)
    print_rules(console, rules)
    print_entries(console, entries)


command.params[0].metavar = "[WORD|CATEGORY|TYPE]"
