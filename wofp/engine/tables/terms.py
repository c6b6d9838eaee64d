"""Feature structures as interned, immutable terms, with disjunctions as bit sets."""

from typing import Final

from wofp.grammar.bits import bit_set, numbers_in
from wofp.grammar.features import CATEGORY, Features, Value
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Rule
from wofp.grammar.term_flow import TermFlow
from wofp.grammar.terms import is_closed, operator_of, terms_in

MAX_DEPTH: Final = 150
"""How deep a feature structure may grow during a parse."""

CATEGORY_FEATURE: Final = 0


class EndlessGrowthError(Exception):
    """A feature structure is nested more than `MAX_DEPTH` deep."""


class Term:
    """A disjunction of atoms, a structure, a reference to a shared cell, a constant, or nothing.

    A rule's cells are numbered from 0 up and a label's from -1 down, so that the two can be
    unified in one list without renaming.
    """

    __slots__ = ("arcs", "atoms", "cell", "constant", "depth", "ground", "id", "refers")

    def __init__(self, atoms: int = 0, arcs: "dict[int, Term] | None" = None) -> None:
        self.id = -1
        self.atoms = atoms
        self.arcs = arcs
        self.refers = False
        self.cell = 0
        self.ground = False
        """Whether the term is interned and refers to no cell."""
        self.depth = 0
        self.constant: Value | None = None
        """The value of an evaluated formula, tuple or set, which unifies only with itself."""


class Label:
    """A category with its own features: all that a mother can see of a daughter's content."""

    __slots__ = ("category", "cells", "id", "root")

    def __init__(self, number: int, category: int, root: Term, cells: list[Term]) -> None:
        self.id = number
        self.category = category
        self.root = root
        self.cells = cells

    def value(self, feature: int) -> Term | None:
        """The value of a top-level feature."""
        arcs = self.root.arcs
        term = None if arcs is None else arcs.get(feature)
        return self.cells[term.cell] if term is not None and term.refers else term


class Bindings:
    """The values of a rule's variables, after some of its daughters have been found."""

    __slots__ = ("cells", "id")

    def __init__(self, number: int, cells: list[Term]) -> None:
        self.id = number
        self.cells = cells


class Pattern:
    """A description in a rule. `demands` pairs a variable with a constraint written on it."""

    __slots__ = ("demands", "root", "variables", "whole")

    def __init__(self, root: Term, demands: list[tuple[Term, Term]], variables: int) -> None:
        self.root = root
        self.demands = demands
        self.variables = variables
        """The variables that occur, as a bit set."""
        self.whole: Term | None = None
        """For a selected daughter, the variable that the whole daughter unifies with."""


class Symbols:
    """Numbers for names, in order of first use."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self.numbers: dict[str, int] = {}

    def number(self, name: str) -> int:
        number = self.numbers.get(name, -1)
        if number < 0:
            number = self.numbers[name] = len(self.names)
            self.names.append(name)
        return number


class Terms:
    """The terms, labels and bindings of one grammar. Equal ones are the same object."""

    def __init__(self, grammar: Grammar | None = None) -> None:
        """With the `grammar`, mothers are compiled without the values that nothing compares."""
        self._grammar = grammar
        self._flow: TermFlow | None = None
        self._constants: dict[Value, Term] = {}
        self.computes = False
        """Whether some label may hold a value that is yet to be evaluated."""
        self.categories = Symbols()
        self.features = Symbols()
        self.features.number(CATEGORY)
        self.atoms = Symbols()
        self.size = 0
        self.top = self._register(Term(), True)
        self._disjunctions: dict[int, Term] = {}
        self._references: dict[int, Term] = {}
        self._structures: dict[tuple[object, ...], Term] = {}
        self._labels: dict[tuple[int, ...], Label] = {}
        self._bare: dict[int, Label] = {}
        self._bindings: dict[tuple[Term, ...], Bindings] = {}

    def _register(self, term: Term, ground: bool) -> Term:
        term.id = self.size
        term.ground = ground
        self.size += 1
        return term

    def disjunction(self, atoms: int) -> Term:
        term = self._disjunctions.get(atoms)
        if term is None:
            term = self._disjunctions[atoms] = self._register(Term(atoms), True)
        return term

    def constant(self, written: Value) -> Term:
        """The term for the value of a closed formula, tuple or set."""
        term = self._constants.get(written)
        if term is None:
            from wofp.grammar.evaluation import normal_form

            value = normal_form(written)
            term = self._constants.get(value)
            if term is None:
                term = self._constants[value] = self._register(Term(), True)
                term.constant = value
            self._constants[written] = term
        return term

    def rivalry(self, rule: Rule) -> int:
        """See `TermFlow.rivalry`."""
        return -1 if self._flow is None else self._flow.rivalry(rule)

    def reference(self, cell: int) -> Term:
        term = self._references.get(cell)
        if term is None:
            term = self._references[cell] = self._register(Term(), False)
            term.refers = True
            term.cell = cell
        return term

    def structure(self, arcs: dict[int, Term]) -> Term:
        """The structure with these interned values. It may keep `arcs` as its own."""
        features = sorted(arcs)
        key: list[object] = [arcs[feature] for feature in features]
        key.extend(features)
        term = self._structures.get(tuple(key))
        if term is None:
            in_order = features == list(arcs)
            term = Term(0, arcs if in_order else {feature: arcs[feature] for feature in features})
            ground = True
            for value in arcs.values():
                ground = ground and value.ground
                term.depth = max(term.depth, value.depth + 1)
            self._structures[tuple(key)] = self._register(term, ground)
        return term

    def label(self, category: int, root: Term, cells: list[Term]) -> Label:
        key = tuple([category, root.id] + [cell.id for cell in cells])
        label = self._labels.get(key)
        if label is None:
            label = self._labels[key] = Label(len(self._labels), category, root, cells)
        return label

    def bindings(self, cells: list[Term]) -> Bindings:
        key = tuple(cells)
        bindings = self._bindings.get(key)
        if bindings is None:
            bindings = self._bindings[key] = Bindings(len(self._bindings), cells)
        return bindings

    def category_term(self, name: str) -> Term:
        """A category as the value of a feature."""
        return self.disjunction(1 << self.atoms.number(name))

    def bare(self, category: int) -> Label:
        """The label that has no features."""
        label = self._bare.get(category)
        if label is None:
            root = self.structure(
                {CATEGORY_FEATURE: self.category_term(self.categories.names[category])}
            )
            label = self._bare[category] = self.label(category, root, [])
        return label

    def atom_names(self, atoms: int) -> list[str]:
        return sorted([self.atoms.names[atom] for atom in numbers_in(atoms)])

    def pattern(self, features: Features, scope: Symbols, category: str | None = None) -> Pattern:
        """Compile a description, numbering its variables in `scope`. A mother has a `category`."""
        if category is not None and self._grammar is not None and any(terms_in(features)):
            self._flow = self._flow or TermFlow(self._grammar)
            features = self._flow.compared(category, features)
        pattern = Pattern(self.top, [], 0)
        arcs = self._arcs(features, scope, pattern)
        if category is not None:
            arcs[CATEGORY_FEATURE] = self.category_term(category)
        pattern.root = self.structure(arcs)
        return pattern

    def test(self, features: Features) -> Term:
        """Compile a description that a label may fit. Variables say nothing there."""
        return self.structure(self._arcs(features, None, Pattern(self.top, [], 0)))

    def _arcs(self, features: Features, scope: Symbols | None, pattern: Pattern) -> dict[int, Term]:
        arcs: dict[int, Term] = {}
        for name, value in features:
            term = self._term(value, scope, pattern)
            if term is not self.top:
                arcs[self.features.number(name)] = term
        return arcs

    def _term(self, value: Value, scope: Symbols | None, pattern: Pattern) -> Term:
        atoms, features, variable = value
        term = self.top
        if features is not None and operator_of(value) is not None:
            if is_closed(value):
                term = self.constant(Value(None, features))
            else:
                self.computes = True
                term = self.structure(self._arcs(features, scope, pattern))
        elif features is not None:
            term = self.structure(self._arcs(features, scope, pattern))
        elif atoms is not None:
            term = self.disjunction(bit_set([self.atoms.number(atom) for atom in atoms]))
        if variable is None or scope is None:
            return term
        reference = self.reference(scope.number(variable))
        pattern.variables |= 1 << reference.cell
        if term is not self.top:
            pattern.demands.append((reference, term))
        return reference

    def features_of(self, label: Label) -> Features:
        """A label's features in the model's form, without its category."""
        features = self._value(label.root, label, set()).features or ()
        return tuple([pair for pair in features if pair[0] != CATEGORY])

    def _value(self, term: Term, label: Label, seen: set[int]) -> Value:
        variable = None
        if term.refers:
            variable = str(-term.cell)
            if term.cell in seen:
                return Value(None, None, variable)
            seen.add(term.cell)
            term = label.cells[term.cell]
        if term.constant is not None:
            return term.constant
        if term.arcs is None:
            return Value(tuple(self.atom_names(term.atoms)) or None, None, variable)
        named = {self.features.names[feature]: value for feature, value in term.arcs.items()}
        pairs = [(name, self._value(named[name], label, seen)) for name in sorted(named)]
        return Value(None, tuple(pairs), variable)


def fits(test: Term, term: Term, label: Label) -> bool:
    """Whether `term`, a part of `label`, says all that `test` says."""
    if term.refers:
        term = label.cells[term.cell]
    if test.arcs is None:
        return term is test or (term.atoms != 0 and not term.atoms & ~test.atoms)
    if term.arcs is None:
        return False
    for feature, wanted in test.arcs.items():
        found = term.arcs.get(feature)
        if found is None or not fits(wanted, found, label):
            return False
    return True
