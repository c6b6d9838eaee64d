"""YAML as data with places. Every scalar stays a string, so `no` and `null` are words."""

import json
import re
from collections.abc import Iterator
from typing import NamedTuple

import yaml

from wofp.errors import FileError, Place
from wofp.text.files import read_text, shown_name

MAX_DEPTH = 100
MAX_REPEATED = 1_000_000
"""The most values that aliases may stand for in one file."""

_QUOTE = "put text that starts with a quote in quotes of the other kind"
_LINE_END = re.compile("[\n\x85\u2028\u2029]")
_HALVES = re.compile(r"\\\\|(\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2})")
_CURLED = re.compile("[“„]([^“”„]*)[”“]|[‘‚]([^‘’‚]*)[’‘]")


class Value(NamedTuple):
    """A string, a list or a map. A value that is left out is the empty string."""

    data: "str | list[Value] | dict[str, Value]"
    place: Place
    key_place: Place | None = None
    """In a map, where this value's key is."""

    def text(self, what: str) -> str:
        """The string, or else an error that says what `what` must be. So too the next two."""
        if not isinstance(self.data, str):
            raise self._wrong(what, "text", "put it in quotes")
        return self.data

    def sequence(self, what: str) -> "list[Value]":
        if isinstance(self.data, list):
            return self.data
        if self.data == "":
            return []
        raise self._wrong(what, "a list", "start each of its lines with `- `")

    def mapping(self, what: str) -> "dict[str, Value]":
        if isinstance(self.data, dict):
            return self.data
        if self.data == "":
            return {}
        raise self._wrong(what, "a map", "write its lines as `key: value`")

    def _wrong(self, what: str, wanted: str, mend: str) -> FileError:
        found = {str: "text", list: "a list", dict: "a map"}[type(self.data)]
        return FileError.at(self.place, "yaml", f"{what} must be {wanted}, not {found}", mend)


def read_yaml(path: str) -> Value:
    """The one document of a file. Tags are refused, so reading never runs code."""
    return parse_yaml(read_text(path), shown_name(path))


def parse_yaml(text: str, file: str) -> Value:
    """The same for text."""
    text = text.replace("\u00a0", " ")
    if re.match(r"\s*[\[{]", text):
        # JSON escapes a letter beyond U+FFFF as two halves, which YAML refuses.
        text = _HALVES.sub(
            lambda found: json.loads(f'"{found[1]}"') if found[1] else found[0], text
        )
    try:
        return _Composer(text, file).document()
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text, file) from None
    except yaml.reader.ReaderError as error:
        code = error.character
        place = Place(file, text.count("\n", 0, max(0, text.find(chr(code)))) + 1)
        raise FileError.at(place, "yaml", f"YAML forbids the character U+{code:04X}") from None


def _syntax_error(error: yaml.MarkedYAMLError, text: str, file: str) -> FileError:
    unclosed = "quoted scalar" in (error.context or "") or "simple key" in (error.context or "")
    mark = error.context_mark if unclosed else error.problem_mark
    lines = text.split("\n")
    line, column = (min(mark.line, len(lines) - 1), mark.column) if mark else (0, 0)
    problem = " ".join(filter(None, (error.problem, error.context)))
    mend = "put text in quotes if it holds `: ` or starts with `*`, `?` or `[`"
    if re.match(r"\s*(- )?(\w+: )?[\"']", lines[line]):
        mend = _QUOTE
    if "\t" in lines[line][: column + 1]:
        mend = "indent with spaces, not tabs"
    place = Place(file, line + 1, column + 1, 1)
    if "nesting depth" in problem:  # The scanner reads ahead, so it may meet its own limit first.
        return _too_deep(place)
    return FileError.at(place, "yaml", f"this is not valid YAML: {problem}", mend)


def _too_deep(place: Place) -> FileError:
    message = f"this is nested deeper than the limit of {MAX_DEPTH}"
    return FileError.at(place, "nesting-limit", message)


class _Composer:
    """Builds values from the parser's events, within the limits on nesting and aliases."""

    def __init__(self, text: str, file: str) -> None:
        loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
        self._events: Iterator[yaml.Event] = iter(yaml.parse(text, loader))
        self._lines = _LINE_END.split(text)
        self._file = file
        self._anchors: dict[str, tuple[Value, int]] = {}
        self._size = 0
        self._repeated = 0

    def document(self) -> Value:
        documents: list[Value] = []
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                value = self._value(event, 0)
                if value.data != "":
                    documents.append(value)
        if len(documents) > 1:
            message = "a second YAML document starts here"
            raise FileError.at(documents[1].place, "yaml", message, "remove the `---` above it")
        return documents[0] if documents else Value("", Place(self._file))

    def _place(self, event: yaml.Event) -> Place:
        start, end = event.start_mark, event.end_mark
        assert start is not None and end is not None
        length = end.column - start.column if end.line == start.line else 1
        return Place(self._file, start.line + 1, start.column + 1, max(1, length))

    def _value(self, event: yaml.Event, depth: int) -> Value:
        place = self._place(event)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(str(event.anchor), place)
        tag = getattr(event, "tag", None)
        if tag not in (None, "tag:yaml.org,2002:str"):
            message = "YAML tags are not read"
            raise FileError.at(place, "yaml", message, "put text that starts with `!` in quotes")
        if depth > MAX_DEPTH:
            raise _too_deep(place)
        before = self._size
        self._size += 1
        if isinstance(event, yaml.ScalarEvent):
            value = Value(self._scalar(event, place), place)
        else:
            parts = []
            while not isinstance(part := next(self._events), yaml.CollectionEndEvent):
                parts.append(self._value(part, depth + 1))
            is_map = isinstance(event, yaml.MappingStartEvent)
            value = Value(_pairs(parts) if is_map else parts, place)
        if anchor := getattr(event, "anchor", None):
            self._anchors[anchor] = (value, self._size - before)
        return value

    def _scalar(self, event: yaml.ScalarEvent, place: Place) -> str:
        assert event.end_mark is not None
        if event.style not in ("|", ">"):
            # YAML would fold the next items of a list into this one without a word.
            for number in range(place.line, min(event.end_mark.line + 1, len(self._lines))):
                if self._lines[number].lstrip().startswith("- "):
                    message = f"this text runs on over the item in line {number + 1}"
                    mend = _QUOTE if event.style else "indent the items of a list alike"
                    raise FileError.at(place, "yaml", message, mend)
        if not event.style and (curled := _CURLED.fullmatch(event.value)):
            return curled[1] or curled[2] or ""
        return str(event.value)

    def _alias(self, name: str, place: Place) -> Value:
        if name not in self._anchors:
            message = f"YAML reads `*{name}` as an alias, and no anchor has that name"
            raise FileError.at(place, "yaml", message, "put text that starts with `*` in quotes")
        value, size = self._anchors[name]
        self._size += size
        self._repeated += size
        if self._repeated > MAX_REPEATED:
            message = f"aliases stand for more than the limit of {MAX_REPEATED:,} values"
            raise FileError.at(place, "size-limit", message)
        return value


def _pairs(parts: list[Value]) -> dict[str, Value]:
    pairs: dict[str, Value] = {}
    merged: dict[str, Value] = {}
    for key, value in zip(parts[::2], parts[1::2], strict=True):
        name = key.text("a key")
        if name == "<<":
            merged |= value.mapping("what `<<` merges")
        elif name in pairs:
            line = (pairs[name].key_place or key.place).line
            raise FileError.at(key.place, "yaml", f"the key `{name}` is already in line {line}")
        else:
            pairs[name] = value._replace(key_place=key.place)
    return merged | pairs
