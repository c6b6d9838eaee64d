"""The auxiliaries of the lexicon: their subjects and their complements."""

from wofp.language.matrix.choices import Choices
from wofp.language.matrix.language import Language
from wofp.language.matrix.readings import Reading
from wofp.language.matrix.sections import case, word_order
from wofp.language.matrix.specifications import specify

_SUBJECTS = ("np", "np-comp-case", "np-aux-case", "adp")


def describe(language: Language, reading: Reading, auxiliary: Choices) -> None:
    choices = language.choices
    complement = word_order.complement_of_auxiliaries(choices)
    reading.frames.append(f"over-{complement}")
    if auxiliary.one_of(("add-pred", "no-pred"), "sem") == "no-pred":
        reading.frames.append("same-event")
    if complement != "s":
        _describe_subject(language, reading, auxiliary)
    auxiliary.skip("subj|subj_case")
    specify(language, reading, auxiliary.each("compfeature"), "comp")
    if choices.one_of(("yes", "no"), "multiple-aux") == "no":
        reading.require(("comp", "auxiliary"), "no")


def _describe_subject(language: Language, reading: Reading, auxiliary: Choices) -> None:
    subject, feature = auxiliary.one_of(_SUBJECTS, "subj"), language.features.get("case")
    if subject == "np-comp-case":
        reading.frames.append("case-raising")
    elif subject == "np-aux-case" and (named := auxiliary.needed("subj_case")):
        if feature is None:
            language.report.undefined("case", named, ())
        else:
            cases = language.features.atoms(feature, auxiliary.several("subj_case"))
            case.assign(language, reading, ("subj",), cases)
    elif subject == "adp":
        reading.require(("subj", "marking"), "adposition")
    elif subject == "np" and language.has("adp"):
        reading.require(("subj", "marking"), "affix", "none")
