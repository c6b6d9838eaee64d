"""The order check: one constituent against the registers of one alternative."""

from wofp.engine.tables.effects import IN_SITU, Comparison, Effect
from wofp.engine.tables.liveness import Blanks
from wofp.engine.tables.programs import CHOSEN, Program
from wofp.grammar.constraints import Marking
from wofp.grammar.lexicon import Scan
from wofp.grammar.yields import Yield, first, hull, is_contiguous, last, positions

Registers = tuple[int, ...]

Marks = dict[str, Yield]
"""For each ignored token, the words that it stands before."""


def marks_of(scan: Scan) -> Marks:
    marks: Marks = {}
    after = 0
    for word, position in enumerate(scan.positions):
        for token in scan.tokens[after:position]:
            marks[token] = marks.get(token, 0) | 1 << word
        after = position + 1
    return marks


def admit(
    registers: Registers, effect: Effect, words: Yield, marks: Marks, blanks: Blanks | None = None
) -> Registers | None:
    """The registers after a constituent of which `words` are seen, or None if it breaks them."""
    for register in effect.checks:
        if registers[register] & words:
            return None
    if effect.excluded or (effect.alone and registers[CHOSEN] & effect.choice):
        return None
    if effect.compact and not is_contiguous(words):
        return None
    if blanks is None and not effect.choice and effect.is_idle():
        return registers
    changed = list(registers)
    changed[CHOSEN] |= effect.choice
    if not _enter(registers, changed, effect, words, marks):
        return None
    if effect.first and not _enter_word(registers, changed, effect.first, first(words), marks):
        return None
    if effect.last and not _enter_word(registers, changed, effect.last, last(words), marks):
        return None
    return tuple(changed) if blanks is None else blanks.applied_to(changed)


def _enter_word(before: Registers, after: list[int], effect: Effect, at: int, marks: Marks) -> bool:
    for register in effect.checks:
        if before[register] >> at & 1:
            return False
    return _enter(before, after, effect, 1 << at, marks)


def _enter(before: Registers, after: list[int], effect: Effect, words: Yield, marks: Marks) -> bool:
    """Only `before` is tested, so that no constituent is compared with a part of itself."""
    start, end = words & -words, 1 << words.bit_length()
    for marking in effect.markings:
        if not is_marked(marking, words, marks):
            return False
    for pair in effect.ends:
        if not pair.deferred and before[pair.register + 1] & ~end:
            return False
        after[pair.register] |= end
    for pair in effect.starts:
        if not pair.deferred and before[pair.register] & ~start:
            return False
        after[pair.register + 1] |= start
    for register in effect.later:
        after[register] |= end - 1
    for register in effect.earlier:
        after[register] |= -start
    for register in effect.not_next:
        after[register] |= end
    for register in effect.not_previous:
        after[register] |= start >> 1
    for register in effect.unions:
        after[register] |= words
    return True


def is_marked(marking: Marking, words: Yield, marks: Marks) -> bool:
    """Whether the token stands before the first of the words, or does not, as is asked."""
    return (marks.get(marking.token, 0) & words & -words != 0) == marking.present


def block_gaps(program: Program, registers: Registers, with_stores: bool) -> Yield:
    """The gaps in the blocks that must be contiguous, with or without those that name a store."""
    gaps = 0
    for block in program.blocks:
        if not block.deferred and (with_stores or not block.has_store):
            inside = registers[block.register]
            gaps |= hull(inside) & ~inside
    return gaps


def is_settled(program: Program, registers: Registers, stores: tuple[Yield, ...]) -> bool:
    """The checks on positions that must wait until every constituent is there."""
    for block in program.blocks:
        inside = registers[block.register]
        for side in block.sides:
            if side.deferred:
                inside |= side.part.of(stores[side.store])
        if not is_contiguous(inside):
            return False
    for pair in program.deferred:
        for left, right in _with_store(pair, registers, stores):
            if not pair.relation.holds(left, right):
                return False
    return True


def _with_store(
    pair: Comparison, registers: Registers, stores: tuple[Yield, ...]
) -> list[tuple[Yield, Yield]]:
    """What a store is compared with: of each constituent, the word that faces it."""
    ends, starts, word = registers[pair.register : pair.register + 3]
    if pair.left.store == IN_SITU:
        store = stores[pair.right.store]
        return [(word, store & ~word)] + [(1 << at - 1, store) for at in positions(ends)]
    store = stores[pair.left.store]
    if pair.right.store == IN_SITU:
        return [(store & ~word, word)] + [(store, 1 << at) for at in positions(starts)]
    return [(store, stores[pair.right.store])]
