"""The sequences of words that satisfy a system of precedences and contiguities."""

from collections.abc import Iterator, Sequence
from typing import Literal

from wofp.engine.budget import Budget
from wofp.engine.yields import Yield, positions

Relation = tuple[Literal["<", "<<", "<.", "{}"], Yield, Yield]
"""Two sets of words in that order, or one that is contiguous and an empty one."""

System = frozenset[Relation]


class Sequencer:
    """Extends a prefix word by word, and remembers the sets of words that lead nowhere."""

    def __init__(
        self, system: System, words: Yield, followers: Sequence[Yield], budget: Budget
    ) -> None:
        """`followers` has, for each word and last for the beginning, what may come next."""
        self.words = words
        self.followers = followers
        self.budget = budget
        self.blocks = [left for kind, left, _ in system if kind == "{}"]
        self.neighbours = [(left, right) for kind, left, right in system if kind == "<<"]
        self.endings = [(left, right) for kind, left, right in system if kind == "<."]
        self.earlier = dict.fromkeys(positions(words), 0)
        for kind, left, right in system:
            if kind in ("<", "<<"):
                for word in positions(right):
                    self.earlier[word] |= left
        self._next: dict[tuple[Yield, Yield], list[int]] = {}

    def successors(self, placed: Yield, previous: int) -> list[int]:
        """The words that can come next and still lead to a whole sequence."""
        allowed = self.words & ~placed & self.followers[previous]
        for left, right in self.neighbours:
            if previous >= 0 and left >> previous & 1 and not left & ~placed:
                allowed &= right
        found = self._next.get((placed, allowed))
        if found is None:
            self.budget.work(len(self.blocks) + 1)
            fitting = allowed
            for block in self.blocks:
                if block & placed and block & ~placed:
                    fitting &= block
            for left, right in self.endings:
                if left & ~placed and (right & ~placed).bit_count() == 1:
                    fitting &= ~right
            found = self._next[placed, allowed] = [
                word
                for word in positions(fitting)
                if not self.earlier[word] & ~placed
                and (placed | 1 << word == self.words or self.successors(placed | 1 << word, word))
            ]
        return found

    def sequences(self) -> Iterator[tuple[int, ...]]:
        pending: list[tuple[tuple[int, ...], Yield]] = [((), 0)]
        while pending:
            prefix, placed = pending.pop()
            self.budget.work(1)
            if placed == self.words:
                yield prefix
                continue
            for word in reversed(self.successors(placed, prefix[-1] if prefix else -1)):
                pending.append(((*prefix, word), placed | 1 << word))
