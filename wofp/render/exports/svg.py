"""An SVG picture with crossing branches and fields. Several trees stand one under another."""

import re
from collections.abc import Iterable, Iterator
from html import escape

from wofp.render.console import printable
from wofp.render.exports import Exported
from wofp.render.exports.picture import BAR, SMALL, Picture, category, text_width
from wofp.results.analysis import Analysis
from wofp.results.tree import Node

_EM = 16
INK, MOVED, ROLE, FIELD = "#222", "#b0236b", "#555", "#1f5fa8"
_FONT = "'Times New Roman', 'Liberation Serif', Times, serif"


def write(exported: Exported) -> str:
    return _tree(exported.analysis, exported.sentence, numbered=False)


def drawing(analysis: Analysis, numbered: bool = False) -> str:
    """A document of one tree. If `numbered`, a label's `data-node` is its place in `Node.walk`."""
    return "".join(document([_tree(analysis, " ".join(analysis.tokens), numbered)]))


def _tree(analysis: Analysis, title: str, numbered: bool) -> str:
    picture = Picture(analysis)
    layout = picture.layout
    parts = [f"<title>{_escaped(title)}</title>"]
    for node in layout.reach:
        parts += _bar(picture, node)
    # Stems are drawn over bars with a white edge, so that a crossing is no junction.
    for node, mother in layout.mother.items():
        (x, y), (home, top) = picture.at(node), picture.at(mother)
        if layout.level[mother] - layout.level[node] > 1:
            parts.append(line([(x, top + BAR + 0.3), (x, y - 0.7)], "white", 'stroke-width="7"'))
        parts.append(
            _path([(x, top + (0.6 if x == home else BAR)), (x, y - 0.65)], bool(node.dislocated))
        )
    for number, node in enumerate(layout.nodes):
        x, y = picture.at(node)
        parts.append(text(x, y, category(node), INK, more=f' data-node="{number}"' * numbered))
        if role := layout.role(node):
            y = picture.at(layout.mother[node])[1] + BAR + 0.6
            half = SMALL * text_width(role) / 2
            parts.append(
                f'<rect x="{_px(x - half)}" y="{_px(y - 0.35)}" width="{_px(2 * half)}"'
                f' height="{_px(0.95)}" fill="white"/>'
            )
            parts.append(text(x, y, role, MOVED if node.dislocated else ROLE, SMALL))
    for column, x in zip(layout.columns, picture.centres, strict=True):
        parts.append(text(x, picture.baseline, column.segmented, INK, more=' font-style="italic"'))
        if column.gloss:
            parts.append(text(x, picture.gloss_line, column.gloss, ROLE, SMALL))
    for field in picture.fields:
        left, right, y = picture.bracket(field)
        parts.append(line([(left, y - 0.3), (left, y), (right, y), (right, y - 0.3)], FIELD))
        parts.append(text((left + right) / 2, y + 0.65, field.name, FIELD, SMALL))
    return sized(picture.width, picture.height, parts)


def sized(width: float, height: float, parts: Iterable[str]) -> str:
    """One picture for `document`. Lengths are in ems."""
    size = f'width="{round(width * _EM)}" height="{round(height * _EM)}"'
    return f"<svg {size}>\n" + "".join(f"{part}\n" for part in parts if part) + "</svg>\n"


def document(trees: Iterable[str]) -> Iterator[str]:
    """The size comes first in the file, so this format cannot stream."""
    placed, width, height = [], 1, 0
    for tree in trees:
        own_width, own_height = map(int, re.findall(r"\d+", tree[: tree.index(">")]))
        placed.append(f'<svg y="{height}"{tree.removeprefix("<svg")}')
        width, height = max(width, own_width), height + own_height
    height = max(height, 1)
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}" font-family="{_FONT}" text-anchor="middle">\n'
        f'<rect width="{width}" height="{height}" fill="white"/>\n'
    )
    yield from placed
    yield "</svg>\n"


def _bar(picture: Picture, node: Node) -> list[str]:
    """The line that joins the daughters. It is dashed where it leads only to dislocated ones."""
    home, y = picture.at(node)
    places = [picture.at(child)[0] for child in node.children]
    firm = [home, *(picture.at(child)[0] for child in node.children if not child.dislocated)]
    ends = min(places), min(firm), max(firm), max(places)
    return [_path([(ends[i], y + BAR), (ends[i + 1], y + BAR)], dashed=i != 1) for i in range(3)]


def _path(points: list[tuple[float, float]], dashed: bool) -> str:
    if points[0] == points[-1]:
        return ""
    if dashed:
        return line(points, MOVED, 'stroke-dasharray="4 3"')
    return line(points, INK, 'stroke-linecap="square"')


def line(points: list[tuple[float, float]], colour: str, more: str = "") -> str:
    listed = " ".join(f"{_px(x)},{_px(y)}" for x, y in points)
    return f'<polyline points="{listed}" fill="none" stroke="{colour}" {more}/>'


def text(x: float, y: float, label: str, colour: str, size: float = 1, more: str = "") -> str:
    place = f'x="{_px(x)}" y="{_px(y + 0.32 * size)}" font-size="{_px(size)}"'
    return f'<text {place} fill="{colour}"{more}>{_escaped(label)}</text>'


def _escaped(label: str) -> str:
    return escape(re.sub("[\ufffe\uffff]", "\ufffd", printable(label)), quote=False)


def _px(ems: float) -> str:
    return f"{ems * _EM:.1f}".removesuffix(".0")
