"""Reading a forest without order: the projections in it, and what makes its edges."""

from collections.abc import Iterator
from typing import NamedTuple

from wofp.engine.edges import Edge
from wofp.engine.tables.programs import Program
from wofp.engine.tables.steps import Step
from wofp.engine.tables.terms import Label
from wofp.grammar.lexicon import Entry
from wofp.grammar.rules import Rule
from wofp.grammar.yields import Yield
from wofp.workbench.grounding import Member
from wofp.workbench.orders.linear import System


class Projection(NamedTuple):
    """A projection under one alternative of its word, with one choice of what is dislocated."""

    program: Program
    stores: tuple[Yield, ...]
    system: System = frozenset()
    members: frozenset[Member] = frozenset()
    own: int = 0
    """The stores that the word fills, as a bit set."""
    incoming: int = 0
    """The stores that its daughters bring."""
    base: Yield = 0
    """What can be seen of the node below its adjuncts."""


class Constituent(NamedTuple):
    """A projection that has ended."""

    stores: tuple[Yield, ...]
    system: System
    before_mod: Yield = 0
    after_mod: Yield = 0


class Expansion(NamedTuple):
    """A rule or an entry that makes an edge."""

    rule: Rule | None
    entry: Entry | None
    daughters: list[tuple[int, Edge]]
    """Each with its index in the rule, the spine first."""


def expansions(edge: Edge) -> Iterator[Expansion]:
    for left, right, step, _ in edge.derivations:
        last = [] if right is None else [(step.index, right)]
        earlier = [[]] if left is None else (each.daughters for each in expansions(left))
        for daughters in earlier:
            yield Expansion(step.rule, step.entry, daughters + last)


def step_of(edge: Edge) -> Step:
    """That of its first derivation."""
    _, _, step, _ = edge.derivations[0]
    return step


def label_of(edge: Edge) -> Label:
    assert edge.label is not None
    return edge.label


def seen_of(edge: Edge, stores: tuple[Yield, ...]) -> Yield:
    """Its words without those that are stored."""
    return edge.words & ~sum(stores)


def filled_of(stores: tuple[Yield, ...]) -> int:
    """The stores that hold something, as a bit set."""
    return sum(1 << store for store, words in enumerate(stores) if words)
