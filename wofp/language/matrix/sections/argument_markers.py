"""Argument optionality in the lexicon and the morphology: what a verb says of dropping."""

from wofp.language.matrix.choices import Choices
from wofp.language.matrix.lexical_types import Type
from wofp.language.matrix.readings import Reading

FEATURES = {
    "OPT": {"plus": "", "minus": "yes"},
    "overt-arg": {"permitted": "", "not-permitted": "no"},
    "dropped-arg": {"permitted": "", "not-permitted": "yes"},
}
"""What each value makes of the feature `overt` of an argument."""

_FUNCTIONS = ("subj", "obj")


def needs_marker(choices: Choices, function: str, situation: str) -> bool:
    """Whether a verb must have a marker for an argument that it does or does not drop."""
    key = f"{function}-mark-{situation}"
    return choices.hint([f"{key}-{end}" for end in ("req", "opt", "not")], key).endswith("req")


def mark(reading: Reading, specification: Choices) -> None:
    """What one of the `FEATURES` does to a verb or an affix."""
    values = FEATURES[specification.text("name")]
    function = specification.one_of(_FUNCTIONS, "head", needed=True)
    if (overt := values.get(specification.one_of(values, "value"))) and function:
        reading.require((function, "overt"), overt)


def unmarked_forms(choices: Choices, slot: Type) -> list[Reading]:
    """The zero affixes of an obligatory slot of markers, for where a verb can do without one."""
    found: dict[tuple[str, str], Reading] = {}
    for rule in slot.choices.each("lrt") if slot.choices.is_on("obligatory") else ():
        for specification in rule.each("feat"):
            name, function = specification.text("name"), specification.text("head")
            if name in ("overt-arg", "dropped-arg") and function in _FUNCTIONS:
                situation, overt = ("no-drop", "yes") if name == "overt-arg" else ("drop", "no")
                if not needs_marker(choices, function, situation):
                    found[function, overt] = Reading({(function, "overt"): (overt,)})
    return list(found.values())
