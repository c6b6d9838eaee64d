"""The closed edges of the generator's chart, by the demands of the slots that they can fill."""

from wofp.engine.tables.slots import Demand
from wofp.engine.tables.terms import Label
from wofp.workbench.generation.edges import SignEdge


class Offers:
    """Each label is tested against each demand on its category once, whichever comes first."""

    def __init__(self) -> None:
        self._by_demand: dict[Demand, list[SignEdge]] = {}
        self._by_label: dict[int, dict[Label, list[SignEdge]]] = {}
        self._on_category: dict[int, list[Demand]] = {}
        self._met: dict[Label, list[Demand]] = {}

    def meeting(self, demand: Demand) -> list[SignEdge]:
        """The edges so far that meet a demand."""
        found = self._by_demand.get(demand)
        if found is None:
            found = self._by_demand[demand] = []
            for category, labels in self._by_label.items():
                if demand.categories >> category & 1:
                    self._on_category[category].append(demand)
                    for label in filter(demand.accepts, labels):
                        self._met[label].append(demand)
                        found += labels[label]
        return found

    def add(self, label: Label, edge: SignEdge) -> list[Demand]:
        """Enter an edge. Gives the demands so far that it meets."""
        category = label.category
        if category not in self._by_label:
            self._by_label[category] = {}
            self._on_category[category] = [
                d for d in self._by_demand if d.categories >> category & 1
            ]
        if label not in self._met:
            self._met[label] = [d for d in self._on_category[category] if d.accepts(label)]
        self._by_label[category].setdefault(label, []).append(edge)
        for demand in self._met[label]:
            self._by_demand[demand].append(edge)
        return self._met[label]
