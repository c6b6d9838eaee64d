"""The nonterminals of NLTK's `.fcfg` files: `NP[NUM=?n, +WH, AGR=[PER=3]]/NP`."""

import re

from wofp.grammar.features import CATEGORY, Features, Value, structure
from wofp.grammar.terms import (
    FORMULA,
    FORMULA_MEND,
    LIST,
    NO_LIST,
    Kind,
    TermError,
    collection_term,
    formula_term,
    list_value,
)
from wofp.language.nltk.values import FALSE, atom_of, with_nested_default
from wofp.text.typography import letter_class

MAX_NESTING = 50

_NAME = r"""[^\s()<>"'\-=\[\],]+(?:-[^\s()<>"'\-=\[\],]+)*"""
_STRING = "|".join(rf"{quote}(?:[^\\]|\\.)*?{quote}" for quote in ("'''", '"""', "'", '"'))


class NotationError(Exception):
    """What is wrong at an offset of a production."""

    def __init__(self, offset: int, message: str, mend: str = "", code: str = "syntax") -> None:
        super().__init__(offset, message, mend, code)
        self.offset, self.message, self.mend, self.code = offset, message, mend, code


class FeatureReader:
    """Reads the nonterminals of one grammar, and notes where they have a slash."""

    def __init__(self, text: str) -> None:
        self.slash = "slash_" if re.search(r"(?<![\w*])slash\b\s*[-=,\]]", text) else "slash"
        """The feature that `A/B` sets."""
        self.slashed: set[str] = set()
        """The categories that have a slash somewhere."""
        self.nested_slash = False
        self.names: dict[str, None] = {}
        self.has_numbers = False
        """Whether some value is `0` or `1`."""
        letter = letter_class(text)
        category = rf"\??(?:{letter}|-(?!>))+"
        self._opening = re.compile(
            rf"\s*(?:\((\d+)\)\s*)?({category})?(\[(?![\d.]*\.[\d.]*\]))?"
        ).match
        self._first_pair = re.compile(rf"\s*(?:{_NAME}\s*(?:=|->)|[+-]{_NAME}|\])").match
        self._simple = re.compile(r"\s*([+-]\w+|\w+=\??\w+)\s*(?:,|(?=\]))").match
        self._feature = re.compile(rf"\s*([+-]?)({_NAME})\s*(=|->)?\s*").match
        self._separator = re.compile(r"\s*(,|(?=\]))").match
        self._closing = re.compile(r"\s*\]").match
        self._slash = re.compile(r"\s*/").match
        self._label = re.compile(r"\((\d+)\)").match
        self._word = re.compile(
            rf"([uU]?[rR]?(?:{_STRING})|\?{letter}+|-?{letter}+(?:-{letter}+)*)\s*"
        ).match
        self._pairs: dict[str, tuple[str, Value]] = {}
        self._labels: dict[str, str] = {}
        self._label_count = 0

    def nonterminal(self, line: str, at: int) -> tuple[str, Features, int]:
        """The category and the features that start at `at`, and where they end."""
        self._labels = {}
        arcs, _, end = self._structure(line, at, 0)
        written = arcs.pop(CATEGORY, Value())
        if written.atoms is None and written.variable is None:
            raise NotationError(at, "this nonterminal has no category", "write one before the `[`")
        # NLTK looks productions up by their categories as written, so `?x` is one more name.
        category = written.atoms or (f"?{written.variable}",)
        if self.slash in arcs:
            self.slashed.add(category[0])
        return category[0], structure(arcs), end

    def _structure(
        self, line: str, at: int, depth: int
    ) -> tuple[dict[str, Value], str | None, int]:
        opening = self._opening(line, at)
        if opening is None or not (opening[2] or opening[3]):
            raise NotationError(at, "expected a category", "put a word in quotes")
        _check_depth(at, depth)
        label, category, bracket = opening.groups()
        arcs: dict[str, Value] = {}
        variable = self._labelled(label) if depth else None
        if category:
            is_variable = category.startswith("?")
            arcs[CATEGORY] = Value(variable=category[1:]) if is_variable else Value((category,))
        at = self._features(line, opening.end(), depth, arcs) if bracket else opening.end()
        if slash := self._slash(line, at):
            arcs[self.slash], at = self._nested(line, slash.end(), depth)
            self.names[self.slash] = None
        self.nested_slash |= depth > 0 and self.slash in arcs
        return arcs, variable, at

    def _nested(self, line: str, at: int, depth: int) -> tuple[Value, int]:
        arcs, variable, end = self._structure(line, at, depth + 1)
        return Value(None, structure(arcs), variable), end

    def _features(self, line: str, at: int, depth: int, arcs: dict[str, Value]) -> int:
        opened = at - 1
        while True:
            # Large grammars repeat a few hundred pairs, so each is read once.
            simple = self._simple(line, at)
            if simple and simple[1] in self._pairs:
                (name, value), end = self._pairs[simple[1]], simple.end()
            elif closing := self._closing(line, at):
                return closing.end()
            else:
                name, value, end = self._pair(line, at, depth, opened)
                if simple:
                    self._pairs[simple[1]] = (name, value)
            if name in arcs:
                raise NotationError(at, f"the feature `{name}` is given twice", "remove one")
            arcs[name], at = value, end

    def _pair(self, line: str, at: int, depth: int, opened: int) -> tuple[str, Value, int]:
        feature = self._feature(line, at)
        if feature is None:
            raise NotationError(opened, "this `[` is not closed", "expected a feature or `]`")
        sign, name, link = feature.groups()
        at = feature.end()
        if sign and not link:
            value = Value((sign,))
        elif link == "=" and not sign:
            value, at = self._value(line, at, depth)
        elif link == "->" and not sign:
            value, at = self._reference(line, at)
        else:
            mend = f"write `{name}=value`, `+{name}` or `-{name}`"
            raise NotationError(feature.start(2), f"`{name}` needs one value", mend)
        separator = self._separator(line, at)
        if separator is None:
            raise NotationError(at, "expected `,` or `]`", "put a value with other signs in quotes")
        name = {"*type*": CATEGORY, "*slash*": self.slash}.get(name, name)
        if name != CATEGORY:
            self.names[name] = None
        return name, value, separator.end()

    def _value(self, line: str, at: int, depth: int) -> tuple[Value, int]:
        opening = self._opening(line, at)
        if opening and opening[3]:
            is_list = not opening[2] and not self._first_pair(line, opening.end())
            return self._list(line, opening, depth) if is_list else self._nested(line, at, depth)
        at = self._skip(line, at)
        if line.startswith("<", at):
            return self._formula(line, at)
        if line.startswith(("{", "("), at):
            return self._collection(line, at, depth)
        word = self._word(line, at)
        if word is None:
            if line.startswith(("'", '"'), at):
                raise NotationError(at, "this quote is not closed", f"add `{line[at]}`")
            raise NotationError(at, "expected a value")
        text = word[1]
        try:
            value = Value(variable=text[1:]) if text[0] == "?" else Value((atom_of(text),))
        except ValueError:
            raise NotationError(
                at, "this string has a faulty escape", r"write `\\` for `\`"
            ) from None
        self.has_numbers |= value.atoms in (("0",), ("1",))
        return value, word.end()

    def _skip(self, line: str, at: int) -> int:
        while line[at : at + 1].isspace():
            at += 1
        return at

    def _formula(self, line: str, at: int) -> tuple[Value, int]:
        written = re.compile(FORMULA).match(line, at)
        if written is None:
            raise NotationError(at, "this `<` is not closed", "end the formula with `>`")
        text = re.sub(r"^app\((\?[a-z]+)\s*,\s*(\?[a-z]+)\)$", r"\1(\2)", written[0][1:-1])
        try:
            return formula_term(text), written.end()
        except TermError as fault:
            raise NotationError(at + 1 + fault.offset, fault.message, FORMULA_MEND) from None

    def _collection(self, line: str, start: int, depth: int) -> tuple[Value, int]:
        """A tuple or a set; or, with any `+` between its members, a concatenation or a union."""
        close = "}" if line[start] == "{" else ")"
        at = self._skip(line, start + 1)
        members, signs, end = self._members(line, at + line.startswith("/", at), depth, ",+", close)
        kind = Kind(line[start] + ("+" if "+" in signs else ",") + close)
        return collection_term(kind, members), end

    def _list(self, line: str, opening: re.Match[str], depth: int) -> tuple[Value, int]:
        self.names[LIST] = None
        variable = self._labelled(opening[1])
        members, _, end = self._members(line, opening.end(), depth, ",", "]")
        return list_value(members)._replace(variable=variable), end

    def _members(
        self, line: str, at: int, depth: int, separators: str, close: str
    ) -> tuple[list[Value], str, int]:
        """The values up to a closing bracket, the signs between them, and the end."""
        _check_depth(at, depth)
        members, signs = [], ""
        while not line.startswith(close, at := self._skip(line, at)):
            if line.startswith("->", at):
                member, at = self._reference(line, self._skip(line, at + 2))
            else:
                member, at = self._value(line, at, depth + 1)
            members.append(member)
            at = self._skip(line, at)
            if line.startswith(tuple(separators), at):
                signs, at = signs + line[at], at + 1
            elif not line.startswith(close, at):
                expected = ", ".join(f"`{sign}`" for sign in separators)
                raise NotationError(at, f"expected {expected} or `{close}`")
        return members, signs, at + 1

    def _labelled(self, label: str | None) -> str | None:
        """The variable for a value that is written after `(1)`."""
        if label is None:
            return None
        self._label_count += 1
        self._labels[label] = f"_{self._label_count}"
        return self._labels[label]

    def _reference(self, line: str, at: int) -> tuple[Value, int]:
        label = self._label(line, at)
        if label is None or label[1] not in self._labels:
            message = "`->` needs the number of an earlier value of this nonterminal"
            raise NotationError(at, message, "write it as in `A=(1)[…], B->(1)`")
        return Value(variable=self._labels[label[1]]), label.end()

    def with_defaults(self, category: str, features: Features) -> Features:
        """The features with what NLTK assumes, wherever it can matter: no slash, and no list."""
        if self.nested_slash:
            features = with_nested_default(features, self.slash, Value((FALSE,)))
        if LIST in self.names:
            features = with_nested_default(features, LIST, NO_LIST)
        if category in self.slashed:
            return structure({self.slash: Value((FALSE,)), **dict(features)})
        return features


def _check_depth(at: int, depth: int) -> None:
    if depth > MAX_NESTING:
        message = f"features are nested more than {MAX_NESTING} deep"
        raise NotationError(at, message, code="nesting-limit")
