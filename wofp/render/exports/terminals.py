"""A tree as treebanks want it: one terminal for each token, and no empty nodes."""

from collections.abc import Iterator

from wofp.results.analysis import Analysis
from wofp.results.tree import Node

ROOT = "ROOT"
PUNCTUATION = "PUNCT"


def treebank_tree(analysis: Analysis) -> Node:
    """A copy with ignored tokens under the root, and a phrase for an entry of several words."""
    tokens, copies = analysis.tokens, {}
    for node in reversed([node for node in analysis.tree.walk() if node.positions]):
        copy = copies[node] = Node(node.category, node.positions)
        copy.role, copy.features, copy.entry = node.role, node.features, node.entry
        if node.word is None:
            copy.children = [copies[child] for child in node.children if child.positions]
            copy.spine = copies.get(node.spine or copy, copy.children[0])
        elif len(node.positions) == 1:
            copy.word = node.word
        else:
            copy.children = [_terminal(node.category, "fixed", p, tokens) for p in node.positions]
            first = copy.spine = copy.children[0]
            first.role, first.features, first.entry = "head", node.features, node.entry
    root = copies.get(analysis.tree) or Node(analysis.tree.category, ())
    outside = sorted(set(range(len(tokens))).difference(root.positions))
    if root.word is not None:
        word, root = root, Node(ROOT, root.positions)
        root.children, root.spine = [word], word
    root.children += [_terminal(PUNCTUATION, "punct", position, tokens) for position in outside]
    root.children.sort(key=lambda child: child.positions)
    root.spine = root.spine or next(iter(root.children), None)
    return root


def _terminal(category: str, role: str, position: int, tokens: tuple[str, ...]) -> Node:
    node = Node(category, (position,))
    node.role, node.word = role, tokens[position]
    return node


def terminals(tree: Node) -> list[Node]:
    """The words in sentence order."""
    return sorted((n for n in tree.walk() if n.word is not None), key=lambda n: n.positions)


def morphology(node: Node) -> Iterator[str]:
    """The atomic features, as `name=value` or `name=one,other`, sorted without regard to case."""
    for name in sorted(node.features, key=str.lower):
        value = node.features[name]
        if not isinstance(value, dict):
            values = [value] if isinstance(value, str) else sorted(value, key=str.lower)
            yield unspaced(f"{name}={','.join(values)}").replace("|", "/")


def unspaced(text: str) -> str:
    return "_".join(text.split())
