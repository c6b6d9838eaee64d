"""One argument table from many hypotheses."""

from collections.abc import Callable, Iterator, Sequence

from wofp.workbench.incremental.hypotheses import Assignment, Hypothesis
from wofp.workbench.incremental.steps import Row, Standing

Positions = tuple[int, ...]


def rows(
    hypotheses: Sequence[Hypothesis],
    tokens: Sequence[str],
    restored: Callable[[Positions], Positions],
) -> Iterator[Row]:
    """A row for each argument and each predicate that it may belong to.

    Where the hypotheses divide the words differently, the best one's division is shown.
    `restored` gives a phrase the words that were left out of the parse.
    """
    for positions in _arguments(hypotheses):
        views = [[a for a in h.assignments if a.positions == positions] for h in hypotheses]
        groups: dict[object, list[Assignment]] = {}
        for assignment in (assignment for view in views for assignment in view):
            groups.setdefault(_key(assignment), []).append(assignment)
        words = restored(positions)
        for key, group in groups.items():
            first = group[0]
            functions = tuple(dict.fromkeys(assignment.function for assignment in group))
            is_shared = all(any(_key(each) == key for each in view) for view in views)
            # A word is shown as what it is by itself, before what a companion may make of it.
            alone_first = sorted(group, key=lambda each: (each.is_open, len(each.lemmas)))
            lemmas = tuple(dict.fromkeys(lemma for each in alone_first for lemma in each.lemmas))
            is_open = len(functions) > 1 or len(lemmas) > 1 or any(each.is_open for each in group)
            yield Row(
                " ".join(tokens[position] for position in words),
                words,
                _standing(first, is_shared and not is_open),
                functions,
                lemmas[0] if lemmas else None,
                tuple(dict.fromkeys(a.role for a in group if a.role and lemmas)),
                first.via,
                lemmas[1:],
            )


def _arguments(hypotheses: Sequence[Hypothesis]) -> list[Positions]:
    """The arguments of the best hypothesis, and those of the others over the words left free."""
    found: set[Positions] = set()
    for hypothesis in hypotheses:
        taken = {position for positions in found for position in positions}
        found.update(a.positions for a in hypothesis.assignments if taken.isdisjoint(a.positions))
    return sorted(found)


def _key(assignment: Assignment) -> object:
    if assignment.predicate is None:
        return assignment.is_lower
    return (assignment.predicate,)


def _standing(assignment: Assignment, is_certain: bool) -> Standing:
    if assignment.predicate is None:
        return "uninterpreted" if assignment.is_lower else "provisional"
    if not is_certain:
        return "provisional"
    return "transferred" if assignment.is_lower else "settled"
