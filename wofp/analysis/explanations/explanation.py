"""All that `wofp explain` says about one sentence."""

from itertools import islice
from typing import NamedTuple

from wofp.analysis.explanations.licensing import Licence, differences, licences
from wofp.analysis.explanations.nearest import nearest_order
from wofp.analysis.explanations.reasons import Reason
from wofp.analysis.explanations.rejection import SECONDS, Rejection, no_rule
from wofp.analysis.parser import Parse, Parser

ANALYSES = 8
"""How many analyses are compared by default."""


class Explanation(NamedTuple):
    parse: Parse
    mendings: list[tuple[Reason, ...]]
    """Sets of reasons, best first. Without the constraints of any one set, the sentence parses."""
    nearest: str | None
    """The closest order of the same words that parses."""
    licences: list[Licence]
    """The types that hold in the first analysis."""
    differences: list[list[str]]
    """For each of the first analyses, what sets it apart."""


def explain(
    parser: Parser, parse: Parse, guess: bool, seconds: float = SECONDS, most: int = ANALYSES
) -> Explanation:
    if parse.count:
        analyses = list(islice(parse.analyses(), max(most, 1)))
        apart = differences(analyses) if len(analyses) > 1 else []
        return Explanation(parse, [], None, licences(analyses[0]), apart)
    rejection = Rejection(parser, parse, seconds * 0.7)
    mendings = rejection.mendings() or [(no_rule(parse, parser),)]
    nearest = None
    kinds = {reason.kind for mending in mendings for reason in mending}
    if kinds & {"order", "contiguity", "field", "punctuation", "no-rule"}:
        spans = rejection.constituents
        nearest = nearest_order(parser, parse.sentence, spans, guess, seconds * 0.3)
    return Explanation(parse, mendings, nearest, [], [])
