"""An analysis as an `nltk.Tree`, which has no crossing branches."""

from nltk import Tree

from wofp.results.tree import Node


def nltk_tree(root: Node, positions: bool) -> Tree:
    """Daughters stand by their first word. With `positions`, those are the leaves, not words."""
    made: dict[Node, Tree] = {}
    for node in reversed(list(root.walk())):
        leaves = node.positions if positions else [node.word]
        parts = [made[child] for child in node.children] if node.word is None else list(leaves)
        made[node] = Tree(node.category, parts)
    return made[root]
