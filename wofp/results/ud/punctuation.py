"""Attaches the tokens that the grammar ignores, by the guidelines for `punct`."""

import unicodedata
from bisect import bisect_left
from collections.abc import Iterator

from wofp.grammar.ud import universal
from wofp.results.ud.words import OTHER, UNSPECIFIED, Vertex

PUNCTUATION = "PUNCT"

_CLOSERS = {"(": ")", "[": "]", "{": "}", '"': '"', "'": "'", "``": "''"}
_SET_OFF = frozenset(
    ("acl", "advcl", "appos", "ccomp", "csubj", "discourse", "dislocated", "parataxis", "vocative")
)
"""The relations of the phrases that own the marks on both their sides."""


def tag_of_mark(token: str) -> str:
    """The tag that a token has by its characters alone.

    >>> [tag_of_mark(token) for token in ("...", "``", "€", "uh")]
    ['PUNCT', 'PUNCT', 'SYM', 'X']
    """
    kinds = {unicodedata.category(character)[0] for character in token.replace("`", "'")}
    return PUNCTUATION if kinds == {"P"} else "SYM" if kinds <= {"P", "S"} else OTHER


def attach_marks(root: Vertex, marks: list[Vertex]) -> None:
    """A pair goes with what it encloses, and any other mark with the phrase that it sets off."""
    tree = _Tree(root)
    governors: dict[Vertex, Vertex] = {}
    for opening, closing in _pairs(marks):
        if inner := tree.highest_between(opening.position, closing.position):
            governors[opening] = governors[closing] = inner
    for mark in marks:
        relation = "punct" if mark.annotation.tag == PUNCTUATION else UNSPECIFIED
        mark.attach(governors.get(mark) or tree.owner(mark.position), relation)


def _pairs(marks: list[Vertex]) -> Iterator[tuple[Vertex, Vertex]]:
    opened: list[Vertex] = []
    for mark in marks:
        if opened and _CLOSERS[opened[-1].form] == mark.form:
            yield opened.pop(), mark
        elif mark.form in _CLOSERS:
            opened.append(mark)


class _Tree:
    """The words without the marks, with their depths and the ends of their phrases."""

    def __init__(self, root: Vertex) -> None:
        self._root = root
        self._depths = {root: 0}
        downwards = [root]
        for word in downwards:
            self._depths.update((each, self._depths[word] + 1) for each in word.dependents)
            downwards += word.dependents
        self._starts: dict[Vertex, int] = {}
        self._ends: dict[Vertex, int] = {}
        for word in reversed(downwards):
            self._starts[word] = min(
                [word.position, *map(self._starts.__getitem__, word.dependents)]
            )
            self._ends[word] = max([word.position, *map(self._ends.__getitem__, word.dependents)])
        self._words = sorted(downwards, key=lambda word: word.position)

    def _index(self, position: int) -> int:
        return bisect_left(self._words, position, key=lambda word: word.position)

    def highest_between(self, start: int, end: int) -> Vertex | None:
        inner = self._words[self._index(start) : self._index(end)]
        return min(inner, key=self._depths.__getitem__, default=None)

    def owner(self, position: int) -> Vertex:
        """The head of the phrase that a mark at this position opens or closes."""
        at = self._index(position)
        if at in (0, len(self._words)):
            return self._root
        left, right = self._words[at - 1], self._words[at]
        closed, opened = _bounded(left, self._ends), _bounded(right, self._starts)
        if opened and universal(opened[-1].relation) in ("conj", "list", "parataxis"):
            return opened[-1]
        for word in (*opened[-1:], *reversed(closed)):
            if universal(word.relation) in _SET_OFF:
                return word
        return (closed or opened or [left])[-1]


def _bounded(word: Vertex, edges: dict[Vertex, int]) -> list[Vertex]:
    """The heads of the phrases that have this word at their edge, from the smallest."""
    heads: list[Vertex] = []
    head: Vertex | None = word
    while head is not None and edges[head] == word.position:
        heads.append(head)
        head = head.governor
    return heads
