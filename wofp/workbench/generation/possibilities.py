"""What a word or a root may contribute, before an analysis has settled its features."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from wofp.grammar.features import Features, Value, subsumes
from wofp.grammar.meaning import Addition, Contribution, Property
from wofp.grammar.unification import unify
from wofp.results.meaning.contributions import Test
from wofp.workbench.generation.goal import UNSETTLED, Properties


def possible(
    contribution: Callable[[Test], Contribution], features: Features
) -> list[Contribution]:
    """The contribution under each way to answer the tests that the features leave open."""
    found: dict[Contribution, None] = {}
    pending: list[dict[Features, bool]] = [{}]

    def has(wanted: Features) -> bool:
        if subsumes(wanted, features):
            return True
        if wanted not in answers and _may_settle(features, wanted):
            pending.append(answers | {wanted: True})
        return answers.setdefault(wanted, False)

    while pending:
        answers = pending.pop()
        found[contribution(has)] = None
    return list(found)


def _may_settle(features: Features, wanted: Features) -> bool:
    """A structure that a word lacks is an argument that it does not take."""
    own = dict(features)
    if any(value.features is not None and name not in own for name, value in wanted):
        return False
    return unify(tuple(pair for pair in features if pair[0] in dict(wanted)), wanted) is not None


def properties_of(properties: Iterable[Property], features: Features = ()) -> Properties:
    """Their values, as far as the features tell them."""
    found = set()
    for name, value, path in properties:
        copied = Value(features=features)
        for step in path:
            copied = dict(copied.features or ()).get(step, Value())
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
