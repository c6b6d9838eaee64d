"""Stand-ins for the words that are still to come: one entry for each kind of word in a lexicon."""

from collections.abc import Iterator, Sequence
from functools import cached_property, reduce
from itertools import product
from typing import NamedTuple

from wofp.analysis.predication import categories
from wofp.compiler.vocabulary import Vocabulary
from wofp.compiler.vocabulary.frames import extend
from wofp.errors import NOWHERE
from wofp.grammar.features import Description, Features, Value, subsumes
from wofp.grammar.frames import FrameUse
from wofp.grammar.lexicon import Entry, Lexicon, Reading

UNREAD = "…"

_COMMON_VALENCIES = 6
_CHAINS_A_KIND = 120


class _Kind(NamedTuple):
    """A category, and the frames that a word of it takes."""

    category: str
    frames: tuple[str, ...]


class _Chain(NamedTuple):
    """The parts of a reading in the vocabulary's index, and the words before a form's last."""

    parts: tuple[int, ...]
    lead: str


class Inventory:
    """The kinds of word that a vocabulary has, the most frequent first."""

    def __init__(self, lexicon: Lexicon, vocabulary: Vocabulary) -> None:
        self._lexicon = lexicon
        self._completer = vocabulary.completer
        self._parts = dict(vocabulary.index.parts.items())
        users: dict[_Chain, set[int]] = {}
        for form, records in vocabulary.index.records.items():
            for statement, parts in records:
                users.setdefault(_Chain(parts, form.rpartition(" ")[0]), set()).add(statement)
        statements: dict[_Kind, set[int]] = {}
        self._chains: dict[_Kind, list[_Chain]] = {}
        for chain in sorted(users, key=lambda chain: -len(users[chain])):
            readings = [self._parts[part] for part in chain.parts]
            for sums in product(*(reading.valency for reading in readings if reading.valency)):
                names = tuple(use.name for uses in sums for use in uses)
                kind = _Kind(readings[0].description.category, names)
                statements.setdefault(kind, set()).update(users[chain])
                self._chains.setdefault(kind, []).append(chain)
        self._kinds = sorted(statements, key=lambda kind: -len(statements[kind]))
        self._entries: dict[_Kind, list[Entry]] = {}

    @cached_property
    def common(self) -> list[Entry]:
        """Predicates of the commonest valencies, and words that can be or end their arguments."""
        valencies = [kind for kind in self._valencies() if self._gives_all_roles(kind)]
        valencies = valencies[:_COMMON_VALENCIES]
        wanted = {
            category
            for kind in valencies
            for name in kind.frames
            for argument in self._lexicon.frames[name].arguments
            if argument.role
            for category in categories(argument)
        }
        plain = [kind for kind in self._kinds if not kind.frames]
        return self._stand_ins(valencies + plain[:1] + [k for k in plain if k.category in wanted])

    @cached_property
    def complete(self) -> list[Entry]:
        """The common ones, auxiliaries, verbs of control and raising, and all other categories."""
        others = [kind for kind in self._kinds if not kind.frames]
        others += [kind for kind in self._valencies() if self._shares(kind)]
        return list(dict.fromkeys(self.common + self._stand_ins(others)))

    def _valencies(self) -> Iterator[_Kind]:
        """One kind for each set of functions, and one for each frame that takes a predicate."""
        known: set[object] = set()
        for kind in self._kinds:
            frames = [self._lexicon.frames[name] for name in kind.frames]
            functions = frozenset(a.function for frame in frames for a in frame.arguments)
            key = (kind.category, self._shares(kind) or functions)
            if functions and key not in known:
                known.add(key)
                yield kind

    def _gives_all_roles(self, kind: _Kind) -> bool:
        frames = [self._lexicon.frames[name] for name in kind.frames]
        arguments = [argument for frame in frames for argument in frame.arguments]
        with_role = {argument.function for argument in arguments if argument.role}
        return not self._shares(kind) and all(a.function in with_role for a in arguments)

    def _shares(self, kind: _Kind) -> frozenset[str]:
        """The frames by which a word shares an argument, or all of them if it gives no role."""
        frames = [self._lexicon.frames[name] for name in kind.frames]
        gives_role = any(argument.role for frame in frames for argument in frame.arguments)
        return frozenset(frame.name for frame in frames if frame.sharings or not gives_role)

    def _stand_ins(self, kinds: Sequence[_Kind]) -> list[Entry]:
        for kind in kinds:
            if kind not in self._entries:
                self._entries[kind] = list(self._generalised(kind))
        return [entry for kind in dict.fromkeys(kinds) for entry in self._entries[kind]]

    def _generalised(self, kind: _Kind) -> Iterator[Entry]:
        """The words of a kind as few entries: those that the same `words` statements fit are one."""
        refinements = [r for r in self._lexicon.refinements if r.description[0] == kind.category]
        groups: dict[object, list[Entry]] = {}
        for parts, lead in self._chains[kind][:_CHAINS_A_KIND]:
            readings = [self._parts[part]._replace(valency=()) for part in parts]
            for entry in extend(Entry(f"{lead} {UNREAD}".lstrip(), ""), readings, {}):
                fitting = [subsumes(r.description.features, entry.features) for r in refinements]
                key = (entry.form, entry.types, entry.fields, *fitting)
                groups.setdefault(key, []).append(entry)
        valency = (tuple(map(FrameUse, kind.frames)),) if kind.frames else ()
        for first, *others in groups.values():
            features = reduce(_in_common, (entry.features for entry in others), first.features)
            description = Description(kind.category, features)
            cost = min(entry.cost for entry in (first, *others))
            reading = Reading(description, first.types, first.fields, valency, UNREAD, cost)
            for entry in self._completer.complete([reading], NOWHERE):
                yield entry._replace(form=first.form)


def _in_common(left: Features, right: Features) -> Features:
    """What two structures both say. Atoms that differ become a disjunction."""
    others = dict(right)
    common = []
    for name, value in left:
        other = others.get(name, Value())
        variable = value.variable if value.variable == other.variable else None
        if value.atoms and other.atoms:
            common.append(
                (name, Value(tuple(sorted({*value.atoms, *other.atoms})), None, variable))
            )
        elif value.features is not None and other.features is not None:
            common.append((name, Value(None, _in_common(value.features, other.features), variable)))
        elif variable is not None:
            common.append((name, Value(variable=variable)))
    return tuple(common)
