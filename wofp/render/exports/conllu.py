"""CoNLL-U. The head word of each daughter depends on the head word of its mother."""

from collections.abc import Iterable, Iterator

from wofp.render.exports import Exported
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
    text = " ".join(exported.sentence.split())
    lines = [f"# sent_id = {exported.number}-{exported.rank}", f"# text = {text}"]
    attached = set(_attached(text, exported.analysis.tokens))
    for position, word in enumerate(words):
        governor, relation = links.get(word, (0, "root"))
        notes = ["Guessed=Yes"] * word.guessed + ["SpaceAfter=No"] * (position in attached)
        cells = (
            str(position + 1),
            word.word,
            word.lemma or "",
            PUNCTUATION if word.category == PUNCTUATION else "",
            unspaced(word.category),
            "|".join(morphology(word)),
            str(governor),
            relation,
            "",
            "|".join(notes),
        )
        lines.append("\t".join(cell or "_" for cell in cells))
    return "\n".join(lines) + "\n\n"


def document(trees: Iterable[str]) -> Iterator[str]:
    return iter(trees)


def _relation(dependent: Node) -> str:
    """The role, or else the category. An adjunct is the head only for the parser."""
    if dependent.role == "head":
        return "mod"
    name = dependent.role or (dependent.category.lower() if dependent.category.isalpha() else "")
    return "dep" if name in ("", "root") else name


def _attached(text: str, tokens: tuple[str, ...]) -> Iterator[int]:
    """The positions of the tokens that the next one follows without a space."""
    end = 0
    for position, token in enumerate(tokens):
        start = text.find(token, end)
        if start == end and position:
            yield position - 1
        end = start + len(token) if start >= 0 else end
