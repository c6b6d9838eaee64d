"""The edges of the generator's chart. They cover nodes of a graph, and not stretches of words."""

from typing import NamedTuple

from wofp.engine.tables.steps import Step
from wofp.engine.tables.terms import Label
from wofp.grammar.lexicon import Entry
from wofp.workbench.generation.goal import Nodes
from wofp.workbench.generation.signs import Sign

WORDS_PER_COST = 1024
"""The generator counts a word as 1 and a grammar's cost as this, so length only breaks ties."""


class Derivation(NamedTuple):
    """As in the parser: an active edge, the passive edge that it takes, and the step."""

    left: "SignEdge | None" = None
    right: "SignEdge | None" = None
    step: Step | None = None
    """None for a word, and at the top of a projection."""
    cost: int = 0
    entry: Entry | None = None


class SignEdge:
    """An active edge has no label. `latest` orders the daughters that could come in any order."""

    __slots__ = ("derivations", "is_closed", "label", "latest", "offered", "sign")

    def __init__(self, label: Label | None, sign: Sign, latest: Nodes, is_closed: bool) -> None:
        self.label = label
        self.sign = sign
        self.latest = latest
        self.is_closed = is_closed
        self.offered = 0
        self.derivations: list[Derivation] = []
