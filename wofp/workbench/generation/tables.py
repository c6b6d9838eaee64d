"""What generation works out once for a grammar."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from weakref import WeakKeyDictionary

from wofp.engine.budget import Budget
from wofp.engine.tables.alternatives import WordOrders
from wofp.grammar.bits import numbers_in
from wofp.grammar.constraints import HEAD, SELF, OrderType
from wofp.grammar.features import Description, Value
from wofp.grammar.lexicon import Entry
from wofp.grammar.meaning import NOTHING
from wofp.parser import Parser
from wofp.results.meaning.contributions import ENTITY_FEATURES, EVENT_FEATURES
from wofp.results.meaning.dependents import CONJUNCTION
from wofp.results.meaning.draft import RELATIVE_ROLE
from wofp.results.meaning.vacuous import roleless_functions
from wofp.workbench.generation.goal import Properties
from wofp.workbench.generation.heads import Heads, HeadSet
from wofp.workbench.generation.inventory import Inventory
from wofp.workbench.generation.possibilities import properties_of
from wofp.workbench.generation.rules import Rules
from wofp.workbench.generation.words import Word
from wofp.workbench.orders.bags import BagParser

_ANY_AUXILIARY = ("", "")


class _Unordered(BagParser):
    """The rules without their order. The generator uses entries as they are."""

    def entry(self, free: Entry) -> Entry:
        return free


class _Complements:
    """The words of one category that head the complements of auxiliaries, and what they get."""

    def __init__(self, passed: dict[Description, set[tuple[str, str]]]) -> None:
        self._heads = HeadSet(list(passed))
        self._passed = list(passed.values())
        self._unions: dict[int, Properties] = {}

    def passed_to(self, word: Word) -> Properties:
        fitting = self._heads.fitting(word.values)
        if fitting not in self._unions:
            self._unions[fitting] = frozenset().union(
                *(self._passed[n] for n in numbers_in(fitting))
            )
        return self._unions[fitting]


class GeneratorTables:
    """Making them may raise `LimitError`. Most of their content is added when a graph needs it."""

    def __init__(self, parser: Parser, budget: Budget) -> None:
        self.parser = parser
        grammar = self.grammar = parser.grammar
        # The tables learn the grammar's filters from its types, so those of preferences join them.
        soft = OrderType(" ", (), tuple(each.condition for each in grammar.preferences))
        self.bag = _Unordered(grammar._replace(types={**grammar.types, soft.name: soft}))
        self.preferences = WordOrders(grammar, self.bag.tables.kinds)
        self.inventory = Inventory(parser, self.bag.tables, budget)
        self.rules = Rules(self.bag, self.inventory.contributions)
        self._heads = Heads(grammar.rules, wrappers=False)
        self._outer = [s.contribution for s in grammar.meanings if s.kind != "word"]
        self._function_words: list[Word] | None = None
        self._governed: dict[tuple[object, ...], list[Description]] = {}
        self._governors: WeakKeyDictionary[Word, Properties] = WeakKeyDictionary()

    @cached_property
    def passed_on(self) -> set[tuple[str, str]]:
        """The properties that rules, roles and start categories can give to a word's node."""
        return {pair for each in self._outer for pair in properties_of(each.properties)}

    @cached_property
    def outer_roles(self) -> set[str]:
        """The roles of the links that a word's node can get without the word."""
        daughters = (daughter for rule in self.grammar.rules for daughter in rule.daughters)
        stated = {role for each in self._outer for _, role, _ in each.equations if role}
        stated.update(role for each in self._outer for _, role in each.roles)
        return {RELATIVE_ROLE, *stated, *(d.role for d in daughters if d.role)}

    @cached_property
    def antecedents(self) -> set[str]:
        """The names that rules define for the words inside their daughters."""
        equations = (equation for each in self._outer for equation in each.equations)
        names = {name for name, role, value in equations if not role and isinstance(value, str)}
        return names - {SELF}

    @cached_property
    def copied_features(self) -> dict[str, str]:
        """For each property that only ever copies one feature of its word, that feature."""
        stated: list[tuple[str, tuple[str, ...]]] = []
        slots = self.grammar.lexicon.slots.values()
        means = [own for slot in slots for affix in slot.affixes for own in affix.reading.means]
        for each in [*(statement.contribution for statement in self.grammar.meanings), *means]:
            stated += [(name, path) for name, value, path in each.properties if value or path]
        if not any(path for _, path in stated):
            stated += [(name, (name,)) for name in EVENT_FEATURES + ENTITY_FEATURES]
        return {
            name: path[0]
            for name, path in stated
            if len(path) == 1 and all(p == path for n, p in stated if n == name)
        }

    def may_coordinate(self, predicate: str, words: Sequence[Word]) -> bool:
        """Whether a node with this predicate, and these words for it, can be a coordination."""
        by_word = any(word.entry.category in self._conjunctions for word in words)
        return by_word or predicate in self.rules.coordinations

    @cached_property
    def _conjunctions(self) -> set[str]:
        daughters = self.rules.daughters_as(CONJUNCTION)
        return {head.category for each in daughters for head in self._heads.of_daughter(each)}

    def function_words(self, budget: Budget) -> list[Word]:
        """The words that mean nothing. They must be asked for before `governors`."""
        if self._function_words is None:
            self._function_words = list(self.inventory.words(NOTHING, budget))
        return self._function_words

    def governors(self, word: Word) -> Properties:
        """What is passed on by the auxiliaries whose complement a word can head.

        It has `_ANY_AUXILIARY` if one of them can reach it at all.
        """
        if word not in self._governors:
            found: Properties = frozenset()
            if complements := self._complements.get(word.entry.category):
                found = complements.passed_to(word)
            self._governors[word] = found
        return self._governors[word]

    @cached_property
    def _complements(self) -> "dict[str, _Complements]":
        arguments: dict[tuple[str, Value], set[tuple[str, str]]] = {}
        for word in self._function_words or ():
            if word.complement is not None:
                arguments.setdefault((word.proxy, word.complement), set()).update(word.properties)
        wrapped = Heads(self.grammar.rules, wrappers=True)
        found: dict[str, dict[Description, set[tuple[str, str]]]] = {}
        for argument, pairs in arguments.items():
            for heads, passed in ((self._heads, pairs), (wrapped, {_ANY_AUXILIARY})):
                for head in heads.of_argument(*argument):
                    found.setdefault(head.category, {}).setdefault(head, set()).update(passed)
        return {category: _Complements(heads) for category, heads in found.items()}

    def governed_by(self, word: Word) -> list[Description]:
        """Describes the words that may be vacuous among the dependents of a word."""
        key = (word.label, word.contribution.vacuous, word.frame.name)
        if key not in self._governed:
            self._governed[key] = list(dict.fromkeys(self._vacuous_heads(word)))
        return self._governed[key]

    def _vacuous_heads(self, word: Word) -> Iterator[Description]:
        entry, own = word.entry, word.contribution
        values: dict[str, Value] = {}
        names = list(own.vacuous)
        if entry.frame is not None:
            values = {
                a.function: word.values.get(a.function, a.value) for a in entry.frame.arguments
            }
            names += roleless_functions(entry.frame, own)
            of_role = self.inventory.contributions.of_role
            names += [name for name in values if of_role(name).predicate == NOTHING]
            # An argument that is only handed on is found through the word that receives it.
            names = [name for name in names if name not in entry.frame.handed_down]
        for name in names:
            if name in values:
                yield from self._heads.of_argument(name, values[name])
            elif name != HEAD:
                yield from self._heads.of_name(name)

    @cached_property
    def governed_by_rules(self) -> list[Description]:
        """Describes the words that a rule or a role may make vacuous."""
        daughters = self.rules.vacuous_daughters()
        return [head for daughter in daughters for head in self._heads.of_daughter(daughter)]
