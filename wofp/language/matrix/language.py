"""What the sections of a questionnaire have in common while it is converted."""

from wofp.language.matrix.choices import Choices
from wofp.language.matrix.draft import Draft
from wofp.language.matrix.features import Features
from wofp.language.matrix.lexical_types import CATEGORIES, Types
from wofp.language.matrix.readings import Reading

PREDICATES = ("verb", "aux", "cop", "adj")
"""The parts of speech that can head a clause."""


class Language:
    """The answers, what they define, and the grammar so far."""

    def __init__(self, choices: Choices) -> None:
        self.choices = choices
        self.report = choices.report
        self.features = Features(choices.report)
        self.types = Types(choices)
        self.draft = Draft()
        self.sentence = Reading()
        """What a clause must be to stand alone."""

    def show(self, reading: Reading) -> str:
        return reading.text(self.features.write)

    def has(self, part_of_speech: str) -> bool:
        """Whether there are words of this kind."""
        return any(
            each.choices.each("stem") or each.choices.each("bistem") or each.choices.get("orth")
            for each in self.types.of(part_of_speech)
        )

    def categories(self, *parts_of_speech: str) -> list[str]:
        """Those of their categories that have words."""
        return [CATEGORIES[part] for part in parts_of_speech if self.has(part)]

    def source(self, *keys: str) -> str:
        """The answers to these questions, as a comment cites them."""
        answers = filter(None, map(self.choices.get, dict.fromkeys(keys)))
        return ", ".join(f"{choice.key}={choice.value}" for choice in answers)
