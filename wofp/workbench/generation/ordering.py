"""The orders of a tree's words, with the punctuation and the preferences that go with them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, cast

from wofp.engine.budget import Budget
from wofp.engine.edges import Edge
from wofp.engine.tables.effects import IN_SITU, Effect
from wofp.engine.tables.kinds import Kind
from wofp.grammar.constraints import SELF
from wofp.grammar.lexicon import Entry
from wofp.grammar.rules import Rule
from wofp.grammar.yields import Yield
from wofp.results.predication import CONJUNCT
from wofp.workbench.generation.edges import WORDS_PER_COST
from wofp.workbench.generation.tables import GeneratorTables
from wofp.workbench.grounding import Member
from wofp.workbench.orders.forests import Constituent, Projection, label_of, seen_of
from wofp.workbench.orders.linear import Contiguous, Lineariser, Succession, System
from wofp.workbench.orders.systems import Systems

_BRACKETS = {"(": ")", "[": "]"}


class Mark(NamedTuple):
    """An ignored token right before some words, or right after them."""

    token: str
    words: Yield
    closes: bool = False


class Penalty(NamedTuple):
    """A preference in one projection. Without `successions`, it is broken in every order."""

    preference: int
    weight: int
    words: Yield
    successions: tuple[Succession, ...] = ()


class _Weighed(NamedTuple):
    """A constituent of an unfinished projection that a preferred precedence speaks of."""

    preference: int
    member: Member


Note = Mark | Penalty | _Weighed
_HARD = (Succession, Contiguous)


class WeighedSystems(Systems):
    """Systems that also hold notes, which a `Lineariser` passes over."""

    def __init__(self, tables: GeneratorTables, length: int, budget: Budget) -> None:
        super().__init__(tables.bag, length, {}, budget)
        self._preferences = tables.preferences
        self._weights = [weight * WORDS_PER_COST for weight in tables.preferences.weights]
        self._of_role = tables.inventory.contributions.of_role
        self._notes: dict[tuple[Kind, Yield, int, bool], System] = {}
        self._ended_notes: dict[tuple[System, Yield], System] = {}

    def is_marked(self, effect: Effect, seen: Yield) -> bool:
        return True

    def take(self, projection: Projection, effect: Effect, seen: Yield) -> Projection | None:
        taken = super().take(projection, effect, seen)
        return (
            _noted(taken, _as_system(_marks(effect, seen))) if taken and effect.markings else taken
        )

    def rule_relations(
        self, rule: Rule, daughters: list[tuple[int, Edge]], seen_words: list[Yield]
    ) -> System | None:
        system = super().rule_relations(rule, daughters, seen_words)
        if system is None or not rule.where:
            return system
        marks: list[Note] = []
        for (index, edge), seen in zip(daughters, seen_words, strict=True):
            kind = self.kinds.in_where(rule, index, label_of(edge))
            marks += _marks(self.bag.where(rule).effects(kind, seen != 0)[0], seen)
        return system | _as_system(marks)

    def word_projections(self, entry: Entry, edge: Edge) -> Iterator[Projection]:
        kind = self.kinds.named(SELF, label_of(edge))
        return (
            self._weighed(d, kind, edge.words, False) for d in super().word_projections(entry, edge)
        )

    def add_daughter(
        self, projection: Projection, rule: Rule, index: int, edge: Edge, daughter: Constituent
    ) -> Iterator[Projection]:
        projections = super().add_daughter(projection, rule, index, edge, daughter)
        if projection.program is self.bag.tables.word_orders.wordless.programs[0]:
            return projections
        kind = self.kinds.in_types(rule, index, label_of(edge))
        seen = seen_of(edge, daughter.stores)
        role = rule.daughters[index].role
        encloses = CONJUNCT not in (role, dict(self._of_role(role).roles).get(SELF))
        return (self._weighed(each, kind, seen, encloses) for each in projections)

    def _weighed(
        self, projection: Projection, kind: Kind, seen: Yield, encloses: bool
    ) -> Projection:
        store = IN_SITU
        for number, words in enumerate(projection.stores):
            store = number if words & seen else store
        key = (kind, seen, store, encloses)
        if key not in self._notes:
            self._notes[key] = _as_system(self._preferred(*key))
        return _noted(projection, self._notes[key])

    def _preferred(self, kind: Kind, seen: Yield, store: int, encloses: bool) -> Iterator[Note]:
        """A mark that is preferred before a clause also closes it, wherever that stands."""
        for number, effect in self._preferences.preference_effects(kind, store, seen != 0):
            yield from _marks(effect, seen)
            if effect.excluded:
                yield Penalty(number, self._weights[number], seen)
            elif effect.sides:
                yield _Weighed(number, Member(effect, seen))
        for _, effect in self._preferences.preference_effects(kind, IN_SITU, seen != 0):
            yield from (mark._replace(closes=True) for mark in _marks(effect, seen) if encloses)

    def end(self, projection: Projection, edge: Edge) -> Constituent | None:
        hard = frozenset([each for each in projection.system if type(each) in _HARD])
        ended = super().end(projection._replace(system=hard), edge)
        if ended is None or len(hard) == len(projection.system):
            return ended
        key = (projection.system - hard, edge.words)
        if key not in self._ended_notes:
            self._ended_notes[key] = _as_system(self._penalised(*key))
        return ended._replace(system=ended.system | self._ended_notes[key])

    def _penalised(self, notes: System, words: Yield) -> Iterator[Note]:
        """The notes of a projection that ends, with a penalty for each preferred precedence."""
        members: dict[int, list[Member]] = {}
        for note in cast(frozenset[Note], notes):
            if isinstance(note, _Weighed):
                members.setdefault(note.preference, []).append(note.member)
            else:
                yield note
        for number, own in members.items():
            found = self.relations(self._preferences.preferences[number], frozenset(own), True)
            pairs = sorted(
                s for s in found if isinstance(s, Succession) and not (s.from_first or s.to_last)
            )
            if pairs:
                yield Penalty(number, self._weights[number], words, tuple(pairs))


def _as_system(notes: Iterable[Note]) -> System:
    return cast(System, frozenset(notes))


def _noted(projection: Projection, notes: System) -> Projection:
    return projection._replace(system=projection.system | notes) if notes else projection


def _marks(effect: Effect, words: Yield) -> Iterator[Mark]:
    for marking in effect.markings if words else ():
        if marking.present:
            yield Mark(marking.token, words)
            if marking.token in _BRACKETS:
                yield Mark(_BRACKETS[marking.token], words, closes=True)


def count_marks(system: System) -> int:
    return sum(isinstance(note, Mark) for note in cast(frozenset[object], system))


class Prefix(NamedTuple):
    """The first words of an order. No order that begins with them costs less."""

    cost: int
    words: tuple[int, ...]
    placed: Yield
    unbroken: tuple[Penalty, ...]


class Linearisations:
    """The solutions of one system, as a tree of prefixes that can be searched best first."""

    def __init__(self, system: System, lineariser: Lineariser) -> None:
        notes = cast(frozenset[object], system)
        self._marks = sorted(note for note in notes if isinstance(note, Mark))
        self._penalties = [note for note in notes if isinstance(note, Penalty)]
        self._sequencer = lineariser

    def start(self, cost: int) -> Prefix:
        cost += sum(each.weight for each in self._penalties if not each.successions)
        return Prefix(cost, (), 0, tuple(each for each in self._penalties if each.successions))

    def is_whole(self, prefix: Prefix) -> bool:
        return prefix.placed == self._sequencer.words

    def longer(self, prefix: Prefix) -> Iterator[Prefix]:
        for run in self._sequencer.continuations(
            prefix.placed, prefix.words[-1] if prefix.words else -1
        ):
            cost, words, placed, unbroken = prefix
            for word in run:
                broken = [each for each in unbroken if _breaks(each, words, placed, word)]
                if broken:
                    cost += sum(each.weight for each in broken)
                    unbroken = tuple(each for each in unbroken if each not in broken)
                words, placed = (*words, word), placed | 1 << word
            yield Prefix(cost, words, placed, unbroken)

    def marks(self, words: tuple[int, ...]) -> dict[int, str]:
        """The token that stands before each word that has one. The last mark of all is at `len`."""
        found: dict[int, str] = {}
        for mark in sorted(self._marks, key=lambda mark: not mark.closes):
            places = [place for place, word in enumerate(words) if mark.words >> word & 1]
            place = places[-1] + 1 if mark.closes else places[0]
            if 0 < place < len(words) or mark.token in _BRACKETS.values():
                found[place] = mark.token
        return found


def _breaks(penalty: Penalty, words: tuple[int, ...], placed: Yield, word: int) -> bool:
    """Whether a preference is broken once `word` follows `words`."""
    for left, right, adjacent, _, _ in penalty.successions:
        if right >> word & 1:
            if left & ~placed:
                return True
        elif adjacent and words and left >> words[-1] & 1 and not left & ~placed:
            return True
    return False
