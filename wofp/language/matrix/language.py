"""What the sections of a questionnaire have in common while it is converted."""

from wofp.language.matrix.choices import Choices
from wofp.language.matrix.draft import Draft
from wofp.language.matrix.features import Features
from wofp.language.matrix.lexical_types import Types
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
        self._worded = {
            each.part_of_speech
            for each in self.types.lexical.values()
            if any(stem.get("orth") for stem in each.stems)
        }

    def show(self, reading: Reading) -> str:
        return reading.text(self.features.write)

    def has(self, part_of_speech: str) -> bool:
        """Whether there are words of this kind."""
        return part_of_speech in self._worded

    def source(self, *keys: str) -> str:
        """The answers to these questions, as a comment cites them."""
        answers = filter(None, map(self.choices.get, dict.fromkeys(keys)))
        return ", ".join(f"{choice.key}={choice.value}" for choice in answers)
