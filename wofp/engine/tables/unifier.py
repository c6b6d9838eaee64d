"""Memoised unification of a rule's variables with the labels of its daughters."""

from wofp.engine.tables.canonical import Canonical, find
from wofp.engine.tables.terms import (
    CATEGORY_FEATURE,
    Bindings,
    Label,
    Pattern,
    Symbols,
    Term,
    Terms,
)
from wofp.grammar.features import Features
from wofp.grammar.terms import terms_in


class Unifier:
    """Unifies in a scratch list of cells, and reads the result back in canonical form."""

    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        self.top = terms.top
        self._cells: list[Term] = []
        self._canonical = Canonical(terms)
        self._meets: dict[int, Term | None] = {}
        self._evaluations: dict[int, Label] = {}
        self._joins: dict[tuple[int, int], Label | None] = {}

    def start(self, mother: Pattern, variables: int) -> Bindings | None:
        """A rule's bindings before any daughter is found."""
        self._cells = [self.top] * variables
        if not self._demand(mother):
            return None
        return self._canonical.bindings(self._cells, variables, -1)

    def advance(
        self, bindings: Bindings, pattern: Pattern, label: Label, variables: int, live: int
    ) -> Bindings | None:
        """The bindings once `label` fills `pattern`. Only the `live` variables are kept."""
        if not self.matches(bindings, pattern, label):
            return None
        return self._canonical.bindings(self._cells, variables, live)

    def matches(self, bindings: Bindings, pattern: Pattern, label: Label) -> bool:
        """Whether `label` can fill `pattern`."""
        if clashes(pattern.root, label.root):
            return False
        self._cells = bindings.cells + label.cells
        if pattern.whole is None:
            return self._constrain(pattern.root, label.root) and self._demand(pattern)
        daughter = self._unify(pattern.root, label.root)
        if daughter is None or self._unify(pattern.whole, daughter) is None:
            return False
        return self._demand(pattern)

    def restrict(self, bindings: Bindings, variables: int, live: int) -> Bindings:
        """The bindings of the `live` variables alone."""
        self._cells = bindings.cells.copy()
        return self._canonical.bindings(self._cells, variables, live)

    def reach(self, bindings: Bindings, variables: int) -> int:
        """The cells that can be reached from some variables. Both are bit sets."""
        if not variables:
            return 0
        reached = variables
        pending = [term for cell, term in enumerate(bindings.cells) if variables >> cell & 1]
        while pending:
            term = pending.pop()
            if term.refers and not reached >> term.cell & 1:
                reached |= 1 << term.cell
                pending.append(bindings.cells[term.cell])
            elif term.arcs is not None and not term.ground:
                pending.extend(term.arcs.values())
        return reached

    def mother(self, bindings: Bindings, pattern: Pattern, category: int) -> Label:
        """The label that a finished rule gives its mother."""
        self._cells = bindings.cells.copy()
        label = self._canonical.label(self._cells, category, pattern.root)
        return self._evaluated(label) if self.terms.computes else label

    def _evaluated(self, label: Label) -> Label:
        """The label with a constant for each formula, tuple or set that has all its operands."""
        found = self._evaluations.get(label.id)
        if found is None:
            features = self.terms.features_of(label)
            if any(terms_in(features)):
                # A value that two others share is written out once, so they need another round.
                compiled = self.described(self.terms.bare(label.category), features)
                if compiled is not None and compiled is not label:
                    found = self._evaluated(compiled)
            found = self._evaluations[label.id] = found or label
        return found

    def described(self, label: Label, features: Features) -> Label | None:
        """The label unified with a description that has its own variables."""
        scope = Symbols()
        pattern = self.terms.pattern(features, scope)
        self._cells = [self.top] * len(scope.names) + label.cells
        root = self._unify(pattern.root, label.root) if self._demand(pattern) else None
        return None if root is None else self._canonical.label(self._cells, label.category, root)

    def join(self, label: Label, other: Label) -> Label | None:
        """The first label with the features of the second as well."""
        key = (label.id, other.id)
        if key not in self._joins:
            self._joins[key] = self.described(label, self.terms.features_of(other))
        return self._joins[key]

    def project(self, label: Label, features: list[int]) -> Label | None:
        """Only these features of a label, under no category, or None if it has none of them."""
        arcs = label.root.arcs or {}
        self._cells = label.cells.copy()
        part = self._canonical.label(
            self._cells, -1, Term(0, {key: arcs[key] for key in features if key in arcs})
        )
        return part if part.root.arcs else None

    def generalise(self, label: Label) -> Label:
        """A more general label, of which a grammar has only finitely many."""
        return self.terms.label(label.category, self._cut(label.root, label, 2), [])

    def categories(self, term: Term, cells: list[Term]) -> list[int] | None:
        """The categories that a structure names, or None if it leaves them open."""
        found = None if term.arcs is None else term.arcs.get(CATEGORY_FEATURE)
        if found is not None and found.refers:
            found = cells[found.cell]
        if found is None or not found.atoms:
            return None
        return [self.terms.categories.number(name) for name in self.terms.atom_names(found.atoms)]

    def _cut(self, term: Term, label: Label, depth: int) -> Term:
        if term.refers:
            term = label.cells[term.cell]
        if term.arcs is None:
            return term if term.constant is None else self.top
        arcs: dict[int, Term] = {}
        if depth:
            for feature, value in term.arcs.items():
                part = self._cut(value, label, depth - 1)
                if part is not self.top:
                    arcs[feature] = part
        return self.terms.structure(arcs)

    def _demand(self, pattern: Pattern) -> bool:
        for variable, constraint in pattern.demands:  # noqa: SIM110
            if self._unify(variable, constraint) is None:
                return False
        return True

    def _constrain(self, left: Term, right: Term) -> bool:
        """Unify for the effect on the cells alone, which spares building the result."""
        if left.arcs is None or right.arcs is None:
            return self._unify(left, right) is not None
        for feature, value in left.arcs.items():
            other = right.arcs.get(feature)
            if other is not None and other is not value and not self._constrain(value, other):
                return False
        return True

    def _unify(self, left: Term, right: Term) -> Term | None:
        if left is right or right is self.top:
            return left
        if left is self.top:
            return right
        if left.refers:
            return self._bind(left, right)
        if right.refers:
            return self._bind(right, left)
        if left.arcs is None or right.arcs is None:
            atoms = left.atoms & right.atoms
            return self.terms.disjunction(atoms) if atoms else None
        if not (left.ground and right.ground):
            arcs = self._merge(left.arcs, right.arcs)
            return None if arcs is None else Term(0, arcs)
        key = left.id << 30 | right.id
        if key not in self._meets:
            arcs = self._merge(left.arcs, right.arcs)
            self._meets[key] = None if arcs is None else self.terms.structure(arcs)
        return self._meets[key]

    def _merge(self, left: dict[int, Term], right: dict[int, Term]) -> dict[int, Term] | None:
        arcs = left.copy()
        for feature, value in right.items():
            other = left.get(feature)
            merged = value if other is None else self._unify(other, value)
            if merged is None:
                return None
            arcs[feature] = merged
        return arcs

    def _bind(self, reference: Term, term: Term) -> Term | None:
        cells = self._cells
        reference = find(cells, reference)
        if term.refers:
            other = find(cells, term)
            if other is reference:
                return reference
            term = cells[other.cell]
            cells[other.cell] = reference
        # The cell is empty while its value is unified, so that a cyclic structure ends: what
        # reaches the cell meanwhile is unified in the next round.
        while cells[reference.cell] is not self.top:
            value = cells[reference.cell]
            cells[reference.cell] = self.top
            merged = self._unify(value, term)
            if merged is None:
                return None
            term = merged
            reference = find(cells, reference)
        cells[reference.cell] = term
        return reference


def clashes(left: Term, right: Term) -> bool:
    """The quick check: whether two structures disagree on an atom at the top."""
    if left.arcs is not None and right.arcs is not None:
        for feature, value in left.arcs.items():
            if value.atoms:
                other = right.arcs.get(feature)
                if other is not None and other.atoms and not other.atoms & value.atoms:
                    return True
    return False
