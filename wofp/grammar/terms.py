r"""Terms, the values that are computed from others, and lists.

Both are kept as structures, so all that renames or binds variables reaches into them. A term has
its operator under `TERM`, and its operands under `*1*`, `*2*` and so on. So `<?v(?n)>` is the
formula `?1(?2)` with the operands `?v` and `?n`, and `(?a + b)` is a concatenation of two. A list
has its length under `LIST`, and its members under the same numbers.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from enum import Enum
from typing import NamedTuple

from wofp.errors import GrammarError, Place, WofpError
from wofp.grammar.features import Features, Value, structure

TERM, LIST = "*term*", "*list*"
NO_LIST = Value(("-",))
"""Under `LIST`, this keeps a structure from unifying with a list."""

FORMULA = r"<.*?(?<![-=])>"
"""A formula as it is written. It ends at the first `>` that is no part of an arrow."""
FORMULA_MEND = r"write it as in `<\x.(dog(x) & bark(x))>`"
_VARIABLE = r"(?<![\w?@])\?(\w+)"

Path = tuple[str, ...]


class TermError(WofpError):
    """A term cannot be read or has no value. `offset` points into a formula's text."""

    def __init__(self, message: str, offset: int = 0) -> None:
        super().__init__(message, offset)
        self.message, self.offset = message, offset

    def __str__(self) -> str:
        return self.message

    def at(self, place: Place) -> GrammarError:
        """The error of the rule or the word whose term has no value."""
        mend = "look at the values that its variables get"
        return GrammarError.at(place, "term-value", self.message, mend)


class Kind(Enum):
    """The kinds of term, by their brackets and the sign between their members."""

    FORMULA = "<>"
    TUPLE = "(,)"
    CONCATENATION = "(+)"
    SET = "{,}"
    UNION = "{+}"

    @property
    def joins(self) -> bool:
        """Whether the members of its members become its own."""
        return "+" in self.value

    def around(self, inside: str) -> str:
        return f"{self.value[0]}{inside}{self.value[-1]}"


class Operator(NamedTuple):
    """What a term does with its operands. In a `formula` they are `?1`, `?2` and so on."""

    kind: Kind
    arity: int
    formula: str = ""

    @staticmethod
    def named(atom: str) -> "Operator":
        """The operator that this atom under `TERM` stands for."""
        kind, arity, formula = atom.split(" ", 2)
        return Operator(Kind(kind), int(arity), formula)

    def applied_to(self, operands: Sequence[Value]) -> Value:
        return _numbered(TERM, f"{self.kind.value} {self.arity} {self.formula}", operands)


def numbered_features(count: int) -> list[str]:
    """The features that hold the operands of a term, or the members of a list."""
    return [f"*{number}*" for number in range(1, count + 1)]


def _numbered(feature: str, atom: str, parts: Sequence[Value]) -> Value:
    arcs = dict(zip(numbered_features(len(parts)), parts, strict=True))
    return Value(features=structure({**arcs, feature: Value((atom,))}))


def formula_term(text: str) -> Value:
    """The term `<text>`. Raises `TermError`."""
    from wofp.grammar.logic import normal_text

    names: dict[str, int] = {}
    formula = re.sub(
        _VARIABLE, lambda found: f"?{names.setdefault(found[1], len(names) + 1)}", normal_text(text)
    )
    operands = [Value(variable=name) for name in names]
    return Operator(Kind.FORMULA, len(names), formula).applied_to(operands)


def collection_term(kind: Kind, members: Sequence[Value]) -> Value:
    """A tuple, a set, a concatenation or a union."""
    if kind in (Kind.SET, Kind.UNION):
        members = sorted(set(members), key=repr)
    return Operator(kind, len(members)).applied_to(members)


def list_value(members: Sequence[Value]) -> Value:
    """`[a, b]`. It unifies, member by member, with the lists of its length."""
    return _numbered(LIST, str(len(members)), members)


def _atom_under(feature: str, value: Value) -> str | None:
    for name, marker in value.features or ():
        if name == feature and marker.atoms:
            return marker.atoms[0]
    return None


def _parts(value: Value, count: int) -> list[Value]:
    arcs = dict(value.features or ())
    return [arcs.get(name, Value()) for name in numbered_features(count)]


def operator_of(value: Value) -> Operator | None:
    """The operator of a value that is a term."""
    atom = _atom_under(TERM, value)
    return None if atom is None else Operator.named(atom)


def operands_of(value: Value) -> list[Value]:
    operator = operator_of(value)
    return _parts(value, operator.arity) if operator else []


def members_of(value: Value) -> list[Value] | None:
    """The members of a value that is a list."""
    length = _atom_under(LIST, value)
    return _parts(value, int(length)) if length and length.isdecimal() else None


def terms_in(features: Features, above: Path = ()) -> Iterator[tuple[Path, Value]]:
    """The terms that are no operands of others, each with its path."""
    for name, value in features:
        if value.features:
            if _atom_under(TERM, value) is None:
                yield from terms_in(value.features, (*above, name))
            else:
                yield (*above, name), value


def is_closed(term: Value) -> bool:
    """Whether this is a term that unification can no longer change, so that it has a value."""
    return operator_of(term) is not None and all(map(_is_settled, operands_of(term)))


def _is_settled(value: Value) -> bool:
    if value.features is None:
        return len(value.atoms or ()) == 1
    parts = operands_of(value) or members_of(value) or [part for _, part in value.features]
    return all(map(_is_settled, parts))


def show_term(value: Value, show: Callable[[Value], str]) -> str | None:
    """A term or a list as `.wog` writes it, given how its parts are shown; else None."""
    operator, members = operator_of(value), members_of(value)
    if operator is None:
        return None if members is None else f"[{', '.join(map(show, members))}]"
    operands = operands_of(value)
    if operator.kind is Kind.FORMULA:
        # Only a variable can be written in a formula, but the chart shows what it is bound to.
        shown = [
            f"?{part.variable}" if part.variable else show(part).removeprefix("<").removesuffix(">")
            for part in operands
        ]
        return f"<{re.sub(_VARIABLE, lambda found: shown[int(found[1]) - 1], operator.formula)}>"
    kind = operator.kind
    inside = (" + " if kind.joins else ", ").join(map(show, operands))
    if len(operands) == 1 and kind is not Kind.SET:
        inside += f" + {kind.around('')}" if kind.joins else ","
    return kind.around(inside)
