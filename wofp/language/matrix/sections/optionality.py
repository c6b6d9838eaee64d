"""Argument optionality: which arguments may be dropped, and in which contexts."""

from wofp.language.matrix.draft import Section
from wofp.language.matrix.language import Language
from wofp.language.matrix.library import LIBRARY
from wofp.language.matrix.readings import Reading, joined
from wofp.language.matrix.sections.argument_markers import needs_marker
from wofp.language.matrix.specifications import specify

_MODULES = {"subj": "subject-drop", "obj": "object-drop"}


def write(language: Language) -> None:
    choices = language.choices
    contextual = choices.one_of(("subj-con-always", "subj-con-some"), "subj-con") == "subj-con-some"
    for function, module in _MODULES.items():
        key = f"{function}-drop"
        drops = choices.one_of((f"{key}-all", f"{key}-lex"), key)
        if drops and not (contextual and function == "subj"):
            line = f"import {LIBRARY}/{module}"
            language.draft.add(Section.OPTIONALITY, language.source(key), line)
        for situation in ("drop", "no-drop"):
            needs_marker(choices, function, situation)
    for context in choices.each("context"):
        verb = Reading({("subj", "overt"): ("no",)})
        specify(language, verb, context.each("feat"), "verb")
        head = joined("VP", language.show(Reading(verb.features)))
        rule = f"rule subject-drop-{context.key}: S -> head:{head}"
        language.draft.add(Section.OPTIONALITY, context.key, rule)
