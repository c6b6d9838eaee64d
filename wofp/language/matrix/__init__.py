"""Converts the `choices` file of a LinGO Grammar Matrix questionnaire to a `.wog` grammar.

Each section of the questionnaire has a module in `sections`. The rules and the word-order types
that the result imports are in `grammars/typology/`.
"""

from typing import NamedTuple

from wofp.errors import Diagnostic
from wofp.language.matrix.choices import is_choices, read_choices
from wofp.language.matrix.language import Language
from wofp.language.matrix.scope import warn_of_unread
from wofp.language.matrix.sections import (
    agreement,
    case,
    coordination,
    direct_inverse,
    general,
    lexicon,
    morphology,
    negation,
    optionality,
    other_features,
    questions,
    sentences,
    tense,
    word_order,
)
from wofp.language.matrix.sections.sentences import Sentence

__all__ = ["Conversion", "Sentence", "convert", "is_choices"]

_DEFINING = (agreement, case, tense, negation, other_features)
_WRITING = (
    general, word_order, direct_inverse, negation, coordination, optionality, questions, lexicon,
    morphology,
)  # fmt: skip


class Conversion(NamedTuple):
    grammar: str
    sentences: list[Sentence]
    warnings: list[Diagnostic]


def convert(text: str, file: str = "<string>") -> Conversion:
    """The grammar that a `choices` file describes. Raises `GrammarError` for a faulty one."""
    choices = read_choices(text, file)
    general.check_version(choices)
    language = Language(choices)
    for defining in _DEFINING:
        defining.define(language)
    for writing in _WRITING:
        writing.write(language)
    general.write_start(language)
    language.features.declare(language.draft)
    tests = sentences.read(choices)
    if choices.report.errors:
        choices.report.raise_errors()
    warn_of_unread(choices)
    warnings = sorted(choices.report.warnings, key=lambda warning: warning.place)
    return Conversion(language.draft.text(), tests, warnings)
