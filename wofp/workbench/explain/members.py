"""The constituents of a finished tree that the names in a constraint stand for."""

from typing import NamedTuple

from wofp.grammar.constraints import (
    SELF,
    SITU,
    Choice,
    Constraint,
    Operand,
    Storing,
)
from wofp.grammar.features import Features
from wofp.results.tree import Node, Settled

Words = tuple[int, ...]


class Member(NamedTuple):
    """A constituent, the names that it bears, and the words that can be seen of it."""

    node: Node
    names: frozenset[str]
    words: Words


def visible(node: Node) -> Words:
    return tuple(position for position in node.positions if position not in node.stored)


def projection(top: Node, constraints: list[Constraint]) -> list[Member]:
    """The constituents that a word's types speak of, itself first.

    What it stores counts as chosen.
    """
    word = top.lexical_head()
    assert word is not None
    choices = {c.name: c.source for c in constraints if isinstance(c, Choice)}
    storings = [c for c in constraints if isinstance(c, Storing)]
    members = [Member(word, frozenset({SELF, word.dislocated or SELF}), word.positions)]
    node = top
    while node.spine is not None and node.rule is not None:
        for child in node.children:
            if child is node.spine:
                continue
            names = set(node.rule.names_in_types(child.index, child.category))
            by_word = child.dislocated is not None and bool(visible(child))
            candidate = [Member(child, frozenset(names), ())]
            for storing in storings:
                if by_word and storing.store == child.dislocated:
                    stored = (s.name for s in storing.operand if s.name in choices)
                    names.update(name for name in stored if select(choices[name], candidate))
            names.add(child.dislocated if by_word and child.dislocated else SITU)
            members.append(Member(child, frozenset(names), visible(child)))
            for below in child.walk():
                inside = tuple(p for p in below.positions if p in child.stored)
                if below.dislocated and inside and (below is not child or not by_word):
                    members.append(Member(below, frozenset([below.dislocated]), inside))
        node = node.spine
    return members


def select(operand: Operand, members: list[Member]) -> list[Member]:
    selected = []
    for member in members:
        held = False
        for selector in operand:
            if selector.name in member.names and fits(member.node, *selector[1:3]):
                held = not selector.subtracted
        if held:
            selected.append(member)
    return selected


def fits(node: Node, category: str | None, features: Features) -> bool:
    return category in (None, node.category) and _says(node.features, features)


def _says(settled: Settled, features: Features) -> bool:
    for name, wanted in features:
        found = settled.get(name)
        if wanted.features is not None:
            if not isinstance(found, dict) or not _says(found, wanted.features):
                return False
        elif wanted.atoms is not None:
            atoms = [found] if isinstance(found, str) else found
            if not isinstance(atoms, list) or not set(atoms) <= set(wanted.atoms):
                return False
    return True
