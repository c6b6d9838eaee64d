"""Other features: those that the user defines."""

from typing import Literal

from wofp.language.matrix.draft import Section
from wofp.language.matrix.features import Feature, hierarchy_of, values_of
from wofp.language.matrix.language import Language
from wofp.language.matrix.library import taken
from wofp.language.matrix.readings import Atoms

_BOOL: dict[str, Atoms] = {"+": ("+",), "-": ("-",)}
_LUK = _BOOL | {"na": ("na",), "bool": ("+", "-"), "na-or-+": ("na", "+"), "na-or--": ("na", "-")}
_EXISTING = {"bool": _BOOL, "luk": _LUK}
_BEARERS: dict[str, Literal["noun", "verb", "both"]] = {
    "noun": "noun", "verb": "verb", "both": "both",
}  # fmt: skip


def define(language: Language) -> None:
    # An upgraded file keeps this list beside the feature that was made of it.
    language.choices.skip("mark")
    for item in language.choices.each("feature"):
        if (name := item.vital("name")) is None:
            continue
        if language.features.get(name.value):
            message = f"there is a feature `{name.value}` already"
            language.report.error("repeated-feature", message, name.place, "choose another name")
            continue
        # Here syntactic and semantic features travel together.
        item.hint(("head", "index"), "type")
        if item.one_of(("yes", "no"), "new") == "no":
            values = _EXISTING.get(item.one_of(_EXISTING, "existing", needed=True), _BOOL)
        else:
            values = values_of(hierarchy_of(item.each("value")), name.value, language.report)
        item.skip("existing|value")
        own = f"{name.value}-{item.key}" if name.value in taken().names else name.value
        of = _BEARERS.get(item.hint(_BEARERS, "cat"), "both")
        feature = Feature(own, of, values, Section.OTHER_FEATURES, item.key)
        aliases = {"plus": ("+",), "minus": ("-",)} if values.keys() >= _BOOL.keys() else {}
        language.features.define(feature, name.value, aliases=aliases)
