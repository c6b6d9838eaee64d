"""The numbers of examples, as in `(12) a. *Der Mann schlafen.` The number is the item's id."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise
from typing import NamedTuple, TypeVar

from wofp.errors import Diagnostic, Place, warning
from wofp.suites.formats.cells import MARK
from wofp.text.typography import normalise

T = TypeVar("T")

LINES_AHEAD = 24
"""How far below a line the next numbers are looked for."""

_ENDED = rf"(?=\s|$|{MARK})"
_NUMBERS = re.compile(
    r"(?P<bracketed>[(\[] ?(\d{1,4}(?:[.-]\d{1,3})?'*)[-. ]?([a-z]'*)? ?[)\]]\.?)"
    rf"|(?P<lettered>(\d{{1,4}})\.?([a-z]'*)[.)]{_ENDED})"
    rf"|(?P<closed>(\d{{1,4}}'*)(?:\.?\){_ENDED}|(?=\t)))"
    rf"|(?P<dotted>(\d{{1,4}}'*)\.{_ENDED})"
)
_LETTER = re.compile(rf"\s*(\(?((?:[a-z]|[ivx]{{2,4}})'*)(\.?\)|\.)){_ENDED}")
_EARLY_MARKS = re.compile(rf"({MARK}+) ?(?=\(\d)")
_SET_OFF = re.compile(rf"\t|  |\s*{MARK}")
_ABBREVIATION = re.compile(r"\s*[^\W\d]\.")
_SENTENCE = re.compile(rf"""(?:\s|{MARK})*(?:[^\W\d]|[\d"'`(\[¿¡….<{{-].*?[^\W\d])|\s*$""")


class Label(NamedTuple):
    """What may be an example's number, its letter, or both."""

    typed: str
    number: str
    letter: str
    rest: str
    is_sure: bool
    """`15.` may also be an ordinal, `(1990)` a year, and `a.` an abbreviation."""

    @property
    def value(self) -> int:
        return int(re.split(r"\D", self.number.rstrip("'"))[-1] or 0)


def label_of(line: str) -> Label | None:
    """The label that a line starts with.

    >>> label_of("(12) a. *Kim sleep.")
    Label(typed='(12) a.', number='12', letter='a', rest='*Kim sleep.', is_sure=True)
    >>> label_of("3. Mai").is_sure, label_of("z. B. Kim"), label_of("(1) + 2")
    (False, None, None)
    """
    if early := _EARLY_MARKS.match(line):
        label = label_of(line[early.end() :])
        return label and label._replace(rest=early[1] + label.rest)
    number = letter = ""
    end, is_sure = 0, False
    if found := _NUMBERS.match(line):
        number, letter, *_ = [*filter(None, found.groups()), ""][1:]
        end = found.end()
        is_year = found.lastgroup == "bracketed" and number.isdigit() and int(number) > 1400
        is_sure = found.lastgroup != "dotted" and not is_year
    if not letter and (found := _LETTER.match(line, end)):
        is_closed = found[3] != "."
        if is_closed or (number and found[2] < "d") or not _ABBREVIATION.match(line, found.end()):
            letter, end = found[2], found.end()
            is_sure = is_closed or bool(number)
    if not end or not _SENTENCE.match(line, end):
        return None
    is_sure = is_sure or _SET_OFF.match(line, end) is not None
    return Label(line[:end].strip(), number, letter, line[end:].strip(), is_sure)


class Numbering:
    """Follows the labels down a file, since the neighbours of one show whether it is a label."""

    def __init__(self) -> None:
        self._numbered: Label | None = None
        self._letter = ""

    @property
    def id(self) -> str:
        """That of the last label that was taken."""
        return (self._numbered.number if self._numbered else "") + self._letter

    def continues(self, number: str) -> bool:
        """Whether this is the number that comes next."""
        return self._numbered is not None and number == str(self._numbered.value + 1)

    def takes(self, label: Label, below: Iterable[str]) -> bool:
        """Whether it is a label here. If so, `id` is now its."""
        if not label.is_sure:
            later = list(filter(None, map(label_of, below)))
            if not (self._fits_number if label.number else self._fits_letter)(label, later):
                return False
        self._numbered = label if label.number else self._numbered
        self._letter = label.letter
        return True

    def _fits_number(self, label: Label, later: list[Label]) -> bool:
        last = self._numbered
        if last and last.value < label.value and _style(last) == _style(label):
            return True
        alike = [other for other in later if other.number and _style(other) == _style(label)]
        values = [each.value for each in (label, *alike)]
        is_list = any(other.is_sure for other in alike) or any(
            b == a + 1 for a, b in pairwise(values)
        )
        has_letters = bool(later) and not later[0].number and later[0].letter == "a"
        rises = len(values) > 1 and values[0] < values[1]
        return self.continues(label.number) or (is_list and rises) or has_letters

    def _fits_letter(self, label: Label, later: list[Label]) -> bool:
        if label.letter in ("a", "i") and self._numbered:
            return True
        pairs = [(self._letter, label.letter), *((label.letter, n.letter) for n in later[:1])]
        return any(a and b and a != b and 0 <= ord(b[0]) - ord(a[0]) <= 2 for a, b in pairs)

    def cells(
        self, cells: dict[str, str], below: Iterable[str], place: Place
    ) -> tuple[dict[str, str], Diagnostic | None]:
        """The cells of an item with its label moved to `id`, or else a doubt about that label."""
        first, *below_it = cells.get("sentence", "").strip().splitlines() or [""]
        label = label_of(normalise(first).strip())
        has_id = bool(cells.get("id", "").strip())
        if label is None or not label.rest or (has_id and not label.is_sure):
            return cells, None
        if self.takes(label, below):
            rest = "\n".join([label.rest, *below_it])
            return cells | {"sentence": rest} | ({} if has_id else {"id": self.id}), None
        return cells, doubt_about(label, place)


def _style(label: Label) -> bool:
    return label.typed[0].isdigit()


def doubt_about(label: Label, place: Place) -> Diagnostic | None:
    """The warning for a label that was not taken. Letters after `a` are mostly abbreviations."""
    if not label.number and label.letter != "a":
        return None
    message = f"`{label.typed}` may number this example, but is taken as part of its sentence"
    own = label.number if 0 < len(label.number) < 4 else label.letter or "1"
    mend = f"write a number as `({own})`; if it is a word, put a number before it"
    return warning("example-number", message, place, mend)


def with_following(lines: Iterable[T]) -> Iterator[tuple[T, deque[T]]]:
    """Each line with the next ones. What the caller takes from their left is skipped."""
    rest = iter(lines)
    ahead = deque(islice(rest, LINES_AHEAD))
    while ahead:
        line = ahead.popleft()
        ahead.extend(islice(rest, LINES_AHEAD - len(ahead)))
        yield line, ahead
