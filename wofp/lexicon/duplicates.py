"""An entry that is written twice counts once."""

from collections.abc import Hashable, Iterable, Sequence

from wofp.errors import Diagnostic, Place, warning
from wofp.grammar.lexicon import Entry, Types
from wofp.lexicon.index import Statement
from wofp.text.suggestions import where

_MEND = "remove one of the two; it counts once"


def identity(entry: Entry) -> Hashable:
    """All that tells two entries of a token apart, other than types and cost."""
    frame = entry.frame
    table = frame and (
        frozenset((argument.function, argument.role) for argument in frame.arguments),
        frozenset(frame.sharings),
    )
    lemma = entry.citation_form.lower()
    glosses = tuple(morph.gloss for morph in entry.morphs) if entry.morphs else ()
    fields = frozenset(entry.fields)
    return entry.category, entry.features, fields, lemma, table, glosses, entry.means


def merged(entries: Sequence[Entry]) -> tuple[Entry, ...]:
    """The entries, each once: types become alternatives, and the cheaper of two equals stays."""
    if len(entries) < 2 or len({entry.features for entry in entries}) == len(entries):
        return tuple(entries)
    groups: dict[Hashable, list[Entry]] = {}
    for entry in entries:
        groups.setdefault(identity(entry), []).append(entry)
    if len(groups) == len(entries):
        return tuple(entries)
    return tuple(entry for group in groups.values() for entry in _merged_group(group))


def _merged_group(group: list[Entry]) -> Iterable[Entry]:
    allowed: set[frozenset[str]] = set()
    by_cost: dict[int, Entry] = {}
    for entry in sorted(group, key=lambda entry: (entry.cost, entry.guessed)):
        fresh: Types = ()
        for names in entry.types or ((),):
            if frozenset(names) not in allowed and frozenset() not in allowed:
                allowed.add(frozenset(names))
                fresh += (names,)
        if fresh:
            first = by_cost.get(entry.cost)
            types = fresh if first is None else first.types + fresh
            by_cost[entry.cost] = (first or entry)._replace(types=() if () in types else types)
    return by_cost.values()


def repeats(statements: Iterable[tuple[Place, Sequence[Entry]]]) -> dict[Place, Diagnostic]:
    """A warning for each statement that gives a form an entry that an earlier one gave it."""
    seen: dict[Hashable, Place] = {}
    found: dict[Place, Diagnostic] = {}
    for place, entries in statements:
        keys = {(identity(e), frozenset(map(frozenset, e.types))): e for e in entries}
        for key, entry in keys.items():
            if key in seen and place not in found:
                earlier = where(seen[key], place)
                message = f"`{entry.form}` has this reading as `{entry.category}` {earlier} already"
                found[place] = warning("duplicate-entry", message, place, _MEND)
            seen.setdefault(key, place)
    return found


def repeated_stems(
    form: str, readings: Iterable[tuple[Statement, Hashable]]
) -> dict[Place, Diagnostic]:
    """A warning for each statement that gives a stem the same reading as an earlier one."""
    seen: dict[Hashable, Place] = {}
    found: dict[Place, Diagnostic] = {}
    for (lemma, place), reading in readings:
        first = seen.setdefault((lemma, reading), place)
        if first != place:
            message = f"the stem `{form}` has this reading {where(first, place)} already"
            found[place] = warning("duplicate-entry", message, place, _MEND)
    return found
