"""The division of rules between the two completers, so that free order costs only where used."""

from bitarray import bitarray

from wofp.engine.tables.alternatives import WordOrder, WordOrders
from wofp.engine.tables.bounds import Bounds
from wofp.engine.tables.head_corners import (
    CandidateRule,
    HeadedRule,
    NodeClass,
    OpenSlot,
    open_slots,
)
from wofp.engine.tables.left_corners import Corners, union
from wofp.engine.tables.liveness import LiveRegisters, PreferenceRegisters
from wofp.engine.tables.plain import Automaton, Phrase
from wofp.engine.tables.productions import Production, spine_of
from wofp.engine.tables.terms import Label, Symbols, Term
from wofp.engine.tables.unifier import clashes
from wofp.grammar.bits import bit_set
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Rule


class _SpineRule:
    """A rule under a category of its spine."""

    def __init__(self, rule: Rule, spine: int, needs: list[int]) -> None:
        self.rule = rule
        self.spine = spine
        self.needs = needs
        self.test: Term | None = None
        """What it asks of its spine, once that is compiled."""


class RulePartition:
    """The tables for sentences in which only `phrases` can be read as context-free rules."""

    def __init__(
        self,
        grammar: Grammar,
        phrases: list[Phrase],
        rules: list[Rule],
        word_orders: WordOrders,
        bounds: Bounds,
        nullable: int,
    ) -> None:
        self.word_orders = word_orders
        self.kinds = word_orders.kinds
        self.unifier = word_orders.kinds.unifier
        self.bounds = bounds
        self.nullable = nullable
        self.phrases = phrases
        self.has_rules = bool(rules)
        numbers = self.unifier.terms.categories
        self.headless: list[CandidateRule] = []
        self._by_spine: dict[int, list[_SpineRule]] = {}
        self._productions: dict[int, Production] = {}
        self._node_classes: dict[tuple[int, int, bool, bool], NodeClass] = {}
        self._open_slots: dict[tuple[object, ...], OpenSlot] = {}
        self._live_registers: dict[WordOrder, LiveRegisters] = {}
        self._preference_registers = PreferenceRegisters(word_orders)
        self.touched = 0
        """The categories that the head-corner completer takes as daughters, as a bit set."""
        self._discontinuous = 0
        """The categories that a `rule` builds."""
        made = set()
        for rule in rules:
            spine = spine_of(rule)
            needs = _needs(rule, spine, numbers)
            if spine < 0:
                self.headless.append(CandidateRule(rule, needs, None))
            else:
                listed = _SpineRule(rule, spine, needs)
                for name in rule.daughters[spine].categories:
                    self._by_spine.setdefault(numbers.number(name), []).append(listed)
            made.add(numbers.number(rule.mother.category))
            if not rule.ordered:
                self._discontinuous |= 1 << numbers.number(rule.mother.category)
            for daughter in rule.daughters:
                for name in daughter.categories:
                    self.touched |= 1 << numbers.number(name)
                if not daughter.categories:
                    self.touched = -1
        self.handed_over: list[int] = sorted(
            {phrase.category for phrase in phrases if self.touched >> phrase.category & 1}
        )
        """The categories that plain phrases build for the head-corner completer."""
        self.plain_daughters = 0
        """The categories that plain phrases take."""
        for phrase in phrases if rules else []:
            for categories in phrase.categories:
                for category in categories:
                    self.plain_daughters |= 1 << category
        self.width = width = len(numbers.names) if phrases else 0
        self.automaton = Automaton(phrases, self.unifier, width)
        self.corners = corners = Corners(phrases, nullable, width)
        # What the other completer takes or makes may stand anywhere.
        taken = [category for category in range(width) if self.touched >> category & 1]
        roots = [numbers.number(start.description.category) for start in grammar.starts]
        roots = roots if phrases else []
        self.made: list[int] = sorted(made) if phrases else []
        self.nullable_row = bitarray([nullable >> category & 1 for category in range(width)])
        self.always_predicted = union(corners.begins_with, taken, width)
        self.first_predicted = union(corners.begins_with, taken + roots, width)
        self.always_beginning = union(corners.begins, self.made, width)
        self.always_ending = union(corners.ends_with, taken, width)
        self.last_ending = union(corners.ends_with, taken + roots, width)
        for category in self.made:
            self.always_ending |= corners.preceding(category)

    def node_class(
        self, label: Label, word_order: WordOrder, word: bool, contiguous: bool
    ) -> NodeClass:
        gaps = self.bounds.of(label).gaps
        contiguous = contiguous or gaps == 0
        key = (label.id, word_order.id, word, contiguous)
        node_class = self._node_classes.get(key)
        if node_class is None:
            node_class = self._node_classes[key] = NodeClass(label, word_order, word, contiguous)
            node_class.gaps = gaps
            node_class.bare = label is self.unifier.terms.bare(label.category)
        return node_class

    def plain_node_class(self, category: int) -> NodeClass:
        """The class of a node that a plain phrase builds."""
        label = self.unifier.terms.bare(category)
        return self.node_class(label, self.word_orders.wordless, False, True)

    def live_registers(self, word_order: WordOrder) -> LiveRegisters:
        found = self._live_registers.get(word_order)
        if found is None:
            found = LiveRegisters(word_order, self._preference_registers)
            self._live_registers[word_order] = found
        return found

    def candidates(self, node_class: NodeClass) -> list[CandidateRule]:
        if node_class.candidates is None:
            node_class.candidates = [
                CandidateRule(each.rule, each.needs, node_class)
                for each in self._by_spine.get(node_class.label.category, [])
                if not clashes(self._test(each), node_class.label.root)
            ]
        elif node_class.has_dead_candidates:
            node_class.candidates = [
                candidate
                for candidate in node_class.candidates
                if candidate.headed or not candidate.followed
            ]
            node_class.has_dead_candidates = False
        return node_class.candidates

    def _test(self, listed: _SpineRule) -> Term:
        if listed.test is None:
            listed.test = self.unifier.terms.test(listed.rule.daughters[listed.spine].features)
        return listed.test

    def headed(self, candidate: CandidateRule) -> HeadedRule | None:
        """A candidate rule as its head would use it, or None if the head does not suit."""
        if not candidate.followed:
            candidate.headed = self._headed(candidate.rule, candidate.head)
            candidate.followed = True
            if candidate.headed is None and candidate.head is not None:
                candidate.head.has_dead_candidates = True
        return candidate.headed

    def _headed(self, rule: Rule, head: NodeClass | None) -> HeadedRule | None:
        production = self._productions.get(id(rule))
        if production is None:
            production = self._productions[id(rule)] = Production(rule, self.kinds, self.nullable)
        word_order = self.word_orders.wordless if head is None else head.word_order
        found = open_slots(production, head, word_order, self._open_slots)
        if found is None:
            return None
        item, rest = found
        # Features are worth following only where nodes with gaps are at stake.
        label = self.unifier.terms.bare(production.category)
        discontinuous = (
            self._discontinuous >> production.category & 1 != 0 and self.bounds.of(label).gaps != 0
        )
        if discontinuous or (head is not None and not head.contiguous):
            label = self.unifier.generalise(item.mother())
        contiguous = (
            (production.ordered or (not rest and head is not None and head.contiguous))
            and not word_order.placements
            and not word_order.stores_itself
            and not any(open_slot.stores != 0 for open_slot in rest)
        )
        return HeadedRule(item, head, self.node_class(label, word_order, False, contiguous), rest)


def _needs(rule: Rule, spine: int, numbers: Symbols) -> list[int]:
    return [
        bit_set([numbers.number(name) for name in daughter.categories])
        for index, daughter in enumerate(rule.daughters)
        if index != spine and daughter.required
    ]
