"""A graph of predications, in the manner of DMRS."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

from wofp.results.meaning.canonical import canonical_form

UNLINKED = "unlinked"
"""In PENMAN, which needs one root, the role under which the top holds a part without a link."""


class MeaningNode(NamedTuple):
    """A predication. It has no `positions` if a rule contributes it, or if it is understood."""

    id: int
    predicate: str
    positions: tuple[int, ...] = ()
    properties: Mapping[str, str] = {}


class Link(NamedTuple):
    """`target` is the argument `role` of `source`. A modifier is the source of its link."""

    source: int
    target: int
    role: str


class Meaning(NamedTuple):
    """`top` is the node that the sentence is about. It is None only if there are no nodes."""

    top: int | None
    nodes: tuple[MeaningNode, ...]
    links: tuple[Link, ...]

    def canonical(self) -> Hashable:
        """A value that two graphs share exactly if they differ only in ids and positions."""
        number = {node.id: index for index, node in enumerate(self.nodes)}
        labels = [
            (node.id != self.top, node.predicate, tuple(sorted(node.properties.items())))
            for node in self.nodes
        ]
        edges = {(number[link.source], number[link.target], link.role) for link in self.links}
        return canonical_form(labels, edges)

    def same_as(self, other: "Meaning") -> bool:
        """Whether the two are one meaning, whatever words and order express them."""
        return self.canonical() == other.canonical()

    def fault(self) -> str | None:
        """What keeps this from being a graph, if it was not made by an analysis."""
        ids = {node.id for node in self.nodes}
        if len(ids) < len(self.nodes):
            return "two nodes have one id"
        if self.top not in ids and (ids or self.top is not None):
            return f"the top, {self.top}, is not the id of a node"
        loose = [end for link in self.links for end in (link.source, link.target) if end not in ids]
        return f"a link has the end {loose[0]}, which is not the id of a node" if loose else None

    def _repr_svg_(self) -> str:
        from wofp.render.meaning_picture import meaning_svg

        return meaning_svg(self)

    def record(self) -> dict[str, Any]:
        """The graph as plain data, for JSON and YAML."""
        return {
            "top": self.top,
            "nodes": [node._asdict() for node in self.nodes],
            "links": [link._asdict() for link in self.links],
        }
