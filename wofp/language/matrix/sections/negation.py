"""Sentential negation, by one or two of: an affix, an auxiliary, a complement and an adverb.

Of two negators, the first has the meaning. If the second is an adverb, or a complement of a lower
verb, the feature `awaiting` makes sure that neither comes alone.
"""

from typing import NamedTuple

from wofp.grammar.notation import show_name
from wofp.language.matrix.choices import Choices
from wofp.language.matrix.draft import Section, statement
from wofp.language.matrix.features import Feature
from wofp.language.matrix.language import PREDICATES, Language
from wofp.language.matrix.lexical_types import CATEGORIES
from wofp.language.matrix.readings import Reading, joined
from wofp.language.matrix.sections import word_order
from wofp.language.matrix.sections.general import spelling
from wofp.language.matrix.sections.tense import NEGATIVE_FORM

_PAIRS = (
    "infl-infl", "infl-head", "infl-comp", "infl-mod", "head-head", "head-comp", "head-mod",
    "comp-comp", "comp-mod", "mod-mod",
)  # fmt: skip
_HOSTS = {"v": "Verb[]", "vp": "VP[]", "s": "S[]"}
_SIDES = {"before": "before-host", "after": "after-host", "either": "beside-host"}
_COMPLEMENT_ORDERS = {
    ("before", "before"): "head-neg-comp",
    ("before", "after"): "head-comp-neg",
    ("after", "before"): "comp-neg-head",
    ("after", "after"): "neg-comp-head",
}
"""By the side of the head, and whether it takes the negator before or after other complements."""
_AWAITING = ("awaiting",)
_FORM = ("form",)


class _Adverb(NamedTuple):
    orth: str
    host: str
    side: str
    keys: tuple[str, ...]


def _pair(choices: Choices) -> str:
    """The kinds of the two negators, or the empty string if one will do."""
    if choices.one_of(("0", "1", "2"), "neg-exp") != "2":
        return ""
    return choices.one_of(_PAIRS, "bineg-type", needed=True)


def _awaits(choices: Choices) -> bool:
    return _pair(choices).endswith("-mod") or _pair(choices) == "comp-comp"


def define(language: Language) -> None:
    if language.choices.is_on("neg-head-feature"):
        values = {"plus": ("plus",), "minus": ("minus",)}
        source = language.source("neg-head-feature")
        language.features.define(Feature("negation", "verb", values, Section.NEGATION, source))


def write(language: Language) -> None:
    choices = language.choices
    pair = _pair(choices)
    if _awaits(choices):
        language.sentence.require(_AWAITING, "no")
    if pair == "mod-mod":
        _write_two_adverbs(language)
    elif pair == "comp-comp":
        _write_two_complements(language)
    elif pair:
        if "comp" in pair:
            _write_complement(language, pair)
        if "mod" in pair:
            hosts = (f"neg-mod-{pair}-neg", f"neg-mod-{pair}", "neg-mod")
            sides = (f"neg-mod-order-{pair}-neg", f"neg-mod-order-{pair}", "neg-mod-order")
            adverb = _adverb(
                language, ("neg-mod-orth", "neg-adv-orth"), hosts, (*sides, "neg-order")
            )
            _write_adverb(language, adverb, finds="yes", means=["nothing"])
    else:
        if choices.is_on("adv-neg"):
            _write_adverb(
                language, _adverb(language, ("neg-adv-orth",), ("neg-mod",), ("neg-order",))
            )
        if choices.is_on("comp-neg"):
            _write_complement(language, pair)
    # The rest repeats the lexicon and the morphology, or is left over from another strategy.
    choices.skip(r"(infl|adv|comp)-neg.*|neg[12]?-.*|neg1b-neg2b|bineg-type|vpc-0-neg")


def mark(language: Language, reading: Reading, specification: Choices, bearer: str) -> None:
    """What the feature `negation` does to an affix or an auxiliary."""
    choices = language.choices
    value = specification.one_of(("plus", "minus"), "value")
    if value and language.features.get("negation"):
        reading.require(("comp", "negation") if bearer == "comp" else ("negation",), value)
    if value != "plus" or bearer == "comp":
        return
    pair, kind = _pair(choices), "head" if bearer == "aux" else "infl"
    if kind == "infl" and pair != "infl-head":
        reading.means.append("neg(ARG1 = self)")
    if pair == f"{kind}-comp":
        is_auxiliary = kind == "head" or choices.text("comp-neg-head") == "aux"
        reading.require(("neg",), "Neg[]")
        reading.types += _complement_order(choices, "aux" if is_auxiliary else "verb", pair)
    elif pair == f"{kind}-mod":
        reading.require(_AWAITING, "yes")
        reading.without += _AWAITING if kind == "infl" else ()
    elif pair == f"{kind}-head" and (form := language.features.get("form")):
        if kind == "infl" and NEGATIVE_FORM in form.values:
            reading.require(_FORM, *form.values[NEGATIVE_FORM])
    elif pair == f"{kind}-infl" and choices.is_on("neg1b-neg2b") and language.has("aux"):
        reading.without.append("comp")
        reading.frames.append(f"over-{word_order.complement_of_auxiliaries(choices)}")
        reading.require(("comp", *_FORM), NEGATIVE_FORM)


def leave_unnegated(language: Language, reading: Reading, part_of_speech: str) -> None:
    """Say of a lexical type without supertypes that it waits for no second negator."""
    choices = language.choices
    if part_of_speech not in PREDICATES or not _awaits(choices):
        return
    if part_of_speech not in _selectors(choices):
        reading.features.setdefault(_AWAITING, ("no",))
    if part_of_speech == "aux" and _pair(choices) != "comp-comp":
        reading.require(("comp", *_AWAITING), "no")


# Adverbs


def _adverb(
    language: Language, orths: tuple[str, ...], hosts: tuple[str, ...], sides: tuple[str, ...]
) -> _Adverb:
    choices = language.choices
    orth = choices.needed(*orths)
    return _Adverb(
        spelling(language, orth) if orth else "",
        choices.one_of(_HOSTS, *hosts, needed=True) or "v",
        choices.one_of(_SIDES, *sides, needed=True) or "either",
        (*hosts, *sides),
    )


def _write_adverb(
    language: Language, adverb: _Adverb, finds: str = "", means: list[str] | None = None
) -> None:
    reading = Reading({("modifies",): (_HOSTS[adverb.host],)}, [_SIDES[adverb.side]])
    reading.means = means or []
    if finds:
        reading.require(("finds",), finds)
        reading.require(("leaves",), "no" if finds == "yes" else "yes")
    language.draft.use("negation")
    word = f"word {show_name(adverb.orth)}: {joined('NegAdv', language.show(reading))}"
    language.draft.add(Section.NEGATION, language.source(*adverb.keys), word)


def _write_two_adverbs(language: Language) -> None:
    adverbs = [
        _adverb(language, (f"neg{n}-mod-orth",), (f"neg{n}-mod",), (f"neg{n}-mod-order",))
        for n in (1, 2)
    ]
    # On one node, the adjuncts that precede it are the lower ones.
    lower, upper = sorted(adverbs, key=lambda a: ([*_HOSTS].index(a.host), a.side == "after"))
    _write_adverb(language, lower, finds="no")
    _write_adverb(language, upper, finds="yes", means=["nothing"])


# Selected complements


def _selectors(choices: Choices) -> tuple[str, ...]:
    """The parts of speech that may select a negator, though nothing on them shows it."""
    pair = _pair(choices)
    if pair == "comp-comp":
        return ("aux", "verb")
    if pair == "comp-mod" or (not pair and choices.is_on("comp-neg")):
        head = choices.one_of(("aux", "v"), f"comp-neg-head-{pair}", "comp-neg-head")
        return ("aux",) if head == "aux" else ("verb", "aux")
    return ()


def _complement_order(choices: Choices, part_of_speech: str, pair: str, n: str = "") -> list[str]:
    keys = (f"comp-neg{n}-order-{pair}", f"comp-neg{n}-order")
    order = choices.one_of(("before", "after"), *keys) or "before"
    side = word_order.side_of_complements(choices, part_of_speech)
    return [_COMPLEMENT_ORDERS[side, order]] if side else []


def _complement_word(language: Language, key: str, reading: Reading) -> str:
    language.draft.use("negation")
    orth = language.choices.needed(key)
    form = show_name(spelling(language, orth) if orth else "")
    return f"word {form}: {joined('Neg', language.show(reading))}"


def _optional_selection(
    language: Language, part: str, plain: Reading, negated: Reading
) -> list[str]:
    plain.require(("neg",), "none")
    variants = [language.show(plain), language.show(negated)]
    return [statement(f"words {CATEGORIES[part]}", variants)] if language.has(part) else []


def _write_complement(language: Language, pair: str) -> None:
    choices = language.choices
    is_second = pair.endswith("-comp")
    word = Reading(means=["nothing"] if is_second else [])
    lines = [_complement_word(language, "comp-neg-orth", word)]
    for part in _selectors(choices):
        plain, negated = Reading(), Reading({("neg",): ("Neg[]",)})
        negated.types = _complement_order(choices, part, pair)
        if pair:
            plain.require(_AWAITING, "no")
            negated.require(_AWAITING, "yes")
        elif part == "verb":
            # Only a finite main verb selects it, so below an auxiliary there is none.
            negated.features |= {p: v for p, v in language.sentence.features.items() if p == _FORM}
        lines += _optional_selection(language, part, plain, negated)
    keys = [f"comp-neg-{key}{end}" for key in ("head", "order") for end in (f"-{pair}", "")]
    source = language.source("bineg-type" if pair else "comp-neg", *keys)
    language.draft.add(Section.NEGATION, source, *lines)


def _write_two_complements(language: Language) -> None:
    """An auxiliary selects one negator, and the verb below it the other."""
    choices = language.choices
    swapped = choices.one_of(("aux", "v"), "comp-neg2-head") == "aux"
    for n, part in zip("12", ("verb", "aux") if swapped else ("aux", "verb"), strict=True):
        word = Reading({("negator",): (n,)}, means=["nothing"] if n == "2" else [])
        plain = Reading({_AWAITING: ("no",)})
        negated = Reading({("neg",): (f"Neg[negator={n}]",)})
        negated.types = _complement_order(choices, part, "comp-comp", n)
        negated.require(_AWAITING, "no" if part == "aux" else "yes")
        if part == "aux":
            plain.require(("comp", *_AWAITING), "no")
            negated.require(("comp", *_AWAITING), "yes")
        language.draft.add(
            Section.NEGATION,
            language.source("bineg-type", f"comp-neg{n}-head", f"comp-neg{n}-order"),
            _complement_word(language, f"comp-neg{n}-orth", word),
            *_optional_selection(language, part, plain, negated),
        )
