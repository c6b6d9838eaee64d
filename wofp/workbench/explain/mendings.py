"""Ranking the sets of reasons that each account for a rejection.

In a grammar with wide coverage, many small changes lead to some analysis. The best is the one that
changes least and leads to the analysis that the grammar itself finds most natural. So each way of
changing has a price, on the scale of the grammar's costs.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from wofp.grammar.constraints import SELF
from wofp.grammar.lexicon import Scan
from wofp.workbench.explain.reasons import Reason, joined
from wofp.workbench.explain.relaxing import Relaxation

PRICES = {
    "guess": 1.0,
    "store": 2.5,
    "move": 2.5,
    "form": 3.0,
    "island": 3.0,
    "split": 3.5,
    "fixed": 4.0,
    "argument": 4.4,
    # A clash that no real form mends is more often a sign of a missing argument than the fault.
    "selection": 4.45,
    "feature": 5.0,
    "unplaced": 5.5,
    "type": 6.0,
    "missing": 5.0,
    "function word": 5.2,
    "field": 6.0,
    "extra": 6.5,
    "name": 7.0,
    "where": 8.0,
    "mark": 8.0,
    "phrase": 9.0,
    "synchronisation": 9.0,
    "stray": 10.0,
    "extras": 7.5,
    "category": 11.0,
    "topology": 20.0,
}

ORDINARY = 0.3
"""What the analysis of a sound sentence is expected to cost, besides its rare words."""
_WORTH_TRYING = 0.4
"""By how much a change must promise to be cheaper than the best so far."""
_PER_COST = 0.75
_PER_SIZE = {"form": 0.2, "move": 0.75}
_FURTHER = 0.1
"""For each further constraint that one move, or one wrong form, breaks."""
_AGAINST_A_RULE = {"move": 1.0, "form": 2.5}
_AGAINST_A_RELAXED_RULE = 4.0
"""For a reason that a rule gives, and not a word: the rule may simply be the wrong one."""
_CLOSE = 2.0
"""Under the same statement, a mending that is no dearer than this is as good a guess."""
_TIE = 0.5
"""The same for words that lack the same argument."""
_FAR = 1.0
"""A mending that is dearer than the best by more than this is not worth telling."""
_MOST_RIVALS = 3


class Mending(NamedTuple):
    """A change after which the sentence has an analysis of some cost, and what it shows."""

    way: str
    cost: float
    reasons: tuple[Reason, ...]
    size: float = 0
    """How far a form is from the given one, or the logarithm of the words that a move reorders."""
    sentence: str | None = None
    """For a move, its result."""
    vague: Reason | None = None
    """For a move, the reason that only says which words change places."""
    second: str = ""
    """The way of a second change, if the sentence has two mistakes."""
    relaxations: tuple[Relaxation, ...] = ()
    scan: Scan | None = None
    """The words that remain, if some are left out."""

    @property
    def is_vague(self) -> bool:
        return self.way == "move" and self.reasons[0].by_rule and self.reasons[0].statement is None

    @property
    def price(self) -> float:
        way, further = self.way, max(len(self.reasons) - (2 if self.second else 1), 0)
        price = price_of(way, self.size) + PRICES.get(self.second, 0)
        price += further * (_FURTHER if way in ("move", "form", "extras") else PRICES[way])
        if any(reason.by_rule for reason in self.reasons):
            price += _AGAINST_A_RULE.get(way, _AGAINST_A_RELAXED_RULE)
        return price + _PER_COST * self.cost


class Step(NamedTuple):
    """A part of the search, with the price from which it is due. It may lead to further steps."""

    price: float
    way: str
    run: "Callable[[], Iterable[Mending | Step]]"


def mending(way: str, cost: float, reasons: Sequence[Reason]) -> Mending:
    """The mending with these reasons, the most telling first."""
    distinct: dict[object, Reason] = {}
    for reason in reasons:
        distinct.setdefault((reason.message, reason.statement, reason.replaced), reason)
    return Mending(way, cost, tuple(sorted(distinct.values(), key=_prominence)))


def price_of(way: str, size: float = 0) -> float:
    """The least that a change can come to, before the cost of its analysis."""
    return PRICES[way] + _PER_SIZE.get(way, 0) * size


def could_win(price: float, found: Sequence[Mending], rarity: int) -> bool:
    """Whether a change of this price is worth a parse, if the words cost `rarity` at least."""
    if not found:
        return True
    cost = min(other.cost for other in found)
    expected = price + _PER_COST * min(cost, max(rarity + ORDINARY, cost / 3))
    # A quick answer is worth the risk only if the best so far has an ordinary analysis.
    margin = _WORTH_TRYING if cost <= rarity + 1 else 0
    return expected + margin < min(other.price for other in found)


def _prominence(reason: Reason) -> tuple[bool, bool]:
    """Where a word itself belongs says most, and the other broken constraints often follow."""
    return reason.kind == "contiguity", reason.type is not None and SELF not in reason.constraint


def _plausible(mendings: list[Mending]) -> list[Mending]:
    """The cheapest first, without those that are far dearer."""
    mendings = sorted(mendings, key=lambda other: (other.price, len(other.reasons[0].positions)))
    return [other for other in mendings if other.price <= mendings[0].price + _FAR]


def best_of(mendings: list[Mending]) -> list[Mending]:
    """The cheapest, one for each set of statements that they blame.

    Where other words could equally be at fault in the same way, the reason names them too.
    """
    rivals: dict[object, list[Mending]] = {}
    for other in _plausible(mendings):
        # What else a move breaks follows from the first statement, and depends on how far it goes.
        is_one_move = other.way == "move" and not other.second
        blamed = tuple(map(_blamed, other.reasons[:1] if is_one_move else other.reasons))
        rivals.setdefault(blamed, []).append(other)
    return [_merged(group) for group in rivals.values()]


def _blamed(reason: Reason) -> object:
    if reason.lacking:
        return reason.lacking
    return reason.kind, reason.place, reason.constraint or reason.text.partition(":")[0]


def _merged(group: list[Mending]) -> Mending:
    best = group[0]
    first, *rest = best.reasons
    limit = best.price + (_TIE if first.lacking else _CLOSE)
    others: dict[tuple[int, ...], Reason] = {}
    for other in group:
        if other.price <= limit and len(others) < _MOST_RIVALS:
            others.setdefault(other.reasons[0].positions, other.reasons[0])
    if len(others) > 1:
        said = ("; ".join(filter(None, (r.text, r.remedy))) for r in others.values())
        text = ", or else ".join(dict.fromkeys(said))
        first = first._replace(text=text, positions=joined(*others), remedy="")
    return best._replace(reasons=(first, *rest))
