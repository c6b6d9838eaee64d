"""Lexical selection: the words that can have a part in expressing a graph, with their signs."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain

from wofp.engine.budget import Budget
from wofp.grammar.constraints import SELF
from wofp.grammar.features import Description, atom, structure
from wofp.grammar.lexicon import Affix, Entry
from wofp.grammar.meaning import NOTHING
from wofp.results.meaning.contributions import link_roles
from wofp.results.meaning.draft import MODIFIER_ROLE
from wofp.workbench.generation.goal import ANY_NODE, UNSETTLED, Goal, Nodes, Properties, is_numbered
from wofp.workbench.generation.possibilities import additions_of
from wofp.workbench.generation.signs import (
    Sign,
    Vacuity,
    narrowed,
)
from wofp.workbench.generation.tables import GeneratorTables
from wofp.workbench.generation.word_signs import WordSigns
from wofp.workbench.generation.words import Word


class Selection:
    """`given` are further entries to choose from, such as guesses."""

    def __init__(
        self, tables: GeneratorTables, goal: Goal, given: Sequence[Entry], budget: Budget
    ) -> None:
        self._tables = tables
        self._inventory = tables.inventory
        self._goal = goal
        self._budget = budget
        self._received: dict[object, Nodes] = {}
        self._misfits: dict[object, list[str]] = {}
        self._given = list(self._inventory.of_entries(given, budget))
        self._function_words = tables.function_words(budget) + [
            w for w in self._given if not w.predicate
        ]
        self._from_auxiliaries: set[tuple[str, str]] = set()
        self._from_others = set(tables.passed_on)
        """The properties that can be passed on to a node by all but an auxiliary above it."""
        for word in self._function_words:
            governs = word.complement is not None and not tables.rules.may_be_sister(word)
            passed = self._from_auxiliaries if governs else self._from_others
            passed |= word.properties
        self.candidates = [list(self._words(n.predicate, i)) for i, n in enumerate(goal.nodes)]
        """For each node, the words that have its predicate."""
        for node, words in enumerate(self.candidates):
            if MODIFIER_ROLE in goal.roles(node) and tables.may_coordinate(
                goal.nodes[node].predicate, words
            ):
                goal.coordinators |= 1 << node
        self._word_signs = WordSigns(goal, self.candidates, tables.antecedents)

    def signs(self) -> Iterator[tuple[Word, Sign]]:
        """Content words, then function words, then the words that these make vacuous."""
        heads = dict.fromkeys(self._tables.governed_by_rules)
        noted: set[int] = set()
        for word, signs in chain(self._content_signs(), self._function_signs()):
            if signs:
                self._budget.work(50)
                yield from ((word, sign) for sign in signs)
                if id(governed := self._tables.governed_by(word)) not in noted:
                    noted.add(id(governed))
                    heads |= dict.fromkeys(governed)
        yield from self._governed(heads)

    def _content_signs(self) -> Iterator[tuple[Word, list[Sign]]]:
        for node, words in enumerate(self.candidates):
            has_roles: dict[object, bool] = {}
            for word in words:
                if not self.misfits(word, node):
                    if word.semantics not in has_roles:
                        has_roles[word.semantics] = not self.missing_roles(word, node)
                    if has_roles[word.semantics]:
                        yield word, self._word_signs.of(word, 1 << node)

    def _function_signs(self) -> Iterator[tuple[Word, list[Sign]]]:
        found: dict[object, list[Sign]] = {}
        for word in self._function_words:
            if nodes := self._receivers(word):
                signs = found.get((word.semantics, nodes))
                if signs is None:
                    signs = found[word.semantics, nodes] = [
                        sign._replace(needs=narrowed(sign.needs, word.proxy, nodes))
                        for sign in self._word_signs.of(word, 0)
                    ]
                yield word, signs

    def missing_roles(self, word: Word, node: int) -> list[str]:
        """The roles of the node's links that neither the word nor anything around it can give."""
        frame = word.frame
        own = {*link_roles(frame).values(), *frame.functions}
        own.update(role for _, role, _ in word.contribution.equations if role)
        foreign = self._goal.roles(node) - own - self._outer_roles
        return sorted(role for role in foreign if not is_numbered(role))

    def misfits(self, word: Word, node: int) -> list[str]:
        """The properties that the word gets wrong, and that nothing above it can put right.

        A function word need not give all that the node has.
        """
        governors = self._tables.governors(word)
        key = (word.properties, governors, bool(word.predicate), node)
        if key not in self._misfits:
            said, wanted = dict(word.properties), self._goal.nodes[node].properties
            self._misfits[key] = [
                name
                for name in self._goal.differences(node, said)
                if (name in said or word.predicate)
                and not (
                    name in wanted and self._may_get(governors, name, wanted[name], name in said)
                )
            ]
        return self._misfits[key]

    # Finding words

    def _words(self, predicate: str, node: int) -> Iterator[Word]:
        properties = self._goal.nodes[node].properties
        copied = self._tables.copied_features
        passed = self._from_auxiliaries | self._from_others
        own = {n: v for n, v in properties.items() if passed.isdisjoint([(n, v), (n, UNSETTLED)])}
        wanted = structure({copied[n]: atom(v) for n, v in own.items() if n in copied})
        yield from self._inventory.words(predicate, self._budget, wanted, self._admits)
        yield from (word for word in self._given if word.predicate == predicate)

    def _admits(self, affix: Affix) -> bool:
        """Whether the graph has the nodes that an affix adds."""
        self._budget.work(5)
        means = affix.reading.means
        needed = [each.predicate for own in means for each in own.additions]
        needed += [
            a.predicate for own in means for a in additions_of(own) if own.value_of(SELF) == a
        ]
        return all(map(self._goal.named, needed))

    def _governed(self, heads: Iterable[Description]) -> Iterator[tuple[Word, Sign]]:
        classes = (self._inventory.closed_class(h, self._budget) for h in heads)
        for word in dict.fromkeys(chain.from_iterable(classes)):
            if word.predicate != NOTHING:
                for sign in self._word_signs.of(word, 0):
                    yield word, sign._replace(properties=frozenset(), vacuity=Vacuity.LOST)

    # What other words can do for a node

    @cached_property
    def _outer_roles(self) -> set[str]:
        """The roles of the links that a node can get from rules and from other words."""
        roles = set(self._tables.outer_roles)
        for word in {word.semantics: word for word in self._function_words}.values():
            roles.update(link_roles(word.frame).values())
            roles.update(e.role for e in word.contribution.equations if e.role)
        for word in chain.from_iterable(self.candidates):
            roles.update(e.role for e in word.contribution.equations if e.role and e.name != SELF)
        return roles

    def _may_get(self, governors: Properties, name: str, value: str, overrides: bool) -> bool:
        """Whether this property can be passed on to the node of a word with these governors."""
        pairs = ((name, value), (name, UNSETTLED))
        if not self._from_others.isdisjoint(pairs):
            return True
        if self._from_auxiliaries.isdisjoint(pairs):
            return False
        return not governors.isdisjoint(pairs) if overrides else bool(governors)

    def _receivers(self, word: Word) -> Nodes:
        """The nodes to which a function word can pass on its properties."""
        if not word.properties:
            return ANY_NODE
        key = (word.properties, self._tables.governors(word))
        if key not in self._received:
            nodes = sum(1 << n for n in range(len(self.candidates)) if not self.misfits(word, n))
            self._received[key] = nodes | self._goal.coordinators if nodes else 0
        return self._received[key]
