"""The order check: one constituent against the registers of one alternative."""

from wofp.engine.tables.effects import IN_SITU, Effect
from wofp.engine.tables.programs import CHOSEN, Program
from wofp.engine.yields import Yield, hull, is_contiguous
from wofp.grammar.lexicon import Scan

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


def admit(registers: Registers, effect: Effect, words: Yield, marks: Marks) -> Registers | None:
    """The registers after a constituent of which `words` are seen, or None if it breaks them."""
    for register in effect.checks:
        if registers[register] & words:
            return None
    if effect.excluded or (effect.alone and registers[CHOSEN] & effect.choice):
        return None
    if effect.compact and not is_contiguous(words):
        return None
    start = words & -words
    for token, present in effect.markings:
        if (marks.get(token, 0) & start != 0) != present:
            return None
    end = 1 << words.bit_length()
    if effect.ending is not None:
        after = admit(registers, effect.ending, end >> 1, marks)
        if after is None:
            return None
        registers = after
    changed = list(registers)
    for register, at_once in effect.ends:
        if at_once and registers[register + 1] & ~end:
            return None
        changed[register] |= end
    for register, at_once in effect.starts:
        if at_once and registers[register] & ~start:
            return None
        changed[register + 1] |= start
    if effect.choice:
        changed[CHOSEN] |= effect.choice
    for register in effect.later:
        changed[register] |= end - 1
    for register in effect.earlier:
        changed[register] |= -start
    for register in effect.not_next:
        changed[register] |= end
    for register in effect.not_previous:
        changed[register] |= start >> 1
    for register in effect.unions:
        changed[register] |= words
    return tuple(changed)


def is_split(program: Program, registers: Registers, words: Yield) -> bool:
    """Whether one of `words` lies in a gap of a block that must be contiguous."""
    for _, register in program.blocks:  # noqa: SIM110
        if hull(registers[register]) & words & ~registers[register]:
            return True
    return False


def is_settled(program: Program, registers: Registers, stores: tuple[Yield, ...]) -> bool:
    """The checks on positions that must wait until every constituent is there."""
    if is_split(program, registers, -1):
        return False
    for pair in program.adjacencies:
        if not pair.deferred:
            continue
        ends, starts = registers[pair.register], registers[pair.register + 1]
        word = registers[pair.register + 2]
        if pair.left.store == IN_SITU:
            store = stores[pair.right.store]
            meets = _starts_at(store, ends) and _follows(word, store & ~word)
        elif pair.right.store == IN_SITU:
            store = stores[pair.left.store]
            meets = _ends_at(store, starts) and _follows(store & ~word, word)
        else:
            meets = _follows(stores[pair.left.store], stores[pair.right.store])
        if not meets:
            return False
    return True


def _starts_at(words: Yield, boundaries: Yield) -> bool:
    return not words or not boundaries & ~(words & -words)


def _ends_at(words: Yield, boundaries: Yield) -> bool:
    return not words or not boundaries & ~(1 << words.bit_length())


def _follows(left: Yield, right: Yield) -> bool:
    return _ends_at(left, right & -right)
