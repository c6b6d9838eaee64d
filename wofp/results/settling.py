"""The feature values that a whole analysis settles."""

from wofp.grammar.features import CATEGORY, Features
from wofp.grammar.unification import Cell, Scope, instantiate, merge
from wofp.results.tree import Node, Settled


def settle(root: Node, known: dict[Node, list[Features]]) -> None:
    """Unify all the rules and entries of a tree, and give each node its features.

    `known` has what else holds of a node: the start description, and what a store carried to it.
    """
    nodes = list(root.walk())
    cells = {node: Cell(arcs={CATEGORY: Cell(frozenset([node.category]))}) for node in nodes}
    for node in nodes:
        for features in known.get(node, ()):
            merge(cells[node], instantiate(features, {}))
        if node.entry is not None:
            merge(cells[node], instantiate(node.entry.features, {}))
        if node.rule is not None:
            scope: Scope = {}
            merge(cells[node], instantiate(node.rule.mother.features, scope))
            for child in node.children:
                assert child.daughter is not None
                merge(cells[child], instantiate(child.daughter.features, scope))
                if child.daughter.selected and child.role is not None and node.spine is not None:
                    merge(cells[node.spine], Cell(arcs={child.role: cells[child]}))
    read: dict[Cell, Settled] = {}
    for node in reversed(nodes):
        values = _read(cells[node].current(), read)
        node.features = {name: value for name, value in values.items() if name != CATEGORY}


def _read(structure: Cell, read: dict[Cell, Settled]) -> Settled:
    if structure not in read:
        # A structure that contains itself shows as empty there.
        read[structure] = {}
        values: Settled = {}
        for name, cell in sorted((structure.arcs or {}).items()):
            cell = cell.current()
            if cell.arcs is not None:
                values[name] = _read(cell, read)
            elif cell.atoms is not None:
                values[name] = sorted(cell.atoms) if len(cell.atoms) > 1 else min(cell.atoms)
        read[structure] = values
    return read[structure]
