"""The one order in which adjuncts stack on a node, so that k of them give one tree and not k!.

A stack is a phase and two positions. The empty stack belongs to a node without adjuncts.
"""

from typing import Final

from wofp.engine.edges import OpenEdge, Stack
from wofp.engine.states import Coverage
from wofp.grammar.yields import first, free_after

BEFORE: Final = 0
"""Adjuncts that start before the node; with the node's first word and the last adjunct's."""
AFTER: Final = 1
"""The others in situ; with the first position at which the next may start."""
STORED: Final = 2
"""Those stored whole; with the last one's first word."""


def stack_of(mod: OpenEdge) -> Stack:
    anchor = first(mod.coverage.seen)
    return mod.stack or (BEFORE, anchor, anchor)


def stacked(mod: OpenEdge, adjunct: Coverage, stored: bool) -> Stack | None:
    """The stack after an adjunct, or None if it is out of turn."""
    phase, anchor, mark = stack_of(mod)
    if stored or not adjunct.seen:
        start = first(adjunct.words)
        return (STORED, -1, start) if phase != STORED or start > mark else None
    start = first(adjunct.seen)
    if start < anchor:
        return (BEFORE, anchor, start) if start < mark else None
    if phase == BEFORE or (phase == AFTER and start >= mark):
        return (AFTER, -1, free_after(mod.coverage.seen | adjunct.seen, start))
    return None
