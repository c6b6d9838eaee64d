"""Turns a list such as `verb2_feat1_name=case`, `…_value=acc`, `…_head=obj` into a reading."""

from collections.abc import Iterable

from wofp.language.matrix.choices import Choice, Choices
from wofp.language.matrix.language import Language
from wofp.language.matrix.readings import Path, Reading
from wofp.language.matrix.scope import is_outside, leave_out
from wofp.language.matrix.sections import argument_markers, case, negation, questions

_NOMINAL = ("noun", "det", "adp")
_ARGUMENTS: dict[str, Path] = {
    "subj": ("subj",), "obj": ("obj",), "higher": ("higher",), "lower": ("lower",),
}  # fmt: skip
_OWN = ("verb", "noun", "det", "adp", "adj", "cop", "aux")
_AGREED = ("xarg", "mod", "subj")
"""For an adjective, these all mean the noun that it speaks of."""


def specify(
    language: Language, reading: Reading, specifications: Iterable[Choices], bearer: str
) -> None:
    """Add what they say to the reading of a `bearer`, which is a part of speech or a function."""
    for specification in specifications:
        name = specification.needed("name")
        head = specification.one_of((*_OWN, *_ARGUMENTS, "xarg", "mod", "comp"), "head")
        if name is None or specification.needed("value") is None:
            continue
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
        elif language.features.get(name.value):
            _constrain(language, reading, name, values, bearer, head)
        elif is_outside(name.value):
            leave_out(language.report, name, name.value)
        else:
            language.report.undefined("feature", name, language.features.keys())


def _constrain(
    language: Language, reading: Reading, name: Choice, values: list[Choice], bearer: str, head: str
) -> None:
    feature = language.features.get(name.value)
    assert feature is not None
    if bearer == "adj":
        owner: Path = ()
        is_nominal = head in _AGREED or feature.of == "noun"
    elif bearer in _NOMINAL:
        owner, is_nominal = (), True
    elif bearer == "normadp":
        owner, is_nominal = ("obj",), True
    else:
        place = ("comp",) if bearer == "comp" else (bearer,) if bearer in _ARGUMENTS else ()
        owner = place + _ARGUMENTS.get(head, ())
        is_nominal = bool(owner) and owner[-1] in _ARGUMENTS
    atoms = language.features.atoms(feature, values)
    if feature.name == "case":
        fits = case.assign(language, reading, owner, atoms, is_own=bearer == "noun")
    else:
        fits = reading.require((*owner, *(("agr",) if is_nominal else ()), feature.name), *atoms)
    if not fits:
        message = f"this contradicts an earlier value of `{name.value}`"
        language.report.error("contradictory-choice", message, name.place, "remove one of them")
