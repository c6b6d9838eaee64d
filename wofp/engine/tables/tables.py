"""All the tables of one grammar."""

from typing import Final

from wofp.engine.tables.alternatives import WordOrder, WordOrders
from wofp.engine.tables.bounds import Bounds
from wofp.engine.tables.categories import cyclic_categories, nullable_categories
from wofp.engine.tables.kinds import Kinds
from wofp.engine.tables.partitions import RulePartition
from wofp.engine.tables.plain import Phrase
from wofp.engine.tables.terms import Label, Terms
from wofp.engine.tables.unifier import Unifier
from wofp.grammar.bits import bit_set
from wofp.grammar.features import Features
from wofp.grammar.lexicon import Entry
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Rule

CAPACITY: Final = 600_000
"""How many terms and entries the tables memoise before they count as full."""

_ITEM: Final = 16
"""How many of those an item counts as, with the moves and verdicts that gather around it."""


class CompiledEntry:
    """A lexical entry, compiled. Its label is None if its features contradict each other."""

    def __init__(self, entry: Entry, label: Label | None, word_order: WordOrder) -> None:
        self.entry = entry
        self.label = label
        self.word_order = word_order
        self.cost: int = entry.cost


class Tables:
    """Nothing here depends on a sentence's positions, so no parse can change another's result."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.terms = Terms(grammar)
        self.unifier = Unifier(self.terms)
        self.kinds = Kinds(grammar, self.unifier)
        self.word_orders = WordOrders(grammar, self.kinds)
        self.bounds = Bounds(grammar, self.kinds)
        number = self.terms.categories.number
        for start in grammar.starts:
            number(start.description.category)
        nullable = nullable_categories(grammar.rules)
        self.nullable = bit_set([number(name) for name in sorted(nullable)])
        cyclic = cyclic_categories(grammar.rules, nullable)
        self.cyclic = bit_set([number(name) for name in sorted(cyclic)])
        self._entries: dict[int, CompiledEntry] = {}
        self._labels: dict[tuple[object, ...], Label | None] = {}
        self._phrases: dict[int, Phrase] = {}
        self._partitions: dict[frozenset[str] | None, RulePartition] = {}
        self._projections: dict[frozenset[str], frozenset[str]] = {}

    def is_full(self) -> bool:
        return self.terms.size + len(self._entries) + _ITEM * self.kinds.items > CAPACITY

    def compiled(self, entry: Entry) -> CompiledEntry:
        compiled = self._entries.get(id(entry))
        if compiled is None:
            word_order = self.word_orders.of(entry.types, entry.lifted)
            compiled = CompiledEntry(entry, self.label(entry.category, entry.features), word_order)
            # It keeps its entry alive, so no other entry can get the same identity.
            self._entries[id(entry)] = compiled
        return compiled

    def label(self, category: str, features: Features) -> Label | None:
        """The label of a description, or None if its features contradict each other."""
        key: tuple[object, ...] = (category, features)
        label = self._labels.get(key)
        if label is None:
            bare = self.terms.bare(self.terms.categories.number(category))
            label = self._labels[key] = self.unifier.described(bare, features)
        return label

    def partition(self, entries: list[CompiledEntry]) -> RulePartition:
        """The tables for a sentence with these words."""
        grammar = self.grammar
        typed: frozenset[str] | None = None
        # A store may rise through any phrase, and preferences and fields may speak of any.
        if not (
            grammar.preferences
            or grammar.topology
            or any(compiled.word_order.stores for compiled in entries)
        ):
            typed = self._projected(
                frozenset([word.entry.category for word in entries if word.word_order.constrains])
            )
        partition = self._partitions.get(typed)
        if partition is None:
            phrases, rules = [], []
            for index, rule in enumerate(grammar.rules):
                if typed is None or not _is_plain(rule, typed):
                    rules.append(rule)
                    continue
                if index not in self._phrases:
                    self._phrases[index] = Phrase(index, rule, self.unifier)
                phrases.append(self._phrases[index])
            partition = RulePartition(
                grammar, phrases, rules, self.word_orders, self.bounds, self.nullable
            )
            self._partitions[typed] = partition
        return partition

    def _projected(self, words: frozenset[str]) -> frozenset[str]:
        """The categories on the projections of words of these categories."""
        found = self._projections.get(words)
        if found is None:
            found, size = words, 0
            while size < len(found):
                size = len(found)
                found |= {r.mother.category for r in self.grammar.rules if _headed_by(r, found)}
            self._projections[words] = found
        return found


def _headed_by(rule: Rule, categories: frozenset[str]) -> bool:
    spine = rule.spine
    return spine is not None and not categories.isdisjoint(rule.daughters[spine].categories)


def _is_plain(rule: Rule, typed: frozenset[str]) -> bool:
    return (
        rule.ordered
        and not rule.where
        and rule.modified is None
        and not (typed and _headed_by(rule, typed))
        and not any(daughter.quantifier for daughter in rule.daughters)
    )
