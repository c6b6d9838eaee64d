"""Topological fields as brackets under the words."""

from rich.text import Text

from wofp.render.console import Screen
from wofp.results.tree import Field


def bracket(field: Field, width: int, opens: bool, closes: bool, screen: Screen) -> Text:
    """A field's bracket, or the part of it that is on one line.

    >>> print(bracket(Field("vf", 0, (0, 1), "clause"), 10, True, True, Screen()))
    ╰── vf ──╯
    """
    colour = "blue" if field.depth else "yellow"
    name = screen.text(field.name, f"bold {colour}")
    if width >= name.cell_len + 6:
        name.pad(1)
    spare = width - 2 - name.cell_len
    if spare < 0:
        name.truncate(width)
        return name
    left = ("╰" if opens else "┄") + "─" * (spare // 2)
    right = "─" * (spare - spare // 2) + ("╯" if closes else "┄")
    return Text.assemble(screen.text(left, colour), name, screen.text(right, colour))
