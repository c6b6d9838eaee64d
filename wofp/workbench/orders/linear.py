"""The sequences of words that satisfy a system of precedences and contiguities."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from wofp.engine.budget import Budget
from wofp.grammar.yields import Yield, positions


class Succession(NamedTuple):
    """A word of `left` comes before a word of `right`: by default the last before the first."""

    left: Yield
    right: Yield
    adjacent: bool = False
    from_first: bool = False
    to_last: bool = False


class Contiguous(NamedTuple):
    """The constraint that these words have no gap."""

    words: Yield
    is_unit: bool = False
    """Whether they are a finished constituent, whose listed orders stand for its constraints."""


Units = dict[Yield, dict[tuple[int, ...], None]]
"""The inner orders of each unit."""

System = frozenset[Succession | Contiguous]


class Lineariser:
    """Extends a prefix word by word, and remembers the sets of words that lead nowhere."""

    def __init__(
        self, system: System, words: Yield, units: Units, followers: Sequence[Yield], budget: Budget
    ) -> None:
        """`followers` has, for each word and last for the beginning, what may come next."""
        self.words = words
        self.followers = followers
        self.budget = budget
        contiguous = [each for each in system if isinstance(each, Contiguous)]
        self.blocks = [each.words for each in contiguous]
        self.units = units
        self.own_units = [each.words for each in contiguous if each.is_unit]
        successions = [each for each in system if isinstance(each, Succession)]
        self.neighbours = [each for each in successions if each.adjacent]
        self.partial = [each for each in successions if each.from_first or each.to_last]
        self.earlier = dict.fromkeys(positions(words), 0)
        for left, right, _, from_first, to_last in successions:
            for word in [] if from_first or to_last else positions(right):
                self.earlier[word] |= left
        self._next: dict[tuple[Yield, Yield], list[int]] = {}

    def successors(self, placed: Yield, previous: int) -> list[int]:
        """The words that can come next and still lead to a whole sequence."""
        allowed = self.words & ~placed & self.followers[previous]
        for left, right, _, from_first, _ in self.neighbours:
            follows = previous >= 0 and left >> previous & 1
            if follows and left & placed == (1 << previous if from_first else left):
                allowed &= right
        found = self._next.get((placed, allowed))
        if found is None:
            self.budget.work(len(self.blocks) + 1)
            fitting = allowed
            for block in self.blocks:
                if block & placed and block & ~placed:
                    fitting &= block
            for left, right, _, from_first, to_last in self.partial:
                begun = left & placed if from_first else not left & ~placed
                if not begun and (not to_last or (right & ~placed).bit_count() == 1):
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
