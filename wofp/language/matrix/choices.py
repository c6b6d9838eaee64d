"""Reads a `choices` file: lines of `key=value`, whose keys nest with `_` and count with numbers."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple, NoReturn

from wofp.errors import Diagnostic, GrammarError, Place, error, warning
from wofp.text.suggestions import Suggester

MAX_BYTES = 16 << 20
MAX_ITEMS = 1_000
"""How long a list may be, unless it is one of stems or of sentences."""
MAX_ERRORS = 100
"""After so many, the rest of the file is not looked at."""

DIRECT_INVERSE = ",dirinv"
"""What ends the valence of a direct-inverse verb. Its comma parts no list."""

_CHOICE = re.compile(r"\s*(?P<key>[\w-]+)\s*=\s*(?P<value>.*)")
_ITEM = re.compile(r"(?P<name>[A-Za-z-]+)(?P<number>[0-9]{1,9})_(?=.)")
_TICKS = ("on", "yes", "off", "no")
_DEEPEST = 6
_ENDLESS = ("stem", "bistem", "sentence")


class Choice(NamedTuple):
    """An answer. Its `place` is that of the value."""

    key: str
    value: str
    place: Place


class Report:
    """The problems of one file."""

    def __init__(self) -> None:
        self.errors: dict[Diagnostic, None] = {}
        self.warnings: dict[Diagnostic, None] = {}
        self._suggest = Suggester()

    def warn(self, code: str, message: str, place: Place, mend: str = "") -> None:
        self.warnings[warning(code, message, place, mend)] = None

    def error(self, code: str, message: str, place: Place, mend: str = "") -> None:
        self.errors[error(code, message, place, mend)] = None
        if len(self.errors) >= MAX_ERRORS:
            self.raise_errors()

    def fail(self, code: str, message: str, place: Place, mend: str = "") -> NoReturn:
        """Report an error after which there is no going on."""
        self.errors[error(code, message, place, mend)] = None
        self.raise_errors()

    def undefined(self, what: str, choice: Choice, known: Iterable[str]) -> None:
        message = f"there is no {what} `{choice.value}`"
        self.error("undefined-choice", message, choice.place, self._suggest(choice.value, known))

    def unknown(self, choice: Choice, known: Collection[str], instead: str = "") -> None:
        """A value that is none of those known. With what happens `instead`, it is a warning."""
        message = f"`{choice.key}` cannot be `{choice.value}`"
        mend = self._suggest(choice.value, known) or f"write one of {', '.join(known)}"
        if instead:
            self.warn("unknown-choice", f"{message}, so {instead}", choice.place, mend)
        else:
            self.error("unknown-choice", message, choice.place, mend)

    def raise_errors(self) -> NoReturn:
        raise GrammarError(sorted(self.errors, key=lambda problem: problem.place))


class Choices:
    """The choices whose keys start with `key`, such as `verb2_feat1`. It notes which are read."""

    def __init__(self, key: str, place: Place, report: Report) -> None:
        self.key = key
        self.place = place
        self.report = report
        self._answers: dict[str, Choice] = {}
        self._lists: dict[str, dict[int, Choices]] = {}
        self._read: set[str] = set()

    def add(self, choice: Choice) -> None:
        group, rest = self, choice.key
        for _ in range(_DEEPEST):
            if not (item := _ITEM.match(rest)):
                break
            rest = rest[item.end() :]
            items, number = group._lists.setdefault(item["name"], {}), int(item["number"])
            if number not in items:
                if len(items) == MAX_ITEMS and item["name"] not in _ENDLESS:
                    message = f"`{item['name']}` has more than the limit of {MAX_ITEMS:,} items"
                    self.report.fail("size-limit", message, choice.place)
                key = choice.key[: -len(rest) - 1]
                items[number] = Choices(key, choice.place, self.report)
            group = items[number]
        if (earlier := group._answers.get(rest)) and earlier.value != choice.value:
            message = f"this replaces the answer to `{choice.key}` on line {earlier.place.line}"
            self.report.warn("repeated-choice", message, choice.place)
        group._answers[rest] = choice

    def get(self, *names: str) -> Choice | None:
        """The answer to the first of these questions that has one."""
        self._read.update(names)
        return next((self._answers[name] for name in names if name in self._answers), None)

    def needed(self, *names: str) -> Choice | None:
        """The same, with an error if there is none."""
        choice = self.get(*names)
        if choice is None:
            self.report.error("missing-choice", self._lack(names[0]), self.place, "add one")
        return choice

    def vital(self, name: str) -> Choice | None:
        """An answer without which this item of a list says nothing, and is left out."""
        choice = self.get(name)
        if choice is None:
            message = f"{self._lack(name)}, so `{self.key}` is left out"
            self.report.warn("missing-choice", message, self.place, "add one")
            self.skip(".*")
        return choice

    def _lack(self, name: str) -> str:
        return f"`{self.key}{'_' if self.key else ''}{name}` has no answer"

    def text(self, *names: str) -> str:
        choice = self.get(*names)
        return choice.value if choice else ""

    def is_on(self, name: str) -> bool:
        """Whether a box is ticked, or the answer is yes."""
        choice = self.get(name)
        if choice and choice.value.lower() not in _TICKS:
            self.report.unknown(choice, _TICKS, "it counts as `on`")
        return choice is not None and choice.value.lower() not in ("off", "no")

    def hint(self, values: Collection[str], name: str) -> str:
        """Like `one_of`, for a question that can stay open if its answer is unknown."""
        choice = self.get(name)
        if choice and choice.value.lower() not in values:
            self.report.unknown(choice, values, "it is disregarded")
            return ""
        return choice.value.lower() if choice else ""

    def one_of(self, values: Collection[str], *names: str, needed: bool = False) -> str:
        """Which of the values is chosen, whatever its capitals, or else the empty string."""
        choice = self.needed(*names) if needed else self.get(*names)
        if choice is None:
            return ""
        if choice.value.lower() not in values:
            self.report.unknown(choice, values)
            return ""
        return choice.value.lower()

    def several(self, name: str) -> list[Choice]:
        """The parts of an answer such as `nom, acc`."""
        if (choice := self.get(name)) is None:
            return []
        file, line, column, _ = choice.place
        parts = list(re.finditer(rf"[^,\s](?:(?:[^,]|{DIRECT_INVERSE})*[^,\s])?", choice.value))
        if not parts:
            self.report.fail("unknown-choice", f"`{choice.key}` lists nothing", choice.place)
        return [
            Choice(choice.key, part[0], Place(file, line, column + part.start(), len(part[0])))
            for part in parts
        ]

    def each(self, name: str) -> list["Choices"]:
        """The items of a list, such as `noun1` and `noun2` for `noun`."""
        items = self._lists.get(name, {})
        return [items[number] for number in sorted(items)]

    def skip(self, pattern: str) -> None:
        """Count as read the choices and lists whose names match, for they have no effect."""
        self._read.update(name for name in self._answers if re.fullmatch(pattern, name))
        for name in self._lists:
            for item in self.each(name) if re.fullmatch(pattern, name) else ():
                item.skip(".*")

    def unread(self) -> Iterator[Choice]:
        yield from (choice for name, choice in self._answers.items() if name not in self._read)
        for items in self._lists.values():
            for item in items.values():
                yield from item.unread()


def is_choices(text: str) -> bool:
    """Whether a text starts with a choice or soon has a section, as no other kind of grammar does.

    >>> is_choices("\\nversion=35"), is_choices("Notes\\nsection=case"), is_choices("start S")
    (True, True, False)
    """
    start = re.sub(r"(?m)^[ \t]*#.*", "", text[:10_000])
    return bool(_CHOICE.match(start) or re.search(r"(?m)^(version|section)=[\w-]+ *$", start))


def read_choices(text: str, file: str) -> Choices:
    choices = Choices("", Place(file, 1), Report())
    if len(text.encode(errors="replace")) > MAX_BYTES:
        message = f"this file is larger than the limit of {MAX_BYTES >> 20} MB"
        choices.report.fail("size-limit", message, Place(file))
    for number, line in enumerate(text.split("\n"), 1):
        if found := _CHOICE.match(line.rstrip()):
            place = Place(file, number, found.start("value") + 1, len(found["value"]))
            if found["value"] and found["key"] != "section":
                choices.add(Choice(found["key"], found["value"], place))
        elif line.strip() and not line.lstrip().startswith("#"):
            place = Place(file, number, 1, len(line))
            message = "this line is no choice, so it is left out"
            choices.report.warn("syntax", message, place, "write `key=value`")
    return choices
