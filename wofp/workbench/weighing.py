"""Which weights put the first analysis ahead of the others."""

from itertools import islice
from typing import NamedTuple

from wofp.results.parse import Parse


class Share(NamedTuple):
    """What a feature adds to the score of the first analysis, and to that of another."""

    feature: str
    first: float
    other: float

    @property
    def lead(self) -> float:
        return self.first - self.other


class Contest(NamedTuple):
    """The first analysis against that of this `rank`, counted from 0."""

    rank: int
    lead: float
    shares: list[Share]
    """The features in which they differ, the weightiest first. Their leads add up to `lead`."""


def contests(parse: Parse, most: int) -> list[Contest]:
    """One for each of the first `most` analyses after the first, if weights rank them."""
    analyses = list(islice(parse.analyses(), most)) if parse.weights else []
    if len(analyses) < 2:
        return []
    best, found = analyses[0].weighed(), []
    for rank, analysis in enumerate(analyses[1:], 1):
        other = analysis.weighed()
        shares = [
            Share(feature, round(best.get(feature, 0.0), 6), round(other.get(feature, 0.0), 6))
            for feature in sorted(best.keys() | other.keys())
        ]
        shares = sorted((each for each in shares if each.lead), key=lambda each: -abs(each.lead))
        found.append(Contest(rank, round(sum(each.lead for each in shares), 6), shares))
    return found
