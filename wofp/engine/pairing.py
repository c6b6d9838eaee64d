"""The forest of all pairs of a category tree and a topological tree that are synchronised.

The category forest is split by its *signature*: what its trees demand and offer. For each
signature of the root, the topological forest is then cut down to the trees that answer it.
Neither forest is unpacked. A node that must match a bracket is tried against that bracket at once,
so a reading of one clause that no fields answer is not multiplied by those of the others.
"""

from wofp.engine.budget import Budget
from wofp.engine.edges import Edge
from wofp.engine.signatures import Signed, SignedForest
from wofp.engine.synchronisation import Synchroniser
from wofp.engine.tables.steps import Step
from wofp.grammar.bits import numbers_in
from wofp.grammar.yields import Yield

Signature = tuple[int, int]
"""The demands, as a bit set of their numbers, and the offers."""

Answers = dict[int, Edge | None]
"""The trees of a topological edge that a signature allows, by the demands that they meet."""


class Interface:
    """The part of a signature that concerns the trees of one topological edge."""

    def __init__(self) -> None:
        self.met = 0
        """The demands that the edge's own bracket meets."""
        self.meetable = 0
        """Those that some bracket of its trees meets."""
        self.due = 0
        """Those that no bracket outside it can meet."""
        self.needs = 0
        """The offers that some bracket of its trees needs."""
        self.answers: dict[Signature, Answers] = {}

    def restricted(self, signature: Signature) -> Signature:
        demands, offers = signature
        return demands & (self.meetable | self.due), offers & self.needs


class Pairing:
    def __init__(
        self,
        synchroniser: Synchroniser,
        categories: SignedForest,
        layout: SignedForest,
        budget: Budget,
    ) -> None:
        """Both forests have a tree."""
        self.synchroniser = synchroniser
        self.categories = categories
        self.layout = layout
        self.budget = budget
        self._spans = [words for _, words in synchroniser.brackets]
        self._possible, self._certain = layout.offers(), layout.certain_offers()
        self._given = categories.certain_offers()
        self._numbers: dict[int, int] = {}
        """Each set of brackets that is demanded and may be missing, with its bit."""
        for derivations in categories.derivations.values():
            for each in derivations:
                self._demands(each)
        self._demanded: list[tuple[int, list[Yield]]] = [
            (bit, [self._spans[number] for number in numbers_in(demand)])
            for demand, bit in self._numbers.items()
        ]
        """Each such bit, with the words of its brackets."""
        self._nothing: Answers = {0: None}
        self._due: dict[Yield, int] = {}
        self._interfaces: dict[Edge, Interface] = {}
        self._by_bracket: dict[int, list[Edge]] = {}
        for edge in layout.edges:
            self._interfaces[edge] = self._interface(edge)
            budget.work(1)

    def pair(self) -> Edge:
        """The root of the pairs."""
        root, step = Edge(self.categories.edges[-1].words, None), Step()
        for signature, categories in self._split().items():
            demands, _ = signature
            fields = self._answer(self.layout.edges[-1], signature).get(demands)
            if fields is not None:
                root.add((categories, fields, step, 0))
        return root

    def _demands(self, derivation: Signed) -> int:
        demands = 0
        for demand in derivation.demands if derivation.step.entry is None else []:
            if not demand & self._certain:
                demands |= self._numbers.setdefault(
                    demand & self._possible, 1 << len(self._numbers)
                )
        return demands

    def _interface(self, edge: Edge) -> Interface:
        interface, derivations = Interface(), self.layout.derivations[edge]
        bracket = derivations[0].offers
        if bracket:
            self._by_bracket.setdefault(bracket.bit_length() - 1, []).append(edge)
            interface.met = sum([bit for demand, bit in self._numbers.items() if demand & bracket])
        interface.meetable, interface.due = interface.met, self._due_within(edge.words)
        for each in derivations:
            for need in each.demands:
                interface.needs |= need & ~self._given
            for below in (each.left, each.right):
                if below is not None:
                    interface.meetable |= self._interfaces[below].meetable
                    interface.needs |= self._interfaces[below].needs
        return interface

    def _due_within(self, words: Yield) -> int:
        due = self._due.get(words)
        if due is None:
            due = 0
            for bit, spans in self._demanded:
                if all(span & words and words & ~span for span in spans):
                    due |= bit
            self._due[words] = due
            self.budget.work(len(self._demanded))
        return due

    def _split(self) -> dict[Signature, Edge | None]:
        wanted = self._interfaces[self.layout.edges[-1]].needs
        parts: dict[Edge | None, dict[Signature, Edge | None]] = {None: {(0, 0): None}}
        for edge in self.categories.edges:
            split = parts[edge] = {}
            for each in self.categories.derivations[edge]:
                demands, offers = self._demands(each), each.offers & wanted
                self.budget.derive(len(parts[each.left]) * len(parts[each.right]))
                for (right_demands, right_offers), right in parts[each.right].items():
                    taken = (demands | right_demands, offers | right_offers)
                    if not self._may_match(each, taken):
                        continue
                    for (left_demands, left_offers), left in parts[each.left].items():
                        key = (taken[0] | left_demands, taken[1] | left_offers)
                        part = split.get(key)
                        if part is None:
                            part = split[key] = self._copy(edge)
                        part.add((left, right, each.step, each.cost))
        return parts[self.categories.edges[-1]]

    def _may_match(self, derivation: Signed, signature: Signature) -> bool:
        """Whether the brackets that a daughter must match have a tree for what is inside it."""
        if derivation.right is None:
            return True
        words, (demands, offers) = derivation.right.words, signature
        for demand in derivation.demands:
            numbers = numbers_in(demand & self._possible)
            if all(self._spans[number] == words for number in numbers):
                hopeful = (demands, offers | self.synchroniser.offers_from_above(words))
                edges = [edge for number in numbers for edge in self._by_bracket[number]]
                if not any(self._answer(edge, hopeful) for edge in edges):
                    return False
        return True

    def _answer(self, top: Edge, signature: Signature) -> Answers:
        """The topological trees of an edge that meet what is due, and need only what is offered."""
        pending = [top]
        while pending:
            edge = pending[-1]
            interface = self._interfaces[edge]
            key = interface.restricted(signature)
            if key in interface.answers:
                pending.pop()
                continue
            demands, offers = key
            usable = (
                [] if demands & interface.due & ~interface.meetable else self._usable(edge, offers)
            )
            waiting = len(pending)
            for each in usable:
                for below in (each.left, each.right):
                    if below is not None and self._known(below, signature) is None:
                        pending.append(below)
            if len(pending) == waiting:
                interface.answers[key] = self._joined(edge, usable, signature)
        return self._known(top, signature) or {}

    def _usable(self, edge: Edge, offers: int) -> list[Signed]:
        offers |= self._given
        derivations = self.layout.derivations[edge]
        self.budget.work(len(derivations))
        return [each for each in derivations if all(need & offers for need in each.demands)]

    def _known(self, edge: Edge | None, signature: Signature) -> Answers | None:
        if edge is None:
            return self._nothing
        interface = self._interfaces[edge]
        return interface.answers.get(interface.restricted(signature))

    def _joined(self, edge: Edge, derivations: list[Signed], signature: Signature) -> Answers:
        interface, (demands, _) = self._interfaces[edge], signature
        met, due = demands & interface.met, demands & interface.due
        answers: Answers = {}
        for each in derivations:
            for left_met, left in (self._known(each.left, signature) or {}).items():
                for right_met, right in (self._known(each.right, signature) or {}).items():
                    key = met | left_met | right_met
                    if not due & ~key:
                        part = answers.get(key)
                        if part is None:
                            part = answers[key] = self._copy(edge)
                        part.add((left, right, each.step, each.cost))
                        self.budget.derive(1)
        return answers

    def _copy(self, edge: Edge) -> Edge:
        self.budget.add_copy()
        return Edge(edge.words, edge.label)
