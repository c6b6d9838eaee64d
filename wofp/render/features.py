"""The features of a tree's nodes, as an outline."""

from collections.abc import Collection, Sequence

from rich.text import Text

from wofp.grammar.features import CATEGORY
from wofp.render.console import Screen
from wofp.render.layout import EMPTY, words_of
from wofp.results.tree import Node, Settled

_MOST_WORDS = 6


def feature_lines(
    tree: Node, tokens: Sequence[str], screen: Screen, names: Collection[str] = ()
) -> list[Text]:
    """Each node with its features, or only those in `names`.

    A head daughter shows only what its mother does not, so a projection says each thing once.
    """
    lines = []
    pending: list[tuple[Node, int, Settled]] = [(tree, 0, {})]
    while pending:
        node, depth, above = pending.pop()
        positions = node.positions
        if len(positions) > _MOST_WORDS:
            positions = positions[:2] + positions[-2:]
        parts = [
            screen.text(f"{node.role}:" if node.role else "", "green"),
            screen.text(node.category, "bold cyan"),
            screen.text(f' "{words_of(positions, tokens)}"' if positions else f" {EMPTY}", "bold"),
        ]
        for name, value in node.features.items():
            if (name in names or not names) and above.get(name) != value:
                parts += [screen.text(f" {name}=", "dim"), screen.text(show_settled(value))]
        indent = min(2 * depth, screen.width // 3)
        lines += screen.wrap(Text.assemble(*parts), indent + 4, Text(" " * indent))
        for child in reversed(node.children):
            pending.append((child, depth + 1, node.features if child is node.spine else {}))
    return lines


def show_settled(value: "str | list[str] | Settled") -> str:
    """A value as a grammar would write it.

    >>> show_settled({"case": ["nom", "acc"], "agr": {"num": "sg"}})
    '[case=nom|acc, agr=[num=sg]]'
    """
    if isinstance(value, dict):
        pairs = [f"{name}={show_settled(v)}" for name, v in value.items() if name != CATEGORY]
        category = show_settled(value.get(CATEGORY, ""))
        return category if category and not pairs else f"{category}[{', '.join(pairs)}]"
    return value if isinstance(value, str) else "|".join(value)
