"""A meaning graph as SVG: its nodes on a line, and an arc from each predicate to its argument."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from wofp.render.exports import svg
from wofp.render.exports.picture import SMALL, text_width
from wofp.results.meaning.graph import Meaning, MeaningNode

_GAP = 1.4
_LEVEL = 1.5
"""From one arc up to the next. Lengths are in ems."""
_PORT = 0.55
"""Between the ends of two arcs on one node."""


class _Arc(NamedTuple):
    """A link between two columns."""

    source: int
    target: int
    role: str

    @property
    def span(self) -> range:
        return range(min(self.source, self.target), max(self.source, self.target))


def meaning_svg(meaning: Meaning) -> str:
    """The nodes stand in the order of their words, with their properties below. The top is bold."""
    nodes = sorted(meaning.nodes, key=lambda node: (not node.positions, node.positions))
    column = {node.id: index for index, node in enumerate(nodes)}
    arcs = [
        _Arc(column[link.source], column[link.target], link.role)
        for link in dict.fromkeys(meaning.links)
        if link.source in column and link.target in column
    ]
    levels = _levels(arcs)
    ports = [_ports(index, levels) for index in range(len(nodes))]
    least = SMALL * max((text_width(arc.role) for arc in arcs), default=0)
    widths = [max(_width(n), least) + _PORT * len(p) for n, p in zip(nodes, ports, strict=True)]
    edges = list(accumulate((width + _GAP for width in widths), initial=0.0))
    centres = [edge + (width + _GAP) / 2 for edge, width in zip(edges, widths, strict=False)]
    baseline = 1.5 + _LEVEL * max(levels.values(), default=0)

    def end(index: int, arc: _Arc) -> float:
        return centres[index] + _PORT * (ports[index].index(arc) - (len(ports[index]) - 1) / 2)

    parts = ["<title>meaning</title>"]
    for arc, level in levels.items():
        parts += _arrow(end(arc.source, arc), end(arc.target, arc), baseline - 0.8, level, arc.role)
    for node, x in zip(nodes, centres, strict=True):
        weight = ' font-weight="bold"' if node.id == meaning.top else ""
        parts.append(svg.text(x, baseline, node.predicate, svg.INK, more=weight))
        for row, pair in enumerate(_properties(node), 1):
            parts.append(svg.text(x, baseline + 0.2 + row, pair, svg.ROLE, SMALL))
    height = baseline + 1.2 + max((len(node.properties) for node in nodes), default=0)
    return "".join(svg.document([svg.sized(edges[-1], height, parts)]))


def _properties(node: MeaningNode) -> list[str]:
    return [f"{name}={value}" for name, value in node.properties.items()]


def _width(node: MeaningNode) -> float:
    return max([text_width(node.predicate), *(SMALL * text_width(p) for p in _properties(node))])


def _levels(arcs: list[_Arc]) -> dict[_Arc, int]:
    """Each arc lies above the shorter ones that it overlaps."""
    levels: dict[_Arc, int] = {}
    for arc in sorted(arcs, key=lambda arc: len(arc.span)):
        below = (level for other, level in levels.items() if set(arc.span) & set(other.span))
        levels[arc] = 1 + max(below, default=0)
    return levels


def _ports(column: int, levels: dict[_Arc, int]) -> list[_Arc]:
    """The arcs that end on a node, from left to right. The highest are inmost, so none cross."""
    own = sorted(
        (arc for arc in levels if column in (arc.source, arc.target)), key=levels.__getitem__
    )
    leftward = [arc for arc in own if arc.span.start < column]
    return leftward + [arc for arc in reversed(own) if arc not in leftward]


def _arrow(start: float, end: float, foot: float, level: int, role: str) -> Iterator[str]:
    top = foot - _LEVEL * level + 0.6
    yield svg.line([(start, foot), (start, top), (end, top), (end, foot)], svg.FIELD)
    yield svg.line([(end - 0.18, foot - 0.35), (end, foot), (end + 0.18, foot - 0.35)], svg.FIELD)
    yield svg.text((start + end) / 2, top - 0.5, role, svg.FIELD, SMALL)
