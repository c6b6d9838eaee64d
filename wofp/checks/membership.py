"""Which constituents an operand of an order constraint certainly includes."""

from collections.abc import Collection, Mapping

from wofp.grammar.constraints import ARGS, HEAD, SELF, Operand, Selector
from wofp.grammar.features import subsumes
from wofp.grammar.notation import show_operand

Terms = Mapping[str, Selector]
"""Selectors that add to an operand, by how they are written."""


class Membership:
    """Remembers its answers, since many types inherit the same constraints.

    `sets` are the names that may stand for constituents with other names too.
    """

    def __init__(self, sets: Collection[str]) -> None:
        self.sets = sets
        # By identity, since hashing an operand costs more than most answers.
        self._operands: dict[int, _Known] = {}

    def _known(self, operand: Operand) -> "_Known":
        if id(operand) not in self._operands:
            self._operands[id(operand)] = _Known(operand)
        return self._operands[id(operand)]

    def terms(self, operand: Operand) -> Terms:
        """Those that the operand itself names."""
        return self._known(operand).terms

    def shown(self, operand: Operand) -> str:
        """The constituents as they are written, whichever part of them is meant."""
        return self._known(operand).shown

    def members(self, operand: Operand, terms: Terms) -> list[str]:
        """The keys of those terms that lie wholly in the operand."""
        within = self._known(operand).within
        for key in terms.keys() - within.keys():
            within[key] = self._is_within(terms[key], operand)
        return [key for key in terms if within[key]]

    def _is_within(self, term: Selector, operand: Operand) -> bool:
        inside, sets = False, self.sets
        for selector in operand.selectors:
            if selector.subtracted:
                named = term.name not in sets and selector.name not in sets
                inside = inside and named and selector.name != term.name
            elif selector.category in (None, term.category) and subsumes(
                selector.features, term.features
            ):
                argument = term.name not in sets and term.name not in (SELF, HEAD)
                same = selector.name == term.name or (selector.name == ARGS and argument)
                inside = inside or same
        return inside


class _Known:
    """What is known of one operand, which it keeps alive so that no other gets its identity."""

    def __init__(self, operand: Operand) -> None:
        self.operand = operand
        self.terms = {show_operand(Operand((s,))): s for s in operand.selectors if not s.subtracted}
        self.shown = show_operand(Operand(operand.selectors))
        self.within: dict[str, bool] = {}
