"""What a questionnaire may ask for and the converter leaves out. None of it goes without a word."""

import re

from wofp.language.matrix.choices import Choice, Choices, Report

_TOPICS = {
    "wh-questions (section wh-q)": (
        r"wh|front-|pied-|oblig-pied|matrix-front|embed-insitu|no-multi-ques|qverb|qdet|qpro"
        r"|.*_inter$|.*_wh$"
    ),
    "adnominal possession (section adnom-poss)": r"poss|.*_poss",
    "clausal complements (section clausal-comp)": r"comps\d|.*,comps\d|.*_embed$",
    "clausal modifiers (section clausalmods)": r"cms\d|subord",
    "nominalized clauses (section nominalclause)": r"ns\d|nominali[sz]ation|nmz",
    "information structure (section info-str)": (
        r"(c-)?focus-(pos|marker)|c-focus|topic-|information-structure|.*-marker\d"
    ),
    "evidentials (section evidentials)": r"evidential",
    "valence-changing morphology": r".*_valchg\d",
    "agreement with coordinated phrases": r"fr\d|dconj\d|cs\d+_csap|mixed-strat",
    "light verbs (section lvc)": r"lvc|coverb|lv-",
    "Toolbox lexicons (section toolbox-import)": r"toolbox|imported-entry",
}


def _topic(key: str) -> str | None:
    return next((topic for topic, keys in _TOPICS.items() if re.match(keys, key)), None)


def is_outside(name: str) -> bool:
    """Whether a key, a feature or a valence belongs to a section that is not converted."""
    return _topic(name) is not None


def leave_out(report: Report, choice: Choice, name: str, more: int = 0) -> None:
    """Warn of a choice, and of `more` like it, that `name` shows to be outside the scope."""
    others = f" and {more} more" if more else ""
    what = f"`{choice.key}={choice.value}`{others}"
    if topic := _topic(name):
        message = f"this is not converted: {topic}, with {what}"
        report.warn("unconverted-section", message, choice.place, "add it to the grammar by hand")
    else:
        message = f"this is not converted, since wofp does not know it here: {what}"
        report.warn("unconverted-choice", message, choice.place)


def warn_of_unread(choices: Choices) -> None:
    """One warning for each topic, or else each kind of key, that no section has looked at."""
    groups: dict[str, list[Choice]] = {}
    for choice in sorted(choices.unread(), key=lambda choice: choice.place):
        groups.setdefault(_topic(choice.key) or re.sub(r"\d+", "", choice.key), []).append(choice)
    for first, *others in groups.values():
        leave_out(choices.report, first, first.key, len(others))
