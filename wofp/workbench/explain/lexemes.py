"""The features in which the forms and readings of a word differ, and how far apart they are."""

from collections.abc import Container, Iterable, Iterator

from wofp.grammar.features import CATEGORY, Features, Value
from wofp.grammar.lexicon import Entry
from wofp.grammar.model import Grammar


def positional(grammar: Grammar) -> set[str]:
    """The features that only tell a word's places apart. Relaxing them would hide an order."""
    found: set[str] = set()
    for _, variants, _ in grammar.lexicon.refinements:
        placed = [set(dict(v.description.features)) for v in variants if v.types or v.fields]
        if len(placed) > 1:
            found |= set.intersection(*placed)
    return found


def differences(entry: Entry, other: Entry) -> list[str]:
    """The features in which two entries contradict each other.

    An affix may agree with an argument and say nothing of the word, so there arguments count too.
    """
    found = _clashing(entry.features, other.features)
    if entry.morphs[1:] or other.morphs[1:]:
        values = dict(other.features)
        for name, value in entry.features:
            if value.features and name in values:
                found += _clashing(value.features, values[name].features or ())
    return list(dict.fromkeys(found))


def _clashing(features: Features, others: Features) -> list[str]:
    values = dict(others)
    return [
        name
        for name, value in features
        if value.atoms and name in values and value.atoms != values[name].atoms
        if set(value.atoms).isdisjoint(values[name].atoms or value.atoms)
    ]


def unlikeness(entry: Entry, other: Entry) -> tuple[int, int]:
    """In how many features two entries contradict each other, and how many only one has."""
    return len(differences(entry, other)), len(dict(entry.features).keys() ^ dict(other.features))


def leaves(features: Features) -> Iterator[tuple[str, Value]]:
    """The features at any depth that hold no structure."""
    for name, value in features:
        if value.features is not None:
            yield from leaves(value.features)
        elif name != CATEGORY:
            yield name, value


def asked(entry: Entry) -> Iterator[tuple[str, Value]]:
    """What a word says of its arguments."""
    return (leaf for _, value in entry.features for leaf in leaves(value.features or ()))


def own_names(entry: Entry) -> list[str]:
    """The features whose value is the word's lemma, as in `pform=auf` or `aux=sein`."""
    return [name for name, value in entry.features if value.atoms == (entry.citation_form,)]


def values_of(stated: Iterable[tuple[str, Value]]) -> dict[str, set[str]]:
    """The atoms that each feature has anywhere."""
    values: dict[str, set[str]] = {}
    for name, value in stated:
        if value.atoms:
            values.setdefault(name, set()).update(value.atoms)
    return values


def markedness(grammar: Grammar, entry: Entry, besides: Container[str] = ()) -> int:
    """In how many features an entry lacks the value that is declared first, such as `present`."""
    return sum(
        declared.values[0] not in value.atoms
        for name, value in entry.features
        if value.atoms and name not in besides
        if (declared := grammar.features.get(name)) and declared.values
    )


def letters_apart(form: str, other: str) -> int:
    """The letters that tell two forms apart. A whole word, such as *zu*, counts as one.

    >>> letters_apart("dem", "Der"), letters_apart("lesen", "zu lesen")
    (1, 1)
    """
    from rapidfuzz.distance import Levenshtein

    short, long = sorted((form.lower(), other.lower()), key=len)
    return 1 if short in long.split() else Levenshtein.distance(short, long)
