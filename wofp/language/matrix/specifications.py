"""Turns a list such as `verb2_feat1_name=case`, `…_value=acc`, `…_head=obj` into a reading."""

from collections.abc import Iterable
from typing import NamedTuple

from wofp.language.matrix.choices import Choice, Choices
from wofp.language.matrix.features import Feature
from wofp.language.matrix.language import Language
from wofp.language.matrix.readings import Path, Reading
from wofp.language.matrix.scope import is_outside, leave_out
from wofp.language.matrix.sections import argument_markers, case, negation, questions

_NOMINAL = ("noun", "det", "adp")
_ARGUMENTS = ("subj", "obj", "higher", "lower")
_AGREED = ("xarg", "mod", "subj")
"""For an adjective, these all mean the noun that it speaks of."""
_HEADS = ("verb", "aux", "adj", "cop", "dtr", "comp", "xarg", "mod", *_NOMINAL, *_ARGUMENTS)
_STANDARD = (
    "case", "person", "number", "pernum", "gender", "tense", "aspect", "mood", "situation", "form",
    "direction",
)  # fmt: skip
"""The features that the questionnaire offers once their section gives them values."""


def specify(
    language: Language, reading: Reading, specifications: Iterable[Choices], bearer: str
) -> None:
    """Add what they say to the reading of a `bearer`, which is a part of speech or a function."""
    for specification in specifications:
        name = specification.vital("name")
        if name is None or specification.vital("value") is None:
            continue
        head = specification.hint(_HEADS, "head")
        values = specification.several("value")
        if name.value in argument_markers.FEATURES:
            argument_markers.mark(reading, specification)
        elif name.value == "negation":
            negation.mark(language, reading, specification, bearer)
        elif name.value == "question":
            questions.mark(reading, specification)
        elif name.value == "argument structure":
            case.select(language, reading, values)
        elif name.value == "direction" and language.choices.each("scale"):
            if direction := specification.one_of(("dir", "inv"), "value"):
                reading.require(("direction",), direction)
        elif feature := language.features.get(name.value):
            if not _constrain(language, reading, feature, values, _site(feature, bearer, head)):
                message = f"this contradicts an earlier value of `{name.value}`"
                language.report.error("contradictory-choice", message, name.place, "remove one")
        elif name.value in _STANDARD:
            message = f"this language has no values of `{name.value}`, so this is left out"
            language.report.warn("undefined-choice", message, name.place, "define them")
        elif is_outside(name.value):
            leave_out(language.report, name, name.value)
        else:
            language.report.undefined("feature", name, language.features.keys())


class _Site(NamedTuple):
    """Where in a word a feature is: on the word itself, or on what it selects."""

    owner: Path
    is_nominal: bool
    is_noun: bool = False
    """Whether the word is itself the noun."""


def _site(feature: Feature, bearer: str, head: str) -> _Site:
    if bearer in _NOMINAL:
        return _Site((), True, bearer == "noun")
    if bearer == "normadp":
        return _Site(("obj",), True)
    if bearer == "adj":
        return _Site((), head in _AGREED or feature.of == "noun")
    if (bearer, head) == ("cop", "comp"):
        return _Site(("pred",), feature.of == "noun")
    owner = tuple(dict.fromkeys(each for each in (bearer, head) if each in ("comp", *_ARGUMENTS)))
    return _Site(owner, bool(owner) and owner[-1] in _ARGUMENTS)


def _constrain(
    language: Language, reading: Reading, feature: Feature, values: list[Choice], site: _Site
) -> bool:
    """Says whether the reading can have one of the values."""
    atoms = language.features.atoms(feature, values)
    if feature.name == "case":
        return case.assign(language, reading, site.owner, atoms, site.is_noun)
    bundle = ("agr",) if site.is_nominal else ()
    return reading.require((*site.owner, *bundle, feature.name), *atoms)
