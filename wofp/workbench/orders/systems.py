"""From a forest without order to the systems of constraints that its trees put on the words.

This follows the completer, but it collects the constraints where that checks them.
"""

from collections.abc import Iterator
from itertools import islice, product

from wofp.engine.budget import Budget
from wofp.engine.edges import Edge
from wofp.engine.registers import Marks
from wofp.engine.tables.effects import IN_SITU, Effect
from wofp.engine.tables.productions import spine_of
from wofp.engine.tables.programs import Program
from wofp.grammar.constraints import SELF
from wofp.grammar.lexicon import Entry
from wofp.grammar.rules import Rule
from wofp.grammar.yields import Yield
from wofp.workbench.grounding import Member, arrivals
from wofp.workbench.orders.bags import BagParser
from wofp.workbench.orders.forests import (
    Constituent,
    Projection,
    expansions,
    filled_of,
    label_of,
    seen_of,
    step_of,
)
from wofp.workbench.orders.linear import Contiguous, Lineariser, Succession, System, Units
from wofp.workbench.orders.relations import block, mod_neighbours, phrase_order, relations


class Systems:
    """A subclass may extend the public steps, to note more in a projection than its constraints."""

    def __init__(self, bag: BagParser, length: int, marks: Marks, budget: Budget) -> None:
        self.bag = bag
        self.marks = marks
        self.kinds = bag.tables.kinds
        self.budget = budget
        self._nothing = (0,) * len(self.kinds.stores)
        self._anything = [-1] * (length + 1)
        self._projections: dict[Edge, list[Projection]] = {}
        self._constituents: dict[Edge, list[Constituent]] = {}
        self._solvable: dict[tuple[System, Yield, bool, int], bool] = {}
        self._relations: dict[tuple[Program, frozenset[Member], bool], System] = {}
        self.units: Units = {}

    def relations(self, program: Program, members: frozenset[Member], complete: bool) -> System:
        """What a program says of its members. Many projections differ only further down."""
        key = (program, members, complete)
        if key not in self._relations:
            self._relations[key] = frozenset(relations(program, list(members), complete))
        return self._relations[key]

    def of_roots(self, roots: list[Edge]) -> list[System]:
        found = (c.system for root in roots for c in self.constituents(root) if not any(c.stores))
        return list(dict.fromkeys(found))

    def constituents(self, edge: Edge) -> list[Constituent]:
        if edge not in self._constituents:
            below = [right for _, right, _, _ in edge.derivations if right is not None]
            ended = (
                self.end(projection, edge)
                for other in below
                for projection in self.projections(other)
            )
            self._constituents[edge] = [c for c in dict.fromkeys(ended) if c is not None]
        return self._constituents[edge]

    def projections(self, edge: Edge) -> list[Projection]:
        if edge not in self._projections:
            found: list[Projection] = []
            for rule, entry, daughters in expansions(edge):
                if entry is not None:
                    found.extend(self.word_projections(self.bag.entry(entry), edge))
                elif rule is not None:
                    found.extend(self._node(self.bag.rule(rule), daughters, edge))
            self._projections[edge] = list(dict.fromkeys(found))
        return self._projections[edge]

    def word_projections(self, entry: Entry, edge: Edge) -> Iterator[Projection]:
        kind = self.kinds.named(SELF, label_of(edge))
        pairs = (3 << word for word in range(edge.words.bit_length()))
        system = frozenset(
            Succession(pair & -pair, pair & pair << 1, True)
            for pair in pairs
            if not pair & ~edge.words
        )
        for program in self.bag.tables.word_orders.of(entry.types).programs:
            for effect in program.effects(kind, True):
                projection = self.take(
                    Projection(program, self._nothing, system), effect, edge.words
                )
                if projection is not None:
                    yield projection._replace(base=seen_of(edge, projection.stores))

    def _node(
        self, rule: Rule, daughters: list[tuple[int, Edge]], edge: Edge
    ) -> Iterator[Projection]:
        wordless = Projection(self.bag.tables.word_orders.wordless.programs[0], self._nothing)
        heads, spine = [wordless], None
        first, below = daughters[0] if daughters else (None, None)
        if below is not None and first == spine_of(rule):
            spine = below
            heads = [
                bound for head in self.projections(spine) if (bound := self._bound(head, spine))
            ]
        local: dict[tuple[Yield, ...], System | None] = {}
        for head in heads:
            seen = []
            if spine is not None:
                # The rule that a word heads sees it even if it is stored.
                is_word = rule.modified is None and step_of(spine).entry is not None
                seen = [spine.words if is_word else seen_of(spine, head.stores)]
                if rule.mother.category not in self.bag.commuting:
                    head = head._replace(base=seen[0])
            partial = [(head, seen)]
            for index, daughter in daughters[len(seen) :]:
                partial = [
                    (after, [*seen_words, seen_of(daughter, constituent.stores)])
                    for (projection, seen_words), constituent in product(
                        partial, self.constituents(daughter)
                    )
                    for after in self.add_daughter(projection, rule, index, daughter, constituent)
                ]
            for projection, seen_words in partial:
                if (key := tuple(seen_words)) not in local:
                    local[key] = self.rule_relations(rule, daughters, seen_words)
                own = local[key]
                if own is not None:
                    base = (
                        seen_of(edge, projection.stores)
                        if rule.modified is None
                        else projection.base
                    )
                    yield projection._replace(system=projection.system | own, base=base)

    def add_daughter(
        self, projection: Projection, rule: Rule, index: int, edge: Edge, daughter: Constituent
    ) -> Iterator[Projection]:
        self.budget.work(10)
        program, filled = projection.program, filled_of(daughter.stores)
        if projection.incoming & filled & self.kinds.single:
            return
        system = projection.system | daughter.system
        if rule.modified is not None and projection.base:
            pairs = ((daughter.before_mod, projection.base), (projection.base, daughter.after_mod))
            system |= {Succession(left, right) for left, right in pairs if left and right}
        projection = projection._replace(
            stores=tuple(map(int.__or__, projection.stores, daughter.stores)),
            system=system,
            members=projection.members.union(arrivals(program, daughter.stores)),
            incoming=projection.incoming | filled,
        )
        seen = seen_of(edge, daughter.stores)
        kind = self.kinds.in_types(rule, index, label_of(edge))
        for effect in program.effects(kind, seen != 0):
            after = self.take(projection, effect, seen)
            if after is not None:
                yield after

    def take(self, projection: Projection, effect: Effect, seen: Yield) -> Projection | None:
        if not self.is_marked(effect, seen):
            return None
        if effect.alone and any(other.choice == effect.choice for other, _ in projection.members):
            return None
        if effect.store != IN_SITU:
            stores = list(projection.stores)
            stores[effect.store] |= seen
            projection = projection._replace(
                stores=tuple(stores), own=projection.own | 1 << effect.store
            )
        if projection.own & projection.incoming & self.kinds.single & ~projection.program.extends:
            return None
        if effect.is_idle() and not effect.choice:
            return projection
        return projection._replace(members=projection.members | {Member(effect, seen)})

    def rule_relations(
        self, rule: Rule, daughters: list[tuple[int, Edge]], seen_words: list[Yield]
    ) -> System | None:
        """What `phrase` and `where` ask of a rule's daughters, or None if `where` excludes one."""
        found: set[Succession | Contiguous] = set()
        if rule.ordered:
            found.update(phrase_order(rule, [index for index, _ in daughters], seen_words))
        if rule.where:
            program, members = self.bag.where(rule), []
            for (index, edge), seen in zip(daughters, seen_words, strict=True):
                effects = program.effects(
                    self.kinds.in_where(rule, index, label_of(edge)), seen != 0
                )
                if not effects or not self.is_marked(effects[0], seen):
                    return None
                members.append(Member(effects[0], seen))
            found.update(self.relations(program, frozenset(members), complete=True))
        return frozenset(found)

    def is_marked(self, effect: Effect, seen: Yield) -> bool:
        """Whether some word of a constituent brings along each token that it must come after."""
        return all(self.marks.get(each.token, 0) & seen for each in effect.markings if each.present)

    def _bound(self, projection: Projection, edge: Edge) -> Projection | None:
        """The projection with what `compact`, `island` and `matches` say of its node."""
        bounds, label = self.bag.bounds, label_of(edge)
        bound = bounds.of(label)
        if bound.islands & filled_of(projection.stores):
            return None
        found = [] if bound.gaps else block(seen_of(edge, projection.stores))
        topology = self.bag.grammar.topology
        for constraint in topology.synchronisations if topology else ():
            if constraint.relation == "matches" and any(
                bounds.fits(label, description) for description in constraint.descriptions
            ):
                found += block(edge.words)
        return projection._replace(system=projection.system.union(found))

    def end(self, projection: Projection, edge: Edge) -> Constituent | None:
        program, members = projection.program, list(projection.members)
        chosen = 0
        for effect, _ in members:
            chosen |= effect.choice
        if (
            program.required_choices & ~chosen
            or program.extends & ~projection.incoming
            or program.requires & ~filled_of(projection.stores)
        ):
            return None
        stores = tuple(0 if program.places >> s & 1 else w for s, w in enumerate(projection.stores))
        system = projection.system | self.relations(
            program, projection.members, not program.speaks_of_mod
        )
        top = self._bound(projection._replace(stores=stores, system=system), edge)
        if top is None:
            return None
        whole = not any(stores) and Contiguous(edge.words) in top.system
        # Other constituents over the same words may since have given a unit more orders.
        known = sum(
            len(self.units[s.words]) for s in top.system if isinstance(s, Contiguous) and s.is_unit
        )
        key = (top.system, edge.words, whole, known)
        if key not in self._solvable:
            lineariser = Lineariser(top.system, edge.words, self.units, self._anything, self.budget)
            orders = dict.fromkeys(islice(lineariser.sequences(), None if whole else 1))
            self._solvable[key] = bool(orders)
            if whole:
                self.units[edge.words] = self.units.get(edge.words, {}) | orders
        if not self._solvable[key]:
            return None
        system = frozenset([Contiguous(edge.words, True)]) if whole else top.system
        return Constituent(stores, system, *mod_neighbours(program, members))
