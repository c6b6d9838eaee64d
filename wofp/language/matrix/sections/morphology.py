"""Morphology: a slot for each position class, with an affix for each lexical rule instance."""

from collections.abc import Iterator

from wofp.grammar.notation import show_text
from wofp.language.matrix.choices import Choice
from wofp.language.matrix.draft import Section, statement
from wofp.language.matrix.language import Language
from wofp.language.matrix.lexical_types import Type
from wofp.language.matrix.morphotactics import Morphotactics
from wofp.language.matrix.readings import Reading, predicate
from wofp.language.matrix.sections import adjectives, argument_markers, case
from wofp.language.matrix.sections.general import spelling
from wofp.language.matrix.specifications import specify

_ZERO = '""'


def write(language: Language) -> None:
    types = language.types
    morphotactics = Morphotactics(types, language.report)
    for key, slot in types.slots.items():
        slot.choices.skip("switching")
        slot.choices.one_of(("prefix", "suffix"), "order")
        rules = (rule for rule in types.rules.values() if rule.slot == key)
        affixes = [line for rule in rules for line in _affixes(language, rule, morphotactics)]
        unmarked = [case.unmarked_form(language, slot)]
        unmarked += argument_markers.unmarked_forms(language.choices, slot)
        affixes += (f"{_ZERO}: {language.show(reading)}" for reading in unmarked if reading)
        mark = "" if slot.choices.is_on("obligatory") else "?"
        bases = ", ".join(dict.fromkeys(map(types.name, morphotactics.bases(key))))
        head = " ".join([f"slot {types.name(key)}{mark} on {bases}", *morphotactics.demands(key)])
        language.draft.add(Section.MORPHOLOGY, key, statement(head, list(dict.fromkeys(affixes))))


def exponent(language: Language, slot: Type, orth: Choice) -> str:
    """An affix with a hyphen at its join. A hyphen that the file has is one of its letters."""
    letters = spelling(language, orth)
    if " " in letters:
        language.report.error("unknown-choice", "an affix cannot hold a space", orth.place)
    if slot.choices.one_of(("prefix", "suffix"), "order", needed=True) == "suffix":
        return show_text(f"-{letters}")
    if letters.startswith("-"):
        message = "a prefix cannot begin with a hyphen"
        language.report.error("unknown-choice", message, orth.place, "is it a suffix?")
    return show_text(f"{letters}-")


def _affixes(language: Language, rule: Type, morphotactics: Morphotactics) -> Iterator[str]:
    """A line for the instances of a rule type, or one for each that has a predicate."""
    types = language.types
    lineage = types.lineage(rule.key)
    reading = Reading()
    for each in reversed(lineage):
        specify(language, reading, each.choices.each("feat"), rule.part_of_speech)
        if rule.part_of_speech == "adj" and types.slots[rule.slot].choices.is_on("switching"):
            adjectives.describe_affix(reading, each.choices)
    reading.clauses += morphotactics.demands(rule.key)
    if rule.choices.get("name") or rule.key in types.mentioned:
        reading.clauses.append(f"gloss {types.name(rule.key)}")
    if above := [types.name(each.key) for each in lineage[1:] if each.key in types.mentioned]:
        reading.clauses.append(f"named {', '.join(above)}")
    forms: dict[str, list[str]] = {}
    for instance in rule.choices.each("lri"):
        inflects, orth = instance.hint(("yes", "no"), "inflecting"), instance.get("orth")
        form = (
            exponent(language, types.slots[rule.slot], orth) if orth and inflects != "no" else _ZERO
        )
        forms.setdefault(instance.text("pred"), []).append(form)
    own = reading.means
    for pred, spellings in forms.items():
        # An incorporated adjective modifies the noun that it is part of.
        reading.means = [*own, f"{predicate(pred)}(ARG1 = self)"] if pred else own
        yield ": ".join(filter(None, [", ".join(dict.fromkeys(spellings)), language.show(reading)]))
