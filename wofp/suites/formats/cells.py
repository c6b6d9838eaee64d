"""What the formats share: the names of columns, the spellings of judgments, and comment lines."""

import re
from collections.abc import Iterator, Mapping

from wofp.errors import Diagnostic, FileError, Place, warning
from wofp.suites.items import Finding, Judgment, SuiteItem
from wofp.text.typography import tidy

COLUMNS = ("sentence", "grammatical", "parses", "phenomenon", "id", "comment")
GLOSS_COLUMNS = ("gloss", "translation")
_EMPTY = dict.fromkeys((*COLUMNS, *GLOSS_COLUMNS, "segmented"), "")
_ALIASES = {
    "sentences": "sentence",
    "judgment": "grammatical",
    "judgement": "grammatical",
    "grammaticality": "grammatical",
    "phenomena": "phenomenon",
    "comments": "comment",
    "glosses": "gloss",
    "translations": "translation",
}

GOOD = ("1", "yes", "y", "ja", "j", "true", "wahr", "ok", "good", "grammatical", "✓")
BAD = ("0", "no", "n", "nein", "false", "falsch", "bad", "ungrammatical", "✗")
_NO_COUNT = ("", "-", "na", "n/a", "nan", "null", "~")
"""How R, pandas and people write an empty cell."""

MARK = r"(?:[*∗?✓#%]|\(\?+\))"
"""A pattern for one sign of a judgment before a sentence."""
_MARKS = re.compile(rf"""{MARK}+(?<=[#%])(?= ?["'¿¡(\[]?[^\W\d]|$)|{MARK}*(?<![#%])""")


def column_of(name: str) -> str:
    """The standard spelling of a column's name.

    >>> column_of(" Judgement:"), column_of("# Sentence"), column_of("Grammatical? (y/n)")
    ('grammatical', 'sentence', 'grammatical')
    """
    name = re.sub(r"\(\S+/\S+\)$", "", tidy(name[:100]).casefold()).strip("#:? ")
    return _ALIASES.get(name, name)


def directive(line: str) -> tuple[str, str] | None:
    """The key and value of a comment such as `# grammar: german`."""
    found = re.fullmatch(r"[#%;]+ ?(grammar|phenomenon) ?[:=](.*)", tidy(line), re.IGNORECASE)
    if not found:
        return None
    return found[1].lower(), found[2].partition(" # ")[0].strip().strip("\"'")


def commented_item(line: str, place: Place, remedy: str) -> Diagnostic | None:
    """The warning for a comment that may be a sentence with the judgment `#` or `%`."""
    if not re.match(r"""[#%][*?"']*\w""", line):
        return None
    message = f"this line starts with `{line[0]}`, so it is taken for a comment and not run"
    mend = f"put a space after the `{line[0]}` of a comment; if it is a judgment, put {remedy}"
    return warning("commented-row", message, place, mend)


def marks_of(text: str) -> str:
    """The signs of a judgment that the text starts with.

    >>> marks_of("*?Kim"), marks_of("#Kim"), marks_of("#1 is Kim")
    ('*?', '#', '')
    """
    found = _MARKS.match(text)
    return found[0] if found else ""


def split_marks(text: str, marks: str | None = None) -> tuple[Judgment | None, str]:
    """The judgment of the leading `marks`, and the rest. Only a star makes a sentence bad."""
    marks = marks_of(text) if marks is None else marks
    rest = text.removeprefix(marks).strip()
    if "*" in marks or "∗" in marks:
        return "bad", rest
    return None if not marks else "marginal" if marks.strip("✓") else "good", rest


def read_judgment(text: str, place: Place) -> Judgment | None:
    """The judgment in a cell, or None if it is empty."""
    marked, word = split_marks(re.sub(r"(?<=^[01])[.,]0+$", "", text.casefold()))
    if not word:
        return marked
    if not marked and word in (*GOOD, *BAD, "marginal"):
        return "good" if word in GOOD else "bad" if word in BAD else "marginal"
    mend = "write `yes` or `no`, `1` or `0`, `*`, `?`, `#` or `%`"
    raise FileError.at(place, "judgment", f"`{text}` is no judgment", mend)


def is_judgment(cell: str) -> bool:
    """Whether the cell could hardly be anything else. A `?` may end a question."""
    return cell.strip().casefold() in (*GOOD, *BAD, "*")


def has_judgment_cell(line: str, separator: str) -> bool:
    """Whether the line looks like a row of a table with this separator."""
    cells = [cell.strip().casefold() for cell in line.split(separator)]
    return len(cells) > 1 and (is_judgment(cells[-1]) or any(cell in GOOD + BAD for cell in cells))


def read_count(text: str, place: Place) -> int | None:
    """The number of parses in a cell, as a spreadsheet may have formatted it."""
    if text.casefold() in _NO_COUNT:
        return None
    scientific = re.fullmatch(r"(\d)[.,]?(\d*)e\+?(\d\d?)", text, re.IGNORECASE)
    if scientific and (exponent := int(scientific[3])) <= len(scientific[2]):  # No digit is lost.
        text = f"{scientific[1]}{scientific[2][:exponent]}.{scientific[2][exponent:].rstrip('0')}0"
    if re.fullmatch(r"\d{1,3}[.,]000", text):
        message = f"`{text}` parses may be {text[:-4]} or {text[:-4]}000"
        raise FileError.at(place, "count", message, "write only the digits")
    whole = re.sub(r"[.,]00?$", "", text)
    if len(whole) > 1000 or not re.fullmatch(r"\d+|[1-9]\d{0,2}([., ']\d{3})+", whole):
        raise FileError.at(place, "count", f"`{text}` is no number of parses", "write only digits")
    return int(re.sub(r"\D", "", whole))


def read_item(cells: Mapping[str, str], place: Place) -> Iterator[Finding]:
    """The item with these texts under the names in `COLUMNS`, or else what is wrong with it."""
    text = _EMPTY | {name: tidy(cell) for name, cell in cells.items() if cell and name in _EMPTY}
    marks = marks_of(text["sentence"])
    if text["parses"] or text["grammatical"].isalnum():
        # Beside a judgment in words, these signs are rather part of the sentence.
        marks = re.split("[#%]", marks)[0]
    marked, sentence = split_marks(text["sentence"], marks)
    if not sentence:
        yield Diagnostic("warning", "empty-item", "this item has no sentence and is not run", place)
        return
    try:
        stated = read_judgment(text["grammatical"], place)
        parses = read_count(text["parses"], place)
    except FileError as error:
        yield from error.diagnostics
        return
    counted: Judgment | None = None if parses is None else "good" if parses else "bad"
    claims = {
        f"the `{marks}` before it": marked,
        f"the judgment `{text['grammatical']}`": stated,
        f"the count {parses}": counted,
    }
    source = {judgment: claim for claim, judgment in claims.items()}
    if "good" in source and "bad" in source:
        message = f"this item must parse by {source['good']}, and must not by {source['bad']}"
        yield Diagnostic("error", "contradiction", message, place)
        return
    judgment: Judgment = (
        "marginal" if "marginal" in source else "bad" if "bad" in source else "good"
    )
    phenomena = tuple(dict.fromkeys(filter(None, map(str.strip, text["phenomenon"].split(",")))))
    mark = marks or marks_of(text["grammatical"])
    yield SuiteItem(
        sentence,
        judgment,
        parses,
        phenomena,
        text["id"],
        text["comment"],
        place,
        mark=mark if judgment != "good" and split_marks("", mark)[0] == judgment else "",
        segmented=text["segmented"],
        gloss=text["gloss"],
        translation=text["translation"],
    )
