"""What a derivation in the forest says about the tree."""

from typing import Final

from wofp.grammar.lexicon import Entry, Types
from wofp.grammar.rules import Rule, Start

NO_INDEX: Final = -1
NEXT_INDEX: Final = -2
"""In place of a daughter's index: the rule's daughters are filled in the order written."""


class Step:
    """The last step of a derivation: a word, a daughter, a finished rule, a top or a root."""

    __slots__ = ("entry", "index", "placed", "rule", "start", "store", "top", "types")

    def __init__(self, rule: Rule | None = None, index: int = NO_INDEX, store: int = -1) -> None:
        self.rule = rule
        self.index = index
        """The daughter's index in the rule."""
        self.store = store
        """The store that the daughter, or the word, is put into."""
        self.entry: Entry | None = None
        self.start: Start | None = None
        self.top = False
        """Whether the step only ends a projection, so that the edge below is the same node."""
        self.placed = 0
        """The stores that are emptied there, as a bit set."""
        self.types: Types = ()
        """The alternatives of the word that hold there."""


def word_step(entry: Entry, store: int) -> Step:
    step = Step(None, NO_INDEX, store)
    step.entry = entry
    return step


def top_step(placed: int, types: Types) -> Step:
    step = Step()
    step.top = True
    step.placed = placed
    step.types = types
    return step
