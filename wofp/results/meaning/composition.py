"""From a tree to its meaning: each word and each phrase adds its part, from the words up."""

from functools import partial

from wofp.grammar.constraints import HEAD, SELF
from wofp.grammar.features import is_literal
from wofp.grammar.meaning import Addition, Contribution
from wofp.results.meaning.contributions import (
    Statements,
    has_settled,
    indexed,
    link_roles,
    property_values,
    proxy_names,
)
from wofp.results.meaning.coordination import coordinate
from wofp.results.meaning.dependents import CONJUNCTION, Dependents
from wofp.results.meaning.draft import MODIFIER_ROLE, Draft, PassedOn, Referent, Vertex
from wofp.results.meaning.graph import Meaning
from wofp.results.meaning.vacuous import vacuous_words
from wofp.results.predication import CONJUNCT
from wofp.results.tree import Node


def compose(tree: Node, statements: Statements) -> Meaning:
    """The graph of a tree under the `meaning` statements of its grammar."""
    contributions = indexed(statements)
    composer = _Composer(Dependents(tree, contributions))
    for node in composer.tree.bottom_up:
        if node.entry is not None:
            composer.add_word(node)
        else:
            composer.add_phrase(node)
    of_root = contributions.of_root(tree.category, partial(has_settled, tree.features))
    # The outer of two auxiliaries has the last word, and so has an auxiliary over its sister.
    depths = composer.tree.depths()
    passed_on = composer.draft.passed_on
    passed_on.sort(key=lambda each: (-depths[each.giver], each.giver.role != HEAD))
    passed_on.append(PassedOn(tree, property_values(of_root.properties, tree.features)))
    return composer.draft.finish(tree, composer.tree.is_within)


class _Composer:
    def __init__(self, tree: Dependents) -> None:
        self.tree = tree
        self.draft = Draft()
        slots = (slot for predication in tree.predication.values() for slot in predication.slots)
        self.arguments = {filler.node for slot in slots for filler in slot.fillers}
        """The constituents that some frame accounts for."""
        self.vacuous = vacuous_words(tree)

    # Words

    def add_word(self, word: Node) -> None:
        own, draft = self.tree.own[word], self.draft
        values = property_values(own.properties, word.features)
        referent: Referent
        if own.predicate and word not in self.vacuous and not isinstance(own.value_of(SELF), str):
            referent = draft.add(own.predicate, word, word.positions)
            referent.properties = values
        else:
            referent = self._proxy(word, own)
            draft.passed_on.append(PassedOn(word, {} if word in self.vacuous else values))
        self._link_arguments(word, own, referent)
        draft.stands_for[word] = self._apply(own, word, referent)

    def _proxy(self, word: Node, own: Contribution) -> Referent:
        """What a word without a node stands for: its complement, or else its first argument."""
        tree, stated = self.tree, own.value_of(SELF)
        if isinstance(stated, str):
            return next(iter(tree.refer(word, stated)), None)
        names = proxy_names(own, tree.predication[word].frame if word in tree.predication else None)
        found = [phrase for name in names for phrase in tree.refer(word, name)]
        found += [each for each in tree.sisters(word) if tree.argument_role(each)]
        return next((phrase for phrase in found if phrase not in self.vacuous), None)

    def _link_arguments(self, word: Node, own: Contribution, referent: Referent) -> None:
        predication = self.tree.predication.get(word)
        if predication is None:
            return
        roles = link_roles(predication.frame)
        passed = predication.frame.handed_down
        has_node = isinstance(referent, Vertex)
        settled = own.targets(SELF if has_node else None)
        for slot in predication.slots:
            function = slot.argument.function
            if function in settled or (function in passed and not (has_node and function in roles)):
                continue
            is_operand = any(each.complement == function for each in predication.frame.sharings)
            is_operand |= predication.is_auxiliary and len(predication.slots) == 1
            role = roles.get(function, MODIFIER_ROLE if is_operand and not roles else function)
            self.draft.links += [(referent, role, filler.node) for filler in slot.fillers]

    # Phrases

    def add_phrase(self, phrase: Node) -> None:
        tree, draft, own = self.tree, self.draft, self.tree.own[phrase]
        main = tree.main[phrase]
        stated = {d for name in own.linked() for d in tree.refer(phrase, name)}
        stated.update(d for d in phrase.children if SELF in tree.by_role[d].linked())
        free = [d for d in phrase.children if d is not main and d not in stated]
        taken = {d for name in own.targets(SELF) for d in tree.refer(phrase, name)} | {main}
        joined = [d for d in phrase.children if tree.role(d) in (CONJUNCT, CONJUNCTION)]
        joined = [d for d in joined if d not in taken]
        referent: Referent = main
        if own.predicate and not joined:
            referent = draft.add(own.predicate, phrase, self._own_words(phrase))
            draft.links.append((referent, MODIFIER_ROLE, main))
        operators: list[tuple[Node, Node, str]] = []
        for daughter in phrase.children:
            self._apply(tree.by_role[daughter], phrase, daughter)
            self._pass_on(tree.by_role[daughter], daughter)
            if daughter in free and daughter not in joined and daughter not in self.arguments:
                word = tree.word[daughter]
                if main and word and (role := self._open_complement(word)):
                    operators.append((daughter, word, role))
                else:
                    self._attach(daughter, phrase)
        referent = self._apply(own, phrase, referent)
        if joined:
            referent = coordinate(tree, draft, phrase, referent, joined)
            referent.positions = tuple(sorted(referent.positions + self._own_words(phrase)))
        for daughter, word, role in operators:
            if draft.resolve(daughter) is None:
                draft.stands_for[word] = referent
            else:
                draft.links.append((daughter, role, referent))
                referent = daughter
        draft.stands_for[phrase] = referent
        self._pass_on(own, phrase)

    def _pass_on(self, contribution: Contribution, node: Node) -> None:
        if values := property_values(contribution.properties, node.features):
            self.draft.passed_on.append(PassedOn(node, values))

    def _attach(self, daughter: Node, phrase: Node) -> None:
        """Link a daughter that neither a frame nor a statement accounts for."""
        tree, draft = self.tree, self.draft
        host, word, role = tree.host(phrase), tree.word[daughter], tree.argument_role(daughter)
        if role is not None:
            if (governor := tree.predication.get(host)) and daughter.role:
                role = link_roles(governor.frame).get(daughter.role, role)
            draft.links.append((host, role, daughter))
        elif word and draft.stands_for[word] is None and draft.resolve(daughter) is None:
            draft.stands_for[word] = host
        else:
            draft.modifiers.append((daughter, host))

    def _open_complement(self, word: Node) -> str | None:
        """The role of the complement of an auxiliary that is a sister of its main verb."""
        predication = self.tree.predication.get(word)
        if predication is None or any(slot.fillers for slot in predication.slots):
            return None
        roles = link_roles(predication.frame)
        return next(
            (roles.get(s.complement, MODIFIER_ROLE) for s in predication.frame.sharings), None
        )

    def _own_words(self, owner: Node) -> tuple[int, ...]:
        """The words that express what a word or a rule adds: a rule's are its vacuous literals."""
        literals = (c for c in owner.children if is_literal(c.category))
        vacuous = (
            c.positions for c in literals if not isinstance(self.draft.stands_for[c], Vertex)
        )
        return owner.positions if owner.entry else tuple(p for each in vacuous for p in each)

    # What a grammar states

    def _apply(self, contribution: Contribution, owner: Node, referent: Referent) -> Referent:
        """Add the stated nodes and links, with `referent` for `self`. Gives the new `self`."""
        draft, result = self.draft, referent
        for addition in contribution.additions:
            self._referents(addition, owner, referent)
        for name, role, value in contribution.equations:
            targets = self._referents(value, owner, referent)
            if role is not None:
                sources = self._referents(name, owner, referent)
                draft.links += [(source, role, target) for source in sources for target in targets]
            elif name == SELF and isinstance(value, Addition):
                result = targets[0]
            elif name in self.tree.bindings.get(owner, ()):
                draft.stands_for[self.tree.bindings[owner][name]] = next(iter(targets), None)
            if isinstance(value, Addition) and (role or name != SELF):
                draft.optional.update(each for each in targets if isinstance(each, Vertex))
        return result

    def _referents(self, value: str | Addition, owner: Node, referent: Referent) -> list[Referent]:
        if isinstance(value, str):
            return [referent] if value == SELF else list(self.tree.refer(owner, value))
        vertex = self.draft.add(value.predicate, owner, self._own_words(owner))
        vertex.properties = property_values(value.properties, owner.features)
        for role, name in value.links:
            self.draft.links += [
                (vertex, role, each) for each in self._referents(name, owner, referent)
            ]
        return [vertex]
