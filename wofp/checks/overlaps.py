"""Productions of an NLTK grammar that overlap, so that one tree is counted more than once."""

from collections.abc import Hashable, Iterator

from wofp.checks.survey import Survey
from wofp.errors import Diagnostic, warning
from wofp.grammar.features import Features, Value
from wofp.grammar.rules import Rule
from wofp.grammar.terms import TERM, terms_in
from wofp.grammar.unification import unify
from wofp.language.nltk.repeats import shape
from wofp.text.suggestions import where

MAX_COMPARED = 30
"""With how many earlier productions of its shape a production is compared, to stay linear."""


def check(survey: Survey) -> Iterator[Diagnostic]:
    """A warning for each phrase that can be filled in to be the same as an earlier one."""
    if not survey.grammar.lexicon.exact_tokens:
        return
    alike: dict[Hashable, list[Rule]] = {}
    # Productions without features overlap only if they are equal, and then they count once.
    with_features = {r.mother.category for r in survey.grammar.rules if any(r.structures())}
    for rule in survey.grammar.rules:
        if not rule.ordered or rule.mother.category not in with_features:
            continue
        others = alike.setdefault(shape(rule), [])
        other = next((o for o in others[-MAX_COMPARED:] if _overlap(o, rule)), None)
        others.append(rule)
        if other is not None and survey.owns(rule.place):
            message = (
                f"this production overlaps with the one {where(other.place, rule.place)}: "
                "where both apply, two analyses print alike"
            )
            mend = "give them values that exclude each other; NLTK may count the two as one"
            yield warning("overlapping-rules", message, rule.place, mend)


def _whole(rule: Rule) -> Features:
    """The production as one structure, in which terms unify only if they are written alike."""

    def literal(features: Features) -> Features:
        return tuple(
            (name.replace(TERM, "*operator*"), value._replace(features=inner))
            for name, value in features
            for inner in [value.features and literal(value.features)]
        )

    return tuple(
        (str(n), Value(features=literal(part))) for n, part in enumerate(rule.structures())
    )


def _overlap(one: Rule, other: Rule) -> bool:
    whole, other_whole = _whole(one), _whole(other)
    # Phrases that compute one mother from the same daughters count once.
    if whole[1:] == other_whole[1:] and any(terms_in(one.mother.features + other.mother.features)):
        return False
    return unify(whole, other_whole) is not None
