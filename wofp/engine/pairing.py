"""The forest of all pairs of a category tree and a topological tree that are synchronised.

The category forest is split by its *signature*: what its trees demand and offer. For each
signature of the root, the topological forest is then cut down to the trees that answer it.
Neither forest is unpacked.
"""

from wofp.engine.budget import Budget
from wofp.engine.edges import Derivation, Edge
from wofp.engine.synchronisation import Bracket, Synchroniser
from wofp.engine.tables.steps import Step
from wofp.grammar.yields import Yield

Signature = tuple[frozenset[int], int]


class Pairing:
    """`layout` has the edges of the topological forest, daughters first and the root last."""

    def __init__(
        self,
        synchroniser: Synchroniser,
        layout: list[Edge],
        brackets: dict[Edge, Bracket],
        budget: Budget,
    ) -> None:
        self.synchroniser = synchroniser
        self.layout = layout
        self.budget = budget
        self._bits = {edge: 1 << synchroniser.brackets[key] for edge, key in brackets.items()}
        self._needs = {edge: synchroniser.needs(key) for edge, key in brackets.items()}
        self._certain = self._in_every_tree()
        self._outside: dict[Yield, int] = {}

    def pair(self, edges: list[Edge]) -> Edge:
        """The root of the pairs, for a category forest whose root is last in `edges`."""
        root = Edge(edges[-1].words, None)
        step = Step()
        for (demands, offers), categories in self._split(edges).items():
            fields = self._answer(sorted(demands), offers)
            if fields is not None:
                root.derivations.append((categories, fields, step, 0))
        return root

    def _in_every_tree(self) -> int:
        certain: dict[Edge | None, int] = {None: 0}
        for edge in self.layout:
            common = -1
            for left, right, _, _ in edge.derivations:
                common &= certain[left] | certain[right]
            certain[edge] = common | self._bits.get(edge, 0)
        return certain[self.layout[-1]]

    def _split(self, edges: list[Edge]) -> dict[Signature, Edge | None]:
        nothing: Signature = (frozenset(), 0)
        parts: dict[Edge | None, dict[Signature, Edge | None]] = {None: {nothing: None}}
        for edge in edges:
            split: dict[Signature, Edge | None] = {}
            for derivation in edge.derivations:
                left, right, step, cost = derivation
                demands, offers = self._signature(edge, derivation)
                self.budget.derive(len(parts[left]) * len(parts[right]))
                for (left_demands, left_offers), left_part in parts[left].items():
                    for (right_demands, right_offers), right_part in parts[right].items():
                        key = (
                            demands | left_demands | right_demands,
                            offers | left_offers | right_offers,
                        )
                        part = split.get(key)
                        if part is None:
                            part = split[key] = self._copy(edge)
                        part.derivations.append((left_part, right_part, step, cost))
            parts[edge] = split
        return parts[edges[-1]]

    def _signature(self, edge: Edge, derivation: Derivation) -> Signature:
        """What the word or the daughter of one step adds."""
        _, daughter, step, _ = derivation
        synchroniser = self.synchroniser
        if step.entry is not None:
            return frozenset(), synchroniser.word_offers(step.entry, edge.words)
        if daughter is None or daughter.label is None or step.top:
            return frozenset(), 0
        label, words = daughter.label, daughter.words
        demands = synchroniser.demands(label, words)
        if step.rule is not None:
            demands += synchroniser.daughter_demands(step.rule, step.index, label, words)
        open_demands = frozenset([demand for demand in demands if not demand & self._certain])
        return open_demands, synchroniser.offers(label, words)

    def _answer(self, demands: list[int], offers: int) -> Edge | None:
        """The root of the topological trees that meet all `demands` and need only `offers`."""
        parts: dict[Edge | None, dict[int, Edge | None]] = {None: {0: None}}
        self.budget.work(len(self.layout))
        for edge in self.layout:
            split: dict[int, Edge | None] = {}
            parts[edge] = split
            if self._needs.get(edge, 0) & ~offers:
                continue
            bit = self._bits.get(edge, 0)
            is_inner = bool(demands) and edge is not self.layout[-1]
            outside = self._beside_or_above(edge.words) if is_inner else 0
            met = due = 0
            for number, demand in enumerate(demands):
                if demand & bit:
                    met |= 1 << number
                if not demand & outside:
                    due |= 1 << number
            for left, right, step, cost in edge.derivations:
                if step.entry is not None and not offers & bit:
                    continue
                for left_met, left_part in parts[left].items():
                    for right_met, right_part in parts[right].items():
                        key = met | left_met | right_met
                        if not due & ~key:
                            part = split.get(key)
                            if part is None:
                                part = split[key] = self._copy(edge)
                            part.derivations.append((left_part, right_part, step, cost))
        return parts[self.layout[-1]].get((1 << len(demands)) - 1)

    def _beside_or_above(self, words: Yield) -> int:
        """The brackets that a tree can have outside an edge over these words."""
        found = self._outside.get(words)
        if found is None:
            found = 0
            for (_, other), number in self.synchroniser.brackets.items():
                if not other & words or not words & ~other:
                    found |= 1 << number
            self._outside[words] = found
        return found

    def _copy(self, edge: Edge) -> Edge:
        self.budget.add_copy()
        return Edge(edge.words, edge.label)
