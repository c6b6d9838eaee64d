"""The statements about order that a whole tree breaks."""

from collections.abc import Collection, Iterator, Sequence

from wofp.engine.tables.effects import IN_SITU
from wofp.engine.tables.terms import Label, Terms
from wofp.grammar.constraints import MOD, SELF, Constraint, lineage
from wofp.grammar.lexicon import Scan
from wofp.grammar.notation import show_statement
from wofp.grammar.rules import Rule
from wofp.grammar.yields import Yield, positions
from wofp.parser import Parser
from wofp.results.tree import Node
from wofp.workbench.explain.reasons import Reason, joined
from wofp.workbench.violations import Constituent, Judge, Violation


class Inspector:
    """Shows the nodes of one tree to a `Judge`, with the labels that the engine gave them."""

    def __init__(self, parser: Parser, scan: Scan, terms: Terms) -> None:
        """`terms` are those of the parser that made the tree, which may be a relaxed one."""
        self.tables = parser.tables()
        self.kinds = self.tables.kinds
        self.judge = Judge(self.tables, scan)
        self._terms = terms
        self._bits = {position: 1 << word for word, position in enumerate(scan.positions)}

    def reasons(self, tree: Node, lifted: Collection[Constraint] = ()) -> Iterator[Reason]:
        """`lifted` are the constraints of types without which the tree was made."""
        mothers = {child: node for node in tree.walk() for child in node.children}
        for node in tree.walk():
            if node.types:
                yield from self._of_types(node, mothers.get(node), lifted)
            words = self._yield(node.positions)
            found = self.judge.of_node(self._label(node), words, self._stores(node))
            yield from map(self._reason, found)
            for violation in self._of_rule(node, node.rule) if node.rule else ():
                yield self._reason(violation)._replace(by_rule=True)

    def _of_types(
        self, top: Node, mother: Node | None, lifted: Collection[Constraint]
    ) -> list[Reason]:
        """What the alternative breaks that comes closest to holding."""
        word = top.lexical_head()
        assert word is not None and word.entry is not None
        constituents = [self._word(word), *self._dependents(top)]
        if mother and mother.rule and mother.rule.modified is not None and mother.spine != top:
            assert mother.spine is not None
            seen = self._yield(mother.spine.positions) & ~sum(self._stores(mother.spine))
            constituents.append(Constituent(self.kinds.named(MOD, self._label(mother.spine)), seen))
        if len(top.types) < len(word.entry.types) and () in word.entry.types:
            return []
        options = [
            [self._of_word(violation, word, names) for violation in found]
            for names in top.types
            if (found := self.judge.of_word(names, constituents, True, lifted)) is not None
        ]
        return min(
            options,
            key=lambda found: (sum(r.statement not in lifted for r in found), len(found)),
            default=[],
        )

    def _word(self, word: Node) -> Constituent:
        kind = self.kinds.named(SELF, self._label(word))
        return Constituent(kind, self._yield(word.positions), (), self._store(word.stores_itself))

    def _dependents(self, node: Node) -> Iterator[Constituent]:
        """The daughters along a projection, other than those through which it goes."""
        while node.spine is not None and node.rule is not None:
            for child in node.children:
                if child is not node.spine:
                    kind = self.kinds.in_types(node.rule, child.index, self._label(child))
                    store = self._store(child.stored_by_head)
                    yield Constituent(
                        kind, self._yield(child.positions), self._stores(child), store
                    )
            node = node.spine

    def _of_rule(self, node: Node, rule: Rule) -> list[Violation]:
        daughters = []
        for child in node.children:
            kind = self.kinds.in_where(rule, child.index, self._label(child))
            is_head_word = child is node.spine and child.entry and rule.modified is None
            stores = () if is_head_word else self._stores(child)
            daughters.append(Constituent(kind, self._yield(child.positions), stores))
        found = self.judge.of_where(rule, daughters, True) if rule.where else []
        if rule.ordered:
            seen = [(c.index, d.seen) for c, d in zip(node.children, daughters, strict=True)]
            found += self.judge.of_phrase(rule, seen)
        return found

    def _of_word(self, violation: Violation, word: Node, names: tuple[str, ...]) -> Reason:
        """The reason that a type gives, which a word has through the types `names`."""
        types = self.tables.grammar.types
        order = next(o for o in lineage(names, types) if violation.statement in o.constraints)
        heirs = tuple(name for name in names if order in lineage([name], types)[1:])
        reason = self._reason(violation)
        words = joined(reason.positions, word.positions)
        return reason._replace(positions=words, type=order.name, inherited_by=heirs)

    def _reason(self, violation: Violation) -> Reason:
        statement, kind, text, words = violation
        shown = "" if isinstance(statement, Rule) else show_statement(statement)
        tokens = tuple(self.judge.scan.positions[word] for word in positions(words))
        return Reason(kind, text, tokens, statement.place, constraint=shown, statement=statement)

    def _label(self, node: Node) -> Label:
        assert node.label is not None
        if self._terms is self.tables.terms:
            return node.label
        label = self.tables.label(node.category, self._terms.features_of(node.label))
        assert label is not None
        return label

    def _yield(self, tokens: Sequence[int]) -> Yield:
        return sum(self._bits[position] for position in tokens)

    def _stores(self, node: Node) -> tuple[Yield, ...]:
        return tuple(self._yield(node.stores.get(name, ())) for name in self.kinds.stores)

    def _store(self, name: str | None) -> int:
        return IN_SITU if name is None else self.kinds.stores.index(name)
