"""`wofp show`: a word's entries, a lemma's forms, or what the grammar defines under a name."""

import click

from wofp.cli import options
from wofp.cli.loading import load_parser
from wofp.errors import WofpError
from wofp.grammar.lexicon import Entry
from wofp.parser import Parser
from wofp.render.console import output
from wofp.render.definitions import (
    print_entries,
    print_forms,
    print_hierarchy,
    print_rules,
    print_statements,
    print_type,
)
from wofp.text.suggestions import near_names
from wofp.workbench.definitions import definitions, names


@click.command("show")
@options.sentence_argument(required=False)
@options.grammar_option()
@click.option(
    "-n",
    "most",
    type=click.IntRange(0, 10**6),
    default=200,
    show_default=True,
    metavar="N",
    help="Show at most N affixed forms of a lemma; 0 shows no table.",
)
@options.guess_option
@options.lexicon_option
def command(
    sentence: str | None, grammar: str, most: int, guess: bool, lexicons: tuple[str, ...]
) -> None:
    """Show a word's entries, a lemma's forms, or what a name stands for.

    The name may be that of a category, a rule, a word-order type, a frame, a paradigm, a feature,
    a class, a slot or a sound change. Without one, shows the hierarchy of types.

    \b
    Examples:
      wofp show -g german-v2 disl-mtrx-v2-v
      wofp show -g examples/turkish.wog evlerde
    """
    parser = load_parser(grammar, lexicons)
    types, console = parser.grammar.types, output()
    if sentence is None:
        print_hierarchy(console, types)
        return
    rules = [r for r in parser.grammar.rules if sentence in (r.mother.category, r.name)]
    statements = list(definitions(parser, sentence))
    is_name = bool(rules or statements) or sentence in types
    entries = _entries(parser, sentence, False)
    forms, is_all = parser.vocabulary.lexemes.table(sentence, most or 1)
    if guess and not is_name and not forms:
        entries = _entries(parser, sentence, True)
    if not entries and not is_name and not forms:
        raise WofpError(_not_found(parser, sentence, grammar))
    if sentence in types:
        print_type(console, sentence, types)
    print_statements(console, statements)
    print_rules(console, rules)
    print_entries(console, entries)
    if most and {entry.form for entry in forms} - {entry.form for entry in entries}:
        print_forms(console, sentence, forms, is_all)


def _entries(parser: Parser, word: str, guess: bool) -> list[Entry]:
    """Those of the whole word, or else of its host and clitics."""
    scan = parser.vocabulary.scan(word, guess)
    whole = [e for start, end, e in scan.matches if (start, end) == (0, len(scan.positions))]
    if whole or " " in word or scan.unknown or scan.misformed:
        return whole
    return list(dict.fromkeys(match.entry for match in scan.matches))


def _not_found(parser: Parser, name: str, grammar: str) -> str:
    if fault := parser.vocabulary.fault(name):
        mend = f"; the word is `{fault.replacement}`" if fault.replacement else ""
        return f"`{name}` is no word of {grammar}: {fault.text}{mend}"
    near = near_names(name, names(parser), 3) or parser.vocabulary.near(name)
    mend = f"; did you mean {' or '.join(f'`{other}`' for other in near)}?" if near else ""
    return f"`{name}` is no word or lemma of {grammar}, and no statement defines it{mend}"


command.params[0].metavar = "[WORD|LEMMA|NAME]"
