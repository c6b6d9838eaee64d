"""How far a grammar's dependency is from a treebank in Universal Dependencies.

A grammar may make a function word the head, and the treebank never does. So a function word counts
as the content word that it belongs to, and no mapping between the two is needed.
"""

from collections.abc import Collection, Sequence
from functools import cache
from typing import NamedTuple

from wofp.grammar.yields import Yield, last, positions
from wofp.results.weighting.events import Dependency

_ONE_WITH_HEAD = frozenset(["aux", "cop", "case", "mark", "cc", "flat", "fixed"])
_SCORED = frozenset(["subj", "obj", "iobj"])


class GoldWord(NamedTuple):
    """A word of a treebank. Its `head` is an index, or -1. `function` is that of an argument."""

    head: int
    relation: str
    function: str = ""


class GoldTree:
    """`aligned` has, for each word of the scan, its index in `words`."""

    def __init__(
        self, words: Sequence[GoldWord], aligned: Sequence[int], functions: Collection[str]
    ) -> None:
        """`functions` are those that the grammar's frames have."""
        self._words = words
        self._aligned = aligned
        self._functions = functions
        self._scored = _SCORED.intersection(functions) or _SCORED
        paths = [self._path(word) for word in range(len(words))]
        self._depths = [len(path) for path in paths]
        self._content = [
            next((w for w in path if words[w].relation not in _ONE_WITH_HEAD), path[0])
            for path in paths
        ]
        self._top = cache(self._find_top)

    def _path(self, word: int) -> list[int]:
        """The word and those above it. A treebank may have a cycle."""
        path = {word: None}
        while 0 <= (word := self._words[word].head) < len(self._words) and word not in path:
            path[word] = None
        return list(path)

    def _find_top(self, words: Yield) -> int:
        """The content word that stands for some words of the scan."""
        contents = (self._content[self._aligned[word]] for word in positions(words))
        own = {self._aligned[word] for word in positions(words)}
        return min(contents, key=lambda word: (word not in own, self._depths[word]))

    def _governor(self, word: int) -> int:
        head = self._words[word].head
        return self._content[head] if 0 <= head < len(self._words) else -1

    def is_phrase(self, words: Yield) -> bool:
        """Whether these words of the scan hang together: one stands for all, and heads the rest."""
        inside = {self._content[self._aligned[word]] for word in positions(words)}
        return sum(self._governor(word) not in inside for word in inside) == 1

    def loss(self, dependency: Dependency) -> float:
        """1 for a wrong head, subject or object; a half if the two words are only swapped."""
        dependent, head = dependency.dependent, dependency.head
        above = dependency.sisters if head is None else head.words
        if not dependent.words or not above:
            return 0.0
        lower, upper = self._top(dependent.words), self._top(above)
        if lower == upper:
            is_copula = (
                head is not None and self._words[self._aligned[last(above)]].relation == "cop"
            )
            return float(
                is_copula and bool(self._functions) and dependent.role not in self._functions
            )
        if head is None:
            governors = self._governor(lower), self._governor(upper)
            linked = upper == governors[0] or governors[1] in (lower, governors[0])
            return 0.0 if linked else 1.0
        if self._governor(lower) != upper:
            return 0.5 if self._governor(upper) == lower else 1.0
        wanted, role = self._words[lower].function, dependent.role
        # The grammar may have more kinds of object than the treebank, but none is an adjunct.
        is_judged = (
            role in self._scored or wanted == "subj" or (wanted and role not in self._functions)
        )
        return 1.0 if is_judged and role != wanted else 0.0
