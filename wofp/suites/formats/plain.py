"""Plain text: a sentence a line, or examples as a paper has them, with numbers and glosses."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from wofp.errors import Diagnostic, Place, error, warning
from wofp.suites.formats.cells import commented_item, directive, has_judgment_cell, read_item
from wofp.suites.formats.interlinear import (
    Interlinear,
    Layout,
    has_stop,
    looks_like_gloss,
    read_interlinear,
    translation_in,
    with_remark_apart,
)
from wofp.suites.formats.numbering import Label, Numbering, doubt_about, label_of, with_following
from wofp.suites.items import Finding, GrammarLine
from wofp.text.typography import normalise

COMMENT_MARKS = ("#", "%", ";")
MOST_LINES = 9
"""Of one example, below its first."""

_COUNT = re.compile(r"(\d+)(\s+:|:(?!\d))(.*)")
_JUDGMENT = re.compile(r"(true|false|wahr|falsch) *[:\t](.*)", re.IGNORECASE)
_CONTEXT = re.compile(r"\[?[CK]ontext\b.{0,20}:")


class _Line(NamedTuple):
    number: int
    text: str
    indent: int


def read(lines: Iterable[str], file: str) -> Iterator[Finding]:
    """`# phenomenon: NAME` holds for the lines below it."""
    reader = _Reader(file)
    plain = enumerate(map(normalise, lines), 1)
    numbered = (_Line(n, line.strip(), len(line) - len(line.lstrip())) for n, line in plain)
    for line, ahead in with_following(numbered):
        is_example = bool(line.text) and not line.text.startswith(COMMENT_MARKS)
        yield from reader.example(line, ahead) if is_example else reader.comment(line)
        reader.starts_paragraph = not is_example


def split_prefix(line: str) -> dict[str, str]:
    """A line as the cells of a table.

    >>> split_prefix("18 : show flights"), split_prefix("12:30 is late")
    ({'parses': '18', 'sentence': 'show flights'}, {'sentence': '12:30 is late'})
    """
    if found := _COUNT.match(line):
        return {"parses": found[1], "sentence": found[3].strip()}
    if found := _JUDGMENT.match(line):
        return {"grammatical": found[1], "sentence": found[2].strip()}
    if line in ("True", "False"):
        return {"grammatical": line, "sentence": ""}
    return {"sentence": line}


class _Reader:
    def __init__(self, file: str) -> None:
        self.starts_paragraph = True
        self._file = file
        self._phenomenon = ""
        self._numbering = Numbering()
        self._heading = ""
        """What stands beside the number of the present examples."""
        self._awaits_sentence = False
        """Whether the last label stood on a line without one."""
        self._has_counts = False

    def comment(self, line: _Line) -> Iterator[Finding]:
        place = Place(self._file, line.number)
        key, value = (directive(line.text) if line.text else None) or ("", "")
        if key == "grammar":
            yield GrammarLine(value, place)
        elif key == "phenomenon":
            self._phenomenon = value
        elif doubt := commented_item(line.text, place, "a number before it, as in `(1)`"):
            yield doubt

    def example(self, line: _Line, ahead: deque[_Line]) -> Iterator[Finding]:
        """The item that starts in this line. Its further lines are taken from `ahead`."""
        place = Place(self._file, line.number)
        cells = split_prefix(line.text)
        label = label_of(cells["sentence"])
        if "parses" in cells and (doubt := self._count_or_number(line, ahead, place)):
            yield doubt
            if self._numbering.continues(number := cells["parses"]):
                label, cells = Label(number, number, "", cells["sentence"], True), {}
        elif has_judgment_cell(cells["sentence"], "\t") and not _is_in_list(label, ahead):
            message = "this line has a judgment in a column, but the file has no header"
            mend = "name the columns in a first line, such as `sentence` and `grammatical`"
            yield error("no-header", message, place, mend)
            return
        is_labelled = self._awaits_sentence
        if label and (label.rest or self._has_sentence_below(label, ahead)):
            if self._numbering.takes(label, (other.text for other in ahead)):
                cells, is_labelled = cells | split_prefix(label.rest), True
                self._heading = "" if label.number else self._heading
                if self._is_heading(label, line, ahead):
                    self._heading, self._awaits_sentence = label.rest or self._heading, True
                    return
            elif len(cells) == 1 and (doubt := doubt_about(label, place)):
                yield doubt
        self._awaits_sentence = False
        if not (is_labelled or self.starts_paragraph or _may_be_glossed(line, ahead)):
            yield from read_item({"phenomenon": self._phenomenon, **cells}, place)
            return
        if is_labelled:
            cells |= {"id": self._numbering.id, "comment": self._heading}
            cells |= with_remark_apart(cells["sentence"])
        below = _lines_under(ahead)
        found = self._interlinear(cells["sentence"], line, ahead, is_labelled)
        if found is not None:
            cells |= {name: text for name, text in found.cells().items() if text}
            for _ in range(found.lines):
                while not ahead.popleft().text:
                    pass
        yield from read_item({"phenomenon": self._phenomenon, **cells}, place)
        if found and found.may_be_two_sentences and below[0].indent <= line.indent:
            message = "this line is taken for the gloss of the one above, and is not run"
            mend = "indent it if it is a gloss, or put a blank line before it if it is a sentence"
            yield warning("stray-line", message, Place(self._file, below[0].number), mend)
        rest = below[found.lines if found else 0 :]
        if rest and (doubt := _stray(rest[0], line, is_labelled, self._file)):
            yield doubt

    def _count_or_number(self, line: _Line, ahead: deque[_Line], place: Place) -> Diagnostic | None:
        """The warning for `16:` where it seems to number examples, and not to count analyses."""
        texts = [line.text, *islice(filter(None, (other.text for other in ahead)), 2)]
        tight = [m[1][:9] if (m := _COUNT.match(text)) and m[2] == ":" else "" for text in texts]
        is_first, self._has_counts = not self._has_counts, True
        if self._numbering.continues(tight[0]):
            message = f"`{tight[0]}:` is taken for this example's number, as it follows the last"
            mend = f"write `({tight[0]})` for a number, and `{tight[0]} :` for a count of analyses"
            return warning("example-number", message, place, mend)
        if is_first and tight[0] and tight == [str(int(tight[0]) + step) for step in range(3)]:
            message = "these lines seem to be numbered, but `N:` is taken for a count of analyses"
            mend = "write `(1)` for a number, and `1 :` for a count"
            return warning("example-number", message, place, mend)
        return None

    def _has_sentence_below(self, label: Label, ahead: deque[_Line]) -> bool:
        """Whether a label that is alone in its line is one, and no sentence such as `a.`."""
        text = next((line.text for line in ahead if line.text), "")
        following = label_of(text)
        is_label = label.is_sure or bool(label.letter and self._numbering.id)
        return is_label and any(map(str.isalpha, text)) and not (following and following.number)

    def _is_heading(self, label: Label, line: _Line, ahead: deque[_Line]) -> bool:
        """Whether the label has at most a title beside it, as in `(12) German (Müller 2002)`."""
        if not label.rest or (_CONTEXT.match(label.rest) and ahead and ahead[0].text):
            return True
        if has_stop(label.rest) or not label.rest[0].isalpha():
            return False
        following = label_of(_next_text(ahead))
        if following and not following.number and following.letter in ("a", "i"):
            return not label.letter or following.letter == "i"
        below = [other.text for other in _lines_under(ahead)]
        if not below or self._interlinear(label.rest, line, ahead, True):
            return False
        return label.rest.endswith(":") or bool(read_interlinear(below[0], below[1:], Layout(True)))

    def _interlinear(
        self, sentence: str, line: _Line, ahead: deque[_Line], is_labelled: bool
    ) -> Interlinear | None:
        below = _lines_under(ahead)
        if not below:
            return None
        after = next((other.text for other in ahead if other.number > below[-1].number), "")
        is_indented = line.indent < below[0].indent
        layout = Layout(is_labelled, is_indented, self.starts_paragraph and not after)
        return read_interlinear(sentence, [other.text for other in below], layout)


def _is_in_list(label: Label | None, ahead: deque[_Line]) -> bool:
    """Whether `1` and a tab is rather a number than a judgment, since `2` and a tab follows."""
    return label is not None and label.typed == "1" and any(o.text[:2] == "2\t" for o in ahead)


def _next_text(ahead: deque[_Line]) -> str:
    return next((line.text for line in ahead if any(map(str.isalpha, line.text))), "")


def _may_be_glossed(line: _Line, ahead: deque[_Line]) -> bool:
    """A quick test that most lines of a long list of sentences fail."""
    if ahead and (ahead[0].indent > line.indent or looks_like_gloss(ahead[0].text, line.text)):
        return True
    return any(translation_in(other.text) for other in islice(ahead, 1, 4))


def _lines_under(ahead: deque[_Line]) -> list[_Line]:
    """The lines that may be part of the example above. A blank may precede its translation."""
    below = list(takewhile(_may_continue, islice(ahead, MOST_LINES)))
    if below and len(ahead) > len(below) + 1 and translation_in(below[-1].text) is None:
        gap, after = ahead[len(below)], ahead[len(below) + 1]
        if not gap.text and after.text[:1] in ("'", "`") and translation_in(after.text):
            below.append(after)
    return below


def _may_continue(line: _Line) -> bool:
    text = line.text
    is_other = text.startswith(COMMENT_MARKS) or len(split_prefix(text)) > 1 or label_of(text)
    return bool(text) and not is_other


def _stray(line: _Line, above: _Line, is_labelled: bool, file: str) -> Diagnostic | None:
    """The warning for a line that may belong to the example above it."""
    if not (is_labelled and line.indent > above.indent) and not (
        line.number == above.number + 1 and looks_like_gloss(line.text, above.text)
    ):
        return None
    message = "this line may belong to the example above, but is run as a sentence of its own"
    mend = "give a gloss a word for each word above it, and a translation in quotes under it"
    return warning("stray-line", message, Place(file, line.number), mend)
