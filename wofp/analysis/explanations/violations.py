"""The order constraints that a tree breaks, with the words that break them."""

from collections.abc import Iterator
from itertools import combinations, permutations
from typing import NamedTuple

from wofp.analysis.explanations.reasons import Reason, ReasonKind, joined, quote
from wofp.analysis.tree import Node, Settled
from wofp.grammar.constraints import (
    ADJUNCTS,
    ARGS,
    HEAD,
    MOD,
    SELF,
    SITU,
    Choice,
    Compactness,
    Constraint,
    Contiguity,
    Exclusion,
    Marking,
    Operand,
    Placing,
    Precedence,
    Storing,
    lineage,
)
from wofp.grammar.features import Features
from wofp.grammar.lexicon import Scan
from wofp.grammar.model import Grammar
from wofp.grammar.notation import show_constraint, show_description
from wofp.grammar.rules import Rule

Words = tuple[int, ...]


class Member(NamedTuple):
    """A constituent, the names that it bears, and the words that can be seen of it."""

    node: Node
    names: frozenset[str]
    words: Words


class Inspector:
    """Holds the nodes of a tree against constraints."""

    def __init__(self, grammar: Grammar, scan: Scan) -> None:
        self.grammar = grammar
        self.tokens = scan.tokens
        self.positions = scan.positions

    def of_types(self, top: Node, mother: Node | None, names: tuple[str, ...]) -> list[Reason]:
        """How the projection that ends at `top` breaks one alternative of its word."""
        word = top.lexical_head()
        assert word is not None
        orders = lineage(names, self.grammar.types)
        constraints = [constraint for order in orders for constraint in order.constraints]
        members = _projection(top, word, constraints)
        if mother and mother.spine and mother.rule and mother.rule.modified is not None:
            members.append(Member(mother.spine, frozenset([MOD]), _seen(mother.spine)))
        return [
            reason._replace(
                positions=joined(reason.positions, word.positions),
                type=order.name,
                inherited_by=self._heirs(order.name, names),
            )
            for order in orders
            for constraint in order.constraints
            if (reason := self._constraint(constraint, top, members))
        ]

    def _heirs(self, ancestor: str, names: tuple[str, ...]) -> tuple[str, ...]:
        types = self.grammar.types
        return tuple(n for n in names if types[ancestor] in lineage([n], types)[1:])

    def _constraint(
        self, constraint: Constraint, top: Node, members: list[Member]
    ) -> Reason | None:
        word = self._quote(members[0].words)
        if isinstance(constraint, Placing):
            if constraint.optional or constraint.store in top.placed:
                return None
            situ = joined(*(member.words for member in members if SITU in member.names))
            text = f"{word} needs a constituent in the store `{constraint.store}`"
            text += f", but all of {self._quote(situ)} stays in situ" if situ else ""
            return self._reason("order", text, constraint, situ)
        if isinstance(constraint, Choice):
            chosen = any(constraint.name in member.names for member in members)
            if chosen or constraint.quantifier in ("?", "*"):
                return None
            text = f"{word} has nothing that it could choose as `{constraint.name}`"
            return self._reason("order", text, constraint, ())
        return self._condition(constraint, members)

    def of_rule(self, node: Node, rule: Rule) -> Iterator[Reason]:
        members = []
        for child in node.children:
            is_head = rule.head is not None and child.daughter is rule.daughters[rule.head]
            names = frozenset([child.role or child.category, HEAD if is_head else ARGS])
            members.append(Member(child, names, child.positions if child.entry else _seen(child)))
        yield from filter(None, (self._condition(condition, members) for condition in rule.where))
        if rule.ordered:
            yield from self._phrase(node, rule, [member for member in members if member.words])

    def of_category(self, node: Node) -> Iterator[Reason]:
        seen = _seen(node)
        for compact in self.grammar.compacts:
            if _fits(node, *compact.description[:2]) and len(self._gaps(seen)) > compact.gaps:
                shown = f"compact {show_description(compact.description)}"
                message = f"{self._interrupted(seen)} (`{shown}`)"
                yield Reason("contiguity", message, joined(seen, *self._gaps(seen)), compact.place)
        for island in self.grammar.islands:
            if node.stored and _fits(node, *island.description[:2]):
                moved, shown = self._quote(node.stored), show_description(island.description)
                message = f"{moved} cannot leave {self._quote(seen)} (`island {shown}`)"
                yield Reason("order", message, node.positions, island.place)

    def _phrase(self, node: Node, rule: Rule, members: list[Member]) -> Iterator[Reason]:
        def items(member: Member) -> list[int]:
            assert member.node.daughter is not None
            return [i for i, d in enumerate(rule.daughters) if d[:3] == member.node.daughter[:3]]

        for first, second in combinations(members, 2):
            if max(items(second)) < min(items(first)):
                message = f"{self._quote(second.words)} must precede {self._quote(first.words)}"
                positions = joined(first.words, second.words)
                yield Reason("order", f"{message} in the {node.category}", positions, rule.place)
                return
        for words in [joined(*(m.words for m in members)), *(m.words for m in members)]:
            if self._gaps(words):
                message = f"in the {node.category}, {self._interrupted(words)}"
                yield Reason("contiguity", message, joined(words, *self._gaps(words)), rule.place)
                return

    def _condition(self, condition: Constraint, members: list[Member]) -> Reason | None:
        if isinstance(condition, Precedence):
            return self._precedence(condition, members)
        groups: list[Words] = []
        if isinstance(condition, Contiguity):
            groups = [joined(*(m.words for o in condition.members for m in _select(o, members)))]
        elif isinstance(condition, Compactness):
            groups = [member.words for member in _select(condition.operand, members)]
        for words in groups:
            if self._gaps(words):
                positions = joined(words, *self._gaps(words))
                return self._reason("contiguity", self._interrupted(words), condition, positions)
        if isinstance(condition, Exclusion):
            for member in _select(condition.operand, members):
                message = f"{self._quote(member.node.positions)} is not allowed here"
                return self._reason("order", message, condition, member.node.positions)
        if isinstance(condition, Marking):
            for words in filter(None, (m.words for m in _select(condition.operand, members))):
                before = max((p for p in self.positions if p < words[0]), default=-1)
                if (condition.token in self.tokens[before + 1 : words[0]]) != condition.present:
                    must = "must" if condition.present else "must not"
                    message = f'{self._quote(words)} {must} come after "{condition.token}"'
                    return self._reason("punctuation", message, condition, words)
        return None

    def _precedence(self, condition: Precedence, members: list[Member]) -> Reason | None:
        left, right = _select(condition.left, members), _select(condition.right, members)
        pairs = [
            (first.words, second.words)
            for first, second in permutations([member for member in members if member.words], 2)
            if first in left and second in right
        ]
        broken = [(a, b) for a, b in pairs if a[-1] > b[-1 if condition.ending else 0]]
        verb = "must end before the end of" if condition.ending else "must precede"
        if not broken and condition.apart:
            broken = [(a, b) for a, b in pairs if not self._gaps((a[-1], b[0]))]
            verb = "must not stand right before"
        if not broken and condition.immediate:
            broken = [(a, b) for a, b in pairs if self._gaps((a[-1], b[0]))]
            verb = "must stand right before"
        if not broken:
            return None
        before, after = joined(*(a for a, _ in broken)), joined(*(b for _, b in broken))
        if set(before) & set(after):
            before, after = broken[0]
        message = f"{self._quote(before)} {verb} {self._quote(after)}"
        return self._reason("order", message, condition, joined(before, after))

    def _reason(self, kind: ReasonKind, text: str, constraint: Constraint, words: Words) -> Reason:
        return Reason(kind, text, words, constraint.place, constraint=show_constraint(constraint))

    def _gaps(self, words: Words) -> list[Words]:
        gaps = (
            tuple(p for p in self.positions if start < p < end)
            for start, end in zip(words, words[1:], strict=False)
        )
        return [gap for gap in gaps if gap]

    def _interrupted(self, words: Words) -> str:
        between = self._quote(joined(*self._gaps(words)))
        return f"{self._quote(words)} must stay together, but {between} comes between"

    def _quote(self, words: Words) -> str:
        return quote(words, self.tokens)


def _seen(node: Node) -> Words:
    return tuple(position for position in node.positions if position not in node.stored)


def _projection(top: Node, word: Node, constraints: list[Constraint]) -> list[Member]:
    """The constituents that a word's types speak of. What it stores counts as chosen."""
    choices = {c.name: c.source for c in constraints if isinstance(c, Choice)}
    storings = [c for c in constraints if isinstance(c, Storing)]
    members = [Member(word, frozenset({SELF, word.dislocated or SELF}), word.positions)]
    node = top
    while node.spine is not None and node.rule is not None:
        for child in node.children:
            if child is node.spine:
                continue
            adjoins = node.rule.modified is not None
            names = {ADJUNCTS} if adjoins else {ARGS, child.role or child.category}
            by_word = child.dislocated is not None and bool(_seen(child))
            candidate = [Member(child, frozenset(names), ())]
            for storing in storings:
                if by_word and storing.store == child.dislocated:
                    stored = (s.name for s in storing.operand if s.name in choices)
                    names.update(name for name in stored if _select(choices[name], candidate))
            names.add(child.dislocated if by_word and child.dislocated else SITU)
            members.append(Member(child, frozenset(names), _seen(child)))
            for below in child.walk():
                inside = tuple(p for p in below.positions if p in child.stored)
                if below.dislocated and inside and (below is not child or not by_word):
                    members.append(Member(below, frozenset([below.dislocated]), inside))
        node = node.spine
    return members


def _select(operand: Operand, members: list[Member]) -> list[Member]:
    selected = []
    for member in members:
        held = False
        for selector in operand:
            if selector.name in member.names and _fits(member.node, *selector[1:3]):
                held = not selector.subtracted
        if held:
            selected.append(member)
    return selected


def _fits(node: Node, category: str | None, features: Features) -> bool:
    return category in (None, node.category) and _says(node.features, features)


def _says(settled: Settled, features: Features) -> bool:
    for name, wanted in features:
        found = settled.get(name)
        if wanted.features is not None:
            if not isinstance(found, dict) or not _says(found, wanted.features):
                return False
        elif wanted.atoms is not None:
            atoms = [found] if isinstance(found, str) else found
            if not isinstance(atoms, list) or not set(atoms) <= set(wanted.atoms):
                return False
    return True
