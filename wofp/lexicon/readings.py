"""Adds readings to an entry: their features, their clauses and the frames that they take."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from math import prod

from wofp.errors import GrammarError, Place
from wofp.grammar.features import Features, Value, atom, structure, variables
from wofp.grammar.frames import Argument, Frame, FrameUse
from wofp.grammar.lexicon import Entry, Reading, Types
from wofp.grammar.morphology import Morph
from wofp.grammar.unification import Clash, Scope, instantiate, merge, read_value

MAX_ENTRIES = 10_000
"""How many entries, or alternative types, one reading may have."""

Choice = Sequence[Sequence[FrameUse]]
"""For each reading, the sum of frames that it takes."""


def check_size(size: int, place: Place) -> None:
    """Refuse a reading that multiplies out to too much."""
    if size > MAX_ENTRIES:
        raise GrammarError.at(
            place,
            "expansion-limit",
            f"a reading of this word has more than {MAX_ENTRIES:,} variants",
            "use fewer alternative frames, optional arguments or `words` variants",
        )


def joined_gloss(readings: Sequence[Reading]) -> str:
    """The gloss of a sum of readings: the lemma's, and then that of the paradigm's line."""
    return ".".join(reading.gloss for reading in reversed(readings) if reading.gloss)


def extend(entry: Entry, readings: Sequence[Reading], frames: Mapping[str, Frame]) -> list[Entry]:
    """One entry for each choice of frames and optional arguments that the features allow."""
    if not any(reading.valency for reading in readings):
        stated = [reading.description.features for reading in readings]
        stated = [features for features in stated if features]
        if not stated:
            return [_with_clauses(entry, readings, entry.features)]
        if len(stated) == 1 and not entry.features and not any(variables(stated[0])):
            return [_with_clauses(entry, readings, stated[0])]
        added = [pair for features in stated for pair in features]
        if _is_flat(entry.features, added):
            features = _intersected(entry.features, added)
            return [] if features is None else [_with_clauses(entry, readings, features)]
    entry = _with_clauses(entry, readings, entry.features)
    valencies = [reading.valency or ((),) for reading in readings]
    size = prod(map(len, valencies))
    check_size(size, entry.place)
    found: list[Entry] = []
    for choice in product(*valencies):
        choice = tuple(tuple(use for use in uses if use.name in frames) for uses in choice)
        taken = [frames[use.name] for uses in choice for use in uses]
        optional = _optional(entry.frame, taken)
        size += 2 ** len(optional) - 1
        check_size(size, entry.place)
        for omitted in _subsets(optional):
            features = _unified(entry.features, readings, choice, frames, omitted)
            if features is not None:
                found.append(_framed(entry, features, taken, omitted))
    return found


def _with_clauses(entry: Entry, readings: Sequence[Reading], features: Features) -> Entry:
    """The entry with these features, and with all that the readings add besides theirs."""
    category, types, fields, lemma = entry.category, entry.types, entry.fields, entry.lemma
    cost, means, morphs, probability = entry.cost, entry.means, entry.morphs, entry.probability
    for reading in readings:
        category = category or reading.description.category
        if reading.types:
            check_size(len(types) * len(reading.types), entry.place)
            types = _both(types, reading.types)
        if reading.fields:
            fields = tuple(dict.fromkeys(fields + reading.fields))
        lemma = reading.lemma or lemma
        cost += reading.cost
        means += reading.means
        if reading.probability is not None:
            probability = reading.probability
    if any(reading.gloss for reading in readings):
        glosses = (*(morph.gloss for morph in morphs), joined_gloss(readings))
        morphs = (Morph("", ".".join(glosses)),)
    return entry._replace(
        category=category,
        features=features,
        types=types,
        fields=fields,
        lemma=lemma,
        cost=cost,
        means=means,
        morphs=morphs,
        probability=probability,
    )


def _is_flat(own: Features, added: list[tuple[str, Value]]) -> bool:
    """Whether only atoms meet, as with most `words` statements, so that no graph is needed."""
    names = {name for name, _ in added}
    return is_atomic(added) and is_atomic([pair for pair in own if pair[0] in names])


def is_atomic(features: Sequence[tuple[str, Value]]) -> bool:
    """Whether each feature has atoms as its value, and shares it with no other."""
    return all(value.atoms and not value.variable for _, value in features)


def _intersected(own: Features, added: list[tuple[str, Value]]) -> Features | None:
    values = dict(own)
    for name, value in added:
        other = values.setdefault(name, value)
        if other != value:
            values[name] = atom(*set(value.atoms or ()).intersection(other.atoms or ()))
            if not values[name].atoms:
                return None
    return structure(values)


def _both(left: Types, right: Types) -> Types:
    if not left or not right:
        return left or right
    return tuple(dict.fromkeys([tuple(dict.fromkeys(a + b)) for a in left for b in right]))


def _optional(earlier: Frame | None, taken: list[Frame]) -> list[str]:
    """The functions that no frame requires."""
    optional: dict[str, bool] = {}
    for frame in taken if earlier is None else [earlier, *taken]:
        for argument in frame.arguments:
            optional[argument.function] = argument.optional and optional.get(
                argument.function, True
            )
    return [function for function in optional if optional[function]]


def _subsets(functions: list[str]) -> Iterator[set[str]]:
    for members in range(1 << len(functions)):
        yield {function for bit, function in enumerate(functions) if members >> bit & 1}


def _unified(
    features: Features,
    readings: Sequence[Reading],
    choice: Choice,
    frames: Mapping[str, Frame],
    omitted: set[str],
) -> Features | None:
    try:
        root = instantiate(features, {})
        for reading, uses in zip(readings, choice, strict=True):
            scope: Scope = {}
            merge(root, instantiate(reading.description.features, scope))
            for use in uses:
                frame = frames[use.name]
                idle = _idle_features(frame, omitted) if omitted else ()
                given = tuple(pair for pair in use.features if pair[0] not in idle)
                merge(root, instantiate(given, scope))
                inner: Scope = {}
                merge(root, instantiate(frame.features, inner))
                for function, value, _, _ in frame.arguments:
                    if function not in omitted:
                        merge(root, instantiate(((function, value),), inner))
    except Clash:
        return None
    return read_value(root).features


def _idle_features(frame: Frame, omitted: set[str]) -> set[str]:
    """The features that only hand a value to an omitted argument.

    Kept, they would tell apart the entries without an object of `prep[pform=auf] | prep[pform=an]`.
    """
    gone = set(variables(tuple(a[:2] for a in frame.arguments if a.function in omitted)))
    gone -= set(variables(tuple(a[:2] for a in frame.arguments if a.function not in omitted)))
    return {name for name, value in frame.features if value.variable in gone}


def _framed(entry: Entry, features: Features, taken: list[Frame], omitted: set[str]) -> Entry:
    summed = taken if entry.frame is None else [entry.frame, *taken]
    if not taken:
        return entry._replace(features=features)
    values = dict(features)
    roles: dict[str, str | None] = {}
    for frame in summed:
        for function, _, role, _ in frame.arguments:
            if function not in omitted:
                roles[function] = role or roles.get(function)
    sharings = [sharing for frame in summed for sharing in frame.sharings]
    frame = Frame(
        " + ".join(frame.name for frame in summed),
        (),
        tuple(Argument(name, values.get(name, Value()), role) for name, role in roles.items()),
        tuple(dict.fromkeys(s for s in sharings if omitted.isdisjoint((s.complement, s.source)))),
        sum(frame.cost for frame in summed),
        summed[-1].place,
    )
    cost = entry.cost + sum(frame.cost for frame in taken)
    return entry._replace(features=features, frame=frame, cost=cost)
