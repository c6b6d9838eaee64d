"""CoNLL-U. The head word of each daughter depends on the head word of its mother."""

from collections.abc import Iterable, Iterator

from wofp.render.exports import Exported
from wofp.render.exports.conllu_lines import Row, sentence_block
from wofp.render.exports.terminals import (
    PUNCTUATION,
    morphology,
    terminals,
    treebank_tree,
    unspaced,
)
from wofp.results.tree import Node


def write(exported: Exported) -> str:
    tree = treebank_tree(exported.analysis)
    words = terminals(tree)
    if not words:
        return ""
    heads: dict[Node, Node] = {}
    links: dict[Node, tuple[int, str]] = {}
    for node in reversed(list(tree.walk())):
        head = heads[node] = heads[node.spine] if node.spine else node
        for child in node.children:
            if child is not node.spine:
                links[heads[child]] = head.positions[0] + 1, _relation(child)
    rows = []
    for word in words:
        governor, relation = links.get(word, (0, "root"))
        tag = PUNCTUATION if word.category == PUNCTUATION else ""
        features = "|".join(morphology(word))
        cells = word.lemma or "", tag, unspaced(word.category), features, str(governor), relation
        rows.append([Row(word.word or "", cells, word.guessed)])
    return sentence_block(exported, rows)


def document(trees: Iterable[str]) -> Iterator[str]:
    return iter(trees)


def _relation(dependent: Node) -> str:
    """The role, or else the category. An adjunct is the head only for the parser."""
    if dependent.role == "head":
        return "mod"
    name = dependent.role or (dependent.category.lower() if dependent.category.isalpha() else "")
    return "dep" if name in ("", "root") else name
