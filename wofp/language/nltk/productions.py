"""Reads the productions and the `%start` of an NLTK grammar."""

import re
from bisect import bisect

from wofp.errors import Diagnostic, Place, error, warning
from wofp.grammar.features import Description, Features
from wofp.grammar.rules import Daughter
from wofp.language.nltk.features import FeatureReader, NotationError
from wofp.language.nltk.lines import Line
from wofp.language.nltk.probabilities import Production
from wofp.text.typography import letter_class


class ProductionReader:
    """Collects the productions and the start of one grammar, line by line."""

    def __init__(self, file: str, text: str, featured: bool, probabilistic: bool) -> None:
        self.problems: list[Diagnostic] = []
        self.file = file
        self.unread = 0
        """How many lines were left out."""
        self.features = FeatureReader(text) if featured else None
        self.probabilistic = probabilistic
        self.first: Description | None = None
        """The first left-hand side."""
        self.start: Description | None = None
        self.productions: list[Production] = []
        letter = letter_class(text)
        self._name = re.compile(rf"(?:{letter}|/)(?:{letter}|[/^<>]|-(?!>))*").match
        self._number = re.compile(r"\[\s*(-?[\d.][\d.eE+-]*)\s*\]").match
        self._arrow = re.compile(r"\s*(?:->|→)\s*").match
        self._directive = re.compile(r"%\s*(\w*)\s*").match
        self._space = re.compile(r"\s*(?:#.*)?").match

    def place(self, line: Line, start: int, end: int) -> Place:
        offset, number, column = line.origins[bisect(line.origins, (start + 1,)) - 1]
        return Place(self.file, number, column + start - offset, end - start)

    def read(self, line: Line) -> None:
        text = line.text
        if directive := self._directive(text):
            if directive[1] != "start":
                raise NotationError(
                    0, f"unknown directive `%{directive[1]}`", "NLTK has only `%start`"
                )
            self.start, at = self._nonterminal(line, directive.end())
            if self._skip(text, at) < len(text):
                raise NotationError(self._skip(text, at), "`%start` takes one category")
            return
        mother, at = self._nonterminal(line, 0)
        arrow = self._arrow(text, at)
        if arrow is None:
            raise NotationError(at, "expected `->`", "write a production as `S -> NP VP`")
        self.first = self.first or mother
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
                self.probabilistic = True
            else:
                (category, features, place), end = self._nonterminal(line, at)
                alternatives[-1].daughters.append(
                    Daughter(None, (category,), features, "", False, place)
                )
            at = self._skip(text, end)
        for each in alternatives:
            several = len(alternatives) > 1 and each.daughters
            self.productions.append(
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
                self.first = self.first or meant
            elif directive[1] == "start":
                self.start = meant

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
        if self.features is not None:
            category, features, end = self.features.nonterminal(line.text, at)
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


def _probability(text: str, at: int) -> float:
    if not re.fullmatch(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", text):
        raise NotationError(at, f"`{text}` is no number", "write a probability as in `[0.25]`")
    if float(text) > 1:
        raise NotationError(at, "a probability cannot be greater than 1", "write one from 0 to 1")
    return float(text)
