"""Number, person and gender."""

from wofp.language.matrix.choices import Choices
from wofp.language.matrix.draft import Section
from wofp.language.matrix.features import Feature, Hierarchy, below, hierarchy_of, values_of
from wofp.language.matrix.language import Language

_PERSONS = {
    "none": (),
    "1-2-3": ("1st", "2nd", "3rd"),
    "1-2-3-4": ("1st", "2nd", "3rd", "4th"),
    "1-non-1": ("1st", "non-1st"),
    "2-non-2": ("2nd", "non-2nd"),
    "3-non-3": ("3rd", "non-3rd"),
}


def define(language: Language) -> None:
    choices, features, report = language.choices, language.features, language.report
    numbers = hierarchy_of(choices.each("number"))
    persons: Hierarchy = {p: [] for p in _PERSONS.get(choices.one_of(_PERSONS, "person"), ())}
    number_values = values_of(numbers, "number", report)
    source = language.source("person")
    if (subtypes := _kinds_of_first_person(choices, numbers)) is not None and numbers and persons:
        values = values_of(_crossed(choices, persons, numbers, subtypes), "number", report)
        source = f"number1…, {language.source('person', 'first-person')}"
        pernum = Feature("pernum", "noun", values, Section.PERSON, source)
        features.define(pernum, "pernum", "person", "number")
    else:
        features.define(Feature("number", "noun", number_values, Section.NUMBER, "number1…"))
        values = values_of(persons, "person", report)
        features.define(Feature("person", "noun", values, Section.PERSON, source))
    genders = values_of(hierarchy_of(choices.each("gender")), "gender", report)
    features.define(Feature("gender", "noun", genders, Section.GENDER, "gender1…"))
    choices.skip("incl-excl-number|person-subtype")


def _kinds_of_first_person(choices: Choices, numbers: Hierarchy) -> dict[str, list[str]] | None:
    """For each number, the kinds of first person that it has. None if there are no such kinds."""
    kind = choices.one_of(("none", "incl-excl", "other"), "first-person")
    if kind == "incl-excl":
        kinds = [(name, choices.several("incl-excl-number")) for name in ("incl", "excl")]
    elif kind == "other":
        kinds = [(s.text("name"), s.several("number")) for s in choices.each("person-subtype")]
    else:
        return None
    found: dict[str, list[str]] = {}
    for name, its_numbers in kinds:
        for number in its_numbers:
            if number.value not in numbers:
                choices.report.undefined("number", number, numbers)
            found.setdefault(number.value, []).append(name)
    return found


def _crossed(
    choices: Choices, persons: Hierarchy, numbers: Hierarchy, subtypes: dict[str, list[str]]
) -> Hierarchy:
    """Person and number as one feature, with values such as `2sg` and `1pl_incl`."""
    crossed = {**persons, **numbers}
    supertypes = {parent.value for parents in numbers.values() for parent in parents}
    for number in (number for number in numbers if number not in supertypes):
        for person in persons:
            both = person[0] + number
            crossed[both] = below(choices, person, number)
            for subtype in subtypes.get(number, ()) if person == "1st" else ():
                crossed[f"{both}_{subtype}"] = below(choices, both)
    return crossed
