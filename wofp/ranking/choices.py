"""Picks the right analysis of one sentence by yes and no. It does no input or output."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from wofp.loading.weights import cached_weights
from wofp.ranking.decisions import Annotation, Decision, key_of, wording
from wofp.ranking.discriminants import KINDS, Candidates, Discriminant
from wofp.results.analysis import Analysis
from wofp.results.parse import Parse
from wofp.results.ranked import RankedForest
from wofp.results.weighting.scoring import WeightedForest

_HARDNESS = {kind: number for number, kind in enumerate(KINDS)}
_EASY = _HARDNESS["lemma"]
"""Harder kinds are asked only if no easy one is left."""


class Question(NamedTuple):
    """A claim, its wording, and how many of the remaining analyses make it."""

    claim: Discriminant
    text: str
    analyses: int


class Choice:
    """A sentence that parses, with the analyses that the decisions so far leave."""

    def __init__(self, parse: Parse, annotation: Annotation | None = None) -> None:
        self.parse = parse
        self.annotation = (annotation or Annotation(key_of(parse.sentence))).over(parse.tokens)
        self.everything = self.remaining = Candidates(parse.lexicalised(), parse.scan.positions)
        self.lost: list[Decision] = []
        """The decisions that no analysis meets any longer, given those before them."""
        self._passed: set[Discriminant] = set()
        self._replay()

    def _replay(self) -> None:
        self.remaining, self.lost = self.everything, []
        for decision in self._applicable():
            narrowed = self.remaining.given(*decision)
            if narrowed is None:
                self.lost.append(decision)
            else:
                self.remaining = narrowed

    def _applicable(self) -> list[Decision]:
        exact = self.everything.forest.exact
        return [each for each in self.annotation.decisions if exact or not each.claim.head]

    @property
    def is_rejected(self) -> bool:
        """Whether none is right, and the grammar has not changed their number since."""
        return self.annotation.rejected == self.remaining.count

    @property
    def needs_confirming(self) -> bool:
        """Whether the grammar has changed so that even a last analysis may not be the right one."""
        return not self.is_rejected and bool(self.lost or self.annotation.rejected)

    @property
    def is_open(self) -> bool:
        """Whether there is something to ask, be it a question that was passed over."""
        is_ambiguous = self.remaining.count > 1 and bool(self.remaining.discriminants())
        return self.needs_confirming or (is_ambiguous and not self.is_rejected)

    def question(self) -> Question | None:
        """The best of the `questions`, if there is one."""
        return next(self.questions(), None)

    def questions(self) -> Iterator[Question]:
        """The claims that tell the remaining analyses apart, first easy ones that halve them."""
        total = self.remaining.count
        if total == 1 or self.is_rejected:
            return
        counts = self.remaining.discriminants()
        partial = _partial(counts)

        def drawback(claim: Discriminant) -> tuple[bool, int, int]:
            hardness, lopsided = _HARDNESS[claim.kind], abs(200 * counts[claim] // total - 100)
            return (
                hardness > _EASY,
                lopsided + 12 * hardness + 50 * (claim in partial),
                len(claim.words),
            )

        for claim in sorted((c for c in counts if c not in self._passed), key=drawback):
            making = self.remaining.given(claim, True)
            assert making is not None
            text = wording(claim, self.annotation.tokens)
            yield Question(claim, f"just {text}" if claim in partial else text, making.count)

    def answer(self, claim: Discriminant, holds: bool) -> None:
        """Keep the analyses that agree. Raises `ValueError` if there are none."""
        narrowed = self.remaining.given(claim, holds)
        if narrowed is None:
            raise ValueError("no remaining analysis agrees with this answer")
        decisions = (*self.annotation.decisions, Decision(claim, holds))
        self.remaining = narrowed
        self.annotation = self.annotation._replace(decisions=decisions, rejected=0)

    def pass_over(self, claim: Discriminant) -> None:
        """Ask other questions than this one."""
        self._passed.add(claim)

    def undo(self) -> bool:
        """Take back the rejection, or else the last decision. False if there is neither."""
        old = self.annotation
        kept = old.decisions if old.rejected else old.decisions[:-1]
        self.annotation = old._replace(decisions=kept, rejected=0)
        self._replay()
        return self.annotation != old

    def reject(self) -> None:
        """None of the remaining analyses is right."""
        self.annotation = self.annotation._replace(rejected=self.remaining.count)

    def confirm(self) -> None:
        """What remains is right, so the decisions that speak against it go."""
        kept = tuple(each for each in self.annotation.decisions if each not in self.lost)
        self.annotation, self.lost = self.annotation._replace(decisions=kept, rejected=0), []

    def analyses(self) -> Iterator[Analysis]:
        """The remaining analyses, best first."""
        forest, parse = self.remaining.forest, self.parse
        if parse.weights is None:
            return parse.analyses_in(RankedForest(forest.edges, forest.unit))
        weighted = WeightedForest(forest, parse.scan, cached_weights(parse.weights))
        return parse.analyses_in(weighted)

    def faults(self) -> list[str]:
        """Why the grammar does not give the chosen analysis first. Empty if it does."""
        if self.lost:
            return [f"no analysis fits the decision that {self.stated(d)}" for d in self.lost]
        if self.is_rejected:
            return ["the decision is that none of its analyses is right"]
        first = Candidates(self.parse.lexicalised(only_first=True), self.parse.scan.positions)
        against = (each for each in self._applicable() if first.given(*each) is None)
        return [f"the first analysis breaks the decision that {self.stated(d)}" for d in against]

    def stated(self, decision: Decision) -> str:
        """A decision as a sentence."""
        return wording(decision.claim, self.annotation.tokens, decision.holds)


def _partial(claims: Iterable[Discriminant]) -> set[Discriminant]:
    """The claims that another makes of more words. Anyone would say yes to both."""
    groups: dict[Discriminant, list[Discriminant]] = {}
    for claim in claims:
        if claim.kind in ("attach", "role"):
            groups.setdefault(claim._replace(words=()), []).append(claim)
    found = set()
    for group in groups.values():
        longest: list[set[int]] = []
        for claim in sorted(group, key=lambda each: -len(each.words)):
            if any(words.issuperset(claim.words) for words in longest):
                found.add(claim)
            else:
                longest.append(set(claim.words))
    return found
