"""What the constraints of a program or a phrase say about the order of given constituents."""

from collections.abc import Iterator
from functools import cache, reduce
from itertools import combinations, product
from operator import or_

from wofp.engine.tables.programs import Program
from wofp.grammar.constraints import MOD
from wofp.grammar.operators import Operator, Part, Relation, entails
from wofp.grammar.rules import Rule
from wofp.grammar.yields import Yield
from wofp.workbench.grounding import Member, compared, gathered, on_side
from wofp.workbench.orders.linear import Contiguous, Succession


def block(words: Yield) -> list[Contiguous]:
    """That the words are contiguous, unless there are too few to be otherwise."""
    return [Contiguous(words)] if words & (words - 1) else []


@cache
def _consequences(relation: Relation) -> list[tuple[bool, bool, bool]]:
    """What follows from the definition of a relation, as the last three fields of a `Succession`.

    >>> _consequences(Relation(Operator("<<"))), _consequences(Relation(Operator("<.")))[0]
    ([(True, False, False)], (False, False, True))
    """
    found = []
    for left, right in product((Part.LAST, Part.FIRST), (Part.FIRST, Part.LAST)):
        if entails(relation, Relation(Operator.BEFORE, left, right)):
            adjacent = entails(relation, Relation(Operator.RIGHT_BEFORE, left, right))
            found.append((adjacent, left is Part.FIRST, right is Part.LAST))
            if (left, right) == (Part.LAST, Part.FIRST):
                break
    return found


def relations(
    program: Program, members: list[Member], complete: bool
) -> Iterator[Succession | Contiguous]:
    """Unless the members are `complete`, only what holds whoever joins them."""
    for pair in program.comparisons:
        for left, right in compared(pair, members):
            yield from (Succession(left, right, *how) for how in _consequences(pair.relation))
    for effect, words in members:
        if effect.compact:
            yield from block(words)
    for contiguity in program.blocks if complete else ():
        parts = gathered(contiguity, members)
        # Which word of several is the first is not known before they have an order.
        if all(part is Part.WHOLE or not block(words) for part, words in parts):
            yield from block(reduce(or_, (words for _, words in parts), 0))


def mod_neighbours(program: Program, members: list[Member]) -> tuple[Yield, Yield]:
    """The words of an adjunct that must precede what it modifies, and those that must follow."""
    before = after = 0
    for pair in program.precedences:
        if pair.right.name == MOD and pair.left.part is Part.WHOLE:
            before |= sum(on_side(pair.left, members))
        if pair.left.name == MOD and pair.right.part is Part.WHOLE:
            after |= sum(on_side(pair.right, members))
    return before, after


def phrase_order(
    rule: Rule, indices: list[int], seen: list[Yield]
) -> Iterator[Succession | Contiguous]:
    """The order of a phrase's daughters. Interchangeable ones may have any of their places."""
    placed = [(rule.twins(i), words) for i, words in zip(indices, seen, strict=True) if words]
    for words in (*seen, sum(seen)):
        yield from block(words)
    for (early, before), (late, after) in combinations(sorted(placed), 2):
        if max(early) < min(late):
            yield Succession(before, after)
