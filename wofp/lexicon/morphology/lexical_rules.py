"""What an affix does to an entry: it adds a reading, and may first move or remove something."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from wofp.grammar.features import categories_of, structure
from wofp.grammar.frames import Frame, FrameUse, Sharing
from wofp.grammar.lexicon import Entry, Reading
from wofp.grammar.morphology import Morphotactics
from wofp.grammar.unification import unify
from wofp.lexicon.readings import extend


class Base(NamedTuple):
    """The entry of a word so far, and the arguments of its frames that it leaves unexpressed."""

    entry: Entry
    omitted: frozenset[str] = frozenset()


def _functions(entry: Entry) -> set[str]:
    return {argument.function for argument in entry.frame.arguments} if entry.frame else set()


class LexicalRules:
    """Applies readings to bases."""

    def __init__(self, frames: Mapping[str, Frame]) -> None:
        self._frames = frames
        self._arguments = {name: {a.function for a in f.arguments} for name, f in frames.items()}
        self._all_functions: set[str] = set().union(*self._arguments.values())

    def extended(self, base: Base, readings: Sequence[Reading]) -> Iterator[Base]:
        """The base with the readings added, once for each choice of their frames."""
        at = next((at for at, r in enumerate(readings) if len(r.valency) > 1), None)
        if at is not None:
            # One alternative at a time shows which arguments an entry could have had.
            for uses in readings[at].valency:
                chosen = readings[at]._replace(valency=(uses,))
                yield from self.extended(base, [*readings[:at], chosen, *readings[at + 1 :]])
            return
        offered = base.omitted.union(*(self._offered(u) for r in readings for u in r.valency))
        for entry in extend(base.entry, readings, self._frames):
            yield Base(entry, offered - _functions(entry) if offered else offered)

    def lacking(self, base: Base, reading: Reading) -> str | None:
        """An argument that an affix speaks of and that the base does not have."""
        rule, has = reading.morphotactics, dict(base.entry.features)
        for old, _ in rule.moves:
            if old not in has:
                return old
        gained = {new for _, new in rule.moves}.union(*map(self._offered, reading.valency))
        # A value with a category states an argument; one without only adds to it.
        named = [
            name
            for name, value in reading.description.features
            if name not in gained and not categories_of(value)
        ]
        for name in (*rule.without, *named):
            if name in self._all_functions and name not in has and name not in base.omitted:
                return name
        return None

    def apply(self, base: Base, reading: Reading, inherited: Sequence[Reading]) -> Iterator[Base]:
        """The base after an affix. `inherited` are the readings of the class that it becomes."""
        if self.lacking(base, reading):
            return
        rule = reading.morphotactics
        base = _recategorised(base, [reading, *inherited])
        for uses in reading.valency or ((),):
            own = reading._replace(valency=(uses,) if uses else ())
            restated = self._offered(uses).union(
                *(self._offered(u) for other in inherited for u in other.valency)
            )
            changed = _rearranged(base, rule, restated) if rule.moves or rule.without else base
            for result in self.extended(changed, [own, *inherited]) if changed else ():
                entry = _with_roles(result.entry, base.entry, rule) if rule.moves else result.entry
                # Agreement with an argument that is not expressed must not bring it back.
                yield Base(_without(entry, result.omitted), result.omitted)

    def _offered(self, uses: Sequence[FrameUse]) -> set[str]:
        return {function for use in uses for function in self._arguments.get(use.name, ())}


def _without(entry: Entry, names: frozenset[str] | set[str]) -> Entry:
    kept = tuple(pair for pair in entry.features if pair[0] not in names)
    # Unifying drops the variables that no longer link anything.
    return entry if len(kept) == len(entry.features) else entry._replace(features=unify(kept) or ())


def _recategorised(base: Base, readings: Sequence[Reading]) -> Base:
    """For a derived word, the base without what the new readings say otherwise."""
    entry = base.entry
    category = next(filter(None, (r.description.category for r in readings)), entry.category)
    if category == entry.category and not readings[0].morphotactics.stem_class:
        return base
    stated = {name for reading in readings for name, _ in reading.description.features}
    entry = _without(entry, stated - _functions(entry))
    if category != entry.category:
        entry = entry._replace(category=category, types=(), fields=())
    return base._replace(entry=entry)


def _rearranged(base: Base, rule: Morphotactics, restated: set[str]) -> Base | None:
    """The base after `with` and `without`. None if an argument would land on another.

    An argument whose new function is `restated` leaves, for the affix's frames bring it back.
    """
    entry, moves = base.entry, dict(rule.moves)
    gone = {*rule.without, *(old for old, new in rule.moves if new in restated)}
    staying = dict(entry.features).keys() - moves.keys() - gone
    if not staying.isdisjoint(moves.values()):
        return None
    entry = _without(entry, gone)
    features = structure({moves.get(name, name): value for name, value in entry.features})
    types = tuple(dict.fromkeys(tuple(n for n in names if n not in gone) for names in entry.types))
    frame = entry.frame and entry.frame._replace(
        arguments=tuple(
            argument._replace(function=moves.get(argument.function, argument.function))
            for argument in entry.frame.arguments
            if argument.function not in gone
        ),
        sharings=_moved(entry.frame.sharings, moves, gone),
    )
    omitted = base.omitted | _functions(base.entry).intersection(rule.without)
    changed = entry._replace(features=features, types=types if all(types) else (), frame=frame)
    return Base(changed, omitted.difference(moves.values()))


def _moved(
    sharings: Sequence[Sharing], moves: Mapping[str, str], gone: set[str]
) -> tuple[Sharing, ...]:
    return tuple(
        s._replace(
            complement=moves.get(s.complement, s.complement), source=moves.get(s.source, s.source)
        )
        for s in sharings
        if gone.isdisjoint((s.complement, s.source))
    )


def _with_roles(entry: Entry, before: Entry, rule: Morphotactics) -> Entry:
    """The entry, with the role and the control that each moved argument had `before`."""
    if entry.frame is None or before.frame is None:
        return entry
    moves, present = dict(rule.moves), _functions(entry)
    roles = {moves[a.function]: a.role for a in before.frame.arguments if a.function in moves}
    arguments = [a._replace(role=a.role or roles.get(a.function)) for a in entry.frame.arguments]
    moved = _moved(before.frame.sharings, moves, set(rule.without))
    sharings = (*entry.frame.sharings, *(s for s in moved if {s.complement, s.source} <= present))
    frame = entry.frame._replace(
        arguments=tuple(arguments), sharings=tuple(dict.fromkeys(sharings))
    )
    return entry._replace(frame=frame)
