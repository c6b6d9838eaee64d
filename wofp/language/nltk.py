"""Reads NLTK's `.cfg` and `.fcfg` grammars into the model."""

import re
from bisect import bisect
from collections.abc import Iterator
from typing import NamedTuple

from wofp.errors import Diagnostic, Place, error
from wofp.grammar.features import Description, Features
from wofp.grammar.lexicon import Lexicon, Reading, Word
from wofp.grammar.model import FeatureDeclaration, Grammar
from wofp.grammar.rules import Daughter, Rule, Start
from wofp.language.nltk_features import FeatureReader, NotationError
from wofp.language.nltk_repeats import without_repeats
from wofp.text.files import read_text

MAX_ERRORS = 50


class Line(NamedTuple):
    """A line with its continuations. Each piece is an offset in `text`, a line and a column."""

    text: str
    pieces: list[tuple[int, int, int]]


def read_grammar(path: str) -> tuple[Grammar, list[Diagnostic]]:
    """The grammar in a file, with features if its name ends in `.fcfg`."""
    name = path.lower().removesuffix(".gz")
    if name.endswith(".pcfg"):
        message = "probabilistic grammars (`.pcfg`) are not supported"
        mend = "remove the probabilities and name the file `.cfg`"
        return Grammar(files=(path,)), [error("unsupported", message, Place(path), mend)]
    return read_productions(read_text(path), path, name.endswith(".fcfg"))


def read_productions(text: str, file: str, featured: bool) -> tuple[Grammar, list[Diagnostic]]:
    """The grammar in `text`. Every faulty line is reported and left out."""
    reader = _Reader(file, FeatureReader(text) if featured else None)
    for line in _lines(text):
        try:
            reader.read(line)
        except NotationError as fault:
            place = reader.place(line, fault.offset, fault.offset + 1)
            reader.problems.append(error(fault.code, fault.message, place, fault.mend))
            if len(reader.problems) >= MAX_ERRORS:
                break
    return reader.grammar(), reader.problems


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
    def __init__(self, file: str, features: FeatureReader | None) -> None:
        self.problems: list[Diagnostic] = []
        self._file = file
        self._features = features
        self._start: Description | None = None
        self._productions: list[tuple[Description, list[Daughter], Place]] = []
        self._name = re.compile(r"[\w/](?:[\w/^<>]|-(?!>))*").match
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
                raise NotationError(0, f"unknown directive `%{directive[1]}`", "use `%start`")
            self._start, at = self._nonterminal(line, directive.end())
            if self._skip(text, at) < len(text):
                raise NotationError(self._skip(text, at), "`%start` takes one category")
            return
        mother, at = self._nonterminal(line, 0)
        arrow = self._arrow(text, at)
        if arrow is None:
            raise NotationError(at, "expected `->`", "write a production as `S -> NP VP`")
        alternatives: list[list[Daughter]] = [[]]
        at = self._skip(text, arrow.end())
        while at < len(text):
            if text[at] == "|":
                alternatives.append([])
                end = at + 1
            elif text[at] in "'\"":
                end = text.find(text[at], at + 1) + 1
                if not end:
                    raise NotationError(at, "this quote is not closed", f"add `{text[at]}`")
                literal = f'"{text[at + 1 : end - 1]}"'
                place = self.place(line, at, end)
                alternatives[-1].append(Daughter(None, (literal,), place=place))
            else:
                (category, features, place), end = self._nonterminal(line, at)
                alternatives[-1].append(Daughter(None, (category,), features, "", False, place))
            at = self._skip(text, end)
        for daughters in alternatives:
            several = len(alternatives) > 1 and daughters
            self._productions.append(
                (mother, daughters, daughters[0].place if several else mother.place)
            )

    def _skip(self, text: str, at: int) -> int:
        space = self._space(text, at)
        return space.end() if space else at

    def _nonterminal(self, line: Line, at: int) -> tuple[Description, int]:
        features: Features = ()
        if line.text.startswith("[", at) and re.match(r"\[[\d.]+\]", line.text[at : at + 40]):
            message = "probabilities are not supported"
            raise NotationError(at, message, "remove them", "unsupported")
        if self._features is not None:
            category, features, end = self._features.nonterminal(line.text, at)
        elif name := self._name(line.text, at):
            category, end = name[0], name.end()
            if line.text.startswith("[", end) and not line.text[end + 1 : end + 2].isdigit():
                raise NotationError(end, "a `.cfg` file has no features", "name the file `.fcfg`")
        else:
            raise NotationError(at, "expected a category", "put a word in quotes")
        return Description(category, features, self.place(line, at, end)), end

    def grammar(self) -> Grammar:
        rules: list[Rule] = []
        words: list[Word] = []
        for mother, daughters, place in self._productions:
            mother = mother._replace(features=self._completed(mother.category, mother.features))
            if len(daughters) == 1 and daughters[0].categories[0].startswith('"'):
                form = daughters[0].categories[0][1:-1]
                words.append(Word(form, Reading(mother), daughters[0].place))
                continue
            if self._features is not None:
                daughters = [
                    d._replace(features=self._completed(d.categories[0], d.features))
                    for d in daughters
                ]
            rule = Rule(
                mother, tuple(daughters), 0 if len(daughters) == 1 else None, True, place=place
            )
            rules.append(rule)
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

    def _starts(self) -> tuple[Start, ...]:
        if not self._productions:
            if not self.problems:
                message, mend = "the file has no productions", "write one as `S -> NP VP`"
                place = Place(self._file)
                self.problems.append(error("empty-grammar", message, place, mend))
            return ()
        category, features, place = self._start or self._productions[0][0]
        return (
            Start(Description(category, self._completed(category, features), place), place=place),
        )

    def _completed(self, category: str, features: Features) -> Features:
        return self._features.with_defaults(category, features) if self._features else features
