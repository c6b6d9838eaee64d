"""The canonical form of what unification has left in its cells.

In that form a cell is kept only where it is reached twice and could still change, so structures
that say the same are the same object and their edges pack.
"""

from wofp.engine.tables.terms import MAX_DEPTH, Bindings, EndlessGrowthError, Label, Term, Terms


def find(cells: list[Term], reference: Term) -> Term:
    """The last reference of a chain, whose cell holds the value."""
    while cells[reference.cell].refers:
        reference = cells[reference.cell]
    return reference


class Canonical:
    """Reads cells back as interned bindings and labels."""

    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        self.top = terms.top
        self._cells: list[Term] = []
        self._visits: dict[int, int] = {}
        self._numbers: dict[int, int] = {}
        self._kept: list[Term] = []
        self._for_label = False

    def bindings(self, cells: list[Term], variables: int, live: int) -> Bindings:
        """The first cells as the bindings of a rule, of which only the `live` ones are kept."""
        self._cells = cells
        kept = [cells[i] if live >> i & 1 else self.top for i in range(variables)]
        if _all_ground(kept):
            return self.terms.bindings(kept)
        references = [self.terms.reference(i) for i in range(variables) if live >> i & 1]
        self._begin(references, kept, False)
        owners = []
        for reference in references:
            cell = find(self._cells, reference).cell
            if self._is_shared(cell) and cell not in self._numbers:
                self._numbers[cell] = reference.cell
                owners.append(reference.cell)
        for reference in references:
            owned = reference.cell in owners
            term = cells[find(self._cells, reference).cell] if owned else reference
            kept[reference.cell] = self._read(term, 0)
        return self.terms.bindings(kept)

    def label(self, cells: list[Term], category: int, root: Term) -> Label:
        self._cells = cells
        kept: list[Term] = []
        self._begin([root], kept, True)
        root = self._read(root, 0)
        kept.reverse()
        return self.terms.label(category, root, kept)

    def _begin(self, roots: list[Term], kept: list[Term], for_label: bool) -> None:
        """Count the ways that lead to each cell from `roots`."""
        visits: dict[int, int] = {}
        pending = roots.copy()
        while pending:
            term = pending.pop()
            if term.refers:
                cell = find(self._cells, term).cell
                seen = visits.get(cell, 0)
                visits[cell] = seen + 1
                if not seen:
                    pending.append(self._cells[cell])
            elif term.arcs is not None and not term.ground:
                for value in term.arcs.values():
                    if not value.ground:
                        pending.append(value)
        self._visits = visits
        self._numbers = {}
        self._kept = kept
        self._for_label = for_label

    def _is_shared(self, cell: int) -> bool:
        if self._visits[cell] == 1:
            return False
        term = self._cells[cell]
        return term.atoms & (term.atoms - 1) != 0 if term.atoms else term.constant is None

    def _read(self, term: Term, depth: int) -> Term:
        if depth + term.depth > MAX_DEPTH:
            raise EndlessGrowthError
        if term.ground:
            return term
        if term.refers:
            cell = find(self._cells, term).cell
            if not self._is_shared(cell):
                return self._read(self._cells[cell], depth)
            if cell not in self._numbers:
                index = len(self._kept)
                self._numbers[cell] = -index - 1 if self._for_label else index
                self._kept.append(self.top)
                self._kept[index] = self._read(self._cells[cell], depth)
            return self.terms.reference(self._numbers[cell])
        assert term.arcs is not None
        arcs: dict[int, Term] = {}
        for feature in sorted(term.arcs):
            value = self._read(term.arcs[feature], depth + 1)
            if value is not self.top:
                arcs[feature] = value
        return self.terms.structure(arcs)


def _all_ground(terms: list[Term]) -> bool:
    for term in terms:  # noqa: SIM110
        if not term.ground:
            return False
    return True
