"""The places in a piece to which another can be joined, and the conditions of a join."""

from collections.abc import Iterator
from functools import reduce
from operator import or_
from typing import assert_never

from wofp.engine.tables.bounds import Bounds
from wofp.grammar.bits import bit_set
from wofp.grammar.constraints import (
    ARGS,
    HEAD,
    SELF,
    Compactness,
    Condition,
    Contiguity,
    Exclusion,
    Marking,
    Operand,
    Precedence,
    Selector,
)
from wofp.grammar.features import Description
from wofp.grammar.lexicon import Scan
from wofp.grammar.yields import Yield, first, is_contiguous, last
from wofp.results.predication import Projection
from wofp.results.tree import Node


class Host:
    """A projection in a piece. Yields here count words, and so pass over ignored tokens."""

    def __init__(self, top: Node, above: "Host | None", words: "WordYields") -> None:
        projection = Projection(top)
        self.top = top
        self.above = above
        self.nodes = projection.nodes
        self.daughters = projection.daughters
        """With the pieces that are joined to it."""
        self.word = projection.word
        self.words = words.of(top)
        self.anchor = words.of(projection.nodes[-1])
        """Its word, or the lowest phrase if that has no head."""

    def lineage(self) -> Iterator["Host"]:
        """This projection, and each that it is part of."""
        host: Host | None = self
        while host is not None:
            yield host
            host = host.above


class WordYields:
    """From the positions of tokens to yields of words."""

    def __init__(self, scan: Scan) -> None:
        self._scan = scan
        self._numbers = {position: word for word, position in enumerate(scan.positions)}

    def of(self, node: Node) -> Yield:
        return bit_set([self._numbers[position] for position in node.positions])

    def follows(self, words: Yield, token: str) -> bool:
        """Whether this ignored token stands between the first of the words and the word before."""
        word, positions = first(words), self._scan.positions
        return token in self._scan.tokens[positions[word - 1] + 1 if word else 0 : positions[word]]


def hosts_in(tree: Node, words: WordYields) -> list[Host]:
    """The projections of a tree that have words, each before those inside it."""
    found = [Host(tree, None, words)]
    for host in found:
        found += [Host(daughter, host, words) for daughter in host.daughters if daughter.positions]
    return found


def distance(one: Yield, other: Yield) -> int:
    """The number of words between two yields; 0 if one lies within the other's ends."""
    return max(0, first(one) - last(other) - 1, first(other) - last(one) - 1)


class JoinConditions:
    """Tests the `where` of a join for a piece with these `words` that is to have the `role`."""

    def __init__(
        self, host: Host, role: str, words: Yield, yields: WordYields, bounds: Bounds
    ) -> None:
        self._host = host
        self._role = role
        self._words = words
        self._yields = yields
        self._bounds = bounds

    def holds(self, condition: Condition) -> bool:
        match condition:
            case Precedence(left, right):
                pairs = ((a, b) for a in self._named(left) for b in self._named(right) if not a & b)
                return all(condition.relation.holds(a, b) for a, b in pairs)
            case Contiguity(members):
                parts = (m.part.of(words) for m in members for words in self._named(m))
                return is_contiguous(reduce(or_, parts, 0))
            case Compactness(operand):
                return all(map(is_contiguous, self._named(operand)))
            case Exclusion(operand):
                return not self._named(operand)
            case Marking(operand, token, present):
                marked = map(operand.part.of, self._named(operand))
                return all(self._yields.follows(words, token) == present for words in marked)
            case _:
                assert_never(condition)

    def _named(self, operand: Operand) -> set[Yield]:
        found: set[Yield] = set()
        for selector in operand.selectors:
            selected = set(self._selected(selector))
            found = found - selected if selector.subtracted else found | selected
        return found - {0}

    def _selected(self, selector: Selector) -> Iterator[Yield]:
        host, name = self._host, selector.name
        if name == self._role:
            yield self._words
        elif name in (HEAD, SELF):
            if self._passes(host.top if name == HEAD else host.nodes[-1], selector):
                yield host.words if name == HEAD else host.anchor
        else:
            for node in host.daughters:
                if name in (ARGS, node.role or node.category) and self._passes(node, selector):
                    yield self._yields.of(node)

    def _passes(self, node: Node, selector: Selector) -> bool:
        wanted = Description(selector.category or node.category, selector.features)
        return node.label is not None and self._bounds.fits(node.label, wanted)
