"""Where the names of a grammar are defined and used."""

import os
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import chain

from wofp.editor.occurrences import NODE, Occurrence, Symbol, occurrences, stated
from wofp.errors import Place
from wofp.grammar.lexicon import Inflection
from wofp.grammar.model import Grammar
from wofp.grammar.morphology import ANY, EDGE
from wofp.language.wog.statements import Statement


class Symbols:
    """A statement is looked into only if it has a token with the name that is asked for."""

    def __init__(self, files: Mapping[str, Sequence[Statement]], grammar: Grammar) -> None:
        self._files = files
        self._grammar = grammar
        self._by_path = {os.path.realpath(file): own for file, own in files.items()}
        self._occurrences: dict[int, list[Occurrence]] = {}
        """By the identity of a statement."""

    def statements(self, file: str) -> Sequence[Statement]:
        """Those of one file of the grammar."""
        return self._by_path.get(os.path.realpath(file), ())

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
        if id(statement) not in self._occurrences:
            self._occurrences[id(statement)] = [
                each._replace(symbol=self._resolved(each.symbol)) for each in occurrences(statement)
            ]
        return self._occurrences[id(statement)]

    def _resolved(self, symbol: Symbol) -> Symbol:
        """The symbol as the whole grammar has it, which one statement cannot tell."""
        kind, name, _ = symbol
        lexicon = self._grammar.lexicon
        if kind == "feature" and name in self.roles:
            return Symbol(NODE, name)
        is_morphological = name in lexicon.classes or name in lexicon.slots
        if kind == "morpheme" and name in self.categories and not is_morphological:
            return Symbol(NODE, name)
        return Symbol(kind, name) if kind == "value" and name in self._grammar.values else symbol

    def having(self, name: str) -> Sequence[Statement]:
        """The statements with a token of this text."""
        return self._by_token.get(name.removeprefix("$"), ())

    @cached_property
    def _by_token(self) -> dict[str, list[Statement]]:
        index: dict[str, list[Statement]] = {}
        for statement in chain(*self._files.values()):
            for text in {token.text.removeprefix("$") for token in statement.tokens}:
                index.setdefault(text, []).append(statement)
        return index

    def references(self, symbol: Symbol) -> list[Occurrence]:
        """Every occurrence, definitions included."""
        found = (each for statement in self.having(symbol.name) for each in self.within(statement))
        return [each for each in found if each.symbol.is_same(symbol)]

    def definitions(self, symbol: Symbol) -> list[Place]:
        """Where it is defined: a category by each rule and word, an open value by its feature."""
        found = self.references(symbol)
        defining = found[:1] if symbol.kind == "variable" else [o for o in found if o.defines]
        if not defining and symbol.kind == "value" and symbol.scope:
            return self.definitions(Symbol("feature", symbol.scope))
        return [each.place for each in defining]

    def names(self, kind: str, scope: str = "") -> list[str]:
        """What the grammar has of a kind. The `scope` is that of a `Symbol`."""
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
        if kind == "value" and not scope:
            found |= {atom for each in grammar.features.values() for atom in each.values or ()}
        if kind == "sounds":
            found |= {EDGE, ANY}
        if kind in ("morpheme", "parameter"):
            # These are known only from the syntax tree, which few statements need for it.
            holders = chain(*map(self.having, [scope] if scope else ["named", "slot"]))
            inner = (o.symbol for o in chain(*map(self.within, holders)) if o.defines)
            found |= {s.name for s in inner if s.kind == kind and s.scope == scope}
        if kind in ("value", "feature") and (scope or not grammar.features):
            used = (o.symbol for s in chain(*self._files.values()) for o in stated(s))
            found |= {s.name for s in used if s.kind == kind and s.scope == scope}
        return sorted(found)

    @cached_property
    def _defined(self) -> set[Symbol]:
        found = (each for s in chain(*self._files.values()) for each in stated(s))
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
