"""Case: the systems, their valences, and how adpositions and affixes share the marking."""

from collections.abc import Iterable
from typing import NamedTuple

from wofp.language.matrix.choices import DIRECT_INVERSE, Choice, Choices
from wofp.language.matrix.draft import Section
from wofp.language.matrix.features import Feature, atom
from wofp.language.matrix.language import Language
from wofp.language.matrix.lexical_types import Type
from wofp.language.matrix.readings import Atoms, Path, Reading


class System(NamedTuple):
    cases: tuple[str, ...] = ()
    """As in the keys that name them, such as `nom-acc-nom-case-name`."""
    valences: tuple[str, ...] = ()
    """The case of the subject, and after a hyphen that of the object."""
    unions: tuple[tuple[str, tuple[str, ...]], ...] = ()


_AGENT_PATIENT = ("a_case", "o_case", "a_case-o_case")
_FOUR = ("nom", "acc", "erg", "abs")
_SYSTEMS = {
    "none": System(),
    "nom-acc": System(("nom", "acc"), ("nom", "nom-acc")),
    "erg-abs": System(("erg", "abs"), ("abs", "erg-abs")),
    "tripartite": System(("s", "a", "o"), ("s_case", "a_case-o_case")),
    "split-s": System(("a", "o"), _AGENT_PATIENT),
    "fluid-s": System(
        ("a", "o"), (*_AGENT_PATIENT, "a_case+o_case"), (("a_case+o_case", ("a_case", "o_case")),)
    ),
    "split-n": System(
        _FOUR,
        ("s_case", "a_case-o_case"),
        (("s_case", ("nom", "abs")), ("a_case", ("nom", "erg")), ("o_case", ("acc", "abs"))),
    ),
    "split-v": System(_FOUR, ("nom", "abs", "nom-acc", "erg-abs")),
    "focus": System(("focus", "a", "o"), ("focus", "focus-o_case", "a_case-focus")),
}


def _system(choices: Choices) -> tuple[str, System]:
    name = choices.one_of(_SYSTEMS, "case-marking") or "none"
    return name, _SYSTEMS[name]


def define(language: Language) -> None:
    choices = language.choices
    name, system = _system(choices)
    values: dict[str, Atoms] = {}
    aliases: dict[str, Atoms] = {}
    for case in system.cases:
        # The rest of the file calls a case by its function, whatever the user has named it.
        function = f"{case}_case" if len(case) == 1 else case
        own = choices.text(f"{name}-{case}-case-name") or function
        values[own] = aliases[function] = (atom(own),)
    for union, members in system.unions:
        values[union] = tuple(dict.fromkeys(a for member in members for a in aliases[member]))
    for further in filter(None, (each.vital("name") for each in choices.each("case"))):
        values[further.value] = (atom(further.value),)
    source = language.source("case-marking") + (", case1…" if choices.each("case") else "")
    language.features.define(Feature("case", "noun", values, Section.CASE, source), aliases=aliases)
    choices.skip(".*-case-name")


def valences(choices: Choices) -> list[str]:
    return ["intrans", "trans", *_system(choices)[1].valences]


def is_transitive(valence: str) -> bool:
    return valence == "trans" or "-" in valence


def govern(language: Language, reading: Reading, valence: Choice) -> None:
    """Give the arguments the cases of a valence."""
    feature = language.features.get("case")
    names = valence.value.split("-")
    if valence.value in ("intrans", "trans"):
        names = ["case"] * (1 + is_transitive(valence.value))
    for function, name in zip(("subj", "obj"), names if feature else (), strict=False):
        assert feature is not None
        atoms = language.features.atoms(feature, [valence._replace(value=name)])
        assign(language, reading, (function,), atoms)


def select(language: Language, reading: Reading, patterns: list[Choice]) -> None:
    """Limit an affix to verbs that can have one of these valences."""
    known = valences(language.choices)
    options = []
    for pattern in patterns:
        valence = pattern._replace(value=pattern.value.removesuffix(DIRECT_INVERSE))
        if valence.value not in known:
            language.report.unknown(pattern, known)
            return
        option = Reading({("obj",): ("[]",) if is_transitive(valence.value) else ("none",)})
        govern(language, option, valence)
        options.append(option.features)
    for path in options[0] if options else ():
        atoms = dict.fromkeys(each for option in options for each in option.get(path, ()))
        if all(path in option for option in options) and atoms.keys() != {"[]", "none"}:
            reading.require(path, *atoms)


def assign(
    language: Language, reading: Reading, owner: Path, cases: Atoms, is_own: bool = False
) -> bool:
    """Give a case to an argument, or to the word itself. Says whether it can have one of them.

    Where some cases are marked by adpositions, it also matters how the case is shown.
    """
    feature = language.features.get("case")
    assert feature is not None
    if is_own and language.has("adp"):
        reading.require(("marking",), "affix")
    elif owner not in ((), ("pred",)) and (markings := _markings(language, cases)):
        reading.require((*owner, "marking"), *markings)
    return cases == feature.atoms or reading.require((*owner, "case"), *cases)


def _markings(language: Language, cases: Atoms) -> Atoms:
    """How an argument in one of these cases must show it. Empty if it need not."""
    adpositions = language.types.of("adp")
    by_adposition = cases_of(language, adpositions)
    optional = cases_of(language, (each for each in adpositions if each.choices.is_on("opt")))
    if by_adposition.isdisjoint(cases) or not optional.isdisjoint(cases):
        return ()
    nouns = (each for each in language.types.all.values() if each.part_of_speech == "noun")
    if by_adposition.issuperset(cases) and cases_of(language, nouns).isdisjoint(cases):
        return ("adposition",)
    return ("affix", "adposition")


def cases_of(language: Language, types: Iterable[Type]) -> set[str]:
    """The cases that any of these types state."""
    feature = language.features.get("case")
    return {
        case
        for each in types
        for specification in each.choices.each("feat")
        if feature and specification.text("name") == "case"
        for case in language.features.atoms(feature, specification.several("value"))
    }


def unmarked_form(language: Language, slot: Type) -> Reading | None:
    """The zero affix with which a noun skips its case suffix, to stand with an adposition."""
    feature = language.features.get("case")
    if feature is None or slot.part_of_speech != "noun" or not slot.choices.is_on("obligatory"):
        return None
    cases = cases_of(language, language.types.of("adp"))
    rules = (rule for rule in language.types.rules.values() if rule.slot == slot.key)
    if not cases or not cases_of(language, rules):
        return None
    atoms = tuple(each for each in feature.atoms if each in cases)
    return Reading({("case",): atoms, ("marking",): ("none",)})
