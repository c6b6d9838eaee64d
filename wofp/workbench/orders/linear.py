"""The sequences of words that satisfy a system of precedences and contiguities."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

from wofp.engine.budget import Budget
from wofp.engine.yields import Yield, positions

Relation = tuple[Literal["<", "<<", "<.", "{}", "unit"], Yield, Yield]
"""Two sets of words in that order, or one that is contiguous and an empty one. A `unit` is
contiguous too, and its inner orders are known, so its own constraints need not be carried along."""

Units = dict[Yield, dict[tuple[int, ...], None]]
"""The inner orders of each unit."""

System = frozenset[Relation]


class Sequencer:
    """Extends a prefix word by word, and remembers the sets of words that lead nowhere."""

    def __init__(
        self, system: System, words: Yield, units: Units, followers: Sequence[Yield], budget: Budget
    ) -> None:
        """`followers` has, for each word and last for the beginning, what may come next."""
        self.words = words
        self.followers = followers
        self.budget = budget
        self.blocks = [left for kind, left, _ in system if kind in ("{}", "unit")]
        self.units = units
        self.own_units = [left for kind, left, _ in system if kind == "unit"]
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

    def continuations(self, placed: Yield, previous: int) -> list[tuple[int, ...]]:
        """The words, or whole units, that can come next."""
        found: list[tuple[int, ...]] = []
        for word in self.successors(placed, previous):
            unit = next((unit for unit in self.own_units if unit >> word & 1), 0)
            for run in self.units[unit] if unit else [(word,)]:
                if run[0] == word and self._allows(run, placed):
                    found.append(run)
        return found

    def _allows(self, run: tuple[int, ...], placed: Yield) -> bool:
        for word, following in pairwise(run):
            placed |= 1 << word
            if following not in self.successors(placed, word):
                return False
        return True

    def sequences(self) -> Iterator[tuple[int, ...]]:
        runs: dict[tuple[Yield, int], list[tuple[tuple[int, ...], Yield]]] = {}
        pending: list[tuple[tuple[int, ...], Yield]] = [((), 0)]
        while pending:
            prefix, placed = pending.pop()
            self.budget.work(1)
            if placed == self.words:
                yield prefix
                continue
            key = (placed, prefix[-1] if prefix else -1)
            if key not in runs:
                runs[key] = [(run, sum(1 << w for w in run)) for run in self.continuations(*key)]
            pending.extend((prefix + run, placed | words) for run, words in reversed(runs[key]))
