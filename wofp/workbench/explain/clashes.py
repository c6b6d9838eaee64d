"""The feature values that do not unify in a tree, and the words and rules that they come from."""

from collections.abc import Sequence
from typing import NamedTuple

from wofp.grammar.features import CATEGORY, Features
from wofp.grammar.lexicon import Scan
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Rule, Start
from wofp.grammar.unification import Cell, Conflict, Scope, instantiate, merge
from wofp.results.settling import Replay
from wofp.results.tree import Node
from wofp.workbench.explain.lexemes import positional
from wofp.workbench.explain.reasons import Reason, joined
from wofp.workbench.quoting import quote


class Source(NamedTuple):
    """A cell, the atoms that it was written with, and the node whose entry or rule wrote it."""

    cell: Cell
    atoms: frozenset[str]
    node: Node


def clashes(grammar: Grammar, scan: Scan, tree: Node) -> list[Reason]:
    return _Blame(grammar, scan.tokens).reasons(tree, starts_of(grammar, scan, tree.category))


def starts_of(grammar: Grammar, scan: Scan, category: str) -> list[Start]:
    """The start statements for a category, first those that name the sentence's final mark."""
    starts = [start for start in grammar.starts if start.description.category == category]
    return sorted(starts, key=lambda start: scan.mark not in start.marks)


class _Blame(Replay):
    """A replay that goes on past each clash, and knows where each value comes from."""

    def __init__(self, grammar: Grammar, tokens: Sequence[str]) -> None:
        super().__init__()
        self.grammar = grammar
        self.tokens = tokens
        self._positional = positional(grammar)
        self._sources: list[Source] = []
        self._found: list[Reason] = []

    def reasons(self, root: Node, starts: Sequence[Start]) -> list[Reason]:
        self.run(root)
        if not self._found and starts:
            conflicts: list[Conflict] = []
            merge(instantiate(starts[0].description.features, {}), self.cells[root], (), conflicts)
            return [self._reason(c, root, root)._replace(place=starts[0].place) for c in conflicts]
        return self._found

    def fill(self, wanted: Cell, mother: Node, daughter: Node, selected: bool) -> None:
        assert mother.rule is not None
        conflicts: list[Conflict] = []
        merge(wanted, self.cells[daughter], (), conflicts)
        for conflict in conflicts:
            if selected or self._positional.isdisjoint(conflict.path[-1:]):
                reason = self._reason(conflict, mother, daughter)._replace(place=mother.rule.place)
                if daughter is mother.spine and self._selects_rule(mother.rule, conflict.path):
                    reason = reason._replace(kind="valency")
                self._found.append(reason)

    def _selects_rule(self, rule: Rule, path: tuple[str, ...]) -> bool:
        """Whether a feature of the head chooses among rules, in a grammar that has no frames."""
        if any(daughter.selected for other in self.grammar.rules for daughter in other.daughters):
            return False
        for other in self.grammar.rules:
            if other.spine is not None and other.mother.category == rule.mother.category:
                value = dict(other.daughters[other.spine].features).get(path[0])
                if value and value.atoms and len(other.daughters) != len(rule.daughters):
                    return rule.modified is None
        return False

    def graph(self, features: Features, scope: Scope, source: Node) -> Cell:
        known = {cell.current() for cell in scope.values()}
        root = instantiate(features, scope)
        pending = [root]
        while pending:
            cell = pending.pop().current()
            if cell not in known:
                known.add(cell)
                pending.extend((cell.arcs or {}).values())
                if cell.atoms is not None:
                    self._sources.append(Source(cell, cell.atoms, source))
        return root

    def _reason(self, conflict: Conflict, mother: Node, daughter: Node) -> Reason:
        path, wanted, found = conflict
        asking, asked_by_rule = self._words(wanted, found)
        having, _ = self._words(found, wanted)
        having = having or daughter.positions
        feature = path[-1] if path else CATEGORY
        has = f"{quote(having, self.tokens)} has {feature}={_show(found)}"
        if asking:
            asks = f"{quote(asking, self.tokens)} has"
            if daughter.daughter is not None and daughter.daughter.selected:
                asks = f"{quote(asking, self.tokens)} wants its `{daughter.role}` to have"
            message = f"no agreement in `{feature}`: {has}, but {asks} {feature}={_show(wanted)}"
        else:
            where = (
                "the start statement" if mother is daughter else f"the rule for {mother.category}"
            )
            name = daughter.role or daughter.category
            wants = "wants" if mother is daughter else f"wants its `{name}` to have"
            message = f"{has}, but {where} {wants} {feature}={_show(wanted)}"
        by_rule = not asking and daughter in (mother, mother.spine)
        nearby = daughter.positions if len(daughter.positions) <= 4 or asked_by_rule else ()
        return Reason("feature", message, joined(asking, having, nearby), by_rule=by_rule)

    def _words(self, cell: Cell, other: Cell) -> tuple[tuple[int, ...], bool]:
        """The words that give a cell its value, and whether a rule does too."""
        sources = [source for source in self._sources if source.cell.current() is cell.current()]
        decisive = [source for source in sources if source.atoms.isdisjoint(other.atoms or ())]
        words = [source.node.positions for source in decisive or sources if source.node.entry]
        return joined(*words), any(source.node.rule for source in sources)


def _show(cell: Cell) -> str:
    return "[...]" if cell.atoms is None else "|".join(sorted(cell.atoms))
