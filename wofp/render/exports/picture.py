"""The geometry that the SVG and LaTeX pictures share. Lengths are in ems, and y grows downwards."""

from rich.cells import cell_len

from wofp.render.layout import DISLOCATED, GUESSED, Layout
from wofp.results.analysis import Analysis
from wofp.results.tree import Field, Node

LEVEL = 2.9
"""From a node down to the next level."""
BAR = 1.15
"""From a node down to the bar that joins its daughters."""
WORD = 1.5
"""From a leaf down to its word."""
GLOSS = 1.2
"""From a word down to its gloss."""
FIELD = 1.9
"""The height of a row of fields."""
SMALL = 0.8
"""The size of roles, glosses and fields."""
_GAP = 0.9


def text_width(text: str) -> float:
    """A generous estimate, since the reader's font is not known."""
    return sum(
        0.37 if c in "fijlrt.,:;!'()-" else 0.85 if c in "mwMW%@" else 0.72 if c.isupper() else
        0.57 * cell_len(c) for c in text
    )  # fmt: skip


def category(node: Node) -> str:
    return node.category + GUESSED * node.guessed


class Picture:
    """The centre of every label, word and field."""

    def __init__(self, analysis: Analysis) -> None:
        layout = self.layout = Layout([analysis.tree], analysis.tokens)
        self.fields = analysis.fields or ()
        self.widths = [
            max(text_width(column.segmented), SMALL * text_width(column.gloss))
            for column in layout.columns
        ]
        for node in layout.nodes:
            index = layout.column[node]
            role = SMALL * text_width(DISLOCATED + layout.role(node))
            self.widths[index] = max(self.widths[index], text_width(category(node)), role)
        for field in self.fields:
            first, last = layout.span(field)
            lacking = SMALL * text_width(field.name) - sum(self.widths[first : last + 1])
            self.widths[first] += max(lacking, 0)
        self.centres: list[float] = []
        self.width = _GAP
        for width in self.widths:
            self.centres.append(self.width + width / 2)
            self.width += width + _GAP
        self.baseline = 1 + LEVEL * layout.height + WORD
        self.gloss_line = self.baseline + GLOSS * layout.is_glossed
        self._depths = 1 + max((field.depth for field in self.fields), default=-1)
        self.height = self.gloss_line + 1.2 + FIELD * self._depths

    def at(self, node: Node) -> tuple[float, float]:
        layout = self.layout
        return self.centres[layout.column[node]], 1 + LEVEL * (layout.height - layout.level[node])

    def bracket(self, field: Field) -> tuple[float, float, float]:
        """The left end, right end and height of a field's bracket. Inner fields are nearer."""
        first, last = self.layout.span(field)
        left = self.centres[first] - self.widths[first] / 2 - _GAP / 4
        right = self.centres[last] + self.widths[last] / 2 + _GAP / 4
        return left, right, self.gloss_line + 1.1 + FIELD * (self._depths - 1 - field.depth)
