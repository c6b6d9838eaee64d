"""The reasons that one analysis under relaxations gives for rejecting the sentence."""

from collections.abc import Iterator

from wofp.grammar.constraints import Constraint
from wofp.grammar.lexicon import Scan
from wofp.grammar.model import Grammar
from wofp.grammar.notation import show_description
from wofp.grammar.topology import Synchronisation
from wofp.results.parse import Analysis
from wofp.results.tree import Node
from wofp.workbench.explain.clashes import clashes, starts_of
from wofp.workbench.explain.reasons import Reason, quote
from wofp.workbench.explain.relaxing import Attempt
from wofp.workbench.explain.valency import unrealised
from wofp.workbench.explain.violations import Inspector


class Diagnosis:
    def __init__(self, grammar: Grammar, scan: Scan, attempt: Attempt, analysis: Analysis) -> None:
        self.grammar = grammar
        self.scan = scan
        self.attempt = attempt
        self.analysis = analysis
        self.inspector = Inspector(grammar, scan)
        self.ways = {relaxation.way for relaxation in attempt.relaxations}
        self.subjects = [relaxation.subject for relaxation in attempt.relaxations]

    def reasons(self) -> list[Reason]:
        tree = self.analysis.tree
        mothers = {child: node for node in tree.walk() for child in node.children}
        found: list[Reason] = []
        for node in tree.walk():
            found.extend(self._of_node(node, mothers.get(node)))
        if self.ways & {"feature", "selection"}:
            found.extend(clashes(self.grammar, self.scan, tree))
        found.extend(self._of_sentence())
        return found

    def _of_node(self, node: Node, mother: Node | None) -> Iterator[Reason]:
        """Also puts the original entry back, for unification to be replayed with it."""
        if node.types:
            yield from self._of_types(node, mother)
        if node.category in self.subjects and "category" in self.ways:
            yield from self.inspector.of_category(node)
        if node.entry is not None and id(node.entry) in self.attempt.entries:
            kept = dict(node.entry.features)
            node.entry = self.attempt.entries[id(node.entry)]
            for role, value in node.entry.features if "argument" in self.ways else ():
                if role not in kept and value.features is not None:
                    yield unrealised(self.grammar, self.scan, node, role, value)
            if "field" in self.ways:
                yield from self._of_field(node)
        rule = self.attempt.rules.get(id(node.rule))
        if rule is None:
            return
        found = list(self.inspector.of_rule(node, rule))
        for condition in rule.fields if not found else ():
            message = f"a daughter of {self._quote(node)} is not in {' or '.join(condition.labels)}"
            found.append(Reason("field", message, node.positions, condition.place))
        yield from found

    def _of_types(self, top: Node, mother: Node | None) -> list[Reason]:
        """What the alternative breaks that comes closest to holding."""
        if not all(names[0] in self.attempt.types for names in top.types):
            return []
        relaxed = {subject.place for subject in self.subjects if isinstance(subject, Constraint)}
        options = [
            [
                reason
                for reason in (
                    *self.inspector.of_types(top, mother, names),
                    *self.inspector.of_stores(top, names),
                )
                if reason.place in relaxed
            ]
            for names in (self.attempt.types[option[0]] for option in top.types)
        ]
        return min(options, key=lambda reasons: (not reasons, len(reasons)))

    def _of_field(self, word: Node) -> Iterator[Reason]:
        assert word.entry is not None
        around = [f for f in self.analysis.fields or () if word.positions[0] in f.positions]
        if around:
            field = max(around, key=lambda field: field.depth)
            allowed = " or ".join(word.entry.fields) or "no field"
            message = (
                f"{self._quote(word)} stands in the field {field.name} of {field.region}, "
                f"but belongs in {allowed}"
            )
            yield Reason("field", message, word.positions, word.entry.place)

    def _of_sentence(self) -> Iterator[Reason]:
        scan, tree = self.scan, self.analysis.tree
        if "mark" in self.ways:
            start = starts_of(self.grammar, scan, tree.category)[0]
            message = f'the words form a {tree.category}, but not one that can end in "{scan.mark}"'
            yield Reason("punctuation", message, (len(scan.tokens) - 1,), start.place)
        for subject in self.subjects:
            if isinstance(subject, Synchronisation):
                yield self._of_synchronisation(subject)
        if "topology" in self.ways and self.grammar.topology is not None:
            topology = self.grammar.topology
            message = f"the words do not fill the fields of the region {topology.outermost}"
            yield Reason("field", message, scan.positions, topology.place)

    def _of_synchronisation(self, constraint: Synchronisation) -> Reason:
        categories = {description.category for description in constraint.descriptions}
        nodes = [n.positions for n in self.analysis.tree.walk() if n.category in categories]
        fields = [f.positions for f in self.analysis.fields or () if f.name in constraint.labels]
        described = " | ".join(map(show_description, constraint.descriptions))
        labels = " | ".join(constraint.labels)
        if constraint.relation in ("matches", "covers"):
            shown, suspects = f"{described} {constraint.relation} {labels}", nodes
            partners = fields
        else:
            shown, suspects = f"{labels} {constraint.relation} {described}", fields
            partners = nodes
        odd = [words for words in suspects if words and words not in partners]
        split = [words for words in odd if words[-1] - words[0] >= len(words)]
        words = (split or odd or [self.scan.positions])[0]
        message = f"{quote(words, self.scan.tokens)} does not line up with the fields (`{shown}`)"
        return Reason("field", message, words, constraint.place)

    def _quote(self, node: Node) -> str:
        return quote(node.positions, self.scan.tokens)
