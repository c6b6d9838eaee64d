"""The NEGRA export format, version 4."""

import re
from collections.abc import Iterable, Iterator

from wofp.errors import WofpError
from wofp.render.exports import Exported
from wofp.render.exports.terminals import morphology, terminals, treebank_tree, unspaced

_FIRST, _LAST = 500, 999


def write(exported: Exported) -> str:
    """The sentence from its comment on. `document` numbers it, since each needs its own number."""
    tree = treebank_tree(exported.analysis)
    phrases = [node for node in tree.walk() if node.word is None][::-1]
    if len(phrases) > _LAST - _FIRST + 1:
        raise WofpError(f"the export format holds 500 phrases a tree, and this has {len(phrases)}")
    numbers = {node: number for number, node in enumerate(phrases, _FIRST)}
    parents = {child: numbers[node] for node in phrases for child in node.children}
    lines = [f"%% line {exported.number}, analysis {exported.rank}"]
    for node in (*terminals(tree), *phrases):
        first = f"#{numbers[node]}" if node.word is None else _cell(node.word)
        cells = node.lemma or "", node.category, "|".join(morphology(node)), node.role or ""
        lines.append("\t".join([first, *map(_cell, cells), str(parents.get(node, 0))]))
    return "\n".join(lines) + "\n"


def document(trees: Iterable[str]) -> Iterator[str]:
    yield "#FORMAT 4\n"
    for number, tree in enumerate(trees, 1):
        # The editor, the date and the origin are 0, so that two runs give the same file.
        yield f"#BOS {number} 0 0 0 {tree}#EOS {number}\n"


def _cell(text: str) -> str:
    """A backslash keeps a word from being read as a comment, a node number or a keyword."""
    return re.sub(r"^(?=#\w)|(?<=%)(?=%)", r"\\", unspaced(text)) or "--"
