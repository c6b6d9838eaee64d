"""The nonterminals of NLTK's `.fcfg` files: `NP[NUM=?n, +WH, AGR=[PER=3]]/NP`."""

import re

from wofp.grammar.features import CATEGORY, Features, Value, structure

MAX_NESTING = 50
TRUE, FALSE = "+", "-"

_NAME = r"""[^\s()<>"'\-=\[\],]+(?:-[^\s()<>"'\-=\[\],]+)*"""
_CATEGORY = r"\??(?:\w|-(?!>))+"


class NotationError(Exception):
    """What is wrong at an offset of a production."""

    def __init__(self, offset: int, message: str, mend: str = "", code: str = "syntax") -> None:
        super().__init__(offset, message, mend, code)
        self.offset, self.message, self.mend, self.code = offset, message, mend, code


def _unsupported(offset: int, what: str, mend: str) -> NotationError:
    return NotationError(offset, f"{what} are not supported", mend, "unsupported")


class FeatureReader:
    """Reads the nonterminals of one grammar, and notes where they have a slash."""

    def __init__(self, text: str) -> None:
        self.slash = "slash_" if re.search(r"(?<![\w*])slash\b\s*[-=,\]]", text) else "slash"
        """The feature that `A/B` sets."""
        self.slashed: set[str] = set()
        """The categories that have a slash somewhere."""
        self.nested_slash = False
        self.names: dict[str, None] = {}
        self._opening = re.compile(rf"\s*(?:\((\d+)\)\s*)?({_CATEGORY})?(\[)?").match
        self._simple = re.compile(r"\s*([+-]\w+|\w+=\??\w+)\s*(?:,|(?=\]))").match
        self._feature = re.compile(rf"\s*([+-]?)({_NAME})\s*(=|->)?\s*").match
        self._separator = re.compile(r"\s*(,|(?=\]))").match
        self._closing = re.compile(r"\s*\]").match
        self._slash = re.compile(r"\s*/").match
        self._label = re.compile(r"\((\d+)\)").match
        self._word = re.compile(r"""\s*(\?\w+|-?\w+(?:-\w+)*|[ur]?(?:"[^"]*"|'[^']*'))\s*""").match
        self._pairs: dict[str, tuple[str, Value]] = {}
        self._labels: dict[str, str] = {}
        self._label_count = 0

    def nonterminal(self, line: str, at: int) -> tuple[str, Features, int]:
        """The category and the features that start at `at`, and where they end."""
        self._labels = {}
        arcs, _, end = self._structure(line, at, 0)
        category = arcs.pop(CATEGORY, Value()).atoms
        if category is None:
            raise _unsupported(at, "nonterminals without a fixed category", "name the category")
        if self.slash in arcs:
            self.slashed.add(category[0])
        return category[0], structure(arcs), end

    def _structure(
        self, line: str, at: int, depth: int
    ) -> tuple[dict[str, Value], str | None, int]:
        opening = self._opening(line, at)
        if opening is None or not (opening[2] or opening[3]):
            raise NotationError(at, "expected a category", "put a word in quotes")
        if depth > MAX_NESTING:
            message = f"features are nested more than {MAX_NESTING} deep"
            raise NotationError(at, message, code="nesting-limit")
        label, category, bracket = opening.groups()
        arcs: dict[str, Value] = {}
        variable = None
        if label and depth:
            self._label_count += 1
            variable = self._labels[label] = f"_{self._label_count}"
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
            label = self._label(line, at)
            if label is None or label[1] not in self._labels:
                message = "`->` needs the number of an earlier value of this nonterminal"
                raise NotationError(at, message, "write it as in `A=(1)[…], B->(1)`")
            value, at = Value(variable=self._labels[label[1]]), label.end()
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
            return self._nested(line, at, depth)
        if line.startswith("<", at):
            mend = "remove the feature; wofp has no logical forms"
            raise _unsupported(at, "logic expressions (`<…>`)", mend)
        if line.startswith(("{", "("), at):
            return self._collection(line, at)
        word = self._word(line, at)
        if word is None:
            raise NotationError(at, "expected a value")
        text = word[1]
        return Value(variable=text[1:]) if text[0] == "?" else Value((_atom(text),)), word.end()

    def _collection(self, line: str, start: int) -> tuple[Value, int]:
        """A set or a tuple of constants. It unifies only with its equal, so it is an atom."""
        close = "}" if line[start] == "{" else ")"
        members, at = [], start + 1
        while (word := self._word(line, at)) and not word[1].startswith("?"):
            members.append(_atom(word[1]))
            at = word.end() + line.startswith(",", word.end())
        rest = line[at:].lstrip(" \t/")
        if not rest.startswith(close):
            what = "sets and tuples that hold variables, structures or `+`"
            raise _unsupported(start, what, "use a nested structure")
        text = ",".join(sorted(set(members)) if close == "}" else members)
        return Value((line[start] + text + close,)), len(line) - len(rest) + 1

    def with_defaults(self, category: str, features: Features) -> Features:
        """The features with a false slash wherever NLTK would assume one and it can matter."""
        if self.nested_slash:
            features = self._nested_defaults(features)
        return self._default(features) if category in self.slashed else features

    def _default(self, features: Features) -> Features:
        return structure({self.slash: Value((FALSE,)), **dict(features)})

    def _nested_defaults(self, features: Features) -> Features:
        return tuple(
            (name, value)
            if value.features is None
            else (
                name,
                value._replace(features=self._default(self._nested_defaults(value.features))),
            )
            for name, value in features
        )


def _atom(text: str) -> str:
    """The atom for a constant. A string keeps its quotes if it would look like another kind."""
    if text[-1] in "'\"":
        text = text.lstrip("ur")[1:-1]
        other_kind = text in (TRUE, FALSE, "None", "") or text.lstrip("-").isdigit()
        return f"'{text}'" if other_kind or text[0] in "{('$" else text
    if text.isascii() and text.isdigit():
        return text.lstrip("0") or "0"
    return {"True": TRUE, "False": FALSE}.get(text, text)
