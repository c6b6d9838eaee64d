"""Parses the regions and fields of a sentence first, so that they can prune the category chart."""

from wofp.engine.budget import Budget
from wofp.engine.edges import Edge
from wofp.engine.forest import count_analyses, reachable
from wofp.engine.pairing import Pairing
from wofp.engine.recognition import Recogniser
from wofp.engine.signatures import agree, of_categories, of_layout
from wofp.engine.synchronisation import Bracket, Relevance, Synchroniser
from wofp.engine.tables.regions import PARTIAL, context_free
from wofp.engine.tables.tables import Tables
from wofp.grammar.lexicon import Entry, Match
from wofp.grammar.topology import Topology, field_of
from wofp.grammar.yields import span


class Regions:
    """The topology of a grammar, compiled."""

    def __init__(self, topology: Topology) -> None:
        self.topology = topology
        self.tables = Tables(context_free(topology))
        self._relevance: Relevance | None = None
        self._leaves: dict[str, Entry] = {}

    def relevance(self, tables: Tables) -> Relevance:
        """Labels are numbered afresh when the grammar's tables are."""
        if self._relevance is None or self._relevance.bounds is not tables.bounds:
            self._relevance = Relevance(tables.bounds)
        return self._relevance

    def leaves(self, matches: list[Match]) -> list[Match]:
        """The fields and regions that the words can be."""
        places = [(start, end, name) for start, end, entry in matches for name in entry.fields]
        return [Match(start, end, self._leaf(name)) for start, end, name in dict.fromkeys(places)]

    def _leaf(self, name: str) -> Entry:
        if name not in self._leaves:
            self._leaves[name] = Entry("", name)
        return self._leaves[name]


class TopologicalForest:
    """The topological trees of one sentence."""

    def __init__(
        self, regions: Regions, tables: Tables, matches: list[Match], length: int, budget: Budget
    ) -> None:
        self.budget = budget
        self._cyclic = tables.cyclic != 0
        recogniser = Recogniser(regions.tables, regions.leaves(matches), length, {}, budget)
        self.recogniser = recogniser
        recogniser.fill(None)
        edges = recogniser.forest(recogniser.root(None))
        self.edges = _under_root(edges) if regions.tables.cyclic else edges
        self.brackets: dict[Edge, Bracket] = {}
        fields = [
            None if name.startswith(PARTIAL) else field_of(name)
            for name in regions.tables.terms.categories.names
        ]
        for edge in self.edges:
            field = None if edge.label is None else fields[edge.label.category]
            if field is not None:
                self.brackets[edge] = (field, edge.words)
        distinct = list(dict.fromkeys(self.brackets.values()))
        self.synchroniser = Synchroniser(regions.topology, regions.relevance(tables), distinct)

    def usable(self, matches: list[Match]) -> list[Match]:
        """The entries that can stand in some topological tree."""
        offers = self.synchroniser.word_offers
        return [match for match in matches if offers(match.entry, span(match.start, match.end))]

    def pair(self, categories: list[Edge]) -> list[Edge]:
        """The counted forest of pairs, for a counted forest of category trees."""
        if not categories[-1].count or not self.edges[-1].count:
            return count_analyses(Edge(0, None))
        signed = of_categories(
            _under_root(categories) if self._cyclic else categories, self.synchroniser, self.budget
        )
        layout = of_layout(self.edges, self.brackets, self.synchroniser, self.budget)
        agree(signed, layout)
        if not signed.edges or not layout.edges:
            return count_analyses(Edge(0, None))
        return count_analyses(Pairing(self.synchroniser, signed, layout, self.budget).pair())


def _under_root(edges: list[Edge]) -> list[Edge]:
    """Without those that lost their place in every tree when the cycles were removed."""
    useful = set(reachable(edges[-1]))
    return [edge for edge in edges if edge in useful]
