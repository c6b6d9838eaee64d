"""Ranking the sets of reasons that each account for a rejection.

In a grammar with wide coverage, many small changes lead to some analysis. The best is the one that
changes least and leads to the analysis that the grammar itself finds most natural. So each way of
changing has a price, on the scale of the grammar's costs.
"""

from collections.abc import Sequence
from typing import NamedTuple

from wofp.analysis.explanations.reasons import Reason, joined
from wofp.grammar.constraints import SELF

PRICES = {
    "store": 2.5,
    "move": 3.5,
    "inflection": 4.0,
    "argument": 3.5,
    "form": 4.5,
    "type": 6.0,
    "missing": 6.0,
    "extra": 6.0,
    "field": 6.0,
    "where": 8.0,
    "mark": 8.0,
    "feature": 9.0,
    "phrase": 9.0,
    "synchronisation": 9.0,
    "stray": 10.0,
    "category": 11.0,
    "topology": 20.0,
}

_FURTHER = 0.3
"""For each further constraint that one move, or one wrong form, breaks."""
_AGAINST_A_RULE = 4.0
"""For a reason that a rule gives, and not a word: the rule may simply be the wrong one."""
_PER_COST = 0.6
_CLOSE = 2.0
"""A mending that is no dearer than this is as good a guess as the best."""
_FAR = 4.0
_MOST_RIVALS = 3


class Mending(NamedTuple):
    price: float
    reasons: tuple[Reason, ...]


def mending(ways: list[str], cost: int, reasons: Sequence[Reason]) -> Mending:
    """The mending with these reasons, which leads to an analysis of this cost."""
    distinct: dict[str, Reason] = {}
    for reason in reasons:
        distinct.setdefault(reason.text, reason)
    first, *rest = sorted(distinct.values(), key=_prominence)
    price = max(PRICES[way] for way in ways)
    price += len(rest) * (_FURTHER if ways in (["move"], ["form"]) else price) + _PER_COST * cost
    price += _AGAINST_A_RULE * any(reason.by_rule for reason in reasons)
    if "move" in ways:
        # The constraints that one move breaks describe one place, so the first shows all of it.
        involved = joined(*(reason.positions for reason in reasons))
        first = first._replace(positions=tuple(range(involved[0], involved[-1] + 1)))
    return Mending(price, (first, *rest))


def _prominence(reason: Reason) -> tuple[bool, bool]:
    """Where a word itself belongs says most, and the other broken constraints often follow."""
    return reason.kind == "contiguity", reason.type is not None and SELF not in reason.constraint


def best_of(mendings: list[Mending]) -> list[tuple[Reason, ...]]:
    """The cheapest sets, one for each set of statements that they blame.

    Where other words could equally be at fault under the same statement, the reason names them too.
    """
    mendings = sorted(mendings, key=lambda other: (other.price, len(other.reasons[0].positions)))
    rivals: dict[object, list[Mending]] = {}
    for other in mendings:
        if other.price <= mendings[0].price + _FAR:
            blamed = tuple(_blamed(reason) for reason in other.reasons)
            rivals.setdefault(blamed, []).append(other)
    return [_merged(group) for group in rivals.values()]


def _blamed(reason: Reason) -> object:
    return reason.kind, reason.place, reason.constraint or reason.text.partition(":")[0]


def _merged(group: list[Mending]) -> tuple[Reason, ...]:
    price, (first, *rest) = group[0]
    others: dict[tuple[int, ...], Reason] = {}
    for other in group:
        if other.price <= price + _CLOSE and len(others) < _MOST_RIVALS:
            others.setdefault(other.reasons[0].positions, other.reasons[0])
    text = ", or else ".join(dict.fromkeys(reason.text for reason in others.values()))
    return (first._replace(text=text, positions=joined(*others)), *rest)
