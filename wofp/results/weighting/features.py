"""The features of the log-linear model. They know no language, only the grammar's own names."""

from collections.abc import Iterator
from typing import NamedTuple

from wofp.grammar.lexicon import Scan
from wofp.grammar.yields import Yield, first, last
from wofp.results.weighting.events import (
    NO_NAME,
    Constituent,
    Dependency,
    Event,
    HeadWord,
    Increment,
    Leaf,
    Root,
)
from wofp.results.weighting.naming import cell

_SIZES = ("0", "1", "2", *["3-4"] * 2, *["5-8"] * 4, "9+")
_OBJECT = "obj"
"""The role whose values are weighed for each head word. With all roles, there would be too many."""


class Surface(NamedTuple):
    """What features can see of the written sentence."""

    shapes: tuple[str, ...]
    """For each word: `Aa`, `AA`, `aa`, `0` or `-`, after `^` if it is the first."""
    marks: tuple[str, ...]
    """The ignored token before each word, and the one after the last."""

    @classmethod
    def of(cls, scan: Scan) -> "Surface":
        tokens, words = scan.tokens, set(scan.positions)
        shapes = ["^" * (not n) + _shape(tokens[at]) for n, at in enumerate(scan.positions)]
        before = [*(at - 1 for at in scan.positions), max(words, default=-1) + 1]
        marks = [tokens[at] if 0 <= at < len(tokens) and at not in words else "" for at in before]
        return cls(tuple(shapes), tuple(map(cell, marks)))


def _shape(token: str) -> str:
    if token[:1].isupper():
        return "AA" if token[1:].isupper() else "Aa"
    return "aa" if token[:1].isalpha() else "0" if token[:1].isdigit() else "-"


def measures(increment: Increment) -> Iterator[tuple[str, float]]:
    """The features that have an amount: the grammar's own costs and probabilities."""
    if increment.cost:
        yield "cost", increment.cost
    if increment.improbability:
        yield "improbability", increment.improbability
    if increment.preference and increment.events:
        event = increment.events[0]
        if isinstance(event, Dependency):
            yield f"preference {_daughter(event)}", increment.preference


def features(event: Event, surface: Surface) -> list[str]:
    """The features that an event has, each of which counts once."""
    if isinstance(event, Dependency):
        return _of_dependency(event, surface)
    if isinstance(event, Constituent):
        return [f"rule {event.rule}"]
    if isinstance(event, Leaf):
        return _of_leaf(event, surface)
    if isinstance(event, Root):
        mark = surface.marks[-1]
        values = [f"start-value {mark} {value}" for value in event.values.split()]
        return [f"start {event.category} {mark}", *values]
    return [f"region {event.name}"]


def _of_leaf(leaf: Leaf, surface: Surface) -> list[str]:
    words, category, lemma = leaf.word
    found = [f"word-shape {category} {surface.shapes[first(words)]}{'?' * leaf.guessed}"]
    found += [f"word {category} {lemma}"]
    found += [f"word-value {category} {value}" for value in leaf.values.split()]
    if leaf.frame != NO_NAME:
        found += [f"frame {category} {leaf.frame}", f"word-frame {lemma} {leaf.frame}"]
    return found


def _daughter(dependency: Dependency) -> str:
    role, category = dependency.dependent.role, dependency.dependent.category
    return category if role == NO_NAME else f"{role}:{category}"


def _of_dependency(dependency: Dependency, surface: Surface) -> list[str]:
    rule, dependent, head, complement, _, _ = dependency
    words, daughter, own = dependent.words, _daughter(dependency), dependent.values.split()
    # Where there is no head word, the rule takes the place of its category.
    above = rule if head is None else head.category
    side = _side(words, head) + (f":{dependent.store}" if dependent.store else "")
    found = [f"attach {rule} {daughter} {side}"]
    found += [f"daughter-value {above} {daughter} {value}" for value in own]
    if words:
        found += [f"mark {rule} {daughter} {surface.marks[first(words)]}"]
        found += [f"length {above} {daughter} {_size(words.bit_count())}"]
    if dependent.head is not None:
        lemma = dependent.head.lemma
        found += [f"daughter {above} {daughter} {lemma}"]
        if dependent.complement is not None:
            found += [f"complement {above} {lemma} {dependent.complement.lemma}"]
            found += [f"lemma-value {above} {lemma} {value}" for value in own]
        if head is not None:
            found += [f"pair {head.lemma} {dependent.role} {lemma}"]
    if head is None:
        return found
    found += [f"head {head.lemma} {daughter}"]
    if dependent.role == _OBJECT:
        found += [f"object-value {head.lemma} {value}" for value in own]
    found += [f"side-value {daughter} {side} {value}" for value in own]
    for value in dependency.values.split():
        found.append(f"head-value {above} {daughter} {value}")
        if value in own:
            found.append(f"agree {rule} {daughter} {value.partition('=')[0]}")
    if complement is not None:
        found += [f"head-complement {above} {complement.lemma} {daughter}"]
    if words:
        between = max(first(words) - last(head.words), first(head.words) - last(words), 1) - 1
        found += [f"distance {above} {daughter} {side} {_size(between)}"]
    return found


def _side(words: Yield, head: HeadWord | None) -> str:
    if head is None or not words:
        return NO_NAME
    return "left" if first(words) < first(head.words) else "right"


def _size(words: int) -> str:
    return _SIZES[min(words, len(_SIZES) - 1)]
