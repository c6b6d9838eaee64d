"""What a grammar defines under a name, for `wofp show`."""

from collections.abc import Iterator
from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.lexicon import Lexicon, Paradigm
from wofp.grammar.model import Grammar
from wofp.language.writer import write_grammar
from wofp.parser import Parser

_NAMED = ("frames", "classes", "slots", "sounds", "changes")
"""The fields of a lexicon that hold statements by their names."""


class Defined(NamedTuple):
    """A statement as `.wog` text. A frame has what it inherits written out."""

    text: str
    place: Place


def definitions(parser: Parser, name: str) -> Iterator[Defined]:
    """The statements with this name, other than rules, types and words."""
    grammar = parser.grammar
    if name in grammar.features:
        feature = grammar.features[name]
        yield _written(Grammar(features={name: feature}), feature.place)
    if name in grammar.values:
        yield _written(Grammar(values={name: grammar.values[name]}), NOWHERE)
    named = [(field, getattr(grammar.lexicon, field).get(name)) for field in _NAMED]
    for template in parser.vocabulary.index.templates.get(name, ()):
        named.append(("paradigms" if isinstance(template, Paradigm) else "rewrites", template))
    for field, statement in named:
        if statement is not None:
            lexicon = Lexicon()._replace(**{field: {name: statement}})  # type: ignore[arg-type]
            yield _written(Grammar(lexicon=lexicon), statement.place)


def names(parser: Parser) -> list[str]:
    """All that `show` knows by a name, but for words."""
    grammar = parser.grammar
    found = [*grammar.types, *grammar.features, *grammar.values, *parser.vocabulary.index.templates]
    found += (name for field in _NAMED for name in getattr(grammar.lexicon, field))
    return found + [rule.name for rule in grammar.rules if rule.name]


def _written(part: Grammar, place: Place) -> Defined:
    """The one statement of a grammar, on one line."""
    return Defined(write_grammar(part).strip().replace("\n    ", " "), place)
