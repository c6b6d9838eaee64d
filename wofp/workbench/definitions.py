"""What a grammar defines under a name, for `wofp show`."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.language.wog.statements import ValueName
from wofp.language.writer import Statement, write_statement
from wofp.parser import Parser


class Defined(NamedTuple):
    """A statement as `.wog` text. A frame has what it inherits written out."""

    text: str
    place: Place


def definitions(parser: Parser, name: str) -> Iterator[Defined]:
    """The statements with this name, other than rules, types and words."""
    found = [statements[name] for statements in _by_name(parser) if name in statements]
    found += parser.vocabulary.index.templates.get(name, ())
    return (Defined(write_statement(statement), statement.place) for statement in found)


def names(parser: Parser) -> list[str]:
    """All that `show` knows by a name, but for words."""
    grammar = parser.grammar
    found = [*grammar.types, *parser.vocabulary.index.templates]
    found += (name for statements in _by_name(parser) for name in statements)
    return found + [rule.name for rule in grammar.rules if rule.name]


def _by_name(parser: Parser) -> list[Mapping[str, Statement]]:
    grammar, lexicon = parser.grammar, parser.grammar.lexicon
    values = {name: ValueName(name, atoms, NOWHERE) for name, atoms in grammar.values.items()}
    below_the_word = (lexicon.classes, lexicon.slots, lexicon.sounds, lexicon.changes)
    return [grammar.features, values, lexicon.frames, *below_the_word]
