"""Holds a prediction back until the chart has a candidate for each daughter that it needs.

So a verb's frames, and the rules that it could head, cost nothing unless they can be filled.
"""

from wofp.engine.edges import ClosedEdge, OpenEdge
from wofp.engine.reachability import Reachability
from wofp.engine.registers import Marks
from wofp.engine.tables.head_corners import HeadedRule
from wofp.engine.tables.productions import Item
from wofp.engine.tables.slots import Demand
from wofp.engine.tables.terms import Label
from wofp.grammar.yields import Yield


class Prediction:
    def __init__(self, headed: HeadedRule, head: OpenEdge | None) -> None:
        self.headed = headed
        self.head = head


class DaughterCandidates:
    """The yields of the closed edges that meet one demand, and the predictions that wait."""

    def __init__(self, demand: Demand) -> None:
        self.demand = demand
        self.yields: list[Yield] = []
        """No yield here contains an earlier one, which would serve wherever it does."""
        self.waiting: list[Prediction] = []

    def add(self, words: Yield) -> bool:
        for smaller in self.yields:
            if not smaller & ~words:
                return False
        self.yields.append(words)
        return True

    def serves(self, head: Yield) -> bool:
        for words in self.yields:  # noqa: SIM110
            if not words & head:
                return True
        return False


class DelayedPredictions:
    def __init__(self, reachability: Reachability, marks: Marks) -> None:
        self.reachability = reachability
        self.marks = marks
        self._candidates: dict[Demand, DaughterCandidates] = {}
        self._by_category: dict[int, list[DaughterCandidates]] = {}
        self._offered: dict[int, dict[Label, list[Yield]]] = {}

    def suffices(self, item: Item, headed: HeadedRule, head: OpenEdge | None) -> bool:
        """Whether a prediction can go ahead. If not, `offer` gives it back if it ever can."""
        for token, slot in item.production.marked:
            unseen = self.reachability.self_storing | item.production.nullable
            if token not in self.marks and not item.categories(slot) & unseen:
                return False
        for demand in item.needs():
            candidates = self._candidates.get(demand) or self._open(demand)
            if not candidates.serves(0 if head is None else head.words):
                candidates.waiting.append(Prediction(headed, head))
                return False
        return True

    def offer(self, edge: ClosedEdge, label: Label) -> list[Prediction]:
        """Note a closed edge. Returns the predictions that waited for it."""
        released: list[Prediction] = []
        known = self._offered.setdefault(label.category, {}).setdefault(label, [])
        words = edge.words
        for smaller in known:
            if not smaller & ~words:
                return released
        known.append(words)
        for candidates in self._by_category.get(label.category, []):
            if candidates.demand.accepts(label) and candidates.add(words):
                waiting, candidates.waiting = candidates.waiting, []
                for prediction in waiting:
                    head = prediction.head
                    overlaps = head is not None and head.words & words != 0
                    (candidates.waiting if overlaps else released).append(prediction)
        return released

    def _open(self, demand: Demand) -> DaughterCandidates:
        candidates = self._candidates[demand] = DaughterCandidates(demand)
        for category in self.reachability.categories(demand.categories):
            self._by_category.setdefault(category, []).append(candidates)
            for label, yields in self._offered.get(category, {}).items():
                if demand.accepts(label):
                    for words in yields:
                        candidates.add(words)
        return candidates
