"""What an edge of the generator knows of its meaning."""

from collections.abc import Iterator
from enum import IntEnum
from itertools import product
from typing import NamedTuple

from wofp.engine.tables.alternatives import WordOrder
from wofp.grammar.constraints import SELF
from wofp.grammar.features import Features
from wofp.grammar.meaning import Addition, Contribution
from wofp.grammar.yields import positions
from wofp.workbench.generation.goal import ANY_NODE, Goal, Nodes, Properties
from wofp.workbench.generation.possibilities import properties_of

EVERY_DAUGHTER = "*"
"""As a proxy: it is not known which daughter the phrase stands for."""
FIRST_ARGUMENT = ""
"""As a proxy: the first daughter that is no modifier."""
LOCAL = " "
"""Begins the name of a need that a rule has, and that ends with the rule."""


class Vacuity(IntEnum):
    """Whether the head word of a phrase has lost its node to what governs it, as a particle has."""

    KEPT = 1
    LOST = 2
    EITHER = KEPT | LOST

    def suits(self, wanted: "Vacuity") -> bool:
        return bool(self & wanted)


class Need(NamedTuple):
    """What the meaning of a word or a rule asks of the daughter with a name."""

    name: str
    nodes: Nodes = ANY_NODE
    """The daughter must stand for one of these."""
    vacuity: Vacuity = Vacuity.KEPT
    links: tuple[tuple[str, str], ...] = ()
    """The roles of the links from the daughter, each with the name of its target."""
    sharings: tuple[tuple[str, str], ...] | None = ()
    """The daughter's own functions, each with the name of what fills it. None if not known."""
    is_argument: bool = False
    """Whether it has a role in the frame, so that only this daughter can make its link."""


class Sign(NamedTuple):
    """Edges with one label and one sign are interchangeable. In doubt, a sign allows more."""

    covered: Nodes = 0
    """The nodes that the edge expresses."""
    referent: Nodes = 0
    """It stands for one of these nodes. There are none as long as that is not known."""
    properties: Properties | None = frozenset()
    """Those of the referent so far, or those that will be passed on to it. None stands for any."""
    needs: tuple[Need, ...] = ()
    """For the arguments that its word still lacks."""
    proxy: str | None = None
    """The name of the daughter that it is waiting to stand for."""
    hosts: Nodes = 0
    """What its projection stood for further down, and modifiers may still link to."""
    vacuity: Vacuity = Vacuity.KEPT
    function_words: frozenset[str] = frozenset()
    """The function words of its projection since that last covered a new node."""
    depth: int = 0
    """How many more function words there are in the daughter that has all its nodes."""
    antecedent: Nodes = 0
    """What a relative pronoun in it stands for, until a rule binds that."""
    carried: frozenset[Features] = frozenset()
    """What its parts have of the features that a store may carry up, and a rule demands."""
    order: WordOrder | None = None
    """The types of its word, which may exclude daughters."""
    is_operator: bool = False
    """Whether it is an auxiliary without its complement, which it may take as a sister."""
    is_joined: bool = False
    """Whether the rule has so far found a conjunct or a conjunction."""

    def standing_for(self, referent: Nodes, properties: Properties | None) -> "Sign":
        """With another referent. Modifiers may still link to the former one."""
        hosts = self.hosts | self.referent
        return self._replace(referent=referent, hosts=hosts, properties=properties, proxy=None)


class Placement(NamedTuple):
    """One choice of nodes for the additions of a contribution."""

    covered: Nodes = 0
    referent: Nodes = 0
    """The node after `self =`."""
    properties: Properties = frozenset()
    """Those that are stated for it."""
    needs: tuple[Need, ...] = ()
    """What the links of the added nodes ask, and what the names that they define stand for."""

    def suits(self, needs: tuple[Need, ...], defined: Contribution) -> bool:
        """Whether each understood argument has the node that the frame links to, if any."""
        known = {need.name: need.nodes for need in needs if need.nodes > 0}
        own = (need for need in self.needs if defined.value_of(need.name) is not None)
        return all(n.nodes & known[n.name] for n in own if n.name in known)


def placements(
    goal: Goal, contribution: Contribution, free: Nodes, features: Features = ()
) -> Iterator[Placement]:
    """The ways to find the additions among the `free` nodes."""
    added: list[tuple[str | None, Addition]] = [(None, each) for each in contribution.additions]
    for name, role, value in contribution.equations:
        if isinstance(value, Addition):
            added.append((f"{name}.{role}" if role else name, value))
    options = [_options(goal, *each, free, features) for each in added]
    for chosen in product(*options):
        placed = Placement()
        for (defined, addition), node in zip(added, chosen, strict=True):
            if node & placed.covered:
                break
            links = addition.links if node else ()
            needs = [Need(name, goal.targets(node, role)) for role, name in links]
            if defined == SELF:
                properties = properties_of(addition.properties, features)
                placed = placed._replace(referent=node, properties=properties)
            elif defined:
                needs.append(Need(defined, node))
            placed = placed._replace(covered=placed.covered | node, needs=(*placed.needs, *needs))
        else:
            yield placed


def _options(
    goal: Goal, defined: str | None, addition: Addition, free: Nodes, features: Features
) -> list[Nodes]:
    nodes = goal.named(addition.predicate) & free
    if defined != SELF:
        nodes &= goal.fitting(properties_of(addition.properties, features))
    # The node for an understood argument is there only if something links to it.
    return [1 << node for node in positions(nodes)] + [0] * (defined not in (None, SELF))


def narrowed(needs: tuple[Need, ...], name: str, nodes: Nodes) -> tuple[Need, ...]:
    """The needs, where the daughter with this name must also stand for one of `nodes`."""
    return tuple(n._replace(nodes=n.nodes & nodes) if n.name == name else n for n in needs)
