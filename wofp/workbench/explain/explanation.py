"""All that `wofp explain` says about one sentence."""

from itertools import islice
from typing import NamedTuple

from wofp.parser import Parser
from wofp.results.analysis import Analysis
from wofp.results.parse import Parse
from wofp.workbench.explain.guesses import Guessed, guessed_words, misinflected_words
from wofp.workbench.explain.licensing import Licence, differences, licences
from wofp.workbench.explain.nearest import nearest_of_all
from wofp.workbench.explain.reasons import Reason
from wofp.workbench.explain.rejection import SECONDS, Rejection
from wofp.workbench.explain.trials import Trials
from wofp.workbench.quoting import quote

ANALYSES = 8
"""How many analyses are compared by default."""


class Explanation(NamedTuple):
    parse: Parse
    mendings: list[tuple[Reason, ...]]
    """Sets of reasons, best first. Without the constraints of any one set, the sentence parses.

    A sentence that parses has some only if it does so by guessing a wrong form of a known lemma.
    """
    nearest: str | None
    """The closest order of the same words that parses."""
    licences: list[Licence]
    """The types that hold in the first analysis."""
    differences: list[list[str]]
    """For each of the first analyses, what sets it apart."""
    guesses: list[Guessed]
    """The words that the first analysis has only by a guess."""

    @property
    def reasons(self) -> tuple[Reason, ...]:
        """Those of all mendings, as in the JSON."""
        return tuple(reason for mending in self.mendings for reason in mending)

    def _repr_html_(self) -> str:
        from wofp.render.notebook import explanation_html

        return explanation_html(self)


def explain(
    parser: Parser, parse: Parse, guess: bool, seconds: float = SECONDS, most: int = ANALYSES
) -> Explanation:
    if parse.count:
        analyses = list(islice(parse.analyses(), max(most, 1)))
        apart = differences(analyses) if len(analyses) > 1 else []
        guesses = guessed_words(analyses[0])
        reasons = _misinflected(Trials(parser, parse, seconds), analyses[0]) if guesses else ()
        mendings = [reasons] if reasons else []
        return Explanation(parse, mendings, None, licences(analyses[0]), apart, guesses)
    rejection = Rejection(parser, parse, seconds * 0.7)
    mendings = rejection.mendings() or [(_no_rule(parse, parser),)]
    nearest = rejection.nearest
    first = mendings[0][0]
    on_order = first.kind in ("order", "contiguity", "field", "no-rule")
    if nearest is None and on_order and first.replacement is None:
        nearest = nearest_of_all(parser, parse.sentence, guess, seconds * 0.3 or 0.001)
    return Explanation(parse, mendings, nearest, [], [], [])


def _misinflected(trials: Trials, analysis: Analysis) -> tuple[Reason, ...]:
    """The guessed words for which a form of a known lemma gives a better analysis."""
    cost = trials.oddness(analysis)
    return tuple(each.reasons[0] for each in misinflected_words(trials) if each.cost < cost)


def _no_rule(parse: Parse, parser: Parser) -> Reason:
    """The last resort, where no relaxation helps: what the words do form."""
    starts = " or ".join(dict.fromkeys(s.description.category for s in parser.grammar.starts))
    pieces = [f"{n.category} {quote(n.positions, parse.tokens)}" for n in parse.pieces()]
    message = f"no rule makes {starts} of {', '.join(pieces) or 'no words'}"
    return Reason("no-rule", message, parse.scan.positions, parser.grammar.starts[0].place)
