"""The kinds of word in a lexicon, and how many statements give each."""

from collections import defaultdict
from itertools import product
from time import perf_counter
from typing import NamedTuple

from wofp.engine.budget import LimitError
from wofp.grammar.lexicon import Reading
from wofp.lexicon import Vocabulary
from wofp.lexicon.morphology.specimens import Specimens


class Kind(NamedTuple):
    """A category, and the frames that a word of it takes."""

    category: str
    frames: tuple[str, ...]


class Chain(NamedTuple):
    """The parts of a reading in the vocabulary's index, and the words before a form's last."""

    parts: tuple[int, ...]
    lead: str


class Census(NamedTuple):
    parts: dict[int, Reading]
    chains: dict[Kind, list[Chain]]
    """For each kind, the commonest first."""
    kinds: list[Kind]
    """The commonest first."""


def census(vocabulary: Vocabulary, deadline: float) -> Census:
    """Goes through the whole lexicon, and raises `LimitError` at the deadline."""
    known = dict(vocabulary.index.parts.items())
    listed: dict[tuple[tuple[int, ...], str], set[int]] = defaultdict(set)
    for form, records in vocabulary.index.records.items():
        if perf_counter() > deadline:
            raise LimitError
        lead = form.rpartition(" ")[0]
        for statement, parts in records:
            listed[parts, lead].add(statement)
    users = {Chain(*chain): statements for chain, statements in listed.items()}
    if vocabulary.morphology is not None:
        for number, summed in enumerate(Specimens(vocabulary.morphology).sums):
            parts = tuple(range(len(known), len(known) + len(summed)))
            known.update(zip(parts, summed, strict=True))
            users[Chain(parts, "")] = {-1 - number}
    statements: dict[Kind, set[int]] = {}
    chains: dict[Kind, list[Chain]] = {}
    for chain in sorted(users, key=lambda chain: -len(users[chain])):
        readings = [known[part] for part in chain.parts]
        for sums in product(*(reading.valency for reading in readings if reading.valency)):
            names = tuple(use.name for uses in sums for use in uses)
            kind = Kind(readings[0].description.category, names)
            statements.setdefault(kind, set()).update(users[chain])
            chains.setdefault(kind, []).append(chain)
    return Census(known, chains, sorted(statements, key=lambda kind: -len(statements[kind])))
