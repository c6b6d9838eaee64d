"""What a word or a root may contribute, before an analysis has settled its features."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from itertools import chain

from wofp.grammar.features import Features, Value, has_all, subsumes
from wofp.grammar.meaning import Addition, Contribution, Property
from wofp.grammar.unification import unify
from wofp.results.meaning.contributions import Test
from wofp.workbench.generation.goal import UNSETTLED, Properties
from wofp.workbench.generation.heads import atomic, may_unify


def possible(
    contribution: Callable[[Test], Contribution], features: Features, fixed: Container[str] = ()
) -> list[tuple[Contribution, Features]]:
    """The contribution under each way to answer the tests that the features leave open.

    Each comes with the features as these answers settle them. Nothing outside can tell the word
    more about its `fixed` features.
    """
    found: dict[Contribution, list[Features]] = {}
    pending: list[tuple[dict[Features, bool], Features]] = [({}, features)]

    def has(wanted: Features) -> bool:
        if wanted not in answers:
            answers[wanted] = has_all(values, wanted)
            may_settle = not answers[wanted] and _may_settle(values, wanted, fixed)
            if may_settle and (unified := unify(settled, wanted)) is not None:
                pending.append((answers | {wanted: True}, unified))
        return answers[wanted]

    while pending:
        answers, settled = pending.pop(0)
        values = dict(settled)
        known = found.setdefault(contribution(has), [])
        if not any(subsumes(each, settled) for each in known):
            known.append(settled)
    return [(each, settled) for each, known in found.items() for settled in known]


def _may_settle(own: Mapping[str, Value], wanted: Features, fixed: Container[str]) -> bool:
    """A structure that a word lacks is an argument that it does not take."""
    if any(value.features is not None and name not in own for name, value in wanted):
        return False
    if not may_unify(own, atomic(wanted)):
        return False
    return not any(name in fixed and not has_all(own, ((name, value),)) for name, value in wanted)


def properties_of(properties: Iterable[Property], features: Features = ()) -> Properties:
    """Their values, as far as the features tell them."""
    found = set()
    for name, value, path in properties:
        copied = Value(features=features)
        for step in path:
            copied = dict(copied.features or ()).get(step, Value())
        if len(path) > 1 and features and path[0] not in dict(features):
            continue
        if path:
            found.add((name, atoms[0] if len(atoms := copied.atoms or ()) == 1 else UNSETTLED))
        elif value:
            found.add((name, value))
    return frozenset(found)


def overridden(inner: Properties | None, outer: Properties | None) -> Properties | None:
    """The properties of a node once `outer` are passed on to it. None stands for any."""
    if inner is None or outer is None:
        return None
    return frozenset((dict(inner) | dict(outer)).items()) if outer else inner


def additions_of(contribution: Contribution) -> Iterator[Addition]:
    """All the nodes without words that it may add."""
    stated = (equation.value for equation in contribution.equations)
    return chain(contribution.additions, (each for each in stated if isinstance(each, Addition)))
