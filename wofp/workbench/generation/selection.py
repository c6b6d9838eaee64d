"""Lexical selection: the words that can have a part in expressing a graph, with their signs."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from wofp.engine.budget import Budget
from wofp.grammar.constraints import MOD, SELF
from wofp.grammar.features import Description, atom, structure
from wofp.grammar.frames import Frame
from wofp.grammar.lexicon import Affix, Entry
from wofp.grammar.meaning import NOTHING, Contribution
from wofp.results.meaning.contributions import link_roles
from wofp.results.meaning.draft import MODIFIER_ROLE
from wofp.results.meaning.vacuous import roleless_functions
from wofp.workbench.generation.goal import ANY_NODE, UNSETTLED, Goal, Nodes, is_numbered
from wofp.workbench.generation.inventory import Word
from wofp.workbench.generation.possibilities import additions_of
from wofp.workbench.generation.resources import Resources
from wofp.workbench.generation.signs import (
    Need,
    Sign,
    Vacuity,
    narrowed,
    placements,
)


class Selection:
    """`given` are further entries to choose from, such as guesses."""

    def __init__(
        self, resources: Resources, goal: Goal, given: Sequence[Entry], budget: Budget
    ) -> None:
        self._resources = resources
        self._inventory = resources.inventory
        self._goal = goal
        self._budget = budget
        self._received: dict[object, Nodes] = {}
        self._needs: dict[object, tuple[Need, ...]] = {}
        self._given = list(self._inventory.of_entries(given))
        self._function_words = resources.function_words(budget) + [
            w for w in self._given if not w.predicate
        ]
        self.candidates = [list(self._words(n.predicate, i)) for i, n in enumerate(goal.nodes)]
        """For each node, the words that have its predicate."""
        for node, words in enumerate(self.candidates):
            if MODIFIER_ROLE in goal.roles(node) and resources.may_coordinate(
                goal.nodes[node].predicate, words
            ):
                goal.coordinators |= 1 << node

    def signs(self) -> Iterator[tuple[Word, Sign]]:
        """Content words, then function words, then the words that these make vacuous."""
        found: list[tuple[Word, Sign]] = []
        for node, words in enumerate(self.candidates):
            for word in words:
                if not self.missing_roles(word, node) and not self.misfits(word, node):
                    found += ((word, sign) for sign in self._signs(word, 1 << node))
        for word in self._function_words:
            for sign in self._signs(word, 0) if (nodes := self._receivers(word)) else ():
                found.append((word, sign._replace(needs=narrowed(sign.needs, word.proxy, nodes))))
        yield from found
        governors = {id(word): word for word, _ in found}.values()
        heads = [head for word in governors for head in self._resources.governed_by(word)]
        yield from self._governed([*self._resources.governed_by_rules, *heads])

    def missing_roles(self, word: Word, node: int) -> list[str]:
        """The roles of the node's links that neither the word nor anything around it can give."""
        frame = word.frame
        own = {*link_roles(frame).values(), *(argument.function for argument in frame.arguments)}
        own.update(role for _, role, _ in word.contribution.equations if role)
        foreign = self._goal.roles(node) - own - self._outer_roles
        return sorted(role for role in foreign if not is_numbered(role))

    def misfits(self, word: Word, node: int) -> list[str]:
        """The properties that the word gets wrong, and that nothing above it can put right.

        A function word need not give all that the node has.
        """
        said, wanted = dict(word.properties), self._goal.nodes[node].properties
        return [
            name
            for name in self._goal.differences(node, said)
            if (name in said or word.predicate)
            and (name not in wanted or not self._may_get(word, name, wanted[name], name in said))
        ]

    # Finding words

    def _words(self, predicate: str, node: int) -> Iterator[Word]:
        properties = self._goal.nodes[node].properties
        copied = self._resources.copied_features
        passed = self._passed_on[True] | self._passed_on[False]
        own = {n: v for n, v in properties.items() if passed.isdisjoint([(n, v), (n, UNSETTLED)])}
        wanted = structure({copied[n]: atom(v) for n, v in own.items() if n in copied})
        for lemma in self._inventory.lemmas(predicate):
            for word in self._inventory.words(lemma, wanted, self._admits):
                self._budget.work(20)
                if word.predicate == predicate:
                    yield word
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
        classes = (self._inventory.closed_class(h, self._budget) for h in dict.fromkeys(heads))
        words = {id(word): word for each in classes for word in each}
        for word in words.values():
            if word.predicate != NOTHING:
                for sign in self._signs(word, 0):
                    yield word, sign._replace(properties=frozenset(), vacuity=Vacuity.LOST)

    # What other words can do for a node

    @cached_property
    def _outer_roles(self) -> set[str]:
        frames = (word.entry.frame for word in self._function_words if word.entry.frame)
        words = (word for words in (self._function_words, *self.candidates) for word in words)
        return self._resources.outer_roles.union(
            (role for frame in frames for role in link_roles(frame).values()),
            (e.role for w in words for e in w.contribution.equations if e.role and e.name != SELF),
            (e.role for w in self._function_words for e in w.contribution.equations if e.role),
        )

    @cached_property
    def _passed_on(self) -> dict[bool, set[tuple[str, str]]]:
        """The properties that can be passed on by auxiliaries, and by all else."""
        found = {True: set(), False: set(self._resources.passed_on)}
        for word in self._function_words:
            found[word.complement is not None] |= word.properties
        return found

    def _may_get(self, word: Word, name: str, value: str, overrides: bool) -> bool:
        """Whether this property can be passed on to the node of a word."""
        pairs = ((name, value), (name, UNSETTLED))
        if not self._passed_on[False].isdisjoint(pairs):
            return True
        if self._passed_on[True].isdisjoint(pairs):
            return False
        governors = self._resources.governors(word)
        return not governors.isdisjoint(pairs) if overrides else bool(governors)

    def _receivers(self, word: Word) -> Nodes:
        """The nodes to which a function word can pass on its properties."""
        if not word.properties:
            return ANY_NODE
        key = (word.properties, word.label)
        if key not in self._received:
            nodes = sum(1 << n for n in range(len(self.candidates)) if not self.misfits(word, n))
            self._received[key] = nodes | self._goal.coordinators if nodes else 0
        return self._received[key]

    # Signs

    def _signs(self, word: Word, node: Nodes) -> Iterator[Sign]:
        """The signs of a word that expresses this node, or none."""
        goal, entry, own = self._goal, word.entry, word.contribution
        self._budget.work(20)
        frame = word.frame
        key = (tuple((a.function, a.role) for a in frame.arguments), frame.sharings, own, node)
        if key not in self._needs:
            self._needs[key] = _needs(goal, frame, own, node)
        plain = Sign(
            node,
            node,
            word.properties,
            self._needs[key],
            None if node else word.proxy,
            vacuity=Vacuity.KEPT if node else Vacuity.EITHER,
            is_operator=bool(frame.sharings),
            order=word.order,
        )
        for placed in placements(goal, own, ~node, entry.features):
            if any(need.nodes for need in placed.needs) and not placed.suits(plain.needs, own):
                continue
            sign = plain._replace(covered=node | placed.covered)
            for need in placed.needs:
                if need.name == SELF and node and not need.nodes & node:
                    break
                if own.value_of(need.name) is None or need.nodes:
                    sign = sign._replace(needs=narrowed(sign.needs, need.name, need.nodes))
            else:
                if placed.referent:
                    said = placed.properties if node else None
                    sign = sign._replace(
                        referent=placed.referent, hosts=node, properties=said, proxy=None
                    )
                yield from self._resolved(sign, word)

    def _resolved(self, sign: Sign, word: Word) -> Iterator[Sign]:
        """A relative pronoun stands for any node that has a link to spare for it."""
        if not sign.covered:
            frame = word.frame
            name = f"{word.entry.lemma or word.entry.form} {word.entry.category} {frame.name}"
            sign = sign._replace(idle=frozenset([name]))
        if sign.proxy not in self._resources.antecedents:
            yield sign
            return
        for node in self._antecedents:
            yield sign._replace(referent=node, antecedent=node, proxy=None, properties=None)

    @cached_property
    def _antecedents(self) -> list[Nodes]:
        """The nodes with two uses, where a link from a word to what it modifies is none."""
        uses = [self._goal.top]
        for source, target, role in self._goal.links:
            words = self.candidates[source]
            stated = [(SELF, role, MOD) in word.contribution.equations for word in words]
            uses += [1 << target] if words and not any(stated) else []
        return [node for node in dict.fromkeys(uses) if uses.count(node) > 1]


def _needs(goal: Goal, frame: Frame, own: Contribution, node: Nodes) -> tuple[Need, ...]:
    """For the arguments of a word's frame, and for the sisters that its contribution names."""
    roles, lone = link_roles(frame), roleless_functions(frame, own)
    functions = [argument.function for argument in frame.arguments]
    passed = {sharing.source for sharing in frame.sharings}
    found = []
    for name in dict.fromkeys([*functions, *own.vacuous, *sorted(own.linked() - {SELF})]):
        nodes = ANY_NODE
        stated = [role for n, role, value in own.equations if n == SELF and role and value == name]
        if node and (stated or name in roles) and (stated or name not in own.targets(SELF)):
            nodes = goal.targets(node, (stated or [roles[name]])[0])
        elif node and name in functions and name not in passed | own.targets(SELF):
            nodes = goal.targets(node, name) | goal.targets(node, MODIFIER_ROLE)
        vacuity = Vacuity.EITHER if name in lone else Vacuity.KEPT
        links = [(r, v) for n, r, v in own.equations if n == name and r and isinstance(v, str)]
        shared = [(s.target, s.source) for s in frame.sharings if s.complement == name]
        vacuity = Vacuity.LOST if name in own.vacuous else vacuity
        vacuity = Vacuity.EITHER if name in passed else vacuity
        found.append(
            Need(
                name,
                nodes,
                vacuity,
                tuple(links),
                tuple(shared) if name in functions else None,
                bool(node) and name in roles,
            )
        )
    return tuple(found)
