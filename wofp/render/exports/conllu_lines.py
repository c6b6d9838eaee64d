"""The lines of a sentence in CoNLL-U, with its forms as they were typed."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wofp.render.exports import Exported
from wofp.render.exports.surface import Written, as_written, plain_line


class Row(NamedTuple):
    """A syntactic word."""

    form: str
    cells: Sequence[str]
    """From `LEMMA` to `DEPREL`."""
    guessed: bool


def sentence_block(exported: Exported, by_token: Sequence[Sequence[Row]]) -> str:
    """The comments, and the words of each token. Those that are written as one get a range."""
    tokens = exported.analysis.tokens
    text = plain_line(exported.sentence) or plain_line(" ".join(tokens))
    written = as_written(text, tokens, exported.grammar.lexicon.unspaced)
    text = "".join(each.form + " " * each.spaced for each in written).rstrip()
    lines = [f"# sent_id = {exported.number}-{exported.rank}", f"# text = {text}"]
    number = 1
    for token in written:
        rows = [row for position in token.positions for row in by_token[position]]
        lines += _token(token, rows, number)
        number += len(rows)
    return "\n".join(lines) + "\n\n"


def _token(token: Written, rows: list[Row], first: int) -> Iterator[str]:
    notes = [] if token.spaced else ["SpaceAfter=No"]
    if len(rows) == 1:
        yield _word(first, rows[0]._replace(form=token.form), notes)
        return
    yield _line(f"{first}-{first + len(rows) - 1}", token.form, *[""] * 7, *notes or [""])
    for number, row in enumerate(rows, first):
        yield _word(number, row, [])


def _word(number: int, row: Row, notes: list[str]) -> str:
    misc = "|".join(["Guessed=Yes"] * row.guessed + notes)
    return _line(str(number), row.form, *row.cells, "", misc)


def _line(*cells: str) -> str:
    return "\t".join(plain_line(cell) or "_" for cell in cells)
