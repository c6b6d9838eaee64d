"""Rows of text in aligned columns. Rich's tables take longer to import than a parse takes."""

from collections.abc import Sequence

from rich.text import Text

from wofp.render.console import Screen


def table_lines(rows: Sequence[Sequence[Text]], screen: Screen, indent: int = 0) -> list[Text]:
    """The rows, with the last column wrapped. If that leaves it no room, it goes underneath."""
    widths = [max(cell.cell_len for cell in column) for column in zip(*rows, strict=True)]
    lines = []
    for *cells, last in rows:
        lead = Text(" " * indent)
        for cell, width in zip(cells, widths, strict=False):
            lead.append_text(cell).append(" " * (width + 2 - cell.cell_len if width else 0))
        if screen.width - lead.cell_len >= min(widths[-1], 20):
            lines += screen.wrap(last, lead.cell_len, lead)
        else:
            lead.rstrip()
            lines += screen.wrap(lead) if lead else []
            lines += screen.wrap(last, indent + 4, Text(" " * (indent + 4))) if last else []
    for line in lines:
        line.rstrip()
    return lines
