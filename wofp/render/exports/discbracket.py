"""disco-dop's bracketing, one tree a line: `(S (VP (V 0=hat) (V 2=gelacht)) (N 1=er))`."""

from collections.abc import Iterable, Iterator

from wofp.render.exports import Exported
from wofp.render.exports.terminals import treebank_tree, unspaced
from wofp.results.tree import Node


def write(exported: Exported) -> str:
    parts = []
    pending: list[Node | None] = [treebank_tree(exported.analysis)]
    while pending:
        node = pending.pop()
        if node is None:
            parts.append(")")
        elif node.word is not None:
            parts.append(f" ({_escaped(node.category)} {node.positions[0]}={_escaped(node.word)})")
        else:
            parts.append(f" ({_escaped(node.category)}")
            pending += [None, *reversed(node.children)]
    return "".join(parts).lstrip() + "\n"


def document(trees: Iterable[str]) -> Iterator[str]:
    return iter(trees)


def _escaped(text: str) -> str:
    return unspaced(text).replace("(", "#LRB#").replace(")", "#RRB#")
