"""What each step of the category forest demands of the topological tree, and offers to it.

Before the two forests are paired, each is cut down to what the other can still answer, in turn,
until neither shrinks. Most readings of either kind go here, and so are never multiplied out.
"""

from wofp.engine.budget import Budget
from wofp.engine.edges import Derivation, Edge
from wofp.engine.synchronisation import Bracket, Synchroniser


class Signed:
    """A derivation, with what its word or daughter adds to a signature."""

    def __init__(self, derivation: Derivation, demands: list[int], offers: int) -> None:
        self.left, self.right, self.step, self.cost = derivation
        self.demands = demands
        """Sets of brackets. The topological tree must have one of each."""
        self.offers = offers


class SignedForest:
    """A forest whose `edges` come daughters first, with the root last. It may have no edges."""

    def __init__(self) -> None:
        self.edges: list[Edge] = []
        self.derivations: dict[Edge, list[Signed]] = {}

    def enter(self, edge: Edge, derivations: list[Signed]) -> None:
        self.edges.append(edge)
        self.derivations[edge] = derivations

    def offers(self) -> int:
        """What some tree offers."""
        offers = 0
        for derivations in self.derivations.values():
            for each in derivations:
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

    def keep_answered(self, offers: int, budget: Budget) -> bool:
        """Drop the trees with a demand that these offers miss. Returns whether there were any."""
        alive: dict[Edge, list[Signed]] = {}
        dropped = False
        for edge in self.edges:
            budget.work(len(self.derivations[edge]))
            kept = [
                each
                for each in self.derivations[edge]
                if (each.left is None or each.left in alive)
                and (each.right is None or each.right in alive)
                and all(demand & offers for demand in each.demands)
            ]
            dropped = dropped or len(kept) < len(self.derivations[edge])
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
        return dropped


def of_categories(edges: list[Edge], synchroniser: Synchroniser) -> SignedForest:
    """The category forest. Its demands are sets of brackets."""
    forest = SignedForest()
    for edge in edges:
        forest.enter(edge, [_signed(edge, each, synchroniser) for each in edge.derivations])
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
    edges: list[Edge], brackets: dict[Edge, Bracket], synchroniser: Synchroniser
) -> SignedForest:
    """The topological forest. It offers its brackets, and demands single offers of categories."""
    forest = SignedForest()
    for edge in edges:
        bracket = brackets.get(edge)
        bit = 0 if bracket is None else 1 << synchroniser.brackets[bracket]
        needs = [] if bracket is None else synchroniser.needs(bracket)
        signed = [
            Signed(each, needs if each[2].entry is None else [*needs, bit], bit)
            for each in edge.derivations
        ]
        forest.enter(edge, signed)
    return forest


def agree(categories: SignedForest, layout: SignedForest, budget: Budget) -> None:
    """Cut each forest down by the other, until neither shrinks."""
    layout.keep_answered(categories.offers(), budget)
    while categories.keep_answered(layout.offers(), budget):
        if not layout.keep_answered(categories.offers(), budget):
            break
