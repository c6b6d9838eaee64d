"""Ranking the sets of reasons that each account for a rejection."""

from collections.abc import Sequence
from typing import NamedTuple

from wofp.analysis.explanations.reasons import Reason, joined

IMPLAUSIBILITY = {
    "move": 0,
    "feature": 1,
    "missing": 2,
    "type": 1,
    "where": 2,
    "mark": 2,
    "field": 2,
    "extra": 3,
    "phrase": 3,
    "synchronisation": 3,
    "stray": 4,
    "category": 5,
    "topology": 6,
}
"""How unlikely each way of relaxing is to be what went wrong, where several would do."""

_MOST_RIVALS = 3


class Mending(NamedTuple):
    """The least mending is the best."""

    edits: int
    """How many changes the sentence needs. One move may satisfy several constraints."""
    implausibility: int
    size: int
    cost: int
    reasons: tuple[Reason, ...]


def mending(ways: Sequence[str], cost: int, reasons: Sequence[Reason]) -> Mending:
    """The mending with these reasons, for an analysis of this cost."""
    implausibility = max(IMPLAUSIBILITY[way] for way in ways)
    if "feature" in ways and reasons[0].kind == "valency":
        implausibility = IMPLAUSIBILITY["stray"]
    distinct = {reason.text: reason for reason in reversed(reasons)}
    ordered = sorted(reversed(distinct.values()), key=lambda reason: reason.kind == "contiguity")
    # The constraints of one type describe one place in the clause, so the first shows all of it.
    akin = [
        reason.positions for reason in ordered if reason.type and reason.type == ordered[0].type
    ]
    ordered[0] = ordered[0]._replace(positions=joined(ordered[0].positions, *akin))
    if ordered[0].constraint.startswith("place ") and len(ordered) == 1:
        # Which constituent to put into an empty store is anyone's guess, so say that it is empty.
        implausibility = -1
    edits = 1 if "move" in ways else len(ordered)
    return Mending(edits, implausibility, len(ordered), cost, tuple(ordered))


def best_of(mendings: list[Mending]) -> list[tuple[Reason, ...]]:
    """The sets that need the fewest changes, one for each set of statements that they blame.

    Where other words could equally be at fault under the same statement, the reason names them too.
    """
    mendings.sort(key=lambda other: (*other[:3], _extent(other), other.cost))
    rivals: dict[object, list[Mending]] = {}
    for other in mendings:
        if other.edits == mendings[0].edits:
            blamed = tuple(
                (r.kind, r.place, r.constraint or r.text.partition(":")[0]) for r in other.reasons
            )
            rivals.setdefault(blamed, []).append(other)
    return [_merged(group) for group in rivals.values()]


def _extent(mending: Mending) -> int:
    """For a broken order, how many words are involved. Other reasons go by cost alone."""
    ordering = [r.positions for r in mending.reasons if r.kind in ("order", "contiguity")]
    return len(joined(*ordering))


def _merged(group: list[Mending]) -> tuple[Reason, ...]:
    first, *rest = group[0].reasons
    others = {m.reasons[0].positions: m.reasons[0] for m in reversed(group)}
    shown = list(reversed(others.values()))
    shown.sort(key=lambda reason: reason is not first)
    if first.kind == "valency" or len(shown) == 1:
        return group[0].reasons
    texts = dict.fromkeys(reason.text for reason in shown[:_MOST_RIVALS])
    positions = joined(*(reason.positions for reason in shown[:_MOST_RIVALS]))
    return (first._replace(text=", or else ".join(texts), positions=positions), *rest)
