"""The order constraints that a tree breaks, with the words that break them."""

from collections.abc import Iterator
from itertools import combinations, permutations

from wofp.grammar.constraints import (
    MOD,
    SITU,
    Choice,
    Compactness,
    Constraint,
    Contiguity,
    Exclusion,
    Marking,
    OrderType,
    Placing,
    Precedence,
    Storing,
    lineage,
)
from wofp.grammar.lexicon import Scan
from wofp.grammar.model import Grammar
from wofp.grammar.notation import show_constraint, show_description
from wofp.grammar.rules import Rule
from wofp.results.tree import Node
from wofp.workbench.explain.members import Member, Words, fits, projection, select, visible
from wofp.workbench.explain.reasons import Reason, ReasonKind, joined, quote


class Inspector:
    """Holds the nodes of a tree against constraints."""

    def __init__(self, grammar: Grammar, scan: Scan) -> None:
        self.grammar = grammar
        self.tokens = scan.tokens
        self.positions = scan.positions

    def of_types(self, top: Node, mother: Node | None, names: tuple[str, ...]) -> list[Reason]:
        """How the projection that ends at `top` breaks one alternative of its word."""
        stated = self._stated(names)
        members = projection(top, [constraint for _, constraint in stated])
        if mother and mother.spine and mother.rule and mother.rule.modified is not None:
            members.append(Member(mother.spine, frozenset([MOD]), visible(mother.spine)))
        return [
            self._of_word(reason, members[0].words, order, names)
            for order, constraint in stated
            if (reason := self._constraint(constraint, top, members))
        ]

    def of_stores(self, top: Node, names: tuple[str, ...]) -> Iterator[Reason]:
        """What one alternative of a word has to store, for a tree that leaves it in situ."""
        stated = self._stated(names)
        members = projection(top, [constraint for _, constraint in stated])
        choices = {c.name: c.source for _, c in stated if isinstance(c, Choice)}
        word = members[0].words
        for order, storing in stated:
            if not isinstance(storing, Storing):
                continue
            sources = [choices[s.name] for s in storing.operand if s.name in choices]
            stored = joined(*(member.words for member in select(storing.operand, members)))
            some = joined(*(m.words for source in sources for m in select(source, members)))
            if stored or some:
                what = self._quote(stored) if stored else f"a constituent of {self._quote(some)}"
                text = (
                    f"{self._quote(word)} must store {'itself' if stored == word else what} "
                    f"in `{storing.store}`, but no word above it places that store"
                )
                reason = self._reason("order", text, storing, stored or some)
                yield self._of_word(reason, word, order, names)

    def _stated(self, names: tuple[str, ...]) -> list[tuple[OrderType, Constraint]]:
        orders = lineage(names, self.grammar.types)
        return [(order, constraint) for order in orders for constraint in order.constraints]

    def _of_word(
        self, reason: Reason, word: Words, order: OrderType, names: tuple[str, ...]
    ) -> Reason:
        """The reason as one that `order` gives, which a word has through the types `names`."""
        heirs = tuple(name for name in names if order in lineage([name], self.grammar.types)[1:])
        positions = joined(reason.positions, word)
        return reason._replace(positions=positions, type=order.name, inherited_by=heirs)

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
            names = rule.names_in_where(child.index, child.category)
            members.append(Member(child, names, child.positions if child.entry else visible(child)))
        yield from filter(None, (self._condition(condition, members) for condition in rule.where))
        if rule.ordered:
            yield from self._phrase(node, rule, [member for member in members if member.words])

    def of_category(self, node: Node) -> Iterator[Reason]:
        seen = visible(node)
        for compact in self.grammar.compacts:
            if fits(node, *compact.description[:2]) and len(self._gaps(seen)) > compact.gaps:
                shown = f"compact {show_description(compact.description)}"
                message = f"{self._interrupted(seen)} (`{shown}`)"
                yield Reason("contiguity", message, joined(seen, *self._gaps(seen)), compact.place)
        for island in self.grammar.islands:
            if node.stored and fits(node, *island.description[:2]):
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
            groups = [joined(*(m.words for o in condition.members for m in select(o, members)))]
        elif isinstance(condition, Compactness):
            groups = [member.words for member in select(condition.operand, members)]
        for words in groups:
            if self._gaps(words):
                positions = joined(words, *self._gaps(words))
                return self._reason("contiguity", self._interrupted(words), condition, positions)
        if isinstance(condition, Exclusion):
            for member in select(condition.operand, members):
                message = f"{self._quote(member.node.positions)} is not allowed here"
                return self._reason("order", message, condition, member.node.positions)
        if isinstance(condition, Marking):
            for words in filter(None, (m.words for m in select(condition.operand, members))):
                before = max((p for p in self.positions if p < words[0]), default=-1)
                if (condition.token in self.tokens[before + 1 : words[0]]) != condition.present:
                    must = "must" if condition.present else "must not"
                    message = f'{self._quote(words)} {must} come after "{condition.token}"'
                    return self._reason("punctuation", message, condition, words)
        return None

    def _precedence(self, condition: Precedence, members: list[Member]) -> Reason | None:
        left, right = select(condition.left, members), select(condition.right, members)
        pairs = [
            (first.words, second.words)
            for first, second in permutations([member for member in members if member.words], 2)
            if first in left and second in right
        ]
        broken = [(a, b) for a, b in pairs if a[-1] > b[-1 if condition.operator == "<." else 0]]
        verb = "must end before the end of" if condition.operator == "<." else "must precede"
        if not broken and condition.operator == "<~":
            broken = [(a, b) for a, b in pairs if not self._gaps((a[-1], b[0]))]
            verb = "must not stand right before"
        if not broken and condition.operator == "<<":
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
