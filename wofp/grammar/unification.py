"""Unification over the model's feature values, for everything outside the parser's inner loop."""

from typing import Final, NamedTuple

from wofp.grammar.features import Features, Value
from wofp.grammar.terms import TERM, is_closed

_ANY: Final = Value()


class Cell:
    """A node of a feature graph. Unifying two cells forwards one to the other."""

    __slots__ = ("arcs", "atoms", "forward")

    def __init__(
        self, atoms: frozenset[str] | None = None, arcs: "dict[str, Cell] | None" = None
    ) -> None:
        self.atoms = atoms
        self.arcs = arcs
        self.forward: Cell | None = None

    def current(self) -> "Cell":
        """The cell that stands for this one after all unifications so far."""
        cell = self
        while cell.forward is not None:
            cell = cell.forward
        return cell


Scope = dict[str, Cell]
"""The variables of one use of a rule or an entry."""


class Conflict(NamedTuple):
    """Two cells that do not unify, and the path that leads to them."""

    path: tuple[str, ...]
    left: Cell
    right: Cell


class Clash(Exception):  # noqa: N818
    """Two values do not unify. `path` leads to them."""

    def __init__(self, path: tuple[str, ...], left: Value, right: Value) -> None:
        super().__init__(path, left, right)
        self.path, self.left, self.right = path, left, right


def instantiate(features: Features, scope: Scope) -> Cell:
    """A fresh graph for `features`, whose variables are those of `scope`."""
    return Cell(arcs={name: _cell(value, scope) for name, value in features})


def _cell(value: Value, scope: Scope) -> Cell:
    if value.features is not None:
        cell = instantiate(value.features, scope)
    else:
        cell = Cell(None if value.atoms is None else frozenset(value.atoms))
    if value.variable is not None:
        merge(scope.setdefault(value.variable, cell), cell)
    return cell


def merge(
    left: Cell, right: Cell, path: tuple[str, ...] = (), clashes: list[Conflict] | None = None
) -> None:
    """Unify two graphs in place, or raise `Clash` and leave them partly merged.

    With a list of `clashes`, the cells that do not unify are noted there and stay apart.
    """
    left, right = left.current(), right.current()
    if left is right:
        return
    if left.atoms is None and left.arcs is None:
        left.forward = right
    elif right.atoms is None and right.arcs is None:
        right.forward = left
    elif left.arcs is not None and right.arcs is not None:
        if TERM in left.arcs or TERM in right.arcs:
            _merge_terms(left, right, path, clashes)
            return
        right.forward = left
        for name, cell in list(right.arcs.items()):
            arcs = left.current().arcs
            assert arcs is not None
            merge(arcs.setdefault(name, cell), cell, (*path, name), clashes)
    elif left.atoms is not None and right.atoms is not None and left.atoms & right.atoms:
        left.atoms &= right.atoms
        right.forward = left
    else:
        _clash(left, right, path, clashes)


def _clash(left: Cell, right: Cell, path: tuple[str, ...], clashes: list[Conflict] | None) -> None:
    if clashes is None:
        raise Clash(path, read_value(left), read_value(right))
    clashes.append(Conflict(path, left, right))


def _merge_terms(
    left: Cell, right: Cell, path: tuple[str, ...], clashes: list[Conflict] | None
) -> None:
    """Terms unify if their values are equal. One that lacks an operand may yet have any value."""
    from wofp.grammar.evaluation import normal_form

    one, other = read_value(left), read_value(right)
    if is_closed(one) and is_closed(other) and normal_form(one) != normal_form(other):
        _clash(left, right, path, clashes)
    elif TERM in (right.arcs or {}):
        left.forward = right
    else:
        right.forward = left


def read_value(root: Cell) -> Value:
    """The value that a graph has now. What it shares and has not settled gets a variable."""
    visits: dict[Cell, int] = {}
    pending = [root]
    while pending:
        cell = pending.pop().current()
        visits[cell] = visits.get(cell, 0) + 1
        if visits[cell] == 1 and cell.arcs:
            pending.extend(cell.arcs.values())
    return _read(root, [], visits, {})


def _read(cell: Cell, above: list[Cell], visits: dict[Cell, int], names: dict[Cell, str]) -> Value:
    cell = cell.current()
    settled = cell.atoms is not None and len(cell.atoms) == 1
    name = None
    if visits[cell] > 1 and not settled:
        name = names.setdefault(cell, str(len(names) + 1))
    if cell.arcs is None or cell in above:
        return Value(None if cell.atoms is None else tuple(sorted(cell.atoms)), None, name)
    above.append(cell)
    arcs = [(key, _read(cell.arcs[key], above, visits, names)) for key in sorted(cell.arcs)]
    above.pop()
    return Value(None, tuple([arc for arc in arcs if arc[1] != _ANY]), name)


def unify(*structures: Features) -> Features | None:
    """What all of `structures` say together, or None. Each has its own variables.

    >>> from wofp.grammar.features import atom
    >>> unify((("case", atom("nom", "acc")),), (("case", atom("acc", "dat")),))
    (('case', Value(atoms=('acc',), features=None, variable=None)),)
    """
    root = Cell(arcs={})
    try:
        for features in structures:
            merge(root, instantiate(features, {}))
    except Clash:
        return None
    return read_value(root).features
