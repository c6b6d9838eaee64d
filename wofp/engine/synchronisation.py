"""What the category tree and the topological tree ask of each other (Penn, section 5).

A *bracket* is a field or region over certain words that occurs in some topological tree of the
sentence. A node *demands* that one of a set of brackets be in the tree. A bracket *needs* offers,
which nodes and words make. Sets of brackets and of offers are bit sets.
"""

from wofp.engine.tables.bounds import Bounds
from wofp.engine.tables.head_corners import HeadedRule
from wofp.engine.tables.terms import Label
from wofp.grammar.constraints import HEAD
from wofp.grammar.lexicon import Entry
from wofp.grammar.rules import Rule
from wofp.grammar.topology import FieldCondition, Synchronisation, Topology
from wofp.grammar.yields import Yield

Bracket = tuple[str, Yield]


class Relevance:
    """The constraints that speak of each label. They are the same in every sentence."""

    def __init__(self, bounds: Bounds) -> None:
        self.bounds = bounds
        self.demanding: dict[int, list[Synchronisation]] = {}
        self.conditions: dict[tuple[int, int, int], list[FieldCondition]] = {}
        self.offering: dict[int, list[int]] = {}


class Synchroniser:
    """Answers for the brackets of one sentence. A demand of 0 cannot be met, and prunes a node."""

    def __init__(self, topology: Topology, relevance: Relevance, brackets: list[Bracket]) -> None:
        self.bounds = relevance.bounds
        self.brackets: dict[Bracket, int] = {key: index for index, key in enumerate(brackets)}
        self._by_name: dict[str, dict[Yield, int]] = {}
        for index, (name, words) in enumerate(brackets):
            self._by_name.setdefault(name, {})[words] = 1 << index
        self._of_nodes: list[Synchronisation] = []
        self._of_brackets: list[Synchronisation] = []
        for constraint in topology.synchronisations:
            (self._of_nodes if constraint.of_nodes else self._of_brackets).append(constraint)
        self._demanding = relevance.demanding
        self._conditions = relevance.conditions
        self._offering = relevance.offering
        self._within: dict[tuple[str, Yield], int] = {}
        self._from_above: dict[Yield, int] = {}

    def demands(self, label: Label, words: Yield) -> list[int]:
        constraints = self._constraints_on(label)
        return [self._find(c.labels, words, c.relation == "matches") for c in constraints if words]

    def unmet(self, label: Label, words: Yield) -> list[Synchronisation]:
        """The constraints that no topological tree lets a node meet."""
        demands = self.demands(label, words)
        return [self._constraints_on(label)[n] for n, demand in enumerate(demands) if not demand]

    def _constraints_on(self, label: Label) -> list[Synchronisation]:
        constraints = self._demanding.get(label.id)
        if constraints is None:
            constraints = [c for c in self._of_nodes if self._speaks_of(c, label)]
            self._demanding[label.id] = constraints
        return constraints

    def daughter_demands(self, rule: Rule, index: int, label: Label, words: Yield) -> list[int]:
        """What a rule's `where` demands for one of its daughters."""
        if not rule.fields or not words:
            return []
        key = (id(rule), index, label.id)
        conditions = self._conditions.get(key)
        if conditions is None:
            conditions = self._conditions[key] = self._conditions_on(rule, index, label)
        return [self._find(condition.labels, words, condition.exact) for condition in conditions]

    def rules_out(self, headed: HeadedRule) -> bool:
        """Whether a rule asks for a field or region that the sentence has nowhere."""
        production = headed.production
        if not production.nullable >> production.category & 1:
            for constraint in self._constraints_on(headed.mother.label):
                if not self._find(constraint.labels, -1, False):
                    return True
        for condition in production.rule.fields:
            if not self._find(condition.labels, -1, False):
                if condition.operand.name == HEAD and _has_words(headed):
                    return True
                for open_slot in headed.open_slots:
                    needed = open_slot.required and not open_slot.categories & production.nullable
                    if needed and open_slot.slot.role == condition.operand.name:
                        return True
        return False

    def _conditions_on(self, rule: Rule, index: int, label: Label) -> list[FieldCondition]:
        kinds = self.bounds.kinds
        kind = kinds.in_where(rule, index, label)
        return [c for c in rule.fields if kinds.holds(c.operand, kind, kind.names)]

    def offers(self, label: Label, words: Yield) -> int:
        numbers = self._offering.get(label.id)
        if numbers is None:
            numbers = [n for n, c in enumerate(self._of_brackets) if self._speaks_of(c, label)]
            self._offering[label.id] = numbers
        offers = 0
        for number in numbers:
            constraint = self._of_brackets[number]
            found = self._find(constraint.labels, words, constraint.relation == "matched_by")
            offers |= found << (number + 1) * len(self.brackets)
        return offers

    def word_offers(self, entry: Entry, words: Yield) -> int:
        """The brackets that a word can be. Such a bracket needs the bit of its own number."""
        return self._find(entry.fields, words, True)

    def needs(self, bracket: Bracket) -> list[int]:
        return [
            1 << self.brackets[bracket] + (number + 1) * len(self.brackets)
            for number, constraint in enumerate(self._of_brackets)
            if bracket[0] in constraint.labels
        ]

    def offers_from_above(self, words: Yield) -> int:
        """What the nodes above one with these words might offer to the brackets within it."""
        offers = self._from_above.get(words)
        if offers is None:
            offers = 0
            for number, constraint in enumerate(self._of_brackets):
                found = self._find(constraint.labels, words, constraint.relation == "matched_by")
                offers |= found << (number + 1) * len(self.brackets)
            self._from_above[words] = offers
        return offers

    def _speaks_of(self, constraint: Synchronisation, label: Label) -> bool:
        return any(self.bounds.fits(label, description) for description in constraint.descriptions)

    def _find(self, names: tuple[str, ...], words: Yield, exact: bool) -> int:
        """The brackets with these names over exactly these words, or over some of them."""
        found = 0
        for name in names:
            spans = self._by_name.get(name)
            if spans is None:
                continue
            if exact:
                found |= spans.get(words, 0)
                continue
            within = self._within.get((name, words))
            if within is None:
                within = sum([bit for covered, bit in spans.items() if not covered & ~words])
                self._within[name, words] = within
            found |= within
        return found


def _has_words(headed: HeadedRule) -> bool:
    """Whether the head daughter of a rule is sure to have words."""
    production = headed.production
    if headed.head is None or production.adjoins:
        return False
    return not production.nullable >> headed.head.label.category & 1
