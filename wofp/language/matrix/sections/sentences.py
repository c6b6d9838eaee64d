"""Test sentences."""

from typing import NamedTuple

from wofp.language.matrix.choices import Choices


class Sentence(NamedTuple):
    text: str
    is_grammatical: bool


def read(choices: Choices) -> list[Sentence]:
    found = []
    for item in choices.each("sentence"):
        orth = item.text("orth")
        is_starred = item.is_on("star") or orth.startswith("*")
        if text := " ".join(orth.removeprefix("*").split()):
            found.append(Sentence(text, not is_starred))
    return found
