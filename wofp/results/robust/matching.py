"""Which `join` statements suit a piece and a host, by their categories and features."""

from collections.abc import Iterable
from typing import NamedTuple

from wofp.engine.tables.terms import Label, Terms
from wofp.grammar.features import CATEGORY, Features, atom
from wofp.grammar.robustness import Join, RobustStatement
from wofp.grammar.unification import Cell, Clash, Scope, instantiate, merge
from wofp.results.robust.hosts import Host

CAPACITY = 100_000
"""How many verdicts are remembered."""


class JoinOption(NamedTuple):
    statement: RobustStatement
    join: Join


class JoinMatcher:
    """A join unifies like a rule of two daughters, with any node on the host's projection."""

    def __init__(self, joins: Iterable[tuple[RobustStatement, Join]], terms: Terms) -> None:
        self._terms = terms
        self._joins: dict[str, dict[str, list[JoinOption]]] = {}
        """By the category of the piece, and then by that of the host."""
        for statement, join in joins:
            for category in join.daughter.categories:
                by_host = self._joins.setdefault(category, {})
                by_host.setdefault(join.description.category, []).append(
                    JoinOption(statement, join)
                )
        self._verdicts: dict[tuple[Label, Label], list[JoinOption]] = {}

    def may_join(self, piece: Label) -> bool:
        return self._category(piece) in self._joins

    def options(self, piece: Label, host: Host) -> list[JoinOption]:
        """Of each category on the projection, the highest node counts."""
        by_host = self._joins[self._category(piece)]
        labels = {n.category: n.label for n in reversed(host.nodes) if n.category in by_host}
        found = []
        for category, label in labels.items():
            assert label is not None
            if (piece, label) not in self._verdicts:
                if len(self._verdicts) >= CAPACITY:
                    self._verdicts.clear()
                suitable = [o for o in by_host[category] if self._unifies(o.join, piece, label)]
                self._verdicts[piece, label] = suitable
            found += self._verdicts[piece, label]
        return [o for o in found if not o.join.daughter.selected or self._selects(host, o, piece)]

    def _category(self, label: Label) -> str:
        return self._terms.categories.names[label.category]

    def _graph(self, label: Label) -> Cell:
        category: Features = ((CATEGORY, atom(self._category(label))),)
        return instantiate((*category, *self._terms.features_of(label)), {})

    def _unifies(self, join: Join, piece: Label, host: Label) -> bool:
        scope: Scope = {}
        try:
            merge(instantiate(join.daughter.features, scope), self._graph(piece))
            merge(instantiate(join.description.features, scope), self._graph(host))
        except Clash:
            return False
        return True

    def _selects(self, host: Host, option: JoinOption, piece: Label) -> bool:
        """Whether the frame of the host's word has such an argument, though it may go without."""
        frame = host.word.entry.frame if host.word and host.word.entry else None
        for argument in frame.arguments if frame else ():
            if argument.function == option.join.daughter.role and argument.value.features:
                try:
                    merge(instantiate(argument.value.features, {}), self._graph(piece))
                except Clash:
                    return False
                return True
        return False
