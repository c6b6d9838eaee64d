"""A graph in the making, whose links may end at constituents whose node is not yet known."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from wofp.results.meaning.graph import Link, Meaning, MeaningNode
from wofp.results.tree import Node

MODIFIER_ROLE = "ARG1"
RELATIVE_ROLE = "MOD"
"""From a modifier whose `ARG1` is taken, or in which something else links to what it modifies."""


class Vertex:
    """A node of the graph. `origin` is the word or phrase that contributes it."""

    __slots__ = ("conjuncts", "origin", "positions", "predicate", "properties")

    def __init__(self, predicate: str, origin: Node, positions: tuple[int, ...]) -> None:
        self.predicate = predicate
        self.origin = origin
        self.positions = positions
        self.properties: dict[str, str] = {}
        self.conjuncts: list[Referent] = []


Referent = Vertex | Node | None
"""An end of a link: a node of the graph, or a constituent that stands for one."""


class PassedOn(NamedTuple):
    """Properties for the node that `giver` stands for. They replace that node's own."""

    giver: Node
    properties: dict[str, str]


class Draft:
    """Collects nodes, links and properties in any order."""

    def __init__(self) -> None:
        self.stands_for: dict[Node | Vertex, Referent] = {}
        self.vertices: list[Vertex] = []
        self.optional: set[Vertex] = set()
        """Nodes that exist only if something links to them."""
        self.links: list[tuple[Referent, str, Referent]] = []
        self.modifiers: list[tuple[Node, Referent]] = []
        self.passed_on: list[PassedOn] = []

    def add(self, predicate: str, origin: Node, positions: tuple[int, ...] = ()) -> Vertex:
        self.vertices.append(Vertex(predicate, origin, positions))
        return self.vertices[-1]

    def merge(self, vertex: Vertex, into: Referent) -> None:
        """Give up a node. Whatever stood for it now stands for `into`."""
        self.stands_for[vertex] = into
        self.vertices.remove(vertex)

    def resolve(self, referent: Referent) -> Vertex | None:
        """The node that it stands for, so far. Referents that stand for each other have none."""
        seen = set()
        while referent is not None and referent in self.stands_for and referent not in seen:
            seen.add(referent)
            referent = self.stands_for[referent]
        return referent if isinstance(referent, Vertex) and referent not in seen else None

    def _distributed(self, referent: Referent) -> Iterator[Vertex]:
        """The node of a referent, or each of its conjuncts."""
        pending, seen = [referent], set()
        while pending:
            vertex = self.resolve(pending.pop())
            if vertex is not None and vertex not in seen:
                seen.add(vertex)
                pending += vertex.conjuncts
                yield from () if vertex.conjuncts else (vertex,)

    def finish(self, root: Node, is_within: Callable[[Node, Node], bool]) -> Meaning:
        """The graph, with its nodes numbered from 1 in the order of their words."""
        for referent, properties in self.passed_on:
            for vertex in self._distributed(referent):
                vertex.properties |= properties
        links = _Links()
        for vertex in self.vertices:
            for number, conjunct in enumerate(filter(None, map(self.resolve, vertex.conjuncts)), 1):
                links.add(vertex, f"ARG{number}", conjunct)
        for source, role, target in self.links:
            if self.resolve(source) is not self.resolve(target):
                for vertex in self._distributed(source):
                    links.add(vertex, role, self.resolve(target))
        for modifier, host in self.modifiers:
            self._modify(links, modifier, self.resolve(host), is_within)
        top = self.resolve(root)
        unused = self.optional - links.sources.keys() - {top}
        return _numbered(top, [v for v in self.vertices if v not in unused], links.all())

    def _modify(
        self,
        links: "_Links",
        modifier: Node,
        host: Vertex | None,
        is_within: Callable[[Node, Node], bool],
    ) -> None:
        if host is None or self.resolve(modifier) is host:
            return
        linked = set(links.sources.get(host, ()))
        inside = {source for source in linked if is_within(source.origin, modifier)}
        for vertex in self._distributed(modifier):
            if vertex not in linked and links.sources.get(vertex, set()).isdisjoint(
                {host, *inside}
            ):
                is_taken = any(role == MODIFIER_ROLE for role, _ in links.targets[vertex])
                links.add(vertex, RELATIVE_ROLE if inside or is_taken else MODIFIER_ROLE, host)


class _Links:
    def __init__(self) -> None:
        self.targets: defaultdict[Vertex, list[tuple[str, Vertex]]] = defaultdict(list)
        self.sources: dict[Vertex, set[Vertex]] = {}

    def add(self, source: Vertex, role: str, target: Vertex | None) -> None:
        if target and target is not source and (role, target) not in self.targets[source]:
            self.targets[source].append((role, target))
            self.sources.setdefault(target, set()).add(source)

    def all(self) -> Iterator[tuple[Vertex, str, Vertex]]:
        return ((source, *link) for source, links in self.targets.items() for link in links)


def _numbered(
    top: Vertex | None, vertices: list[Vertex], links: Iterable[tuple[Vertex, str, Vertex]]
) -> Meaning:
    vertices.sort(key=lambda vertex: (vertex.positions or vertex.origin.positions)[:1])
    ids = {vertex: number for number, vertex in enumerate(vertices, 1)}
    nodes = tuple(
        MeaningNode(number, v.predicate, v.positions, dict(sorted(v.properties.items())))
        for v, number in ids.items()
    )
    kept = [Link(ids[s], ids[t], role) for s, role, t in links if s in ids and t in ids]
    kept.sort(key=lambda link: link.source)
    first = nodes[0].id if nodes else None
    return Meaning(first if top is None else ids[top], nodes, tuple(kept))
