"""The feature values that do not unify in a tree, and the words and rules that they come from."""

from collections.abc import Iterator, Sequence

from wofp.grammar.features import CATEGORY, Features
from wofp.grammar.lexicon import Scan
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Rule, Start
from wofp.grammar.unification import Cell, Conflict, Scope, instantiate, merge
from wofp.results.tree import Node
from wofp.workbench.explain.lexemes import positional
from wofp.workbench.explain.reasons import Reason, joined, quote

Source = tuple[Cell, frozenset[str], Node, bool]
"""A cell, the atoms that it was written with, its node, and whether a rule wrote it."""


def clashes(grammar: Grammar, scan: Scan, tree: Node) -> list[Reason]:
    return _Replay(grammar, scan.tokens).reasons(tree, starts_of(grammar, scan, tree.category))


def starts_of(grammar: Grammar, scan: Scan, category: str) -> list[Start]:
    """The start statements for a category, first those that name the sentence's final mark."""
    starts = [start for start in grammar.starts if start.description.category == category]
    return sorted(starts, key=lambda start: scan.mark not in start.marks)


class _Replay:
    """Unifies a tree again from the bottom up, with the entries and rules as they were written."""

    def __init__(self, grammar: Grammar, tokens: Sequence[str]) -> None:
        self.grammar = grammar
        self.tokens = tokens
        self._positional = positional(grammar)
        self._sources: list[Source] = []

    def reasons(self, root: Node, starts: Sequence[Start]) -> list[Reason]:
        found: list[Reason] = []
        cells: dict[Node, Cell] = {}
        for node in reversed(list(root.walk())):
            if node.entry is not None:
                cells[node] = self._graph(node.entry.features, {}, node, False)
            elif node.rule is not None:
                found.extend(self._combine(node, node.rule, cells))
            (cells[node].arcs or {}).setdefault(CATEGORY, Cell(frozenset([node.category])))
        if not found and starts:
            conflicts: list[Conflict] = []
            wanted = self._graph(starts[0].description.features, {}, root, True)
            merge(wanted, cells[root], (), conflicts)
            for conflict in conflicts:
                found.append(self._reason(conflict, root, root)._replace(place=starts[0].place))
        return found

    def _combine(self, node: Node, rule: Rule, cells: dict[Node, Cell]) -> Iterator[Reason]:
        scope: Scope = {}
        cells[node] = self._graph(rule.mother.features, scope, node, True)
        for child in sorted(node.children, key=lambda child: child is not node.spine):
            assert child.daughter is not None
            conflicts: list[Conflict] = []
            wanted = self._graph(child.daughter.features, scope, node, True)
            merge(wanted, cells[child], (), conflicts)
            if child.daughter.selected and child.role and node.spine is not None:
                selected = (cells[node.spine].current().arcs or {}).get(child.role, Cell())
                merge(selected, cells[child], (), conflicts)
            for conflict in conflicts:
                if not self._positional.isdisjoint(conflict[0][-1:]):
                    continue
                reason = self._reason(conflict, node, child)._replace(place=rule.place)
                if child is node.spine and self._selects_rule(rule, conflict[0]):
                    reason = reason._replace(kind="valency")
                yield reason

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

    def _graph(self, features: Features, scope: Scope, node: Node, by_rule: bool) -> Cell:
        known = {cell.current() for cell in scope.values()}
        root = instantiate(features, scope)
        pending = [root]
        while pending:
            cell = pending.pop().current()
            if cell not in known:
                known.add(cell)
                pending.extend((cell.arcs or {}).values())
                if cell.atoms is not None:
                    self._sources.append((cell, cell.atoms, node, by_rule))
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
        sources = [source for source in self._sources if source[0].current() is cell.current()]
        decisive = [source for source in sources if source[1].isdisjoint(other.atoms or ())]
        words = [node.positions for _, _, node, by_rule in decisive or sources if not by_rule]
        return joined(*words), any(by_rule for _, _, _, by_rule in sources)


def _show(cell: Cell) -> str:
    return "[...]" if cell.atoms is None else "|".join(sorted(cell.atoms))
