"""Meaning graphs in PENMAN notation. Properties are attributes, and positions are alignments."""

import re
from collections.abc import Iterable, Iterator

from wofp.render.console import printable
from wofp.render.exports import Exported
from wofp.render.meaning import Branch, spanning
from wofp.results.meaning.graph import UNLINKED, Link, MeaningNode

MAX_INDENT = 20


def write(exported: Exported) -> str:
    meaning = exported.analysis.meaning
    head = (
        f"# ::id {exported.number}.{exported.rank}\n"
        f"# ::snt {printable(exported.sentence).replace('::', ': :')}\n"
    )
    if meaning.top is None:
        return f"{head}(x0 / nothing)\n\n"
    nodes = {node.id: node for node in meaning.nodes}
    roots, branches = spanning(meaning)
    branches[meaning.top] += [Branch(Link(meaning.top, r, UNLINKED), r, True) for r in roots[1:]]
    pieces = [_opening(nodes[meaning.top])]
    pending = [iter(branches[meaning.top])]
    while pending:
        branch = next(pending[-1], None)
        if branch is None:
            pending.pop()
            pieces.append(")")
            continue
        inverse = "" if branch.node == branch.link.target else "-of"
        indent = "    " * min(len(pending), MAX_INDENT)
        pieces.append(f"\n{indent}:{_role(branch.link.role)}{inverse} ")
        pieces.append(_opening(nodes[branch.node]) if branch.is_first else f"x{branch.node}")
        pending += [iter(branches[branch.node])] if branch.is_first else []
    return f"{head}{''.join(pieces)}\n\n"


def document(trees: Iterable[str]) -> Iterator[str]:
    return iter(trees)


def _opening(node: MeaningNode) -> str:
    alignment = f"~e.{','.join(map(str, node.positions))}" if node.positions else ""
    properties = "".join(f" :{_role(k)} {_constant(v)}" for k, v in node.properties.items())
    return f"(x{node.id} / {_constant(node.predicate)}{alignment}{properties}"


def _role(name: str) -> str:
    """A role that ends in `-of` would be read as an inverse."""
    return re.sub(r"[^\w.+-]|-(?=of$)", "_", name)


def _constant(text: str) -> str:
    if re.fullmatch(r"[\w.+-]+", text) and not re.fullmatch(r"x\d+", text):
        return text
    return '"' + printable(text).replace("\\", "\\\\").replace('"', '\\"') + '"'
