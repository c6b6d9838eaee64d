"""What an editor shows for the name under the pointer: mostly what `wofp show` prints."""

from rich.console import Console

from wofp.editor.occurrences import NODE, Occurrence
from wofp.editor.projects import Checked, text_of
from wofp.errors import GrammarError
from wofp.language.wog.syntax_errors import EXAMPLES
from wofp.render.console import recorder
from wofp.render.definitions import (
    print_entries,
    print_forms,
    print_rules,
    print_statements,
    print_type,
)
from wofp.workbench.definitions import definitions

FORMS = 60
"""The most affixed forms of a stem that are shown."""
LINES = 150
OPERANDS = {
    "self": "the word itself",
    "args": "all non-head daughters on the word's projection; in a rule, all but the head",
    "adjuncts": "what adjoins to the word's projection",
    "situ": "the args and adjuncts that this word does not store",
    "stored": "the store that `store` and `place` use unless they name another",
    "head": "the head daughter of the rule",
    "mod": "for the head word of an adjunct, the node that it modifies",
}
"""The operands that every grammar has."""


def described(occurrence: Occurrence, checked: Checked) -> str:
    """Plain text, which is empty if nothing is known."""
    console = recorder()
    try:
        _print(console, occurrence, checked)
    except GrammarError:
        # A word past a limit has its diagnostic already.
        return ""
    lines = console.export_text().splitlines() or _source(occurrence, checked)
    more = [f"# and {len(lines) - LINES:,} more lines"] * (len(lines) > LINES)
    return "\n".join([line.rstrip() for line in lines[:LINES]] + more)


def keyword_help(keyword: str) -> str:
    """An example of a statement, or nothing if this is no keyword that begins one."""
    return f"# For example:\n{EXAMPLES[keyword]}" if keyword in EXAMPLES else ""


def _print(console: Console, occurrence: Occurrence, checked: Checked) -> None:
    kind, name, _ = occurrence.symbol
    grammar, vocabulary = checked.grammar, checked.vocabulary
    if kind == "type" and name in grammar.types:
        print_type(console, name, grammar.types)
    elif kind in ("lemma", "stem") and vocabulary is not None:
        forms, is_all = vocabulary.lexemes.table(name, FORMS)
        if forms:
            print_forms(console, name, forms, is_all)
    elif kind == "word" and vocabulary is not None:
        print_entries(console, vocabulary.lookup(name))
    elif kind == NODE and name in OPERANDS:
        console.print(f"# {name}: {OPERANDS[name]}")
    elif kind == NODE:
        print_rules(console, [rule for rule in grammar.rules if rule.mother.category == name])
    elif kind == "frame" and checked.parser is not None:
        print_statements(console, list(definitions(checked.parser, name)))


def _source(occurrence: Occurrence, checked: Checked) -> list[str]:
    """The first statement that defines it, as it is written."""
    for place in checked.symbols.definitions(occurrence.symbol)[:1]:
        if statement := checked.symbols.statement_at(place):
            first, last = statement.tokens[0].place.line, statement.tokens[-1].place.line
            return text_of(place.file, checked.unsaved).split("\n")[first - 1 : last]
    return []
