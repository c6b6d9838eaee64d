"""The orders that parse after one word or constituent has moved."""

from copy import copy
from typing import NamedTuple

from wofp.grammar.lexicon import Entry, Scan
from wofp.grammar.segmentations import cut_into
from wofp.lexicon.cutting import SIGN
from wofp.workbench.explain.lexemes import own_names
from wofp.workbench.explain.nearest import distance
from wofp.workbench.explain.subcategorisation import argument_categories
from wofp.workbench.explain.trials import Trial, Trials
from wofp.workbench.orders.wording import Wording

Order = tuple[int, ...]


class Move(NamedTuple):
    """An order that parses, with its sentence, the scan of that, and its cheapest analysis."""

    order: Order
    sentence: str
    scan: Scan
    best: Trial


class Candidate(NamedTuple):
    """An order that one move gives, and how much speaks against trying it early."""

    order: Order
    oddity: int
    fills_front: bool
    """Whether it puts one constituent before a first word that can only be a head."""


def moved(trials: Trials, wording: Wording, order: Order) -> Move | None:
    guess = any(match.entry.guessed for match in trials.scan.matches)
    words = [wording.words[word].strip(SIGN) for word in order]
    found = []
    for sentence in _sentences(wording, order):
        scan = cut_into(trials.parser.vocabulary.scan_whole(sentence, guess), words)
        if len(scan.positions) == len(order) and (best := trials.best(scan)):
            found.append(Move(order, sentence, scan, best))
    return min(found, key=lambda move: move.best.analysis.cost, default=None)


def _sentences(wording: Wording, order: Order) -> list[str]:
    """The order in words. A comma before the first word that moves may also stay where it is."""
    first = next(place for place, word in enumerate(order) if word != place)
    staying = copy(wording)
    staying.lead_ins = lead_ins = list(wording.lead_ins)
    if lead_ins[first]:
        lead_ins[first], lead_ins[order[first]] = lead_ins[order[first]], lead_ins[first]
    return list(dict.fromkeys([wording.sentence(order), staying.sentence(order)]))


def candidates(trials: Trials) -> list[Candidate]:
    """The nearest come first. Most often a word with arguments, or a particle, is misplaced."""
    scan = trials.scan
    words = tuple(range(len(scan.positions)))
    governs: dict[int, set[bool]] = {}
    for start, _, entry in scan.matches:
        governs.setdefault(start, set()).add(_governs(entry, trials.parser.vocabulary.has_frames))
    heads = {word for word in governs if governs[word] == {True}}
    arguments = argument_categories(trials.grammar, scan)
    particles = {
        m.start for m in scan.matches if m.entry.category in arguments and own_names(m.entry)
    }
    stretches = {*trials.relaxer.constituents, *((word, word + 1) for word in words)}
    pairs = {s for s, end in stretches if end - s == 2 and heads.isdisjoint((s, s + 1))}
    marks = {word for word in words[1:] if scan.positions[word] > scan.positions[word - 1] + 1}
    orders: dict[Order, int] = {}
    for start, end in trials.in_time(sorted(stretches)):
        rest = words[:start] + words[end:]
        is_head = end == start + 1 and (True in governs.get(start, ()) or start in particles)
        for to in range(len(rest) + 1):
            gap = to if to < start else to + end - start
            # Moves that cut through a small constituent, or leave their clause, seldom help.
            oddity = sum(cut - 1 in pairs for cut in {start, end, gap}) + (not is_head)
            oddity += any(min(start, gap) < mark < max(end, gap) for mark in marks)
            order = rest[:to] + words[start:end] + rest[to:]
            orders[order] = min(oddity, orders.get(order, oddity))
    orders.pop(words, None)
    fronted = {(*words[a:b], *words[:a], *words[b:]) for a, b in stretches if 0 in heads}
    return [Candidate(each, orders[each], each in fronted) for each in sorted(orders, key=distance)]


def _governs(entry: Entry, has_frames: bool) -> bool:
    return bool(entry.frame and entry.frame.arguments) if has_frames else any(entry.types)
