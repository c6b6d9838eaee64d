"""The signs of words: which nodes they cover, and what they ask of their arguments."""

from collections.abc import Container, Iterator, Sequence
from functools import cached_property

from wofp.grammar.constraints import MOD, SELF
from wofp.grammar.frames import Frame
from wofp.grammar.meaning import Contribution
from wofp.results.meaning.contributions import link_roles
from wofp.results.meaning.draft import MODIFIER_ROLE
from wofp.results.meaning.vacuous import roleless_functions
from wofp.workbench.generation.goal import ANY_NODE, Goal, Nodes
from wofp.workbench.generation.signs import Need, Sign, Vacuity, narrowed, placements
from wofp.workbench.generation.words import Word


class WordSigns:
    """`candidates` has the words for each node, and `antecedents` the names that rules define."""

    def __init__(
        self, goal: Goal, candidates: Sequence[Sequence[Word]], antecedents: Container[str]
    ) -> None:
        self._goal = goal
        self._candidates = candidates
        self._antecedent_names = antecedents
        self._found: dict[object, list[Sign]] = {}

    def of(self, word: Word, node: Nodes) -> list[Sign]:
        """The signs of a word that expresses this node, or none."""
        key = (word.semantics, node)
        found = self._found.get(key)
        if found is None:
            found = self._found[key] = list(self._signs(word, node))
        return found

    def _signs(self, word: Word, node: Nodes) -> Iterator[Sign]:
        goal, entry, own, frame = self._goal, word.entry, word.contribution, word.frame
        plain = Sign(
            node,
            node,
            word.properties,
            _needs(goal, frame, own, node),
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
            name = f"{word.entry.citation_form} {word.entry.category} {word.frame.name}"
            sign = sign._replace(function_words=frozenset([name]))
        if sign.proxy not in self._antecedent_names:
            yield sign
            return
        for node in self._antecedents:
            yield sign._replace(referent=node, antecedent=node, proxy=None, properties=None)

    @cached_property
    def _antecedents(self) -> list[Nodes]:
        """The nodes with two uses, where a link from a word to what it modifies is none."""
        uses = [self._goal.top]
        for source, target, role in self._goal.links:
            words = self._candidates[source]
            stated = [(SELF, role, MOD) in word.contribution.equations for word in words]
            uses += [1 << target] if words and not any(stated) else []
        return [node for node in dict.fromkeys(uses) if uses.count(node) > 1]


def _needs(goal: Goal, frame: Frame, own: Contribution, node: Nodes) -> tuple[Need, ...]:
    """For the arguments of a word's frame, and for the sisters that its contribution names."""
    roles, lone = link_roles(frame), roleless_functions(frame, own)
    functions, passed = frame.functions, frame.handed_down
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
