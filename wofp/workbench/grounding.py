"""Which words each constraint speaks of, once the constituents of a projection or rule are known.

The engine's programs say who is on which side, so nothing here reads an operand.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from wofp.engine.tables.effects import IN_SITU, Block, Comparison, Effect, Side
from wofp.engine.tables.programs import Program
from wofp.grammar.operators import Part
from wofp.grammar.yields import Yield


class Member(NamedTuple):
    """A constituent, or what a daughter brings in a store, with the words that are seen of it."""

    effect: Effect
    words: Yield


def arrivals(program: Program, stores: Sequence[Yield]) -> list[Member]:
    """What a daughter brings in its stores."""
    return [Member(program.arrival(store), words) for store, words in enumerate(stores) if words]


def on_side(side: Side, members: Sequence[Member]) -> list[Yield]:
    """The constituents of an operand. A store that is named by itself is one."""
    found = [words for effect, words in members if words and side in effect.sides]
    return [sum(found)] if found and side.store != IN_SITU else found


def compared(pair: Comparison, members: Sequence[Member]) -> Iterator[tuple[Yield, Yield]]:
    """Each two constituents that a precedence compares."""
    lefts = on_side(pair.left, members)
    for left, right in product(lefts, on_side(pair.right, members) if lefts else ()):
        # A word that is in the store is compared with the rest of it.
        if pair.left.store != IN_SITU:
            left &= ~right
        else:
            right &= ~left
        if left and right:
            yield left, right


def gathered(block: Block, members: Sequence[Member]) -> list[tuple[Part, Yield]]:
    """The constituents that a contiguity keeps together, each with the part of it that counts."""
    return [(side.part, words) for side in block.sides for words in on_side(side, members)]
