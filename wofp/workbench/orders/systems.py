"""From a forest without order to the systems of constraints that its trees put on the words.

This follows the completer, but it collects the constraints where that checks them.
"""

from collections.abc import Iterator
from itertools import islice, product
from typing import NamedTuple

from wofp.engine.budget import Budget
from wofp.engine.edges import Edge
from wofp.engine.registers import Marks
from wofp.engine.tables.effects import IN_SITU, Effect
from wofp.engine.tables.programs import Program
from wofp.engine.tables.terms import Label
from wofp.grammar.constraints import SELF
from wofp.grammar.lexicon import Entry
from wofp.grammar.rules import Rule
from wofp.grammar.yields import Yield
from wofp.workbench.grounding import Member, arrivals
from wofp.workbench.orders.bags import BagParser
from wofp.workbench.orders.linear import Sequencer, Stretch, Succession, System, Units
from wofp.workbench.orders.relations import block, mod_neighbours, phrase_order, relations


class Draft(NamedTuple):
    """A projection under one alternative of its word, with one choice of what is dislocated."""

    program: Program
    stores: tuple[Yield, ...]
    system: System = frozenset()
    members: frozenset[Member] = frozenset()
    own: int = 0
    incoming: int = 0
    base: Yield = 0
    """What can be seen of the node below its adjuncts."""


class Constituent(NamedTuple):
    """A projection that has ended."""

    stores: tuple[Yield, ...]
    system: System
    before_mod: Yield = 0
    after_mod: Yield = 0


class Systems:
    """A subclass may extend the public steps, to note more in a draft than its constraints."""

    def __init__(self, bag: BagParser, length: int, marks: Marks, budget: Budget) -> None:
        self.bag = bag
        self.marks = marks
        self.kinds = bag.tables.kinds
        self.budget = budget
        self._nothing = (0,) * len(self.kinds.stores)
        self._anything = [-1] * (length + 1)
        self._drafts: dict[Edge, list[Draft]] = {}
        self._constituents: dict[Edge, list[Constituent]] = {}
        self._solvable: dict[tuple[System, Yield, bool, int], bool] = {}
        self.units: Units = {}

    def of_roots(self, roots: list[Edge]) -> list[System]:
        found = (c.system for root in roots for c in self.constituents(root) if not any(c.stores))
        return list(dict.fromkeys(found))

    def constituents(self, edge: Edge) -> list[Constituent]:
        if edge not in self._constituents:
            below = [right for _, right, _, _ in edge.derivations if right is not None]
            ended = (self.end(draft, edge) for other in below for draft in self.drafts(other))
            self._constituents[edge] = [c for c in dict.fromkeys(ended) if c is not None]
        return self._constituents[edge]

    def drafts(self, edge: Edge) -> list[Draft]:
        if edge not in self._drafts:
            found: list[Draft] = []
            for rule, entry, daughters in _expansions(edge):
                if entry is not None:
                    found.extend(self.word_drafts(self.bag.entry(entry), edge))
                elif rule is not None:
                    found.extend(self._node(self.bag.rule(rule), daughters, edge))
            self._drafts[edge] = list(dict.fromkeys(found))
        return self._drafts[edge]

    def word_drafts(self, entry: Entry, edge: Edge) -> Iterator[Draft]:
        kind = self.kinds.named(SELF, _label(edge))
        pairs = (3 << word for word in range(edge.words.bit_length()))
        system = frozenset(
            Succession(pair & -pair, pair & pair << 1, True)
            for pair in pairs
            if not pair & ~edge.words
        )
        for program in self.bag.tables.word_orders.of(entry.types).programs:
            for effect in program.effects(kind, True):
                draft = self.take(Draft(program, self._nothing, system), effect, edge.words)
                if draft is not None:
                    yield draft._replace(base=_seen(edge, draft.stores))

    def _node(self, rule: Rule, daughters: list[tuple[int, Edge]], edge: Edge) -> Iterator[Draft]:
        wordless = Draft(self.bag.tables.word_orders.wordless.programs[0], self._nothing)
        heads, local = [wordless], []
        if (
            daughters
            and daughters[0][0] == rule.spine
            and not rule.daughters[rule.spine].quantifier
        ):
            local = [daughters.pop(0)]
            heads = [
                d for head in self.drafts(local[0][1]) if (d := self._bound(head, local[0][1]))
            ]
        for head in heads:
            seen = [_seen(below, head.stores) for _, below in local]
            if local and rule.modified is None and local[0][1].derivations[0][2].entry is not None:
                seen = [local[0][1].words]
            if rule.mother.category not in self.bag.commuting and local:
                head = head._replace(base=seen[0])
            partial = [(head, seen)]
            for index, daughter in daughters:
                partial = [
                    (after, [*seen_words, _seen(daughter, constituent.stores)])
                    for (draft, seen_words), constituent in product(
                        partial, self.constituents(daughter)
                    )
                    for after in self.add_daughter(draft, rule, index, daughter, constituent)
                ]
            for draft, seen_words in partial:
                own = self.rule_relations(rule, local + daughters, seen_words)
                if own is not None:
                    base = _seen(edge, draft.stores) if rule.modified is None else draft.base
                    yield draft._replace(system=draft.system | own, base=base)

    def add_daughter(
        self, draft: Draft, rule: Rule, index: int, edge: Edge, daughter: Constituent
    ) -> Iterator[Draft]:
        self.budget.work(10)
        program, filled = draft.program, _filled(daughter.stores)
        if draft.incoming & filled & self.kinds.single:
            return
        system = draft.system | daughter.system
        if rule.modified is not None and draft.base:
            pairs = ((daughter.before_mod, draft.base), (draft.base, daughter.after_mod))
            system |= {Succession(left, right) for left, right in pairs if left and right}
        draft = draft._replace(
            stores=tuple(map(int.__or__, draft.stores, daughter.stores)),
            system=system,
            members=draft.members.union(arrivals(program, daughter.stores)),
            incoming=draft.incoming | filled,
        )
        seen = _seen(edge, daughter.stores)
        kind = self.kinds.in_types(rule, index, _label(edge))
        for effect in program.effects(kind, seen != 0):
            after = self.take(draft, effect, seen)
            if after is not None:
                yield after

    def take(self, draft: Draft, effect: Effect, seen: Yield) -> Draft | None:
        if not self.is_marked(effect, seen):
            return None
        if effect.alone and any(other.choice == effect.choice for other, _ in draft.members):
            return None
        if effect.store != IN_SITU:
            stores = list(draft.stores)
            stores[effect.store] |= seen
            draft = draft._replace(stores=tuple(stores), own=draft.own | 1 << effect.store)
        if draft.own & draft.incoming & self.kinds.single & ~draft.program.extends:
            return None
        if effect.is_idle() and not effect.choice:
            return draft
        return draft._replace(members=draft.members | {Member(effect, seen)})

    def rule_relations(
        self, rule: Rule, daughters: list[tuple[int, Edge]], seen_words: list[Yield]
    ) -> System | None:
        """What `phrase` and `where` ask of a rule's daughters, or None if `where` excludes one."""
        found: set[Succession | Stretch] = set()
        if rule.ordered:
            found.update(phrase_order(rule, [index for index, _ in daughters], seen_words))
        if rule.where:
            program, members = self.bag.where(rule), []
            for (index, edge), seen in zip(daughters, seen_words, strict=True):
                effects = program.effects(self.kinds.in_where(rule, index, _label(edge)), seen != 0)
                if not effects or not self.is_marked(effects[0], seen):
                    return None
                members.append(Member(effects[0], seen))
            found.update(relations(program, members, complete=True))
        return frozenset(found)

    def is_marked(self, effect: Effect, seen: Yield) -> bool:
        """Whether some word of a constituent brings along each token that it must come after."""
        return all(self.marks.get(each.token, 0) & seen for each in effect.markings if each.present)

    def _bound(self, draft: Draft, edge: Edge) -> Draft | None:
        """The draft with what `compact`, `island` and `matches` say of its node."""
        bounds, label = self.bag.bounds, _label(edge)
        bound = bounds.of(label)
        if bound.islands & _filled(draft.stores):
            return None
        found = [] if bound.gaps else block(_seen(edge, draft.stores))
        topology = self.bag.grammar.topology
        for constraint in topology.synchronisations if topology else ():
            if constraint.relation == "matches" and any(
                bounds.fits(label, description) for description in constraint.descriptions
            ):
                found += block(edge.words)
        return draft._replace(system=draft.system.union(found))

    def end(self, draft: Draft, edge: Edge) -> Constituent | None:
        program, members = draft.program, list(draft.members)
        chosen = 0
        for effect, _ in members:
            chosen |= effect.choice
        if (
            program.required_choices & ~chosen
            or program.extends & ~draft.incoming
            or program.requires & ~_filled(draft.stores)
        ):
            return None
        stores = tuple(0 if program.places >> s & 1 else w for s, w in enumerate(draft.stores))
        system = draft.system.union(relations(program, members, not program.speaks_of_mod))
        top = self._bound(draft._replace(stores=stores, system=system), edge)
        if top is None:
            return None
        whole = not any(stores) and Stretch(edge.words) in top.system
        # Other constituents over the same words may since have given a unit more orders.
        known = sum(
            len(self.units[s.words]) for s in top.system if isinstance(s, Stretch) and s.is_unit
        )
        key = (top.system, edge.words, whole, known)
        if key not in self._solvable:
            sequencer = Sequencer(top.system, edge.words, self.units, self._anything, self.budget)
            orders = dict.fromkeys(islice(sequencer.sequences(), None if whole else 1))
            self._solvable[key] = bool(orders)
            if whole:
                self.units[edge.words] = self.units.get(edge.words, {}) | orders
        if not self._solvable[key]:
            return None
        system = frozenset([Stretch(edge.words, True)]) if whole else top.system
        return Constituent(stores, system, *mod_neighbours(program, members))


def _expansions(edge: Edge) -> Iterator[tuple[Rule | None, Entry | None, list[tuple[int, Edge]]]]:
    """Each rule or entry that makes an edge, with its daughters by item, the spine first."""
    for left, right, step, _ in edge.derivations:
        last = [] if right is None else [(step.index, right)]
        for _, _, daughters in [(None, None, [])] if left is None else _expansions(left):
            yield step.rule, step.entry, daughters + last


def _label(edge: Edge) -> Label:
    assert edge.label is not None
    return edge.label


def _seen(edge: Edge, stores: tuple[Yield, ...]) -> Yield:
    return edge.words & ~sum(stores)


def _filled(stores: tuple[Yield, ...]) -> int:
    return sum(1 << store for store, words in enumerate(stores) if words)
