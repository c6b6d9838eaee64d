"""Feature values and category descriptions, as a grammar writes them."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from typing import NamedTuple

from wofp.errors import NOWHERE, Place

CATEGORY = "*category*"
"""The feature under which a value such as `NP[case=acc]` keeps its category."""


class Value(NamedTuple):
    """A disjunction of atoms, a nested structure or neither, perhaps bound to a variable.

    `Value()` is unconstrained. Atoms are sorted, with the names of `value` statements
    already replaced by what they stand for.
    """

    atoms: tuple[str, ...] | None = None
    features: "tuple[tuple[str, Value], ...] | None" = None
    variable: str | None = None


Features = tuple[tuple[str, Value], ...]
"""Pairs of feature name and value, sorted by name."""

_OPEN = Value()


class Description(NamedTuple):
    """A category with features: `NP[case=nom]`."""

    category: str
    features: Features = ()
    place: Place = NOWHERE


def is_literal(category: str) -> bool:
    """Whether it is the category of a word that a rule names, which keeps its quotes: `"to"`."""
    return category.startswith('"')


def atom(*atoms: str) -> Value:
    """The value that is one of `atoms`."""
    return Value(atoms=tuple(sorted(set(atoms))))


def structure(features: dict[str, Value]) -> Features:
    """The features of a mapping, in their canonical order."""
    return tuple(sorted(features.items(), key=lambda pair: pair[0]))


def variables(features: Features) -> Iterator[str]:
    """Every occurrence of a variable, at any depth."""
    for _, value in features:
        if value.variable is not None:
            yield value.variable
        if value.features:
            yield from variables(value.features)


def renamed(features: Features, rename: Callable[[str], str | None]) -> Features:
    """The features with other variables. One that is renamed to None goes."""
    pairs = []
    for name, (atoms, inner, variable) in features:
        value = Value(atoms, inner and renamed(inner, rename), variable and rename(variable))
        if value != _OPEN:
            pairs.append((name, value))
    return tuple(pairs)


def numbered(structures: Iterable[Features], only: Container[str] | None = None) -> list[Features]:
    """The structures of one rule, in a form that is the same whatever its variables are called.

    With `only`, all other variables go.

    >>> numbered([(("case", Value(variable="c")),)]) == numbered([(("case", Value(variable="x")),)])
    True
    """
    numbers: dict[str, str] = {}

    def number(variable: str) -> str | None:
        is_kept = only is None or variable in only
        return numbers.setdefault(variable, str(len(numbers))) if is_kept else None

    return [features and renamed(features, number) for features in structures]


def subsumes(general: Features, specific: Features) -> bool:
    """Whether `specific` says all that `general` says. Variables are disregarded.

    >>> subsumes((("case", atom("nom", "acc")),), (("case", atom("nom")),))
    True
    >>> subsumes((("case", atom("nom")),), ())
    False
    """
    return has_all(dict(specific), general)


def has_all(values: Mapping[str, Value], general: Features) -> bool:
    """The same for a structure that is tested often, and so is kept as a mapping."""
    for name, wanted in general:
        found = values.get(name, _OPEN)
        if wanted.atoms is not None:
            if found.atoms is None or not set(found.atoms) <= set(wanted.atoms):
                return False
        elif wanted.features is not None and (
            found.features is None or not subsumes(wanted.features, found.features)
        ):
            return False
    return True


def categories_of(value: Value) -> tuple[str, ...]:
    """The categories that a structure such as `(NP|PP)[case=dat]` names; none if any will do."""
    return dict(value.features or ()).get(CATEGORY, _OPEN).atoms or ()
