"""Scores the first analysis against a treebank's subjects, objects and fields."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from wofp.results.analysis import Analysis
from wofp.suites.items import Gold
from wofp.text.tokens import GivenToken
from wofp.text.typography import tidy


class Score(NamedTuple):
    """How many of some things are right."""

    right: int = 0
    total: int = 0

    def plus(self, other: "Score") -> "Score":
        return Score(self.right + other.right, self.total + other.total)


def score_arguments(gold: Gold, analysis: Analysis, given: Sequence[GivenToken] = ()) -> Score:
    """An argument is right if the main verb has one with its function that holds its head word."""
    if not gold.arguments or analysis.predicates is None:
        return Score()
    ends = token_ends(analysis.tokens, given)
    right = 0
    for wanted in gold.arguments:
        verbs = {bisect_right(ends, offset) for offset in wanted.predicates}
        head = bisect_right(ends, wanted.head)
        right += any(
            found.function == wanted.function and head in found.positions
            for predicate in analysis.predicates
            if predicate.position in verbs
            for found in predicate.arguments
        )
    return Score(right, len(gold.arguments))


def score_fields(gold: Gold, analysis: Analysis, given: Sequence[GivenToken] = ()) -> Score:
    """A word is right if its outermost field is the treebank's."""
    if analysis.fields is None:
        return Score()
    ends = token_ends(analysis.tokens, given)
    outermost = [field for field in analysis.fields if field.depth == 0]
    names = {position: field.name for field in outermost for position in field.positions}
    right = sum(names.get(bisect_right(ends, offset)) == name for offset, name in gold.fields)
    return Score(right, len(gold.fields))


def token_ends(tokens: Sequence[str], given: Sequence[GivenToken]) -> list[int]:
    """The offset at which each token ends. The words of a given token take its letters in turn."""
    split: dict[int, GivenToken] = {}
    offset = 0
    for token in given:
        split[offset] = token
        offset += _length(token.form)
    ends: list[int] = []
    while len(ends) < len(tokens):
        start, at = ends[-1] if ends else 0, len(ends)
        form, words = split.get(start, GivenToken(""))
        if words and [*map(tidy, words)] == [*map(tidy, tokens[at : at + len(words)])]:
            ends += [start + min(word, _length(form)) for word in range(1, len(words))]
            ends.append(start + _length(form))
        else:
            ends.append(start + _length(tokens[at]))
    return ends


def _length(token: str) -> int:
    return len(tidy(token).replace(" ", ""))
