"""The orders of a tree's words, with the punctuation and the preferences that go with them."""

from collections.abc import Iterator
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
from wofp.workbench.generation.chart import WORDS_PER_COST
from wofp.workbench.generation.resources import Resources
from wofp.workbench.grounding import Member
from wofp.workbench.orders.linear import Sequencer, Stretch, Succession, System
from wofp.workbench.orders.relations import relations
from wofp.workbench.orders.systems import Constituent, Draft, Systems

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


class WeighedSystems(Systems):
    """Systems that also hold notes, which a `Sequencer` passes over."""

    def __init__(self, resources: Resources, length: int, budget: Budget) -> None:
        super().__init__(resources.bag, length, {}, budget)
        self._preferences = resources.preferences
        self._weights = [weight * WORDS_PER_COST for weight in resources.preferences.weights]
        self._of_role = resources.inventory.contributions.of_role

    def is_marked(self, effect: Effect, seen: Yield) -> bool:
        return True

    def take(self, draft: Draft, effect: Effect, seen: Yield) -> Draft | None:
        taken = super().take(draft, effect, seen)
        return taken and _noted(taken, list(_marks(effect, seen)))

    def rule_relations(
        self, rule: Rule, daughters: list[tuple[int, Edge]], seen_words: list[Yield]
    ) -> System | None:
        system = super().rule_relations(rule, daughters, seen_words)
        if system is None or not rule.where:
            return system
        marks: list[Note] = []
        for (index, edge), seen in zip(daughters, seen_words, strict=True):
            assert edge.label is not None
            kind = self.kinds.in_where(rule, index, edge.label)
            marks += _marks(self.bag.where(rule).effects(kind, seen != 0)[0], seen)
        return system | cast(System, frozenset(marks))

    def word_drafts(self, entry: Entry, edge: Edge) -> Iterator[Draft]:
        assert edge.label is not None
        kind = self.kinds.named(SELF, edge.label)
        return (self._weighed(d, kind, edge.words, False) for d in super().word_drafts(entry, edge))

    def add_daughter(
        self, draft: Draft, rule: Rule, index: int, edge: Edge, daughter: Constituent
    ) -> Iterator[Draft]:
        drafts = super().add_daughter(draft, rule, index, edge, daughter)
        if draft.program is self.bag.tables.word_orders.wordless.programs[0]:
            return drafts
        assert edge.label is not None
        kind, seen = (
            self.kinds.in_types(rule, index, edge.label),
            edge.words & ~sum(daughter.stores),
        )
        role = rule.daughters[index].role
        encloses = CONJUNCT not in (role, dict(self._of_role(role).roles).get(SELF))
        return (self._weighed(each, kind, seen, encloses) for each in drafts)

    def _weighed(self, draft: Draft, kind: Kind, seen: Yield, encloses: bool) -> Draft:
        """A mark that is preferred before a clause also closes it, wherever that stands."""
        store = next((n for n, words in enumerate(draft.stores) if words & seen), IN_SITU)
        notes: list[Note] = []
        for number, effect in self._preferences.preference_effects(kind, store, seen != 0):
            notes += _marks(effect, seen)
            if effect.excluded:
                notes.append(Penalty(number, self._weights[number], seen))
            elif effect.sides:
                notes.append(_Weighed(number, Member(effect, seen)))
        for _, effect in self._preferences.preference_effects(kind, IN_SITU, seen != 0):
            notes += (mark._replace(closes=True) for mark in _marks(effect, seen) if encloses)
        return _noted(draft, notes)

    def end(self, draft: Draft, edge: Edge) -> Constituent | None:
        hard = frozenset(each for each in draft.system if isinstance(each, Succession | Stretch))
        ended = super().end(draft._replace(system=hard), edge)
        if ended is None or len(hard) == len(draft.system):
            return ended
        notes = set(cast(frozenset[Note], draft.system - hard))
        members: dict[int, list[Member]] = {}
        for note in [note for note in notes if isinstance(note, _Weighed)]:
            members.setdefault(note.preference, []).append(note.member)
            notes.remove(note)
        for number, own in members.items():
            found = relations(self._preferences.preferences[number], own, True)
            pairs = sorted(
                s for s in found if isinstance(s, Succession) and not (s.from_first or s.to_last)
            )
            if pairs:
                notes.add(Penalty(number, self._weights[number], edge.words, tuple(pairs)))
        return ended._replace(system=ended.system | cast(System, frozenset(notes)))


def _noted(draft: Draft, notes: list[Note]) -> Draft:
    return draft._replace(system=draft.system | cast(System, frozenset(notes))) if notes else draft


def _marks(effect: Effect, words: Yield) -> Iterator[Mark]:
    for marking in effect.markings if words else ():
        if marking.present:
            yield Mark(marking.token, words)
            if marking.token in _BRACKETS:
                yield Mark(_BRACKETS[marking.token], words, closes=True)


class Prefix(NamedTuple):
    """The first words of an order. No order that begins with them costs less."""

    cost: int
    words: tuple[int, ...]
    placed: Yield
    unbroken: tuple[Penalty, ...]


class Orders:
    """The solutions of one system, as a tree of prefixes that can be searched best first."""

    def __init__(self, system: System, sequencer: Sequencer) -> None:
        notes = cast(frozenset[object], system)
        self._marks = sorted(note for note in notes if isinstance(note, Mark))
        self._penalties = [note for note in notes if isinstance(note, Penalty)]
        self._sequencer = sequencer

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
