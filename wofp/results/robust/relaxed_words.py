"""The further entries that `robust` statements give to the words of a sentence."""

from collections.abc import Iterator

from wofp.grammar.constraints import Constraint, lineage
from wofp.grammar.features import Description, Features, Value, subsumes
from wofp.grammar.lexicon import (
    Compound,
    Entry,
    Guess,
    Lexicon,
    Match,
    Reading,
    Refinement,
    Scan,
    Word,
)
from wofp.grammar.model import Grammar
from wofp.grammar.robustness import LiftedType, OpenFeatures, RobustStatement
from wofp.grammar.rules import Rule
from wofp.lexicon import Vocabulary
from wofp.lexicon.entries import named
from wofp.lexicon.guessing import Guesser
from wofp.lexicon.indexing import literals
from wofp.lexicon.readings import extend
from wofp.lexicon.spelling import lowered
from wofp.lexicon.tokeniser import standardise

CAPACITY = 50_000
"""How many entries and tokens are remembered before they count as full."""


class RelaxedWords:
    """Entries are made once, since the tables know an entry by its identity."""

    def __init__(self, grammar: Grammar, vocabulary: Vocabulary) -> None:
        self._grammar = grammar
        self._builder = vocabulary.builder
        self._listed: dict[str, list[Entry]] = {}
        self._guessers: list[tuple[RobustStatement, Guesser]] = []
        self._changes: list[RobustStatement] = []
        self._guessed: dict[tuple[str, bool], list[Entry]] = {}
        self._variants: dict[int, tuple[Entry, list[Entry]]] = {}
        self._sources: dict[int, tuple[Entry, RobustStatement]] = {}
        for statement in grammar.robust:
            match content := statement.content:
                case Word(form, reading, place):
                    entries = named(self._builder.complete((reading,), place), form, None, place)
                    self._list(form, [self._made(entry, statement) for entry in entries])
                case Guess() | Compound():
                    guesser = Guesser(_lexicon_of(content), self._builder, vocabulary.lookup)
                    self._guessers.append((statement, guesser))
                case Refinement() | OpenFeatures() | LiftedType():
                    self._changes.append(statement)
        rules = tuple(s.content for s in grammar.robust if isinstance(s.content, Rule))
        plain = literals(grammar)
        for category, place in literals(Grammar(rules=rules)).items():
            if category not in plain:
                entries = self._builder.complete((Reading(Description(category)),), place)
                self._list(category[1:-1], named(entries, category[1:-1], None, place))
        self._widths = sorted({form.count(" ") + 1 for form in self._listed})

    def is_full(self) -> bool:
        return len(self._variants) + len(self._guessed) > CAPACITY

    def source(self, entry: Entry) -> RobustStatement | None:
        """The statement that made an entry, unless the plain grammar has it."""
        return self._sources.get(id(entry), (None, None))[1]

    def with_variants(self, scan: Scan) -> Scan:
        """The scan with what `relax` and `words` make of its entries."""
        added = (Match(a, b, each) for a, b, entry in scan.matches for each in self._varied(entry))
        return scan._replace(matches=(*scan.matches, *added))

    def with_guesses(self, scan: Scan, guess: bool) -> Scan:
        """The scan with the entries of robust words, patterns and, if `guess`, guesses."""
        known = {w for a, b, entry in scan.matches if not entry.guessed for w in range(a, b)}
        added: list[Match] = []
        for word, position in enumerate(scan.positions):
            for width in self._widths:
                tokens = scan.positions[word : word + width]
                text = scan.text(range(position, tokens[-1] + 1))
                for form in dict.fromkeys((text, lowered(text) if word == 0 else text)):
                    added += (
                        Match(word, word + len(tokens), e) for e in self._listed.get(form, ())
                    )
            entries = self._guesses(scan.tokens[position], guess and word not in known)
            added += (Match(word, word + 1, entry) for entry in entries)
        return scan._replace(matches=(*scan.matches, *added))

    def _list(self, form: str, entries: list[Entry]) -> None:
        standard = standardise(form, self._grammar.lexicon.exact_tokens)
        self._listed.setdefault(standard, []).extend(entries)

    def _made(self, entry: Entry, statement: RobustStatement) -> Entry:
        entry = entry._replace(cost=entry.cost + statement.cost)
        self._sources[id(entry)] = entry, statement
        return entry

    def _guesses(self, token: str, unknown: bool) -> list[Entry]:
        if (token, unknown) not in self._guessed:
            found = self._guessed[token, unknown] = []
            for statement, guesser in self._guessers if token else ():
                guessed = (
                    [e._replace(guessed=True) for e in guesser.guess(token)] if unknown else []
                )
                found += (self._made(e, statement) for e in guesser.matching(token, True) + guessed)
        return self._guessed[token, unknown]

    def _varied(self, entry: Entry) -> list[Entry]:
        """The variants of an entry, each by one statement."""
        if id(entry) not in self._variants:
            variants = [
                self._made(variant, statement)
                for statement in (() if self.source(entry) else self._changes)
                for variant in dict.fromkeys(self._changed(entry, statement))
                if variant._replace(frame=entry.frame, cost=entry.cost) != entry
            ]
            self._variants[id(entry)] = entry, variants
        return self._variants[id(entry)][1]

    def _changed(self, entry: Entry, statement: RobustStatement) -> Iterator[Entry]:
        match statement.content:
            case OpenFeatures(names, description) if _fits(entry, description):
                yield entry._replace(features=_without(entry.features, names))
            case Refinement(description, variants) if _fits(entry, description):
                for variant in variants:
                    yield from self._refined(entry, description, variant)
            case LiftedType(name):
                yield entry._replace(lifted=self._stated(entry, name))

    def _stated(self, entry: Entry, name: str) -> tuple[Constraint, ...]:
        """The constraints that the named type lays on an entry."""
        types = lineage((each for option in entry.types for each in option), self._grammar.types)
        return next((order.constraints for order in types if order.name == name), ())

    def _refined(self, entry: Entry, fitted: Description, variant: Reading) -> Iterator[Entry]:
        """A variant replaces the features that `fitted` names too, and adds only new arguments."""
        frames, own = self._grammar.lexicon.frames, dict(entry.features)
        replaced = dict(fitted.features).keys() & dict(variant.description.features)
        kept = entry._replace(features=tuple(p for p in entry.features if p[0] not in replaced))
        for uses in variant.valency or ((),):
            functions = [a.function for use in uses for a in frames[use.name].arguments]
            if not functions or any(not own.get(f, Value()).features for f in functions):
                yield from extend(kept, [variant._replace(valency=(uses,) if uses else ())], frames)


def _lexicon_of(content: Guess | Compound) -> Lexicon:
    return (
        Lexicon(guesses=(content,)) if isinstance(content, Guess) else Lexicon(compounds=(content,))
    )


def _fits(entry: Entry, description: Description) -> bool:
    return entry.category == description.category and subsumes(description.features, entry.features)


def _without(features: Features, names: tuple[str, ...]) -> Features:
    return tuple(
        (
            name,
            value._replace(features=_without(value.features, names)) if value.features else value,
        )
        for name, value in features
        if name not in names
    )
