"""CoNLL-U and CoNLL-U Plus, a sentence at a time."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from wofp.errors import FileError, Place
from wofp.text.tokens import GivenToken
from wofp.text.typography import tidy

COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_MOST_COMMENTS = 1000

Row = dict[str, str]
"""The cells of a line, by the name of their column in capitals. `_` is kept."""


class Sentence(NamedTuple):
    """The words of a sentence, without its empty nodes."""

    words: list[Row]
    tokens: list[tuple[Row, range]]
    """What is written: each word or multiword token, with the indices of its `words`."""
    comments: dict[str, str]
    """The lines `# key = value` above it."""
    place: Place


def looks_like_conllu(lines: Iterable[str]) -> bool:
    """Whether the first lines of a file are those of a treebank."""
    for line in lines:
        if line.startswith("#") and "global.columns" in line:
            return True
        if line.strip() and not line.startswith("#"):
            cells = line.rstrip().split("\t")
            numbered = cells[0].partition("-")[0] in ("0", "1")
            return numbered and len(cells) == len(COLUMNS) and cells[6].strip("0123456789") in "_"
    return False


def sniffed(lines: Iterable[str], file: str) -> tuple[bool, Iterator[str]]:
    """Whether a file is a treebank, by its name or its first lines; and all its lines."""
    rest, first = iter(lines), []
    for line in rest:
        first.append(line)
        if len(first) == _MOST_COMMENTS or (line.strip() and not line.startswith("#")):
            break
    named = file.lower().removesuffix(".gz").endswith((".conllu", ".conllup"))
    tabbed = "\t" in "".join(first)
    return (named and tabbed) or looks_like_conllu(first), chain(first, rest)


def read_sentences(lines: Iterable[str], file: str) -> Iterator[Sentence]:
    """The sentences in `lines`. Raises `FileError` at the first line that is no CoNLL-U."""
    columns: tuple[str, ...] = COLUMNS
    comments: dict[str, str] = {}
    rows: list[tuple[Row, Place]] = []
    for number, line in enumerate(chain(lines, [""]), 1):
        place = Place(file, number)
        stripped = line.strip()
        row = _row(line, columns, place) if stripped and not stripped.startswith("#") else None
        if rows and (row is None or _starts_anew(row, rows[-1][0])):
            yield _sentence(rows, comments)
            rows, comments = [], {}
        if row is not None:
            rows.append((row, place))
        elif stripped:
            key, _, value = (part.strip() for part in stripped[1:].partition("="))
            comments[key] = value
            if key == "global.columns":
                columns = tuple(value.upper().split())
                if "FORM" not in columns:
                    raise FileError.at(place, "conllu", "`global.columns` names no column `FORM`")


def text_of(sentence: Sentence) -> str:
    """The text of a sentence, with plain quotes and spaces."""
    return tidy(typed_text(sentence))


def typed_text(sentence: Sentence) -> str:
    """The comment `text` if it has the characters of the tokens, which offsets rely on."""
    stated = sentence.comments.get("text", "")
    pieces = (
        row["FORM"] + ("" if "SpaceAfter=No" in row.get("MISC", "") else " ")
        for row, _ in sentence.tokens
    )
    joined = "".join(pieces).strip()
    return stated if tidy(stated).replace(" ", "") == tidy(joined).replace(" ", "") else joined


def given_tokens(sentence: Sentence) -> tuple[GivenToken, ...]:
    """The tokens, each multiword token with the forms of its words."""
    forms = [word["FORM"] for word in sentence.words]
    return tuple(
        GivenToken(row["FORM"], tuple(forms[at] for at in words if len(words) > 1))
        for row, words in sentence.tokens
    )


def _row(line: str, columns: tuple[str, ...], place: Place) -> Row:
    cells = line.lstrip().split("\t") if "\t" in line.strip() else line.split()
    while len(cells) > len(columns) and not cells[-1].strip():
        cells.pop()
    if len(cells) != len(columns):
        message = f"this line has {len(cells)} columns, and the treebank has {len(columns)}"
        mend = "separate them by tabs, and write `_` in an empty one"
        raise FileError.at(place, "conllu", message, mend)
    return {name: cell.strip() or "_" for name, cell in zip(columns, cells, strict=True)}


def _starts_anew(row: Row, previous: Row) -> bool:
    """Whether a sentence starts here, though the blank line before it is lost."""
    before = previous.get("ID", "")
    return row.get("ID", "").partition("-")[0] == "1" and before.isdecimal()


def _sentence(rows: list[tuple[Row, Place]], comments: dict[str, str]) -> Sentence:
    words: list[Row] = []
    tokens: list[tuple[Row, range]] = []
    for row, place in rows:
        identifier = row.get("ID", str(len(words) + 1))
        first, dash, last = identifier.partition("-")
        if identifier.count(".") == 1 and identifier.replace(".", "").isdecimal():
            continue
        ranged = last.isdecimal() and len(last) < 9 and len(words) < int(last) <= len(rows)
        if first != str(len(words) + 1) or (dash and not ranged):
            message = f"the ID is `{identifier}`, where word {len(words) + 1} should come"
            raise FileError.at(place, "conllu", message)
        if dash:
            tokens.append((row, range(len(words), int(last))))
            continue
        if not tokens or tokens[-1][1].stop <= len(words):
            tokens.append((row, range(len(words), len(words) + 1)))
        words.append(row)
    if tokens and tokens[-1][1].stop > len(words):
        message = "this sentence ends before the words of its last multiword token"
        raise FileError.at(rows[-1][1], "conllu", message)
    return Sentence(words, tokens, comments, rows[0][1])
