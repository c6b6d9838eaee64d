"""Interlinear glosses, after the Leipzig Glossing Rules."""

from collections.abc import Sequence

from rich.text import Text

from wofp.render.console import Screen
from wofp.render.layout import Layout
from wofp.results.tree import Node

_GAP = 2


def gloss_lines(tree: Node, tokens: Sequence[str], screen: Screen) -> list[Text]:
    """The words cut into morphs, over their glosses. A word without a gloss stands for itself."""
    pairs: list[tuple[str, str]] = []
    leans_on = False
    for column in Layout([tree], tokens).columns:
        if column.leaf is None or column.leaf.entry is None:
            continue
        form = column.leaf.entry.form
        word, gloss = column.segmented, column.gloss or column.segmented
        if pairs and (leans_on or (form.startswith("=") and form != "=")):
            # A clitic is written onto its host, with the same sign in both lines.
            host, host_gloss = pairs.pop()
            word = f"{host.rstrip('=')}={word.lstrip('=')}"
            gloss = f"{host_gloss.rstrip('=')}={gloss.lstrip('=')}"
        pairs.append((word, gloss))
        leans_on = form.endswith("=") and form != "="
    lines: list[Text] = []
    for word, gloss in pairs:
        cells = screen.text(word, "italic"), screen.text(gloss)
        width = max(cell.cell_len for cell in cells)
        if not lines or lines[-1].cell_len + width > screen.width:
            lines += [Text() for _ in range(3 if lines else 2)]
        for line, cell in zip(lines[-2:], cells, strict=True):
            line.append_text(cell).append(" " * (width + _GAP - cell.cell_len))
    for line in lines:
        line.rstrip()
    return lines
