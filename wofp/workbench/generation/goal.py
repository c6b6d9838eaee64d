"""The graph that is to be expressed, with sets of its nodes as bit sets."""

import re
from collections.abc import Mapping
from enum import Enum

from wofp.grammar.yields import positions
from wofp.results.meaning.graph import Link, Meaning

Nodes = int
"""A bit for each node of the goal, in the order of its `nodes`."""

ANY_NODE: Nodes = -1

Properties = frozenset[tuple[str, str]]
UNSETTLED = "\0"
"""The value of a property that depends on the rest of the sentence. It may yet be left out."""


class Fit(Enum):
    """How closely the properties of a sentence must follow those of the graph."""

    EXACT = "exact"
    OPEN = "open"
    """It may have properties that the graph lacks."""
    LOOSE = "loose"
    """It may also lack properties that the graph has."""


class Goal:
    """What the generator asks about the graph."""

    def __init__(self, meaning: Meaning, fit: Fit) -> None:
        self.meaning = meaning
        self.fit = fit
        self.nodes = meaning.nodes
        self.all: Nodes = (1 << len(self.nodes)) - 1
        number = {node.id: index for index, node in enumerate(self.nodes)}
        self.top: Nodes = 0 if meaning.top is None else 1 << number[meaning.top]
        self.links = [Link(number[s], number[t], role) for s, t, role in meaning.links]
        """Their ends are indices into `nodes`."""
        self.coordinators: Nodes = 0
        """The nodes that may be coordinations. Lexical selection says which they are."""
        self._named: dict[str, Nodes] = {}
        for index, node in enumerate(self.nodes):
            self._named[node.predicate] = self.named(node.predicate) | 1 << index
        self._numbered = [link for link in self.links if is_numbered(link.role)]
        self._canonical = meaning.canonical()
        self._neighbours: dict[Nodes, Nodes] = {}
        self._fitting: dict[Properties, Nodes] = {}

    def named(self, predicate: str) -> Nodes:
        return self._named.get(predicate, 0)

    def roles(self, node: int) -> set[str]:
        """The roles of the links from a node."""
        return {role for source, _, role in self.links if source == node}

    def targets(self, sources: Nodes, role: str) -> Nodes:
        """Where the links with this role lead, from the nodes or from their conjuncts."""
        sources |= self.conjuncts(sources)
        return sum({1 << t for s, t, each in self.links if each == role and sources >> s & 1})

    def neighbours(self, nodes: Nodes) -> Nodes:
        """The nodes that a link in either direction joins to these."""
        if nodes not in self._neighbours:
            ends = [(s, t) for s, t, _ in self.links] + [(t, s) for s, t, _ in self.links]
            self._neighbours[nodes] = sum({1 << far for near, far in ends if nodes >> near & 1})
        return self._neighbours[nodes]

    def conjuncts(self, nodes: Nodes) -> Nodes:
        """The conjuncts of those of the nodes that may be coordinations, at any depth."""
        found, sources = 0, nodes & self.coordinators
        while sources:
            new = sum({1 << t for s, t, _ in self._numbered if sources >> s & 1}) & ~found
            found, sources = found | new, new & self.coordinators
        return found

    def coordinations(self, nodes: Nodes) -> Nodes:
        """The possible coordinations that are among the nodes, or have a conjunct there."""
        above = sum({1 << s for s, t, _ in self._numbered if nodes >> t & 1})
        return (above | nodes) & self.coordinators

    def needed_outside(self, covered: Nodes) -> Nodes:
        """The covered nodes that must stay accessible: the top, and those that others link to.

        A link to a conjunct does not count.
        """
        outside = ~covered & ~self.coordinators
        return (sum({1 << t for s, t, _ in self.links if outside >> s & 1}) | self.top) & covered

    def fitting(self, properties: Properties) -> Nodes:
        """The nodes that can have just these properties."""
        if properties not in self._fitting:
            said = dict(properties)
            fits = (n for n in range(len(self.nodes)) if not self.differences(n, said))
            self._fitting[properties] = sum(1 << node for node in fits)
        return self._fitting[properties]

    def differences(self, node: int, said: Mapping[str, str]) -> list[str]:
        """The names of the properties in which `said` does not fit a node."""
        wanted = self.nodes[node].properties
        names = [name for name in wanted if name in said or self.fit is not Fit.LOOSE]
        names += [name for name in said if name not in wanted and self.fit is Fit.EXACT]
        return [name for name in names if said.get(name) not in (UNSETTLED, wanted.get(name, ""))]

    def is_met_by(self, meaning: Meaning) -> bool:
        """Whether a sentence with this meaning expresses the goal."""
        if len(meaning.nodes) != len(self.nodes) or len(meaning.links) != len(self.links):
            return False
        if self.fit is Fit.EXACT:
            return meaning.canonical() == self._canonical
        return self._maps(meaning, {}, set(self.links))

    def _maps(self, other: Meaning, image: dict[int, int], links: set[Link]) -> bool:
        """Whether a mapping of the first nodes of `other` to those of the goal can be completed."""
        mapped = ((s, t, role) for s, t, role in other.links if s in image and t in image)
        if any(Link(image[s], image[t], role) not in links for s, t, role in mapped):
            return False
        if len(image) == len(other.nodes):
            return True
        node = other.nodes[len(image)]
        options = self.named(node.predicate) & self.fitting(frozenset(node.properties.items()))
        options &= self.top if node.id == other.top else ~self.top
        free = (option for option in positions(options) if option not in image.values())
        return any(self._maps(other, image | {node.id: option}, links) for option in free)

    def rank(self, nodes: Nodes) -> tuple[int, str]:
        """A key by which the conjuncts of a coordination sort in their order."""
        roles = [role for s, t, role in self._numbered if nodes >> t & self.coordinators >> s & 1]
        return min(((len(role), role) for role in roles), default=(9, ""))


def is_numbered(role: str) -> bool:
    """Whether a role is one of those by which a coordination has its conjuncts."""
    return bool(re.fullmatch(r"ARG\d+", role))
