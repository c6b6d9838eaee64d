"""How the frontier of an active edge moves outward, so that its daughters come in one order."""

from wofp.engine.adjuncts import AFTER, BEFORE, stack_of
from wofp.engine.chart import EdgePair
from wofp.engine.edges import Frontier, OpenEdge
from wofp.engine.search import FLOATING
from wofp.engine.states import Coverage
from wofp.engine.tables.dots import EMPTY, LEFT, RIGHT, STORED
from wofp.grammar.yields import Yield, first, free_after, free_before, last, span


def of_head(seen: Yield) -> Frontier:
    """The frontier of a `rule` that has only its head, of which these words are seen."""
    if not seen:
        return Frontier(-1, -1, FLOATING)
    anchor = first(seen)
    return Frontier(anchor, anchor - 1, free_after(seen, anchor))


def of_phrase(words: Yield) -> Frontier:
    """The frontier of a phrase that has these words."""
    return (
        Frontier(-1, first(words) - 1, last(words) + 1)
        if words
        else Frontier(-1, FLOATING, FLOATING)
    )


def of_adjunction(mod: OpenEdge, discontinuous: bool) -> Frontier:
    """The frontier for the next adjunct of a node. One that is `discontinuous` may have gaps."""
    phase, anchor, mark = stack_of(mod)
    seen = mod.coverage.seen
    if phase > AFTER:
        return Frontier(-1, -1, -1)
    if discontinuous or not seen:
        return Frontier(-1, -1, FLOATING)
    if phase == BEFORE:
        return Frontier(anchor, free_before(seen, mark), free_after(seen, anchor))
    return Frontier(-1, -1, mark)


def is_out_of_turn(pair: EdgePair) -> bool:
    """Whether a daughter is no whole for a phrase, or would have had to come earlier."""
    active, mode, coverage = pair.active, pair.move.mode, pair.passive.coverage
    ordered = active.item.production.ordered
    if ordered and not coverage.contiguous:
        return True
    if active.mod is not None:
        return False
    if mode == STORED:
        return active.item.dot.phase == STORED and _turn(coverage) > active.frontier.right
    if mode == LEFT and not ordered:
        return coverage.seen & span(pair.position + 1, active.frontier.anchor) != 0
    return False


def _turn(stored: Coverage) -> int:
    """Stored daughters come from right to left, by this position."""
    return last(stored.seen or stored.words)


def moved(pair: EdgePair, phase: int, seen: Yield) -> Frontier:
    """The frontier after a move into this phase. `seen` is what can then be seen of the mother."""
    before, move, daughter = pair.active.frontier, pair.move, pair.passive
    words = daughter.coverage.seen
    if move.mode == STORED:
        return Frontier(-1, -1, _turn(daughter.coverage))
    if phase == EMPTY:
        return Frontier(-1, -1, -1)
    if not move.item.production.ordered:
        if phase == LEFT:
            return Frontier(
                before.anchor, free_before(seen, pair.position), free_after(seen, before.anchor)
            )
        return Frontier(-1, -1, free_after(seen, first(words)))
    left, right = before.left, before.right
    if words and (phase == LEFT or right == FLOATING):
        left = first(words) - 1
    if words and (phase == RIGHT or right == FLOATING):
        right = last(words) + 1
    return Frontier(-1, left if phase == LEFT else -1, right)
