"""The values of terms in a feature graph, and how NLTK prints them."""

import re
from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from wofp.grammar.features import CATEGORY, Value
from wofp.grammar.terms import (
    LIST,
    TERM,
    Kind,
    Operator,
    TermError,
    collection_term,
    numbered_features,
)
from wofp.grammar.unification import Cell, instantiate

if TYPE_CHECKING:
    from wofp.grammar.logic import Formula

MAX_MEMBERS = 10_000
"""How many members a tuple or a set may get, with those of its members."""
MAX_COMPARED = 2_000
"""How long a value may get, as printed, if the chart needs it. This ends endless growth."""

_BOOLEANS = {"+": "True", "-": "False"}
_JOINED = {Kind.CONCATENATION: Kind.TUPLE, Kind.UNION: Kind.SET}


class Unknown(NamedTuple):
    """An operand that nothing has given one value."""

    name: str


class Collection(NamedTuple):
    """A tuple or a set; or a concatenation or a union that waits for an unknown member."""

    kind: Kind
    members: tuple["Result", ...]
    size: int


class Structure(NamedTuple):
    """A structure or a list within a term."""

    arcs: dict[str, "Result"]


Result: TypeAlias = "str | Unknown | Collection | Structure | Formula"


def is_computed(cell: Cell) -> bool:
    """Whether a cell is a term or a list, which are shown as text."""
    arcs = cell.arcs or {}
    return TERM in arcs or (LIST in arcs and _atom(arcs[LIST]).isdecimal())


def _atom(cell: Cell) -> str:
    return min(cell.current().atoms or ("",))


class Evaluator:
    """Evaluates the terms of one graph, each once.

    `scopes` has the use of a rule or an entry that each term belongs to. The free variables of
    different uses are kept apart. Without it they keep their names.
    """

    def __init__(self, scopes: Mapping[Cell, Hashable] | None = None) -> None:
        self._scopes = scopes
        self._results: dict[Cell, Result] = {}
        self._unknowns = 0
        self._names: dict[tuple[Hashable, str], str] = {}
        self._owners: dict[str, Hashable] = {}
        self._shown: dict[str, str] = {}
        self.culprit: Cell | None = None
        """The term that was evaluated last, and so the one that a `TermError` is about."""

    def result(self, root: Cell) -> Result:
        """The value of a cell. Operands are as deep as the tree, so this does not recurse."""
        pending, entered = [root.current()], set()
        while pending:
            cell = pending[-1]
            if cell not in entered and cell not in self._results:
                entered.add(cell)
                parts = [part.current() for _, part in sorted((cell.arcs or {}).items())]
                pending += [part for part in reversed(parts) if part not in entered]
                continue
            pending.pop()
            if cell not in self._results:
                self._results[cell] = self._evaluated(cell)
        return self._results[root.current()]

    def _part(self, cell: Cell | None) -> Result:
        """A cell that has no result yet contains itself, and is unknown within itself."""
        found = None if cell is None else self._results.get(cell.current())
        if found is None:
            self._unknowns += 1
            return Unknown(f"?x{self._unknowns}")
        return found

    def _evaluated(self, cell: Cell) -> Result:
        if cell.arcs is None:
            return _atom(cell) if len(cell.atoms or ()) == 1 else self._part(None)
        if TERM not in cell.arcs:
            return Structure({name: self._part(part) for name, part in sorted(cell.arcs.items())})
        self.culprit = cell
        operator = Operator.named(_atom(cell.arcs[TERM]))
        operands = [self._part(cell.arcs.get(name)) for name in numbered_features(operator.arity)]
        if operator.kind is Kind.FORMULA:
            return self._formula(operator.formula, operands, cell)
        return _collection(operator.kind, operands)

    def _formula(self, text: str, operands: list[Result], cell: Cell) -> "Formula":
        from wofp.grammar import logic

        formulas = []
        for operand in operands:
            if isinstance(operand, Collection | Structure):
                raise TermError(f"a formula cannot hold `{self.text(operand)}`")
            if isinstance(operand, str | Unknown):
                operand = logic.symbol(self.text(operand))
            formulas.append(operand)
        scope = None if self._scopes is None else self._scopes.get(cell)
        # A name that is written like NLTK's new ones could be the very next that it makes.
        text = logic.FRESH.sub(lambda found: self._fresh(scope, found[0]), text)
        return logic.reduced(text, formulas, lambda name: self._free(scope, name))

    def _fresh(self, scope: Hashable, name: str) -> str:
        from wofp.grammar.logic import fresh_name

        if (scope, name) not in self._names:
            self._names[scope, name] = fresh_name("x" if name[0] == "@" else name)
        return self._names[scope, name]

    def _free(self, scope: Hashable, name: str) -> str:
        """The name of a free variable. The first scope that has one keeps it, unless it is `@x`."""
        if self._scopes is None or name in self._names.values():
            return name
        if name[0] != "@" and self._owners.setdefault(name, scope) == scope:
            return name
        return self._fresh(scope, name)

    def text(self, result: Result, quoted: bool = False) -> str:
        """A value as NLTK prints it. Only within a list or a structure are strings `quoted`."""
        if isinstance(result, str):
            return _atom_text(result, quoted)
        if isinstance(result, Unknown):
            return result.name
        if isinstance(result, Structure):
            return self._structure_text(result.arcs)
        if isinstance(result, Collection):
            members = [self.text(member) for member in result.members]
            if result.kind in (Kind.SET, Kind.UNION):
                members = sorted(members) or ["/"]
            return result.kind.around(("+" if result.kind.joins else ", ").join(members))
        return self.renumbered(str(result))

    def renumbered(self, formula: str) -> str:
        """New variables are numbered as they are shown, so that no earlier parse changes them."""
        from wofp.grammar.logic import FRESH

        shown = self._shown
        return FRESH.sub(lambda new: shown.setdefault(new[0], f"{new[1]}{len(shown) + 1}"), formula)

    def _structure_text(self, arcs: dict[str, Result]) -> str:
        length = arcs.get(LIST)
        if isinstance(length, str) and length.isdecimal():
            members = (arcs.get(name, Unknown("?_")) for name in numbered_features(int(length)))
            return f"[{', '.join(self.text(member, True) for member in members)}]"
        pairs = []
        for name, value in arcs.items():
            if name in (CATEGORY, LIST):
                continue
            if isinstance(value, str) and value in _BOOLEANS:
                pairs.append(value + name)
            elif isinstance(value, str | Unknown | Collection | Structure):
                pairs.append(f"{name}={self.text(value, True)}")
            else:
                pairs.append(f"{name}=<{self.text(value)}>")
        return f"{self.text(arcs.get(CATEGORY, ''))}[{', '.join(pairs)}]"


def _atom_text(atom: str, quoted: bool) -> str:
    if atom in _BOOLEANS or atom == "None" or re.fullmatch(r"-?[0-9]+", atom):
        return _BOOLEANS.get(atom, atom)
    # A string that would look like another kind of value has kept its quotes.
    string = atom[1:-1] if len(atom) > 1 and atom[0] == atom[-1] == "'" else atom
    return repr(string) if quoted else string


def _collection(kind: Kind, members: list[Result]) -> Result:
    if kind.joins:
        members = _spliced(members, kind)
        if not any(isinstance(member, Unknown) for member in members):
            kind = _JOINED[kind]
            members = _spliced(members, kind)
        elif len(members) == 1:
            return members[0]
    if kind in (Kind.SET, Kind.UNION):
        members = list({_spelling(member): member for member in members}.values())
    size = sum(member.size + 1 if isinstance(member, Collection) else 1 for member in members)
    if size > MAX_MEMBERS:
        raise TermError(f"this value gets more than the limit of {MAX_MEMBERS:,} members")
    return Collection(kind, tuple(members), size)


def _spliced(members: list[Result], kind: Kind) -> list[Result]:
    return [
        part
        for member in members
        for part in (
            member.members if isinstance(member, Collection) and member.kind is kind else (member,)
        )
    ]


def _spelling(result: Result, bound_names: bool = True) -> Value:
    """A value as a grammar would write it, perhaps without regard to its `bound_names`."""
    if isinstance(result, str):
        return Value((result,))
    if isinstance(result, Unknown):
        return Value(variable=result.name[1:])
    if isinstance(result, Collection):
        return collection_term(result.kind, [_spelling(m, bound_names) for m in result.members])
    if isinstance(result, Structure):
        arcs = result.arcs.items()
        return Value(features=tuple((name, _spelling(part, bound_names)) for name, part in arcs))
    from wofp.grammar.logic import exact_text, with_bound_variables_numbered

    if bound_names:
        text = str(result)
    else:
        text = Evaluator().renumbered(exact_text(with_bound_variables_numbered(result)))
    return Operator(Kind.FORMULA, 0, text).applied_to([])


def normal_form(term: Value) -> Value:
    """The value of a closed term, written the same for all terms that have that value."""
    cell = (instantiate((("", term._replace(variable=None)),), {}).arcs or {})[""]
    evaluator = Evaluator()
    result = evaluator.result(cell)
    if len(evaluator.text(result)) > MAX_COMPARED:
        limit = f"the limit of {MAX_COMPARED:,} characters"
        raise TermError(f"this value is compared with others, and grows past {limit}")
    return _spelling(result, bound_names=False)
