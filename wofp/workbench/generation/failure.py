"""Naming the part of a graph that no word or rule expresses."""

from collections.abc import Iterator

from wofp.grammar.yields import positions
from wofp.results.generation import Inexpressible
from wofp.results.meaning.contributions import link_roles
from wofp.results.meaning.graph import MeaningNode
from wofp.text.suggestions import did_you_mean
from wofp.workbench.generation.goal import Nodes
from wofp.workbench.generation.possibilities import additions_of
from wofp.workbench.generation.realiser import Realiser
from wofp.workbench.generation.words import Word


class Failure:
    """Reads a search that has ended without a sentence."""

    def __init__(self, realiser: Realiser) -> None:
        self._goal = realiser.goal
        self._selection = realiser.selection
        self._tables = realiser.tables
        self._phrases = realiser.chart.phrases()

    def reasons(self) -> tuple[Inexpressible, ...]:
        """Those of the first kind that applies: about words, then links, then the whole."""
        for find in (self._of_nodes, self._of_arguments, self._of_links, self._of_whole):
            if found := tuple(find()):
                return found
        return ()

    def _of_nodes(self) -> Iterator[Inexpressible]:
        expressed: Nodes = 0
        for covered in self._phrases:
            expressed |= covered
        added = {
            a.predicate for s in self._tables.grammar.meanings for a in additions_of(s.contribution)
        }
        added.update(each.own.predicate or "" for each in self._tables.rules.all)
        for number in positions(self._goal.all & ~expressed):
            node, words = self._goal.nodes[number], self._selection.candidates[number]
            if words:
                yield from self._of_words(number, words)
            elif node.predicate not in added | self._tables.rules.coordinations:
                hint = did_you_mean(node.predicate, self._tables.inventory.lemmas.predicates())
                message = f"no word or rule expresses {_named(node)}{hint and '; ' + hint}"
                yield Inexpressible(message, node.id)

    def _of_words(self, number: int, words: list[Word]) -> Iterator[Inexpressible]:
        """What the word that comes nearest to a node lacks."""
        node, selection = self._goal.nodes[number], self._selection
        faults = [(selection.missing_roles(w, number), selection.misfits(w, number)) for w in words]
        roles, names = min(faults, key=lambda each: (len(each[0]), len(each[1])))
        for index, link in enumerate(self._goal.meaning.links):
            if link.source == node.id and link.role in roles:
                yield self._of_link(index)
        if names:
            values = ", ".join(f"{name}={node.properties.get(name, '?')}" for name in names)
            yield Inexpressible(f"no word or rule expresses {_named(node)} with {values}", node.id)

    def _of_arguments(self) -> Iterator[Inexpressible]:
        """The nodes that are in no phrase, and lack a link that each of their words has."""
        for number, words in enumerate(self._selection.candidates):
            frames = [w.entry.frame for w in words if not self._selection.missing_roles(w, number)]
            roles = [set(link_roles(frame).values()) if frame else set() for frame in frames]
            lacking = min(
                (each - self._goal.roles(number) for each in roles), key=len, default=None
            )
            if lacking and self._goal.all not in self._phrases:
                node = self._goal.nodes[number]
                names = " and ".join(f"`{role}`" for role in sorted(lacking))
                message = f"no word or rule expresses {_named(node)} without a link {names}"
                yield Inexpressible(message, node.id)

    def _of_links(self) -> Iterator[Inexpressible]:
        """The links whose ends are in no phrase together. One failure hides those above it."""
        ends = [1 << source | 1 << target for source, target, _ in self._goal.links]
        apart = [n for n, both in enumerate(ends) if all(both & ~each for each in self._phrases)]
        links = self._goal.links
        sources = {links[n].source for n in apart}
        lowest = [n for n in apart if links[n].target not in sources]
        return map(self._of_link, lowest or apart)

    def _of_link(self, index: int) -> Inexpressible:
        source, target, role = self._goal.links[index]
        ends = f"from {_named(self._goal.nodes[source])} to {_named(self._goal.nodes[target])}"
        link = self._goal.meaning.links[index]
        return Inexpressible(f"no word or rule expresses the link `{role}` {ends}", link=link)

    def _of_whole(self) -> Iterator[Inexpressible]:
        goal = self._goal
        largest = max(
            sorted(self._phrases), key=lambda c: (bool(c & goal.top), c.bit_count()), default=0
        )
        for number in positions(goal.all & ~largest):
            node = goal.nodes[number]
            yield Inexpressible(f"no rule joins {_named(node)} to the rest of the graph", node.id)
        for number in positions(goal.top if largest == goal.all else 0):
            node = goal.nodes[number]
            values = ", ".join(f"{name}={value}" for name, value in node.properties.items())
            top = _named(node) + (values and f" with {values}")
            yield Inexpressible(
                f"no sentence has {top} as its top, with these links below it", node.id
            )
        if not goal.nodes:
            yield Inexpressible("the graph has no nodes, and every sentence means something")


def _named(node: MeaningNode) -> str:
    return f"node {node.id} `{node.predicate}`"
