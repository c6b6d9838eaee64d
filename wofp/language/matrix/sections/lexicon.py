"""The lexicon: a class for each lexical type, and its stems."""

from wofp.grammar.notation import show_name
from wofp.language.matrix.choices import DIRECT_INVERSE, Choice, Choices
from wofp.language.matrix.draft import Section, statement
from wofp.language.matrix.language import Language
from wofp.language.matrix.lexical_types import GENERAL, Type
from wofp.language.matrix.morphotactics import Morphotactics
from wofp.language.matrix.readings import Reading, joined, predicate
from wofp.language.matrix.scope import is_outside, leave_out
from wofp.language.matrix.sections import adjectives, auxiliaries, case, negation
from wofp.language.matrix.sections.general import spelling
from wofp.language.matrix.sections.morphology import exponent
from wofp.language.matrix.specifications import specify

_MODULES = {
    "aux": "auxiliaries", "adj": "adjectives", "cop": "adjectives", "adp": "case-adpositions",
    "adv": "adverbs", "normadp": "adverbs",
}  # fmt: skip
_DETERMINERS = {"obl": "yes", "imp": "no", "opt": ""}
_ADPOSITIONS = {"before": "preposition", "after": "postposition", "both": "", "either": ""}
_COPULA_COMPLEMENTS = ("ap", "aps", "np", "nps", "pp", "pps")
_ABOVE = {
    "iverb": ("mverb", "verb"),
    "tverb": ("mverb", "verb"),
    "mverb": ("verb",),
    "aux": ("verb",),
}


def write(language: Language) -> None:
    types = language.types
    morphotactics = Morphotactics(types, language.report)
    # Only the affixes themselves say which adjectives are incorporated.
    language.choices.skip("adj_incorp")
    for part, module in _MODULES.items():
        if part in types.mentioned or types.of(part):
            language.draft.use(module)
    written: set[str] = set()
    for key, lexical in types.lexical.items():
        lines = dict.fromkeys(_statements(language, lexical, morphotactics))
        if new := [line for line in lines if line not in written]:
            language.draft.add(Section.LEXICON, key, *new)
            written.update(new)


def _statements(language: Language, lexical: Type, morphotactics: Morphotactics) -> list[str]:
    """A class and its stems, or just the stem if nothing needs the class."""
    types, key = language.types, lexical.key
    reading, stems = _reading(language, lexical), _stems(language, lexical)
    general = _general_class(language, lexical)
    inputs = {*(each.key for each in types.lineage(key)), general, *_ABOVE.get(general, ())}
    reading.clauses += morphotactics.demands(key, inputs if stems else ())
    supertypes = [types.all[parent.value] for parent in types.parents[key]]
    parents = [types.name(supertype.key) for supertype in supertypes]
    if all(_general_class(language, supertype) != general for supertype in supertypes):
        parents.append(GENERAL[general])
    is_needed = lexical.choices.get("name") or key in types.mentioned or key in types.supertypes
    if not is_needed and len(stems) == len(parents) == 1:
        ((form, own),) = stems
        reading.clauses += own.clauses
        reading.means[:0] = own.means
        return [_stem(language, form, parents[0], reading)]
    head, text = f"class {types.name(key)} ({', '.join(parents)})", language.show(reading)
    return [
        statement(head, [text] if text else []),
        *(_stem(language, form, types.name(key), own) for form, own in stems),
    ]


def _stem(language: Language, form: str, name: str, reading: Reading) -> str:
    return statement(f"stem {show_name(form)}", [joined(name, language.show(reading))])


def _valence(language: Language, verb: Type) -> Choice | None:
    """The valence that a verb type states or inherits, if it is one that can be converted."""
    stated = (each.choices.get("valence") for each in language.types.lineage(verb.key))
    valence = next(filter(None, stated), None)
    if valence is None or is_outside(valence.value):
        return None
    bare = valence._replace(value=valence.value.removesuffix(DIRECT_INVERSE))
    if bare.value in (known := case.valences(language.choices)):
        return bare
    language.report.unknown(valence, known)
    return None


def _general_class(language: Language, lexical: Type) -> str:
    """The input that stands for all types of its kind."""
    if lexical.part_of_speech != "verb":
        return lexical.part_of_speech
    valence = _valence(language, lexical)
    return "mverb" if valence is None else "tverb" if case.is_transitive(valence.value) else "iverb"


def _reading(language: Language, lexical: Type) -> Reading:
    choices, part, reading = lexical.choices, lexical.part_of_speech, Reading()
    if part == "verb":
        _describe_verb(language, reading, lexical)
    specify(language, reading, choices.each("feat"), part)
    if part == "noun":
        if determined := _DETERMINERS.get(choices.one_of(_DETERMINERS, "det")):
            reading.require(("determined",), determined)
    elif part == "aux":
        auxiliaries.describe(language, reading, choices)
    elif part == "adj":
        adjectives.describe_type(reading, choices, language.types)
    elif part == "cop":
        _check_copula(choices)
    elif part in ("adp", "normadp"):
        order = _ADPOSITIONS.get(choices.one_of(_ADPOSITIONS, "order", needed=True))
        reading.types += [order] if order else []
        choices.skip("opt")
    elif part == "adv":
        choices.hint(("loc", "manner"), "type")
    if not language.types.parents[lexical.key]:
        negation.leave_unnegated(language, reading, part)
    return reading


def _describe_verb(language: Language, reading: Reading, verb: Type) -> None:
    stated = verb.choices.get("valence")
    if stated and is_outside(stated.value):
        leave_out(language.report, stated, stated.value)
    elif stated and (valence := _valence(language, verb)):
        case.govern(language, reading, valence)
        if valence.value != stated.value:
            reading.frames.append("direct | inverse")


def _check_copula(copula: Choices) -> None:
    for complement in copula.several("comptype"):
        if complement.value.lower() not in _COPULA_COMPLEMENTS:
            copula.report.unknown(complement, ("ap", "np", "pp"), "it counts as `ap`")
        elif not complement.value.lower().startswith("ap"):
            leave_out(copula.report, complement, complement.key)


def _stems(language: Language, lexical: Type) -> list[tuple[str, Reading]]:
    """The form of each stem, with what only that stem says."""
    choices, part = lexical.choices, lexical.part_of_speech
    bipartite = set(choices.each("bistem"))
    if part == "verb" and lexical.stems and _valence(language, lexical) is None:
        if not any(each.choices.get("valence") for each in language.types.lineage(lexical.key)):
            choices.needed("valence")
        choices.skip("stem|bistem|bipartitepc")
        return []
    found = []
    for stem in lexical.stems:
        if orth := stem.vital("orth"):
            reading, pred = Reading(), stem.text("pred")
            if part == "aux" and (choices.text("sem") == "no-pred" or not pred):
                reading.means.append("nothing")
            elif pred and part not in ("cop", "adp"):
                reading.means.append(predicate(pred))
            if stem in bipartite:
                reading.clauses += _other_half(language, choices, stem)
            found.append((spelling(language, orth), reading))
    choices.skip("bipartitepc")
    return found


def _other_half(language: Language, verb: Choices, stem: Choices) -> list[str]:
    """The part of a bipartite stem that stands in a position class."""
    slots, key, affix = language.types.slots, verb.needed("bipartitepc"), stem.needed("aff")
    if key and key.value not in slots:
        language.report.undefined("position class", key, slots)
    elif key and affix:
        half = exponent(language, slots[key.value], affix)
        return [f"with {half} in {language.types.name(key.value)}"]
    return []
