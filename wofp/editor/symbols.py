"""Where the names of a grammar are defined and used."""

import os
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from wofp.editor.occurrences import NODE, Occurrence, Symbol, occurrences, stated
from wofp.errors import Place
from wofp.grammar.lexicon import Inflection
from wofp.grammar.model import Grammar
from wofp.language.wog.statements import Statement


class Symbols:
    """A statement is looked into only if it has a token with the name that is asked for."""

    def __init__(self, files: Mapping[str, Sequence[Statement]], grammar: Grammar) -> None:
        self._files = files
        self._grammar = grammar

    def statements(self, file: str) -> Sequence[Statement]:
        """Those of one file of the grammar."""
        path = os.path.realpath(file)
        return next((own for f, own in self._files.items() if os.path.realpath(f) == path), ())

    def statement_at(self, place: Place) -> Statement | None:
        """The statement that has the line of a place."""
        for statement in self.statements(place.file):
            if statement.tokens[0].place.line <= place.line <= statement.tokens[-1].place.line:
                return statement
        return None

    def at(self, cursor: Place) -> Occurrence | None:
        """The name that the cursor is in, or right behind."""
        statement = self.statement_at(cursor)
        found = self.within(statement) if statement else []
        return next((each for each in reversed(found) if touches(each.place, cursor)), None)

    def within(self, statement: Statement) -> list[Occurrence]:
        """The names of a statement."""
        return [each._replace(symbol=self.settled(each.symbol)) for each in occurrences(statement)]

    def settled(self, symbol: Symbol) -> Symbol:
        """The symbol as the whole grammar has it, which one statement cannot tell."""
        kind, name, _ = symbol
        lexicon = self._grammar.lexicon
        if kind == "feature" and name in self.roles:
            return Symbol(NODE, name)
        if kind == "morpheme" and name in self.categories - {*lexicon.classes, *lexicon.slots}:
            return Symbol(NODE, name)
        return Symbol(kind, name) if kind == "value" and name in self._grammar.values else symbol

    def having(self, name: str) -> Iterator[Statement]:
        """The statements with a token of this text."""
        for own in self._files.values():
            yield from (s for s in own if any(token.text == name for token in s.tokens))

    def references(self, symbol: Symbol) -> list[Occurrence]:
        """Every occurrence, definitions included."""
        found = (each for statement in self.having(symbol.name) for each in self.within(statement))
        return [each for each in found if each.symbol.is_same(symbol)]

    def definitions(self, symbol: Symbol) -> list[Place]:
        """Where it is defined. A category is by each rule and word that has it."""
        found = self.references(symbol)
        defining = found[:1] if symbol.kind == "variable" else [o for o in found if o.defines]
        return [each.place for each in defining]

    def names(self, kind: str, scope: str = "") -> list[str]:
        """What the grammar has of a kind. The `scope` of values is their feature."""
        grammar = self._grammar
        found = {s.name for s in self._defined if s.kind == kind}
        if kind in (NODE, "feature"):
            found |= self.roles | (self.categories if kind == NODE else set())
        if kind == "field" and grammar.topology:
            descriptors = (d for region in grammar.topology.regions for d, _ in region.descriptors)
            found |= {name for descriptor in descriptors for name in descriptor.split(":")}
        if kind == "value" and scope in grammar.features and grammar.features[scope].values:
            own = set(grammar.features[scope].values or ())
            return sorted(own | {n for n, atoms in grammar.values.items() if own >= set(atoms)})
        if kind in ("value", "feature") and not grammar.features:
            used = (o.symbol for own in self._files.values() for s in own for o in stated(s))
            found |= {s.name for s in used if s.kind == kind and s.scope == scope}
        return sorted(found)

    @cached_property
    def _defined(self) -> set[Symbol]:
        found = (each for own in self._files.values() for s in own for each in stated(s))
        return {each.symbol for each in found if each.defines}

    @cached_property
    def roles(self) -> set[str]:
        """The roles of daughters and the functions of frames."""
        grammar = self._grammar
        frames = grammar.lexicon.frames.values()
        found = {d.role for rule in grammar.rules for d in rule.daughters if d.role}
        return found | {argument.function for frame in frames for argument in frame.arguments}

    @cached_property
    def categories(self) -> set[str]:
        """Those that rules and words have."""
        grammar = self._grammar
        found = {rule.mother.category for rule in grammar.rules}
        found |= {c for rule in grammar.rules for d in rule.daughters for c in d.categories}
        found |= {word.reading.description.category for word in grammar.lexicon.words}
        lines = (line for paradigm in grammar.lexicon.paradigms.values() for line in paradigm.lines)
        found |= {
            line.reading.description.category for line in lines if isinstance(line, Inflection)
        }
        return {category for category in found if category[:1] not in '"$'}


def touches(place: Place, cursor: Place) -> bool:
    """Whether the cursor is in a place or right behind it, whatever the file."""
    return place.line == cursor.line and 0 <= cursor.column - place.column <= place.length
