"""One argument table from many hypotheses."""

from collections.abc import Iterator, Sequence

from wofp.workbench.incremental.continuations import Assignment, Hypothesis
from wofp.workbench.incremental.steps import Row, Standing


def rows(hypotheses: Sequence[Hypothesis], tokens: Sequence[str]) -> Iterator[Row]:
    """A row for each argument and each predicate that it may belong to.

    Where the hypotheses divide the words differently, the best one's division is shown.
    """
    for positions in _arguments(hypotheses):
        views = [[a for a in h.assignments if a.positions == positions] for h in hypotheses]
        views = [view for view in views if view]
        groups: dict[object, list[Assignment]] = {}
        for assignment in (assignment for view in views for assignment in view):
            groups.setdefault(_key(assignment), []).append(assignment)
        for key, group in groups.items():
            first = group[0]
            functions = tuple(dict.fromkeys(assignment.function for assignment in group))
            is_certain = all(any(_key(each) == key for each in view) for view in views)
            yield Row(
                " ".join(tokens[position] for position in positions),
                positions,
                _standing(first, is_certain and len(functions) == 1),
                functions,
                None if first.predicate is None else first.predicate[1],
                tuple(dict.fromkeys(a.role for a in group if a.role and a.predicate)),
                first.via,
            )


def _arguments(hypotheses: Sequence[Hypothesis]) -> list[tuple[int, ...]]:
    """The arguments of the best hypothesis, and of equally good ones over the words left free."""
    found: set[tuple[int, ...]] = set()
    for hypothesis in (each for each in hypotheses if each.cost == hypotheses[0].cost):
        taken = {position for positions in found for position in positions}
        found.update(a.positions for a in hypothesis.assignments if taken.isdisjoint(a.positions))
    return sorted(found)


def _key(assignment: Assignment) -> object:
    return assignment.is_lower if assignment.predicate is None else assignment.predicate[:1]


def _standing(assignment: Assignment, is_certain: bool) -> Standing:
    if assignment.predicate is None:
        return "uninterpreted" if assignment.is_lower else "provisional"
    if not is_certain:
        return "provisional"
    return "transferred" if assignment.is_lower else "settled"
