"""One written form for analyses, whichever parser found them."""

from typing import NamedTuple

from tests.reference.trees import apply_rule
from wofp.grammar.features import CATEGORY
from wofp.grammar.unification import instantiate, merge, read_value
from wofp.results.tree import Node


class Form(NamedTuple):
    """An analysis. Two that differ only in where an empty daughter stands have the same form."""

    cost: int
    tree: str
    fields: tuple | None


def written(node, rules=True):
    """`role:(Category#line[features]>store !placed daughters)`, with positions for a word."""
    source = node.entry or (node.rule if rules else None)
    text = node.category + (f"#{source.place.line}" if source else "") + _features(node.features)
    if node.dislocated:
        text += f">{node.dislocated}"
    text += "".join(f" !{store}" for store in sorted(node.placed))
    text += "".join(f" ^{position}" for position in node.stored if node.children)
    daughters = sorted((child.positions, written(child, rules)) for child in node.children)
    parts = [each for _, each in daughters] if node.entry is None else map(str, node.positions)
    return f"{node.role + ':' if node.role else ''}({' '.join([text, *parts])})"


def _features(settled):
    shown = [
        f"{name}={_value(value)}"
        for name, value in sorted(settled.items())
        if not isinstance(value, dict) or _features(value)
        if name not in (CATEGORY, "category")
    ]
    return f"[{','.join(shown)}]" if shown else ""


def _value(value):
    if isinstance(value, dict):
        return _features(value)
    return value if isinstance(value, str) else "|".join(sorted(value))


def as_node(root, start, scan):
    """A reference tree as the API shows one, with the values that the whole analysis settles."""
    cells = {}

    def convert(tree):
        node = Node(tree.category, tuple(scan.positions[word] for word in sorted(tree.words)))
        node.entry, node.rule, node.placed = tree.entry, tree.rule, tuple(tree.placed)
        node.stores = {s: tuple(scan.positions[w] for w in ws) for s, ws in tree.stores.items()}
        cells[node] = instantiate(tree.features, {})
        if tree.entry is not None:
            node.stored_by_head = next(iter([*tree.stores, *tree.placed]), None)
            return node
        for link in tree.links:
            child = convert(link.tree)
            child.role, child.stored_by_head = link.item.role, link.store or child.dislocated
            node.children.append(child)
        merge(cells[node], apply_rule(tree.rule, tree.links, [cells[c] for c in node.children]))
        return node

    top = convert(root)
    merge(cells[top], instantiate(start.description.features, {}))
    for node, cell in cells.items():
        node.features = _settled(read_value(cell).features)
    return top


def _settled(features):
    return {
        name: list(value.atoms) if value.atoms else _settled(value.features or ())
        for name, value in features
    }
