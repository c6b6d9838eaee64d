"""Labelled brackets with empty categories, and how they are written with their indices."""

from collections.abc import Sequence
from typing import NamedTuple

from wofp.results.tree import Node

_INDICES = "ijklmnopqrsuvwxyz"


class Empty(NamedTuple):
    """A trace or PRO, and the constituent that it is coindexed with."""

    text: str
    antecedent: Node | None


class Bracket:
    """A stretch of words that stands for `node`. Without `items` it is the word itself."""

    def __init__(self, node: Node, start: int, end: int, store: str | None = None) -> None:
        self.node = node
        self.start = start
        self.end = end
        self.store = store
        self.items: list[Bracket | Empty] = []
        self.is_shown = False
        """Whether it has a predicate or a trace. Other brackets show only to bear an index."""


def written(root: Bracket, indexed: set[Node], tokens: Sequence[str]) -> str:
    """One line, in which the `indexed` nodes get their letters from left to right."""
    indices: dict[Node, str] = {}

    def index(node: Node | None) -> str:
        if node not in indexed or node is None:
            return ""
        turn, letter = divmod(len(indices), len(_INDICES))
        return "_" + indices.setdefault(node, f"{_INDICES[letter]}{turn or ''}")

    parts: list[str] = []
    bracketed: set[Node] = set()
    pending: list[Bracket | Empty | str] = [root]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            parts[-1] += item
        elif isinstance(item, Empty):
            parts.append(item.text + index(item.antecedent))
        elif not item.items:
            words = " ".join(tokens[position] for position in item.node.positions)
            parts.append(words + ("" if item.node in bracketed else index(item.node)))
        else:
            is_word = item.node.entry is not None and len(item.items) == 1
            if item is root or (item.is_shown and not is_word) or item.node in indexed:
                bracketed.add(item.node)
                parts.append("[" + item.node.category)
                pending.append("]" + index(item.node))
            pending.extend(reversed(item.items))
    return " ".join(parts)
