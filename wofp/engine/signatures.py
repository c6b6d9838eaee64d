"""What each step of the category forest demands of the topological tree, and offers to it.

Before the two forests are paired, each is cut down to what the other can still answer, in turn,
until neither shrinks. Most readings of either kind go here, and so are never multiplied out.
"""

from wofp.engine.budget import Budget
from wofp.engine.edges import Derivation, Edge
from wofp.engine.synchronisation import Bracket, Synchroniser


class Signed:
    """A derivation, with what its word or daughter adds to a signature."""

    __slots__ = ("cost", "demands", "left", "offers", "right", "step")

    def __init__(self, derivation: Derivation, demands: list[int], offers: int) -> None:
        self.left, self.right, self.step, self.cost = derivation
        self.demands = demands
        """Sets of brackets. The topological tree must have one of each."""
        self.offers = offers

    def is_answered(self, offers: int) -> bool:
        for demand in self.demands:  # noqa: SIM110
            if not demand & offers:
                return False
        return True


class SignedForest:
    """A forest whose `edges` come daughters first, with the root last. It may have no edges."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.edges: list[Edge] = []
        self.derivations: dict[Edge, list[Signed]] = {}

    def enter(self, edge: Edge, derivations: list[Signed]) -> None:
        self.edges.append(edge)
        self.derivations[edge] = derivations
        self.budget.work(len(derivations))

    def offers(self) -> int:
        """What some tree offers."""
        offers = 0
        for derivations in self.derivations.values():
            for each in derivations:
                if each.offers:
                    offers |= each.offers
        return offers

    def certain_offers(self) -> int:
        """What every tree offers."""
        certain: dict[Edge | None, int] = {None: 0}
        for edge in self.edges:
            common = -1
            for each in self.derivations[edge]:
                common &= certain[each.left] | certain[each.right] | each.offers
            certain[edge] = common
        return certain[self.edges[-1]]

    def _is_answered(self, offers: int) -> bool:
        for derivations in self.derivations.values():
            for each in derivations:
                if not each.is_answered(offers):
                    return False
        return True

    def keep_answered(self, offers: int) -> bool:
        """Drop the trees with a demand that these offers miss. Returns whether there were any."""
        if self._is_answered(offers):
            return False
        alive: dict[Edge, list[Signed]] = {}
        for edge in self.edges:
            derivations = self.derivations[edge]
            self.budget.work(len(derivations))
            kept = [
                each
                for each in derivations
                if (each.left is None or each.left in alive)
                and (each.right is None or each.right in alive)
                and each.is_answered(offers)
            ]
            if kept:
                alive[edge] = kept
        useful: set[Edge | None] = {edge for edge in self.edges[-1:] if edge in alive}
        for edge in reversed(self.edges):
            if edge in useful:
                for each in alive[edge]:
                    useful.add(each.left)
                    useful.add(each.right)
        self.edges = [edge for edge in self.edges if edge in useful]
        self.derivations = {edge: alive[edge] for edge in self.edges}
        return True


def of_categories(edges: list[Edge], synchroniser: Synchroniser, budget: Budget) -> SignedForest:
    """The category forest. Its demands are sets of brackets."""
    forest = SignedForest(budget)
    for edge in edges:
        forest.enter(
            edge, [_signed(edge, edge.derivation(i), synchroniser) for i in range(edge.size())]
        )
    return forest


def _signed(edge: Edge, derivation: Derivation, synchroniser: Synchroniser) -> Signed:
    _, daughter, step, _ = derivation
    if step.entry is not None:
        # A word must stand somewhere, so what it offers is a demand as well.
        fields = synchroniser.word_offers(step.entry, edge.words)
        return Signed(derivation, [fields], fields)
    if daughter is None or daughter.label is None or step.top:
        return Signed(derivation, [], 0)
    label, words = daughter.label, daughter.words
    demands = synchroniser.demands(label, words)
    if step.rule is not None:
        demands += synchroniser.daughter_demands(step.rule, step.index, label, words)
    return Signed(derivation, demands, synchroniser.offers(label, words))


def of_layout(
    edges: list[Edge], brackets: dict[Edge, Bracket], synchroniser: Synchroniser, budget: Budget
) -> SignedForest:
    """The topological forest. It offers its brackets, and demands single offers of categories."""
    forest = SignedForest(budget)
    for edge in edges:
        bracket = brackets.get(edge)
        bit = 0 if bracket is None else 1 << synchroniser.brackets[bracket]
        needs = [] if bracket is None else synchroniser.needs(bracket)
        signed = []
        for index in range(edge.size()):
            derivation = edge.derivation(index)
            is_word = derivation[2].entry is not None
            signed.append(Signed(derivation, [*needs, bit] if is_word else needs, bit))
        forest.enter(edge, signed)
    return forest


def agree(categories: SignedForest, layout: SignedForest) -> None:
    """Cut each forest down by the other, until neither shrinks."""
    layout.keep_answered(categories.offers())
    while categories.keep_answered(layout.offers()):
        if not layout.keep_answered(categories.offers()):
            break
