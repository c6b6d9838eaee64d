"""Word order: which types of `typology/word-order` the verbs, auxiliaries and nouns have."""

from wofp.language.matrix.choices import Choices
from wofp.language.matrix.draft import Section, statement
from wofp.language.matrix.language import PREDICATES, Language
from wofp.language.matrix.lexical_types import CATEGORIES
from wofp.language.matrix.readings import Reading
from wofp.language.matrix.sections import questions

HEAD_INITIAL = ("svo", "vso", "vos", "v-initial")
HEAD_FINAL = ("sov", "osv", "ovs", "v-final")
_SIDES = ("before", "after", "either")
_SUBJECT_BETWEEN = {("vso", "before"): "aux-subj-vp", ("osv", "after"): "vp-subj-aux"}


def basic_order(choices: Choices) -> str:
    orders = (*HEAD_INITIAL, *HEAD_FINAL, "free", "v2")
    return choices.one_of(orders, "word-order", needed=True)


def complement_of_auxiliaries(choices: Choices) -> str:
    return choices.one_of(("v", "vp", "s"), "aux-comp", needed=True)


def side_of_complements(choices: Choices, part_of_speech: str) -> str:
    """Whether such a head is `before` or `after` its complements. Empty if it may be either."""
    order = basic_order(choices)
    if part_of_speech == "aux" and order != "v2":
        return choices.one_of(_SIDES, "aux-comp-order").replace("either", "")
    return "before" if order in HEAD_INITIAL else "after" if order in HEAD_FINAL else ""


def write(language: Language) -> None:
    choices = language.choices
    if basic_order(choices) == "v2":
        language.sentence.require(("main",), "yes")
    statements: dict[tuple[str, ...], list[str]] = {}
    for part in filter(language.has, PREDICATES):
        variants = tuple(filter(None, map(language.show, _variants(language, part))))
        statements.setdefault(variants, []).append(CATEGORIES[part])
    keys = ["word-order"]
    keys += ["aux-comp", "aux-comp-order", "multiple-aux"] if language.has("aux") else []
    keys += ["q-inv-verb"] if choices.is_on("q-inv") else []
    language.draft.add(
        Section.WORD_ORDER,
        language.source(*keys),
        # A particle in second position stands inside its clause.
        "compact S gaps 1" if questions.particle_order(choices) == "second" else "compact S",
        *(statement(f"words {', '.join(c)}", each) for each, c in statements.items() if each),
    )
    if language.has("det") and language.has("noun"):
        order = choices.one_of(("det-noun", "noun-det"), "noun-det-order", needed=True)
        source = language.source("noun-det-order")
        language.draft.add(Section.WORD_ORDER, source, f"words N: is {order}")
    # The lexicon shows whether there are determiners and auxiliaries.
    choices.skip("has-dets|noun-det-order|aux-comp|aux-comp-order|multiple-aux|v-cluster")


def _variants(language: Language, part: str) -> list[Reading]:
    """The ways in which a word of this kind can order its clause."""
    choices = language.choices
    order = basic_order(choices)
    basic = [] if order == "v2" else [order]
    own = _auxiliary_types(choices) if part == "aux" else [[]]
    variants = [Reading(types=basic + types) for types in own]
    if order == "v2":
        variants = [
            Reading({("main",): ("yes",)}, ["v2", *own[0]]),
            Reading({("main",): ("no",)}, own[0]),
        ]
    if choices.is_on("q-inv") and order != "free":
        for variant in variants:
            variant.require(("inverted",), "no")
        if questions.inverts(choices, part):
            is_final = side_of_complements(choices, part) == "after"
            inversion = "inverted-final" if is_final else "inverted-initial"
            variants.append(Reading({("inverted",): ("yes",)}, [inversion]))
    return variants


def _auxiliary_types(choices: Choices) -> list[list[str]]:
    """The alternatives for where an auxiliary stands to its complement."""
    order, complement = basic_order(choices), complement_of_auxiliaries(choices)
    side = side_of_complements(choices, "aux")
    if order == "v2":
        return [["governing"]]
    if order == "free":
        # With several auxiliaries over bare verbs, only their cluster shows which governs which.
        many = choices.is_on("multiple-aux") or choices.is_on("v-cluster")
        clusters = ["clustering"] if complement == "v" and many else []
        return [[f"aux-{side}", *clusters] if side else clusters or ["governing"]]
    return [
        [_SUBJECT_BETWEEN[order, each]]
        if complement == "vp" and (order, each) in _SUBJECT_BETWEEN
        else [f"aux-{each}", "clustering"]
        for each in ([side] if side else ["before", "after"])
    ]
