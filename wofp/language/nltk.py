"""Reads NLTK's `.cfg`, `.fcfg` and `.pcfg` grammars into the model."""

import re
from bisect import bisect
from collections.abc import Collection, Iterator
from typing import NamedTuple

from wofp.errors import Diagnostic, Place, error, warning
from wofp.grammar.features import Description, Features
from wofp.grammar.lexicon import Lexicon, Reading, Word
from wofp.grammar.model import FeatureDeclaration, Grammar
from wofp.grammar.rules import Daughter, Rule, Start
from wofp.grammar.terms import is_closed, terms_in
from wofp.language.nltk_features import FeatureReader, NotationError
from wofp.language.nltk_probabilities import (
    Production,
    probability_faults,
    with_best_probabilities,
)
from wofp.language.nltk_repeats import without_repeats
from wofp.language.nltk_values import truth_features, with_truth_values
from wofp.text.files import read_text
from wofp.text.typography import letter_class

MAX_ERRORS = 50

_FEATURES = re.compile(r"""'[^'\n]*'|"[^"\n]*"|#.*|(?<=[^\s>|'"])(\[)(?!\s*[\d.])""")
"""Finds, as its group, a bracket after a name that is in no word or comment and is no number."""


class Line(NamedTuple):
    """A line with its continuations. Each piece is an offset in `text`, a line and a column."""

    text: str
    pieces: list[tuple[int, int, int]]


def read_grammar(path: str) -> tuple[Grammar, list[Diagnostic]]:
    """The grammar in a file. It has features and probabilities if its name or its text says so."""
    name, text = path.lower().removesuffix(".gz"), read_text(path)
    featured = name.endswith(".fcfg") or any(found[1] for found in _FEATURES.finditer(text))
    return read_productions(text, path, featured, name.endswith(".pcfg"))


def read_productions(
    text: str, file: str, featured: bool, probabilistic: bool = False
) -> tuple[Grammar, list[Diagnostic]]:
    """The grammar in `text`. Every faulty line is reported and left out."""
    reader = _Reader(file, text, featured, probabilistic)
    for line in _lines(text):
        try:
            reader.read(line)
        except NotationError as fault:
            reader.refuse(line, fault)
            if reader.unread >= MAX_ERRORS:
                break
    return reader.grammar(), reader.problems


def names_on(text: str, numbers: Collection[int]) -> set[str]:
    """The names in the productions that stand on some lines, or run over them."""
    lines = (line for line in _lines(text) if any(piece[1] in numbers for piece in line.pieces))
    return {name for line in lines for name in re.findall(r"[\w-]+", line.text.replace("->", " "))}


def _lines(text: str) -> Iterator[Line]:
    texts: list[str] = []
    pieces: list[tuple[int, int, int]] = []
    length = 0
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip()
        if not texts and (not line or line[0] == "#"):
            continue
        pieces.append((length, number, len(raw) - len(raw.lstrip()) + 1))
        texts.append(line.removesuffix("\\"))
        length += len(texts[-1]) + 1
        if not line.endswith("\\"):
            yield Line(" ".join(texts), pieces)
            texts, pieces, length = [], [], 0
    if texts:
        yield Line(" ".join(texts), pieces)


class _Reader:
    def __init__(self, file: str, text: str, featured: bool, probabilistic: bool) -> None:
        self.problems: list[Diagnostic] = []
        self._file = file
        self.unread = 0
        """How many lines were left out."""
        self._features = FeatureReader(text) if featured else None
        self._probabilistic = probabilistic
        self._truth_features: set[str] = set()
        self._first: Description | None = None
        self._start: Description | None = None
        self._productions: list[Production] = []
        letter = letter_class(text)
        self._name = re.compile(rf"(?:{letter}|/)(?:{letter}|[/^<>]|-(?!>))*").match
        self._number = re.compile(r"\[\s*(-?[\d.][\d.eE+-]*)\s*\]").match
        self._arrow = re.compile(r"\s*(?:->|→)\s*").match
        self._directive = re.compile(r"%\s*(\w*)\s*").match
        self._space = re.compile(r"\s*(?:#.*)?").match

    def place(self, line: Line, start: int, end: int) -> Place:
        piece = line.pieces[0]
        if len(line.pieces) > 1:
            piece = line.pieces[bisect(line.pieces, (start + 1,)) - 1]
        return Place(self._file, piece[1], piece[2] + start - piece[0], end - start)

    def read(self, line: Line) -> None:
        text = line.text
        if directive := self._directive(text):
            if directive[1] != "start":
                raise NotationError(
                    0, f"unknown directive `%{directive[1]}`", "NLTK has only `%start`"
                )
            self._start, at = self._nonterminal(line, directive.end())
            if self._skip(text, at) < len(text):
                raise NotationError(self._skip(text, at), "`%start` takes one category")
            return
        mother, at = self._nonterminal(line, 0)
        arrow = self._arrow(text, at)
        if arrow is None:
            raise NotationError(at, "expected `->`", "write a production as `S -> NP VP`")
        self._first = self._first or mother
        alternatives = [Production(mother, [], mother.place)]
        at = self._skip(text, arrow.end())
        while at < len(text):
            if text[at] == "|":
                alternatives.append(Production(mother, [], mother.place))
                end = at + 1
            elif text[at] in "'\"":
                literal, end = self._literal(line, at)
                alternatives[-1].daughters.append(literal)
            elif text[at] == "[" and (number := self._number(text, at)):
                probability, end = _probability(number[1], at), number.end()
                alternatives[-1] = alternatives[-1]._replace(probability=probability)
                self._probabilistic = True
            else:
                (category, features, place), end = self._nonterminal(line, at)
                alternatives[-1].daughters.append(
                    Daughter(None, (category,), features, "", False, place)
                )
            at = self._skip(text, end)
        for each in alternatives:
            several = len(alternatives) > 1 and each.daughters
            self._productions.append(
                each._replace(place=each.daughters[0].place) if several else each
            )

    def refuse(self, line: Line, fault: NotationError) -> None:
        """Report a line. If it was to give the start category, that is still taken from it."""
        place = self.place(line, fault.offset, fault.offset + 1)
        self.problems.append(error(fault.code, fault.message, place, fault.mend))
        self.unread += 1
        directive = self._directive(line.text)
        if name := self._name(line.text, directive.end() if directive else 0):
            meant = Description(name[0], (), self.place(line, *name.span()))
            if directive is None:
                self._first = self._first or meant
            elif directive[1] == "start":
                self._start = meant

    def _skip(self, text: str, at: int) -> int:
        space = self._space(text, at)
        return space.end() if space else at

    def _literal(self, line: Line, at: int) -> tuple[Daughter, int]:
        quote = line.text[at]
        end = line.text.find(quote, at + 1) + 1
        if not end:
            raise NotationError(at, "this quote is not closed", f"add `{quote}`")
        literal = f'"{line.text[at + 1 : end - 1]}"'
        return Daughter(None, (literal,), place=self.place(line, at, end)), end

    def _nonterminal(self, line: Line, at: int) -> tuple[Description, int]:
        features: Features = ()
        if self._features is not None:
            category, features, end = self._features.nonterminal(line.text, at)
        elif name := self._name(line.text, at):
            category, end = name[0], name.end()
        else:
            raise NotationError(at, "expected a category", "put a word in quotes")
        place = self.place(line, at, end)
        if category[0] == "?":
            message = f"as in NLTK, `{category}` is here the name of a category, and no variable"
            mend = "write a production for each category"
            self.problems.append(warning("variable-category", message, place, mend))
        return Description(category, features, place), end

    def grammar(self) -> Grammar:
        productions = self._productions
        if self._probabilistic:
            # The sum of a left-hand side may lack a line that was not read.
            self.problems += () if self.unread else probability_faults(productions)
            productions = with_best_probabilities(productions)
        if self._features is not None and self._features.has_numbers:
            start = [self._start.features] if self._start else []
            stated = ([p.mother.features, *(d.features for d in p.daughters)] for p in productions)
            self._truth_features = truth_features([start, *stated])
        rules: list[Rule] = []
        words: list[Word] = []
        for mother, daughters, place, probability in filter(self._can_match, productions):
            mother = mother._replace(features=self._completed(mother.category, mother.features))
            if len(daughters) == 1 and daughters[0].categories[0].startswith('"'):
                reading = Reading(mother, probability=probability)
                words.append(Word(daughters[0].categories[0][1:-1], reading, daughters[0].place))
                continue
            if self._features is not None:
                daughters = [
                    d._replace(features=self._completed(d.categories[0], d.features))
                    for d in daughters
                ]
            head = 0 if len(daughters) == 1 else None
            rules.append(
                Rule(mother, tuple(daughters), head, True, place=place, probability=probability)
            )
        kept, warnings = without_repeats(rules, (word.reading.description for word in words))
        self.problems += warnings
        names = self._features.names if self._features else ()
        return Grammar(
            starts=self._starts(),
            rules=kept,
            lexicon=Lexicon(tuple(words), exact_tokens=True),
            features={name: FeatureDeclaration(name) for name in names},
            files=(self._file,),
        )

    def _can_match(self, production: Production) -> bool:
        """Whether none of its terminals is blank. One that is gets a warning."""
        for daughter in production.daughters:
            literal = daughter.categories[0]
            if literal[0] == '"' and not literal[1:-1].strip():
                message = f"`{literal}` is no empty rule but a word that no sentence has"
                mend = "for an empty rule, write nothing there, as in `A -> 'a' |`"
                self.problems.append(warning("empty-word", message, daughter.place, mend))
                return False
        return True

    def _starts(self) -> tuple[Start, ...]:
        start = self._start or self._first
        if start is None or not self._productions:
            if not self.problems:
                message, mend = "the file has no productions", "write one as `S -> NP VP`"
                place = Place(self._file)
                self.problems.append(error("empty-grammar", message, place, mend))
            return ()
        category, features, place = start
        if self._start is None and not all(is_closed(term) for _, term in terms_in(features)):
            message = "the start is this left-hand side, whose term no computed value is equal to"
            self.problems.append(
                warning("term-in-start", message, place, f"add `%start {category}`")
            )
        return (
            Start(Description(category, self._completed(category, features), place), place=place),
        )

    def _completed(self, category: str, features: Features) -> Features:
        if self._truth_features:
            features = with_truth_values(features, self._truth_features)
        return self._features.with_defaults(category, features) if self._features else features


def _probability(text: str, at: int) -> float:
    if not re.fullmatch(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", text):
        raise NotationError(at, f"`{text}` is no number", "write a probability as in `[0.25]`")
    if float(text) > 1:
        raise NotationError(at, "a probability cannot be greater than 1", "write one from 0 to 1")
    return float(text)
