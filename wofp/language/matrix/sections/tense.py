"""Tense, aspect and mood, and the forms of verbs."""

from wofp.language.matrix.choices import Choice, Choices
from wofp.language.matrix.draft import Section
from wofp.language.matrix.features import Feature, Hierarchy, below, hierarchy_of, values_of
from wofp.language.matrix.language import Language

_TENSES = ("past", "present", "future", "nonpast", "nonfuture")
_SPANS = {"nonpast": ("present", "future"), "nonfuture": ("past", "present")}
_CONTRASTS = {
    "aspect": ("perimper", ("perfective", "imperfective")),
    "mood": ("subjind", ("subjunctive", "indicative")),
}
"""The box that gives a feature its two usual values."""
_SUBFORMS = {"form-subtype": "", "nf-subform": "nonfinite", "fin-subform": "finite"}
"""The lists of forms, with the supertype that they had before it could be chosen."""

NEGATIVE_FORM = "negform"
"""The form of a verb under an auxiliary with a negative affix."""


def define(language: Language) -> None:
    choices = language.choices
    if choices.one_of(("choose", "build"), "tense-definition") == "choose":
        _define(language, "tense", _chosen_tenses(choices), language.source("tense-definition"))
    else:
        _define(language, "tense", hierarchy_of(choices.each("tense")), "tense1…")
    choices.skip(f"tense|({'|'.join(_TENSES)})(-subtype)?")
    for name in ("aspect", "situation", "mood"):
        hierarchy, source = hierarchy_of(choices.each(name)), f"{name}1…"
        if name in _CONTRASTS and choices.is_on(_CONTRASTS[name][0]):
            box, values = _CONTRASTS[name]
            source = language.source(box) + (f", {source}" if hierarchy else "")
            hierarchy = {value: [] for value in values} | hierarchy
        _define(language, name, hierarchy, source)
    _define_forms(language)


def _define(language: Language, name: str, hierarchy: Hierarchy, source: str) -> None:
    values = values_of(hierarchy, name, language.report)
    language.features.define(Feature(name, "verb", values, Section.TENSE, source))


def _chosen_tenses(choices: Choices) -> Hierarchy:
    chosen = list(filter(choices.is_on, _TENSES))
    hierarchy: Hierarchy = {}
    for tense in chosen:
        spans = (span for span in chosen if tense in _SPANS.get(span, ()))
        hierarchy[tense] = below(choices, *spans)
        for subtype in choices.each(f"{tense}-subtype"):
            if name := subtype.vital("name"):
                hierarchy[name.value] = below(subtype, tense)
    return hierarchy


def _define_forms(language: Language) -> None:
    choices = language.choices
    hierarchy: Hierarchy = {"finite": [], "nonfinite": []}
    for key, default in _SUBFORMS.items():
        for subform in choices.each(key):
            if name := subform.vital("name"):
                supertypes = subform.several("supertype") or below(subform, default or "form")
                hierarchy.setdefault(name.value, []).extend(supertypes)
    if choices.is_on("neg1b-neg2b"):
        hierarchy.setdefault(NEGATIVE_FORM, below(choices, "nonfinite"))
    boxes = [box for box in ("form-fin-nf", "noaux-fin-nf", "has-aux") if choices.is_on(box)]
    if boxes or len(hierarchy) > 2 or language.has("aux"):
        _define(language, "form", hierarchy, language.source(*boxes[:1]) or "form-subtype1…")
        form = language.features.get("form")
        assert form is not None
        finite = language.features.atoms(form, [Choice("form", "finite", choices.place)])
        language.sentence.require(("form",), *finite)
