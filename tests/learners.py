"""Sets of learners' errors, and whether an explanation puts its finger on one."""

from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent / "conformance"


class Error(NamedTuple):
    sentence: str
    kinds: list
    """The kinds of reason that are right."""
    mended: list
    """The sentences that are right. Empty if the error has no one mending."""


def errors(name):
    lines = (FOLDER / f"learners-{name}.tsv").read_text(encoding="utf-8").splitlines()
    rows = [f"{line}\t".split("\t") for line in lines if not line.startswith("#")][1:]
    return [Error(row[0], row[1].split(), [*filter(None, row[2].split(" / "))]) for row in rows]


def is_right(error, explanation):
    """Whether the first reason has a right kind, and its `replacement` gives a right sentence."""
    if not explanation.mendings:
        return False
    reason, tokens = explanation.mendings[0][0], list(explanation.parse.tokens)
    if reason.kind.replace("contiguity", "order") not in error.kinds:
        return False
    if not error.mended:
        return True
    if reason.replacement is None:
        return False
    tokens[reason.replaced[0] : reason.replaced[-1] + 1] = [reason.replacement]
    return _letters("".join(tokens)) in map(_letters, error.mended)


def _letters(sentence):
    return sentence.replace(" ", "").lower()
