"""Lexical selection: the words that can have a part in expressing a graph, with their signs."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from wofp.engine.budget import Budget
from wofp.grammar.features import Description, atom, structure
from wofp.grammar.frames import Frame
from wofp.grammar.lexicon import Affix, Entry
from wofp.grammar.meaning import NOTHING, SELF, Contribution
from wofp.grammar.yields import positions
from wofp.results.meaning.contributions import link_roles
from wofp.results.meaning.draft import MODIFIER_ROLE
from wofp.results.meaning.vacuous import roleless_functions
from wofp.workbench.generation.goal import ANY_NODE, UNSETTLED, Fit, Goal, Nodes, is_numbered
from wofp.workbench.generation.inventory import Word
from wofp.workbench.generation.possibilities import additions_of, properties_of
from wofp.workbench.generation.resources import Resources
from wofp.workbench.generation.signs import (
    FIRST_ARGUMENT,
    Need,
    Sign,
    Vacuity,
    narrowed,
    placements,
)

_NO_FRAME = Frame("")


class Selection:
    """`given` are further entries to choose from, such as guesses."""

    def __init__(
        self, resources: Resources, goal: Goal, given: Sequence[Entry], budget: Budget
    ) -> None:
        self._resources = resources
        self._inventory = resources.inventory
        self._goal = goal
        self._budget = budget
        self._given = list(self._inventory.of_entries(given))
        self._function_words = list(self._words(NOTHING, None))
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
        for word in filter(self._may_pass_on, self._function_words):
            found += ((word, sign) for sign in self._signs(word, 0))
        yield from found
        governors = {id(word): word for word, _ in found}.values()
        heads = [head for word in governors for head in self._resources.governed_by(word)]
        yield from self._governed([*self._resources.governed_by_rules, *heads])

    def missing_roles(self, word: Word, node: int) -> list[str]:
        """The roles of the node's links that neither the word nor anything around it can give."""
        frame = word.entry.frame or _NO_FRAME
        own = {*link_roles(frame).values(), *(argument.function for argument in frame.arguments)}
        own.update(role for _, role, _ in word.contribution.equations if role)
        foreign = self._goal.roles(node) - own - self._outer_roles
        return sorted(role for role in foreign if not is_numbered(role))

    def misfits(self, word: Word, node: int) -> list[str]:
        """The properties that the word gets wrong, and that nothing above it can put right."""
        said = dict(properties_of(word.contribution.properties, word.entry.features))
        wanted = self._goal.nodes[node].properties
        return [
            name
            for name in self._goal.differences(node, said)
            if name not in wanted
            or not self._may_get(word if name in said else None, name, wanted[name])
        ]

    # Finding words

    def _words(self, predicate: str, node: int | None) -> Iterator[Word]:
        properties = {} if node is None else self._goal.nodes[node].properties
        copied = self._resources.copied_features
        wanted = structure({copied[n]: atom(v) for n, v in properties.items() if n in copied})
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
        words = {
            id(w): w for head in dict.fromkeys(heads) for w in self._inventory.closed_class(head)
        }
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
            said = properties_of(word.contribution.properties, word.entry.features)
            found[bool(word.entry.frame and word.entry.frame.arguments)] |= said
        return found

    def _may_get(self, word: Word | None, name: str, value: str) -> bool:
        """Whether this property can be passed on to a node, over what its word says."""
        pairs = ((name, value), (name, UNSETTLED))
        if not self._passed_on[False].isdisjoint(pairs):
            return True
        if self._passed_on[True].isdisjoint(pairs):
            return False
        return word is None or self._resources.is_governable(word)

    def _may_pass_on(self, word: Word) -> bool:
        """Whether some node has each property of a function word, or gets it from further up."""
        goal = self._goal
        for name, value in properties_of(word.contribution.properties, word.entry.features):
            if value == UNSETTLED or (name, value) in goal.values:
                continue
            if goal.fit is not Fit.EXACT and any(name not in n.properties for n in goal.nodes):
                continue
            if not any(n == name and self._may_get(word, n, other) for n, other in goal.values):
                return False
        return True

    # Signs

    def _signs(self, word: Word, node: Nodes) -> Iterator[Sign]:
        """The signs of a word that expresses this node, or none."""
        goal, entry, own = self._goal, word.entry, word.contribution
        frame = entry.frame or _NO_FRAME
        plain = Sign(
            node,
            node,
            properties_of(own.properties, entry.features),
            _needs(goal, frame, own, node),
            None if node else _proxy(frame, own),
            vacuity=Vacuity.KEPT if node else Vacuity.EITHER,
            is_operator=bool(frame.sharings),
        )
        for placed in placements(goal, own, ~node, entry.features):
            sign = plain._replace(covered=node | placed.covered)
            for need in placed.needs:
                known = next((n.nodes for n in plain.needs if n.name == need.name), ANY_NODE)
                if not need.nodes & (node if need.name == SELF and node else known):
                    break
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
            frame = word.entry.frame or _NO_FRAME
            name = f"{word.entry.lemma or word.entry.form} {word.entry.category} {frame.name}"
            sign = sign._replace(idle=frozenset([name]))
        if sign.proxy not in self._resources.antecedents:
            yield sign
            return
        for node in positions(self._goal.all):
            uses = sum(target == node for _, target, _ in self._goal.links)
            if uses + (self._goal.top >> node & 1) > 1:
                yield sign._replace(referent=1 << node, proxy=None, properties=None)


def _proxy(frame: Frame, own: Contribution) -> str:
    """The name of what a word without a node stands for."""
    stated = own.value_of(SELF)
    names = [stated] if isinstance(stated, str) else []
    names += [e.value for e in own.equations if e.name == SELF and isinstance(e.value, str)]
    functions = [argument.function for argument in frame.arguments]
    names += [s.complement for s in frame.sharings if s.complement in functions]
    names += [f for f in functions if f not in own.targets() and f not in own.vacuous]
    return names[0] if names else FIRST_ARGUMENT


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
        found.append(Need(name, nodes, vacuity, tuple(links), tuple(shared)))
    return tuple(found)
