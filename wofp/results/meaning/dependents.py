"""A tree as meaning sees it: what each daughter is to its phrase, and what a name refers to."""

from collections.abc import Iterator
from functools import partial

from wofp.grammar.constraints import HEAD, MOD, SELF
from wofp.grammar.features import is_literal
from wofp.grammar.meaning import Addition, Contribution
from wofp.results.meaning.contributions import Contributions, counted_role, has_settled
from wofp.results.predication import CONJUNCT, Filler, Predication, predications
from wofp.results.tree import Node

CONJUNCTION = "conj"
BODY = "body"
"""The daughter that a phrase without a head stands for."""

MODIFIERS = frozenset(["adj", "adjunct", "attr", "det", "spec", MOD, HEAD])
"""A daughter with any other role is an argument, unless it can be repeated."""

ARGUMENT_ROLES = {"subj": "ARG1", "obj": "ARG2", "comp": "ARG2", BODY: "ARG2", "iobj": "ARG3"}
"""The links of a head without a frame. Other arguments keep the name of their role."""


class Dependents:
    """All that is known of a tree before any node of its graph is made."""

    def __init__(self, tree: Node, contributions: Contributions) -> None:
        self.bottom_up = list(tree.walk())[::-1]
        self.mother = {child: node for node in self.bottom_up for child in node.children}
        self.own: dict[Node, Contribution] = {}
        """What each word, and the rule of each phrase, contributes."""
        self.by_role = {node: contributions.of_role(node.role) for node in self.mother}
        self.main: dict[Node, Node | None] = {}
        """The daughter that a phrase stands for, unless it says otherwise."""
        self.word: dict[Node, Node | None] = {}
        """The word at the end of the main daughters."""
        self.anchor: dict[Node, Node] = {}
        """The word or coordination in a phrase to which further dependents attach."""
        self.bindings: dict[Node, dict[str, Node]] = {}
        """For each name that a word or a rule defines, an empty constituent that stands for it."""
        for node in self.bottom_up:
            self._add(node, contributions)
        understood = {
            node: {name: (Filler(empty),) for name, empty in names.items()}
            for node, names in self.bindings.items()
        }
        conjuncts = {node for node in self.mother if self.role(node) == CONJUNCT}
        self.predication: dict[Node, Predication] = {
            predication.word: predication
            for predication in predications(tree, understood, conjuncts)
        }

    def _add(self, node: Node, contributions: Contributions) -> None:
        if node.entry is not None:
            own = contributions.of_word(node.entry, partial(has_settled, node.features))
        else:
            own = contributions.of_rule(node.rule.name if node.rule else None)
        self.own[node] = own
        if names := [e.name for e in own.equations if not e.role and e.name != SELF]:
            self.bindings[node] = {name: Node("", ()) for name in names}
        main = self.main[node] = self._main(node)
        self.word[node] = self.word[main] if main else node if node.entry else None
        coordinates = any(self.role(child) == CONJUNCT for child in node.children)
        is_new = coordinates or own.predicate or isinstance(own.value_of(SELF), Addition)
        self.anchor[node] = node if main is None or is_new else self.anchor[main]

    def _main(self, node: Node) -> Node | None:
        stated = self.own[node].value_of(SELF)
        if isinstance(stated, str) and (named := _named(node, stated)):
            return named[0]
        if node.spine is not None:
            return node.spine
        if self.own[node].predicate or isinstance(stated, Addition):
            return None
        free = [child for child in node.children if self.role(child) in (None, BODY, HEAD)]

        def fitness(child: Node) -> tuple[bool, ...]:
            is_body, is_heard = self.role(child) == BODY, bool(child.positions)
            return is_body, is_heard, _looks_like_head(node, child), not is_literal(child.category)

        if any(self.role(child) == CONJUNCT for child in node.children):
            free = [child for child in free if self.role(child)]
        else:
            free = free or [child for child in node.children if self.role(child) != CONJUNCTION]
        return max(reversed(free), key=fitness, default=None)

    def depths(self) -> dict[Node, int]:
        found = {self.bottom_up[-1]: 0}
        for node in reversed(self.bottom_up[:-1]):
            found[node] = found[self.mother[node]] + 1
        return found

    def is_within(self, node: Node | None, phrase: Node) -> bool:
        while node is not None and node is not phrase:
            node = self.mother.get(node)
        return node is phrase

    def role(self, daughter: Node) -> str | None:
        """The role that a daughter counts as having."""
        of_rule, names = self.own[self.mother[daughter]], [daughter.role or daughter.category]
        return counted_role(daughter.role, names, of_rule, self.by_role[daughter])

    def argument_role(self, daughter: Node) -> str | None:
        """The role of the link to a daughter that no frame asks for. A modifier has none."""
        role = self.role(daughter)
        repeats = daughter.daughter is not None and daughter.daughter.repeats
        if role is None:
            return self._role_by_place(daughter)
        if role in MODIFIERS or role in (CONJUNCT, CONJUNCTION):
            return None
        return ARGUMENT_ROLES.get(role, None if repeats and role == daughter.role else role)

    def _role_by_place(self, daughter: Node) -> str | None:
        """In a phrase without a head, NP is the subject in `NP VP`, and a complement in `V NP`."""
        phrase = self.mother[daughter]
        main = self.main[phrase]
        if phrase.spine or main is None or not _is_phrasal(daughter):
            return None
        if not _looks_like_head(phrase, main):
            return "ARG1"
        phrases = [c for c in phrase.children if c is not main and _is_phrasal(c)]
        return None if main.category == phrase.category else f"ARG{phrases.index(daughter) + 2}"

    def host(self, phrase: Node) -> Node:
        """What the arguments and modifiers among the daughters of a phrase attach to."""
        main = self.main[phrase]
        return phrase if main is None or self.own[phrase].predicate else self.anchor[main]

    def sisters(self, word: Node) -> Iterator[Node]:
        """The other daughters on a word's projection, from the inside out."""
        node = word
        while (mother := self.mother.get(node)) and self.main[mother] is node:
            yield from (child for child in mother.children if child is not node)
            node = mother

    def refer(self, owner: Node, name: str) -> list[Node]:
        """What a name in the contribution of a word or a phrase stands for, `self` aside."""
        if owner.entry is None:
            found = _named(owner, name)
        elif (fillers := self._fillers(owner).get(name)) is not None:
            return fillers
        else:
            found = [s for s in self.sisters(owner) if name in (s.role or s.category, self.role(s))]
        return found or self._from_above(owner, name)

    def _fillers(self, word: Node) -> dict[str, list[Node]]:
        slots = self.predication[word].slots if word in self.predication else ()
        return {slot.argument.function: [f.node for f in slot.fillers] for slot in slots}

    def _from_above(self, node: Node, name: str) -> list[Node]:
        if name in self.bindings.get(node, ()):
            return [self.bindings[node][name]]
        while (mother := self.mother.get(node)) is not None:
            is_part = node is self.main[mother] or self.role(node) == CONJUNCT
            if not is_part and name == MOD:
                return [self.host(mother)]
            if not is_part and name in self.bindings.get(mother, ()):
                return [self.bindings[mother][name]]
            node = mother
        return []


def _looks_like_head(phrase: Node, daughter: Node) -> bool:
    """Where no role names a head, as in NLTK's grammars, the names are the clue: TV heads VP."""
    if _is_phrasal(phrase) and not _is_phrasal(daughter):
        return daughter.category.endswith(phrase.category[:-1])
    return daughter.category == phrase.category


def _is_phrasal(node: Node) -> bool:
    return node.category[1:].endswith("P")


def _named(phrase: Node, name: str) -> list[Node]:
    """The daughters with a role, or without one and of a category."""
    head = phrase.rule.head if phrase.rule and name == HEAD else None
    return [c for c in phrase.children if name == (c.role or c.category) or c.index == head]
