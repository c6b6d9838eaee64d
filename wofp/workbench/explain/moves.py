"""The orders that parse after one word or constituent has moved."""

from collections.abc import Iterator
from copy import copy
from typing import NamedTuple

from wofp.grammar.lexicon import Scan
from wofp.grammar.segmentations import cut_into
from wofp.lexicon.cutting import SIGN
from wofp.workbench.explain.nearest import distance
from wofp.workbench.explain.trials import Trial, Trials
from wofp.workbench.orders.wording import Wording

Order = tuple[int, ...]


class Move(NamedTuple):
    """An order that parses, with its sentence, the scan of that, and its cheapest analysis."""

    order: Order
    sentence: str
    scan: Scan
    best: Trial


def moves(trials: Trials) -> Iterator[Move]:
    given = trials.scan
    wording = Wording(given, trials.grammar.lexicon)
    guess = any(match.entry.guessed for match in given.matches)
    for order in trials.in_time(_after_one_move(trials)):
        found = []
        for sentence in _sentences(wording, order):
            words = [wording.words[word].strip(SIGN) for word in order]
            scan = cut_into(trials.parser.vocabulary.scan_whole(sentence, guess), words)
            if len(scan.positions) == len(order) and (best := trials.best(scan)):
                found.append(Move(order, sentence, scan, best))
        if found:
            yield min(found, key=lambda move: move.best.analysis.cost)


def _sentences(wording: Wording, order: Order) -> list[str]:
    """The order in words. A comma before the first word that moves may also stay where it is."""
    first = next(place for place, word in enumerate(order) if word != place)
    staying = copy(wording)
    staying.lead_ins = lead_ins = list(wording.lead_ins)
    if lead_ins[first]:
        lead_ins[first], lead_ins[order[first]] = lead_ins[order[first]], lead_ins[first]
    return list(dict.fromkeys([wording.sentence(order), staying.sentence(order)]))


def _after_one_move(trials: Trials) -> list[Order]:
    """The likeliest come first."""
    words = tuple(range(len(trials.scan.positions)))
    stretches = {*trials.constituents, *((word, word + 1) for word in words)}
    pairs = [(start, end) for start, end in stretches if end - start == 2]
    splits = [sum(start < gap < end for start, end in pairs) for gap in words]
    orders: dict[Order, int] = {}
    for start, end in trials.in_time(sorted(stretches)):
        rest = words[:start] + words[end:]
        for to in range(len(rest) + 1):
            # Moves that cut through small constituents seldom help, so they are tried last.
            cuts = {start, end, to if to < start else to + end - start} - {len(words)}
            orders[rest[:to] + words[start:end] + rest[to:]] = sum(splits[cut] for cut in cuts)
    orders.pop(words, None)
    return sorted(orders, key=lambda order: (orders[order], distance(order)))
