"""The ways in which the words so far may go on, and what each says about their arguments."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from wofp.grammar.lexicon import Entry, Match, Scan
from wofp.parser import Parser
from wofp.results.predication import Predication, predications
from wofp.results.tree import Node
from wofp.workbench.incremental.inventory import UNREAD, Inventory

# By how much a hypothesis may be worse than the best. An unusual order stays in view for longer
# than an unusual construction.
_WINDOW = 8
_MARKEDNESS_WINDOW = 1

_MOST_ANALYSES = 150
_MOST_EDGES = 60_000


class Assignment(NamedTuple):
    """That the words at `positions` are an argument of the word at `predicate`."""

    positions: tuple[int, ...]
    predicate: tuple[int, str] | None
    """The position and the lemma, if the word has been read."""
    is_lower: bool
    """Whether the argument stands in the clause of a higher predicate."""
    function: str
    role: str | None
    via: str | None


class Hypothesis(NamedTuple):
    cost: int
    markedness: int
    """The part of the cost that is due to rules and entries, and not to preferences."""
    assignments: tuple[Assignment, ...]
    governors: frozenset[int]
    """The positions of the words that it reads as auxiliaries, or verbs of control or raising."""


def hypotheses(
    parser: Parser, inventory: Inventory, scan: Scan, before: Sequence[Hypothesis]
) -> list[Hypothesis]:
    """The cheapest analyses of the words with up to three more after them, the best first.

    Longer continuations and rare words are tried only when the others fail, or are worse than the
    hypotheses `before` the last word. With them at every step, nothing would ever be settled.
    """

    def tried(*continuations: Sequence[Sequence[Entry]]) -> list[Hypothesis]:
        return _best([each for slots in continuations for each in continued(parser, scan, slots)])

    def lacks(governors: set[int]) -> bool:
        return bool(governors.difference(*(each.governors for each in found)))

    plain = [entry for entry in inventory.common if entry.frame is None]
    framed = [entry for entry in inventory.common if entry.frame is not None]
    earlier = {position for each in before for position in each.governors}
    whole, found = tried(()), tried([inventory.common])
    if not whole or (found and found[0].cost + _MARKEDNESS_WINDOW < whole[0].cost):
        found += tried([plain, inventory.common], [framed, plain])
    found = _best(whole + found)
    if not found or lacks(earlier) or found[0].cost > (before[0].cost if before else 0):
        rare = tried([inventory.complete])
        if rare and (not found or lacks(earlier) or rare[0].cost < found[0].cost):
            found = _best(found + rare)
    if not found or lacks(earlier):
        found = _best(found + tried([plain, plain, framed], [plain, framed, plain]))
    last = (match.entry for match in scan.matches if match.end == len(scan.positions))
    if any(map(_governs, last)) and lacks({scan.positions[-1]}):
        found = _best(found + tried([framed, list(filter(_governs, inventory.complete))]))
    return found or tried([inventory.common, inventory.complete]) or tried([inventory.complete] * 2)


def _best(found: list[Hypothesis]) -> list[Hypothesis]:
    found = sorted(found, key=lambda hypothesis: hypothesis.cost)
    return [
        each
        for each in found
        if each.cost <= found[0].cost + _WINDOW
        and each.markedness <= found[0].markedness + _MARKEDNESS_WINDOW
    ]


def continued(parser: Parser, scan: Scan, slots: Sequence[Sequence[Entry]]) -> list[Hypothesis]:
    """The hypotheses in which a word follows for each of `slots`, with one of the entries in it."""
    words, read, more = len(scan.positions), len(scan.tokens), len(slots)
    matches = [Match(at, at + 1, entry) for at, slot in enumerate(slots, words) for entry in slot]
    if slots:
        begun = f"{scan.tokens[scan.positions[-1]]} {UNREAD}".lower()
        matches += [Match(words - 1, words + 1, entry) for entry in slots[0] if entry.form == begun]
    longer = scan._replace(
        tokens=scan.tokens + (UNREAD,) * more,
        positions=scan.positions + tuple(range(read, read + more)),
        matches=scan.matches + tuple(matches),
        unknown=(),
    )
    found: list[Hypothesis] = []
    parse = parser.parse_scan(longer, max_edges=_MOST_EDGES)
    for analysis in islice(parse.analyses(), _MOST_ANALYSES):
        if found and analysis.cost > found[0].cost + _WINDOW:
            break
        nodes = list(analysis.tree.walk())
        sources = (node.rule or node.entry for node in nodes)
        markedness = sum(source.cost for source in sources if source is not None)
        assignments = tuple(_assignments(analysis.tree, read))
        governors = {node.positions[-1] for node in nodes if node.entry and _governs(node.entry)}
        already = frozenset(position for position in governors if position < read)
        found.append(Hypothesis(analysis.cost, markedness, assignments, already))
    return found


def _governs(entry: Entry) -> bool:
    frame = entry.frame
    if frame is None or not frame.arguments:
        return False
    return bool(frame.sharings) or not any(argument.role for argument in frame.arguments)


def _assignments(tree: Node, read: int) -> Iterator[Assignment]:
    """The arguments whose head is among the first `read` tokens."""
    for predication in predications(tree):
        position = predication.word.positions[-1]
        predicate = (position, predication.lemma) if position < read else None
        for slot in () if predication.is_auxiliary else predication.slots:
            for node, via in slot.fillers:
                if (node.lexical_head() or node).positions[-1] < read:
                    yield Assignment(
                        tuple(each for each in node.positions if each < read),
                        predicate,
                        _is_lower(predication, node, tree, read),
                        slot.function,
                        slot.argument.role,
                        via,
                    )


def _is_lower(predication: Predication, argument: Node, tree: Node, read: int) -> bool:
    """Whether an argument is in the clause of a higher predicate that is no auxiliary.

    A predicate that is still to come counts as lower only under one that has been read.
    """
    position = predication.word.positions[-1]
    below = predication
    while below.governor is not None and below.complement is not None:
        governor, clause = below.governor, set(below.complement.positions)
        if not governor.is_auxiliary and (position < read or governor.word.positions[-1] < read):
            start, end = sorted((argument.positions[-1], position))
            way = (each for each in tree.positions if start <= each <= end)
            return not clause.issuperset(way)
        below = governor
    return False
