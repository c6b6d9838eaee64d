"""A graph as a file has it, where nodes have names and everything has a place."""

from wofp.errors import FileError, Place
from wofp.results.meaning.graph import Link, Meaning, MeaningNode

Reference = tuple[str, Place]
"""The name of a node, and where it is used."""


def malformed(place: Place, message: str, mend: str = "") -> FileError:
    return FileError.at(place, "graph", message, mend)


class WrittenGraph:
    def __init__(self, place: Place) -> None:
        self._place = place
        self._predicates: dict[str, str] = {}
        self._properties: dict[str, dict[str, str]] = {}
        self._links: list[tuple[Reference, Reference, str]] = []

    def has_node(self, name: str) -> bool:
        return name in self._predicates

    def add_node(self, name: str, predicate: str, place: Place) -> None:
        if name in self._predicates:
            raise malformed(place, f"two nodes have the id `{name}`")
        if not predicate:
            raise malformed(place, f"the node `{name}` has no predicate")
        self._predicates[name], self._properties[name] = predicate, {}

    def add_property(self, node: str, name: str, value: str, place: Place) -> None:
        if not value:
            raise malformed(
                place, f"the property `{name}` has no value", "leave it out to leave it open"
            )
        if self._properties[node].setdefault(name, value) != value:
            raise malformed(place, f"the node `{node}` has two values for `{name}`")

    def add_link(self, source: Reference, target: Reference, role: str) -> None:
        if not role:
            raise malformed(source[1], "this link has no role")
        if source[0] == target[0]:
            raise malformed(target[1], f"the link `{role}` leads from a node to itself")
        self._links.append((source, target, role))

    def finish(self, top: Reference | None) -> Meaning:
        """Nodes keep the numbers in their names, so that messages can use them."""
        digits = [name.removeprefix("x") for name in self._predicates]
        numbers = [int(each) for each in digits if each.isdecimal() and len(each) < 10]
        if len(set(numbers)) < len(digits):
            numbers = list(range(1, len(digits) + 1))
        ids = dict(zip(self._predicates, numbers, strict=True))

        def resolved(reference: Reference) -> int:
            name, place = reference
            if name not in ids:
                raise malformed(place, f"no node has the id `{name}`")
            return ids[name]

        if top is None and ids:
            raise malformed(self._place, "this graph has nodes, but no top")
        nodes = (
            MeaningNode(ids[n], p, (), self._properties[n]) for n, p in self._predicates.items()
        )
        links = (
            Link(resolved(source), resolved(target), role) for source, target, role in self._links
        )
        return Meaning(top and resolved(top), tuple(nodes), tuple(dict.fromkeys(links)))
