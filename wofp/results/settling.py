"""Unifying the entries and rules of a whole tree once more, for the values that it settles."""

from wofp.errors import NOWHERE
from wofp.grammar.evaluation import Evaluator, is_computed
from wofp.grammar.features import CATEGORY, Features
from wofp.grammar.terms import LIST, TERM, TermError
from wofp.grammar.unification import Cell, Scope, instantiate, merge
from wofp.results.tree import Node, Settled


class Replay:
    """Builds the feature graph of each node of a tree, from the words up."""

    def __init__(self) -> None:
        self.cells: dict[Node, Cell] = {}

    def run(self, root: Node) -> None:
        for node in reversed(list(root.walk())):
            scope: Scope = {}
            if node.rule is not None:
                self.cells[node] = self.graph(node.rule.mother.features, scope, node)
            elif node.entry is not None:
                self.cells[node] = self.graph(node.entry.features, scope, node)
            for child in sorted(node.children, key=lambda child: child is not node.spine):
                assert child.daughter is not None
                self.fill(self.graph(child.daughter.features, scope, node), node, child, False)
                if child.daughter.selected and child.role and node.spine is not None:
                    arcs = self.cells[node.spine].current().arcs
                    assert arcs is not None
                    self.fill(arcs.setdefault(child.role, Cell()), node, child, True)
            arcs = self.cells[node].current().arcs
            assert arcs is not None
            merge(arcs.setdefault(CATEGORY, Cell()), Cell(frozenset([node.category])))

    def graph(self, features: Features, scope: Scope, source: Node) -> Cell:
        """The graph of a description in the entry or the rule of `source`."""
        return instantiate(features, scope)

    def fill(self, wanted: Cell, mother: Node, daughter: Node, selected: bool) -> None:
        """Unify a daughter with what its rule wants, or with what the head has `selected`."""
        merge(wanted, self.cells[daughter])


class _Settling(Replay):
    """Also notes the node whose rule or entry wrote each term."""

    def __init__(self) -> None:
        super().__init__()
        self.writers: dict[Cell, Node] = {}

    def graph(self, features: Features, scope: Scope, source: Node) -> Cell:
        root = super().graph(features, scope, source)
        pending = [(root, features)]
        for cell, written in pending:
            for name, value in written:
                if name == TERM:
                    self.writers[cell] = source
                elif value.features and cell.arcs is not None:
                    pending.append((cell.arcs[name], value.features))
        return root


def settle(root: Node, known: dict[Node, list[Features]]) -> None:
    """Give each node of a tree its features.

    `known` has what else holds of a node: the start description, and what a store carried to it.
    """
    replay = _Settling()
    replay.run(root)
    for node, structures in known.items():
        for features in structures:
            merge(replay.cells[node], instantiate(features, {}))
    read: dict[Cell, Settled] = {}
    evaluator = Evaluator(replay.writers)
    # From the root down, so that the new variables of its values get the lowest numbers.
    for node in reversed(replay.cells) if replay.writers else replay.cells:
        try:
            values = _read(replay.cells[node].current(), read, evaluator)
        except TermError as fault:
            writer = replay.writers.get(evaluator.culprit or Cell(), node)
            source = writer.rule or writer.entry
            raise fault.at(source.place if source else NOWHERE) from None
        node.features = {name: value for name, value in values.items() if name != CATEGORY}


def _read(structure: Cell, read: dict[Cell, Settled], evaluator: Evaluator) -> Settled:
    if structure not in read:
        # A structure that contains itself shows as empty there.
        read[structure] = {}
        values: Settled = {}
        for name, cell in sorted((structure.arcs or {}).items()):
            cell = cell.current()
            if cell.arcs is not None and is_computed(cell):
                values[name] = evaluator.text(evaluator.result(cell))
            elif cell.arcs is not None:
                values[name] = _read(cell, read, evaluator)
            elif cell.atoms is not None and name != LIST:
                values[name] = sorted(cell.atoms) if len(cell.atoms) > 1 else min(cell.atoms)
        read[structure] = values
    return read[structure]
