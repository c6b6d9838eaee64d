"""A tree in the terminal, over the words in sentence order, with crossing branches."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rich.cells import cell_len
from rich.text import Text

from wofp.render.console import Screen
from wofp.render.fields import bracket
from wofp.render.layout import DISLOCATED, GUESSED, Layout, words_of
from wofp.results.tree import Field, Node

_BRANCH, _MOVED, _DOUBT = "dim", "magenta", "yellow"
_MARGIN = 4
"""The room beside a wrapped tree for the numbers of the branches that go on."""
_JUNCTIONS = {
    # By whether the bar goes on to the left, to the right, and up.
    (False, False, True): "│",
    (False, True, True): "├",
    (True, False, True): "┤",
    (True, True, True): "┼",
    (False, True, False): "╭",
    (True, False, False): "╮",
    (True, True, False): "┬",
}
_WORDS, _GLOSSES = -1, -2
"""The lowest rows. The labels of level n are in row 2n, and their bars in the row below."""

_Placed = tuple[int, Text]


def tree_lines(
    trees: Sequence[Node], tokens: Sequence[str], screen: Screen, fields: Sequence[Field] = ()
) -> list[Text]:
    """One tree, or several pieces side by side, in as many bands as the width needs."""
    drawing = _Drawing(Layout(trees, tokens), screen, fields)
    lines: list[Text] = []
    for band in drawing.bands():
        lines += [Text(), *band] if lines else band
    return lines


def legend_lines(trees: Sequence[Node], tokens: Sequence[str], screen: Screen) -> list[Text]:
    """What the marks in the tree mean, with the words that bear them."""
    nodes = sorted((node for tree in trees for node in tree.walk()), key=lambda n: n.positions)
    stores: dict[str, list[Node]] = {}
    for node in filter(lambda node: node.dislocated, nodes):
        stores.setdefault(str(node.dislocated), []).append(node)
    lines = []
    for store, moved in stores.items():
        words = ", ".join(dict.fromkeys(f'"{words_of(n.positions, tokens)}"' for n in moved))
        text = screen.text(f"dislocated: {words} ({store})", "dim")
        lines += screen.wrap(text, 2, screen.text(f"{DISLOCATED} ", _MOVED))
    if guessed := dict.fromkeys(f'"{node.word}"' for node in nodes if node.guessed):
        text = screen.text(f"guessed: {', '.join(guessed)}", "dim")
        lines += screen.wrap(text, 2, screen.text(f"{GUESSED} ", _DOUBT))
    return lines


class _Drawing:
    def __init__(self, layout: Layout, screen: Screen, fields: Sequence[Field]) -> None:
        self.layout = layout
        self.screen = screen
        self.fields = [(field, *layout.span(field)) for field in fields]
        self.numbers: dict[Node, int] = {}
        self.cells: list[dict[int, Text]] = []
        """For each column, what stands in each of its rows."""
        for column in layout.columns:
            style = "bold" if column.leaf and column.positions else "dim"
            if column.leaf and column.leaf.guessed:
                style = f"bold {_DOUBT}"
            self.cells.append({_WORDS: screen.text(column.segmented, style)})
            if column.gloss:
                self.cells[-1][_GLOSSES] = screen.text(column.gloss, "dim")
        stems = {style: screen.text("│", style) for style in (_BRANCH, _MOVED)}
        for node in layout.nodes:
            cells, row = self.cells[layout.column[node]], 2 * layout.level[node]
            cells[row] = self._label(node)
            if node in layout.mother:
                above = range(row + 1, 2 * layout.level[layout.mother[node]])
                cells.update(dict.fromkeys(above, stems[_style(node)]))
        self.widths = [
            max(1, *(cells[row].cell_len for row in (_WORDS, _GLOSSES) if row in cells))
            for cells in self.cells
        ]
        for field, first, last in self.fields:
            lacking = screen.text(field.name).cell_len + 2 - sum(self.widths[first : last + 1])
            self.widths[first] += max(lacking - (last - first), 0)

    def _label(self, node: Node) -> Text:
        text, role = self.screen.text, self.layout.role(node)
        return Text.assemble(
            text(DISLOCATED if node.dislocated else "", _MOVED),
            text(role and f"{role}:", _MOVED if node.dislocated else "green"),
            text(node.category, "bold cyan" if node.children else "cyan"),
            text(GUESSED if node.guessed else "", _DOUBT),
        )

    def bands(self) -> Iterator[list[Text]]:
        """The whole drawing if it fits, and else stretches of it, cut where few branches cross."""
        total, width = len(self.cells), self.screen.width
        for gap in (2, 1):
            centres = self._pack(0, 0, width, gap)
            if len(centres) == total:
                yield self._band(centres, 0)
                return
        start = 0
        while start < total:
            centres = self._pack(start, _MARGIN if start else 0, width - _MARGIN, 1)
            end = start + len(centres)
            if end < total:
                end = min(range(end, end - 1 - len(centres) // 3, -1), key=self._cost_of_cut)
            yield self._band({c: centres[c] for c in range(start, end)}, width)
            start = end

    def _cost_of_cut(self, column: int) -> tuple[bool, int]:
        crossing = sum(first < column <= last for first, last in self.layout.reach.values())
        return self.layout.columns[column].leaf is None, crossing

    def _pack(self, start: int, left: int, right: int, gap: int) -> dict[int, int]:
        """The centres of as many columns as fit, each as far left as its labels allow."""
        centres: dict[int, int] = {}
        free: dict[int, int] = {}
        for column in range(start, len(self.cells)):
            widths = {row: text.cell_len for row, text in self.cells[column].items()}
            widths[_WORDS] = self.widths[column]
            centre = max(free.get(row, left) + (w - 1) // 2 for row, w in widths.items())
            if centres and centre + max(widths.values()) // 2 >= right:
                break
            centres[column] = centre
            for row, width in widths.items():
                free[row] = centre + width // 2 + 1 + (gap if row == _WORDS else 1)
        return centres

    def _band(self, centres: dict[int, int], edge: int) -> list[Text]:
        layout = self.layout
        bars: dict[int, list[Node]] = {}
        for node in layout.reach:
            if any(layout.column[child] in centres for child in node.children):
                bars.setdefault(layout.level[node], []).append(node)
        ends = (x + t.cell_len // 2 for c, x in centres.items() for t in self.cells[c].values())
        edge = min(edge, max(ends) + 1 + _MARGIN)
        lines = []
        for level in sorted(bars, reverse=True):
            labels = self._row(2 * level, centres)
            if any(layout.column[node] in centres for node in bars[level]):
                lines.append(labels)
            lines.append(self._bars(2 * level - 1, bars[level], centres, edge))
        lines += filter(None, (self._row(row, centres) for row in (0, _WORDS, _GLOSSES)))
        return lines + self._fields(centres)

    def _row(self, row: int, centres: dict[int, int]) -> Text:
        cells = ((x, self.cells[c][row]) for c, x in centres.items() if row in self.cells[c])
        return _line([(x - max(text.cell_len - 1, 0) // 2, text) for x, text in cells])

    def _bars(self, row: int, nodes: list[Node], centres: dict[int, int], edge: int) -> Text:
        layout, start = self.layout, min(centres)
        marks: dict[int, tuple[str, str]] = {}
        junctions: dict[int, tuple[str, str]] = {}
        for node in nodes:
            first, last = layout.reach[node]
            home = layout.column[node]
            # Beyond the daughters that are in place, the bar leads only to dislocated ones.
            firm = [layout.column[child] for child in node.children if not child.dislocated]
            left, right, firm_left, firm_right = (
                centres.get(column, 0 if column < start else edge - 1)
                for column in (first, last, min([home, *firm]), max([home, *firm]))
            )
            for x in range(left, right + 1):
                marks[x] = ("─", _BRANCH) if firm_left <= x <= firm_right else ("┄", _MOVED)
            for child in node.children:
                if (column := layout.column[child]) in centres:
                    shape = _JUNCTIONS[first < column, column < last, column == home]
                    junctions[centres[column]] = shape, _style(child)
            for column in (first, last):
                if column not in centres:
                    number = str(self.numbers.setdefault(node, len(self.numbers) + 1))
                    x = 0 if column < start else edge - len(number)
                    marks.update((x + i, (digit, "blue")) for i, digit in enumerate(number))
        for column, x in centres.items():
            if row in self.cells[column]:
                marks[x] = "│", str(self.cells[column][row].style)
        marks |= junctions
        cells = (marks.get(x, (" ", "")) for x in range(max(marks) + 1))
        runs = groupby(cells, key=lambda cell: cell[1])
        return Text.assemble(*(self.screen.text("".join(c for c, _ in r), s) for s, r in runs))

    def _fields(self, centres: dict[int, int]) -> list[Text]:
        rows: dict[int, list[_Placed]] = {}
        start, end = min(centres), max(centres)
        for field, first, last in sorted(self.fields, key=lambda spanned: spanned[1]):
            if first <= end and last >= start:
                one, other = max(first, start), min(last, end)
                left = centres[one] - (self.widths[one] - 1) // 2
                width = centres[other] + self.widths[other] // 2 + 1 - left
                text = bracket(field, width, first >= start, last <= end, self.screen)
                rows.setdefault(field.depth, []).append((left, text))
        return [_line(rows[depth]) for depth in sorted(rows, reverse=True)]


def _style(node: Node) -> str:
    return _MOVED if node.dislocated else _BRANCH


def _line(pieces: list[_Placed]) -> Text:
    line, used = Text(), 0
    for x, text in pieces:
        line.append(" " * (x - used)).append_text(text)
        used = max(x, used) + cell_len(text.plain)
    return line
