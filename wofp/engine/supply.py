"""Holds a prediction back until the chart has a candidate for each daughter that it needs.

So a verb's frames, and the rules that it could head, cost nothing unless they can be filled.
"""

from wofp.compiler.tables.productions import Item
from wofp.compiler.tables.prospects import Use
from wofp.compiler.tables.slots import Demand
from wofp.compiler.tables.terms import Label
from wofp.engine.edges import Closed, Open
from wofp.engine.plan import Plan
from wofp.engine.registers import Marks
from wofp.engine.yields import Yield

Prediction = tuple[Use, Open | None]


class Stock:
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


class Supply:
    def __init__(self, plan: Plan, marks: Marks) -> None:
        self.plan = plan
        self.marks = marks
        self._stocks: dict[Demand, Stock] = {}
        self._by_category: dict[int, list[Stock]] = {}
        self._offered: dict[int, dict[Label, list[Yield]]] = {}

    def suffices(self, item: Item, use: Use, head: Open | None) -> bool:
        """Whether a prediction can go ahead. If not, `offer` gives it back if it ever can."""
        for token, slot in item.production.marked:
            unseen = self.plan.hideable | item.production.nullable
            if token not in self.marks and not item.categories(slot) & unseen:
                return False
        for demand in item.needs():
            stock = self._stocks.get(demand) or self._open(demand)
            if not stock.serves(0 if head is None else head.words):
                stock.waiting.append((use, head))
                return False
        return True

    def offer(self, edge: Closed, label: Label) -> list[Prediction]:
        """Note a closed edge. Returns the predictions that waited for it."""
        released: list[Prediction] = []
        known = self._offered.setdefault(label.category, {}).setdefault(label, [])
        words = edge.words
        for smaller in known:
            if not smaller & ~words:
                return released
        known.append(words)
        for stock in self._by_category.get(label.category, []):
            if stock.demand.accepts(label) and stock.add(words):
                waiting, stock.waiting = stock.waiting, []
                for prediction in waiting:
                    head = prediction[1]
                    overlaps = head is not None and head.words & words != 0
                    (stock.waiting if overlaps else released).append(prediction)
        return released

    def _open(self, demand: Demand) -> Stock:
        stock = self._stocks[demand] = Stock(demand)
        for category in self.plan.categories(demand.categories):
            self._by_category.setdefault(category, []).append(stock)
            for label, yields in self._offered.get(category, {}).items():
                if demand.accepts(label):
                    for words in yields:
                        stock.add(words)
        return stock
