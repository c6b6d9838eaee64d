"""Scores the dependencies of an analysis against those of a treebank."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wofp.grammar.ud import FUNCTIONAL, UdStatement, universal
from wofp.results.analysis import Analysis
from wofp.results.ud.conversion import dependencies
from wofp.suites.items import Dependency, SuiteItem
from wofp.suites.scoring import Score, token_ends

Found = Sequence[Dependency | None]
"""For each word of a treebank's sentence, what an analysis makes of it."""


class Mistake(NamedTuple):
    """A kind of error: the treebank's relation, and the one that was found."""

    gold: str
    found: str
    head_is_right: bool


class Attachment(NamedTuple):
    """The scores of some sentences. Relations are compared without their subtypes."""

    unlabelled: Score = Score()
    labelled: Score = Score()
    content_unlabelled: Score = Score()
    content_labelled: Score = Score()
    precision: Score = Score()
    """Of subjects and objects, as is `recall`."""
    recall: Score = Score()
    trees: Score = Score()
    """The sentences that have a tree."""
    mistakes: Counter[Mistake] = Counter()

    @property
    def f1(self) -> Score:
        """The harmonic mean of precision and recall, as a fraction."""
        return self.precision.plus(self.recall)

    def plus(self, other: "Attachment") -> "Attachment":
        if not other.trees.total:
            return self
        scores = [mine.plus(theirs) for mine, theirs in zip(self[:7], other[:7], strict=True)]
        return Attachment._make([*scores, self.mistakes + other.mistakes])


def score_attachment(
    item: SuiteItem, analysis: Analysis | None, statements: tuple[UdStatement, ...] = ()
) -> Attachment:
    """Without an analysis, every word is wrong. An item without dependencies has no scores."""
    gold = item.gold.dependencies if item.gold else ()
    if not gold:
        return Attachment()
    found = aligned(item, analysis, statements) if analysis else [None] * len(gold)
    verdicts = [_verdict(wanted, got) for wanted, got in zip(gold, found, strict=True)]
    content = [v for v in verdicts if v.gold not in FUNCTIONAL]
    wanted, got = set(_arguments(gold)), set(_arguments(found))
    errors = (v for v in verdicts if v.found and not _is_right(v) and v.gold != "punct")
    return Attachment(
        *_scores(verdicts),
        *_scores(content),
        Score(len(wanted & got), len(got)),
        Score(len(wanted & got), len(wanted)),
        Score(int(analysis is not None), 1),
        Counter(errors),
    )


def aligned(item: SuiteItem, analysis: Analysis, statements: tuple[UdStatement, ...]) -> Found:
    """The dependencies of an analysis with its `own_tokens`, over the words of the treebank.

    Where the grammar cuts a word of the treebank, the first part with a head elsewhere counts.
    A word that the grammar does not set apart gets None.
    """
    offsets = [word.offset for word in item.gold.dependencies] if item.gold else []
    starts = [0, *token_ends(analysis.tokens, item.tokens)]
    words = dependencies(analysis, statements)
    numbers, seen = [0], Counter[int]()
    for word in words:
        start, end = starts[word.position : word.position + 2]
        numbers.append(bisect_right(offsets, min(start + seen[word.position], max(start, end - 1))))
        seen[word.position] += 1
    found: list[Dependency | None] = [None] * len(offsets)
    for word, own in sorted(
        zip(words, numbers[1:], strict=True), key=lambda p: p[0].tag == "PUNCT"
    ):
        if own and numbers[word.head] != own and found[own - 1] is None:
            found[own - 1] = Dependency(offsets[own - 1], numbers[word.head], word.relation)
    return found


def _verdict(wanted: Dependency, got: Dependency | None) -> Mistake:
    found = universal(got.relation) if got else ""
    return Mistake(universal(wanted.relation), found, got is not None and got.head == wanted.head)


def _is_right(verdict: Mistake) -> bool:
    return verdict.head_is_right and verdict.gold == verdict.found


def _scores(verdicts: list[Mistake]) -> tuple[Score, Score]:
    heads = sum(verdict.head_is_right for verdict in verdicts)
    return Score(heads, len(verdicts)), Score(sum(map(_is_right, verdicts)), len(verdicts))


def _arguments(words: Found) -> Iterator[Dependency]:
    """The nominal subjects and objects. An `obl:arg` without a preposition is an `iobj`."""
    marked = {word.head for word in words if word and universal(word.relation) == "case"}
    for number, word in enumerate(words, 1):
        if word and word.relation == "obl:arg" and number not in marked:
            yield word._replace(relation="iobj")
        elif word and universal(word.relation) in ("nsubj", "obj", "iobj"):
            yield word._replace(relation=universal(word.relation))
