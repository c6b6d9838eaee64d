"""Where the next daughter of an active edge can lie, on either side of what it has."""

from wofp.engine.adjuncts import AFTER, BEFORE, stack_of
from wofp.engine.edges import ActiveEdge, ClosedEdge, OpenEdge
from wofp.engine.search import FLOATING
from wofp.engine.tables.dots import EMPTY, LEFT, RIGHT, STORED
from wofp.engine.tables.productions import Move
from wofp.engine.yields import Yield, first, free_after, free_before, last

Frontier = tuple[int, int, int]
"""The `anchor`, `left` and `right` of an active edge."""


def of_head(seen: Yield) -> Frontier:
    """The frontier of a `rule` that has only its head, of which these words are seen."""
    if not seen:
        return (-1, -1, FLOATING)
    anchor = first(seen)
    return (anchor, anchor - 1, free_after(seen, anchor))


def of_phrase(words: Yield) -> Frontier:
    """The frontier of a phrase that has these words."""
    return (-1, first(words) - 1, last(words) + 1) if words else (-1, FLOATING, FLOATING)


def of_adjunction(mod: OpenEdge, discontinuous: bool) -> Frontier:
    """The frontier for the next adjunct of a node. One that is `discontinuous` may have gaps."""
    phase, anchor, mark = stack_of(mod)
    seen = mod.projection.coverage.seen
    if phase > AFTER:
        return (-1, -1, -1)
    if discontinuous or not seen:
        return (-1, -1, FLOATING)
    if phase == BEFORE:
        return (anchor, free_before(seen, mark), free_after(seen, anchor))
    return (-1, -1, mark)


def moved(
    active: ActiveEdge, move: Move, daughter: ClosedEdge, position: int, seen: Yield
) -> Frontier:
    """The frontier after a move. `seen` is what can then be seen of the mother."""
    words, phase = daughter.coverage.seen, move.dot.phase
    if move.mode == STORED:
        return (-1, -1, first(daughter.words))
    if phase == EMPTY:
        return (-1, -1, -1)
    if not move.slot.production.ordered:
        if phase == LEFT:
            return (active.anchor, free_before(seen, position), free_after(seen, active.anchor))
        return (-1, -1, free_after(seen, first(words)))
    left, right = active.left, active.right
    if words and (phase == LEFT or right == FLOATING):
        left = first(words) - 1
    if words and (phase == RIGHT or right == FLOATING):
        right = last(words) + 1
    return (-1, left if phase == LEFT else -1, right)
