"""The adjectives of the lexicon: where they stand, and whether they need a copula."""

from wofp.language.matrix.choices import Choices
from wofp.language.matrix.lexical_types import Types
from wofp.language.matrix.readings import Atoms, Reading

_USES = ("attr", "pred", "both", "none")
_POSITIONS = {"before": "after-host", "after": "before-host", "either": ""}
"""The questionnaire says where the noun stands, and a type where the adjective does."""
_PREDICATIVE: dict[str, Atoms] = {
    "obl": ("copular",), "imp": ("stative",), "opt": ("copular", "stative"),
}  # fmt: skip


def describe_type(reading: Reading, adjective: Choices, types: Types) -> None:
    """The affixes of a switching position class say for themselves how the word is used."""
    use = adjective.one_of(_USES, "mod") or "both"
    switching = (key for key, slot in types.slots.items() if slot.choices.is_on("switching"))
    if any(each.value in ("adj", adjective.key) for key in switching for each in types.inputs[key]):
        use = "none"
    predicative = _PREDICATIVE[adjective.one_of(_PREDICATIVE, "predcop") or "opt"]
    _describe(reading, adjective, use, predicative)


def describe_affix(reading: Reading, rule: Choices) -> None:
    """An affix of a switching position class."""
    predicative = _PREDICATIVE["obl" if rule.is_on("predcop") else "imp"]
    _describe(reading, rule, rule.one_of(_USES, "mod") or "none", predicative)


def _describe(reading: Reading, choices: Choices, use: str, predicative: Atoms) -> None:
    uses: Atoms = ("attributive",) if use in ("attr", "both") else ()
    uses += predicative if use in ("pred", "both") else ()
    if 0 < len(uses) < 3:
        reading.require(("use",), *uses)
    position = _POSITIONS.get(choices.one_of(_POSITIONS, "modpos"))
    if position and use != "pred":
        reading.types.append(position)
    if choices.is_on("modunique"):
        reading.require(("joins",), "no")
