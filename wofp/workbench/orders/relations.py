"""What the constraints of a program or a phrase say about given constituents."""

from collections.abc import Iterator
from itertools import combinations, permutations

from wofp.engine.tables.effects import IN_SITU, Effect, Side
from wofp.engine.tables.programs import Program
from wofp.engine.yields import Yield
from wofp.grammar.constraints import MOD
from wofp.grammar.rules import Rule
from wofp.workbench.orders.linear import Relation

Member = tuple[Effect, Yield]
"""A constituent: its effect on a program, and the words that can be seen of it."""


def block(words: Yield) -> list[Relation]:
    """That the words are contiguous, unless there are too few to be otherwise."""
    return [("{}", words, 0)] if words & (words - 1) else []


def relations(program: Program, members: list[Member], complete: bool) -> Iterator[Relation]:
    """Unless the members are `complete`, only what holds whoever joins them."""
    for left, right in program.precedences:
        for (first, before), (second, after) in permutations(members, 2):
            if left.register in first.checks and right.register in second.checks:
                yield ("<", before, after)
    endings = [(effect.ending, words) for effect, words in members if effect.ending]
    for left, right in program.endings:
        for (first, before), (second, after) in permutations(endings, 2):
            if left.register in first.checks and right.register in second.checks:
                yield ("<.", before, after)
    for pair in program.adjacencies:
        for before in _units(pair.left, members):
            for after in _units(pair.right, members):
                if not before & after:
                    yield ("<<", before, after)
    for effect, words in members:
        if effect.compact:
            yield from block(words)
    for _, register in program.blocks if complete else ():
        yield from block(sum(words for effect, words in members if register in effect.unions))


def _units(side: Side, members: list[Member]) -> list[Yield]:
    """The constituents on one side of a precedence, where a store is one."""
    units = [words for effect, words in members if side.register in effect.checks]
    return [sum(units)] if units and side.store != IN_SITU else units


def mod_neighbours(program: Program, members: list[Member]) -> tuple[Yield, Yield]:
    """The words of an adjunct that must precede what it modifies, and those that must follow."""
    before = after = 0
    for left, right in program.precedences:
        if right.name == MOD:
            before |= sum(_units(left, members))
        if left.name == MOD:
            after |= sum(_units(right, members))
    return before, after


def phrase_order(rule: Rule, items: list[int], seen_words: list[Yield]) -> Iterator[Relation]:
    """The order of a phrase's daughters. Interchangeable ones may have any of their places."""
    written = [daughter[:-1] for daughter in rule.daughters]
    placed = []
    for item, words in zip(items, seen_words, strict=True):
        if words:
            same = [i for i, other in enumerate(written) if other[:3] == written[item][:3]]
            placed.append((same[0], same[-1], words))
            yield from block(words)
    yield from block(sum(seen_words))
    for (_, end, before), (start, _, after) in combinations(sorted(placed), 2):
        if end < start:
            yield ("<", before, after)
