"""Order constraints, and the word-order types that bundle them."""

from collections.abc import Collection, Iterable, Mapping
from typing import Literal, NamedTuple, assert_never

from wofp.errors import NOWHERE, Place
from wofp.grammar.features import Features
from wofp.grammar.operators import Operator, Part, Relation

SELF = "self"
HEAD = "head"
MOD = "mod"
ARGS = "args"
ADJUNCTS = "adjuncts"
SITU = "situ"
DEFAULT_STORE = "stored"

Quantifier = Literal["", "?", "*", "+"]
"""Exactly one, at most one, any number, at least one."""


class Selector(NamedTuple):
    """The constituents that bear `name` and fit a filter: `args:NP[pron=yes]`."""

    name: str
    category: str | None = None
    features: Features = ()
    subtracted: bool = False
    place: Place = NOWHERE


class Operand(NamedTuple):
    """A set of constituents. Read from the left, each selector adds to it or subtracts from it."""

    selectors: tuple[Selector, ...]
    part: Part = Part.WHOLE

    @property
    def name(self) -> str:
        """The name that it consists of, or "" if it is more than a name."""
        first = self.selectors[0]
        bare = len(self.selectors) == 1 and not first.category and not first.features
        return first.name if bare and self.part is Part.WHOLE else ""


def named(*names: str) -> Operand:
    """The operand `a + b`."""
    return Operand(tuple(Selector(name) for name in names))


class Precedence(NamedTuple):
    """`left < right`, or the same with another operator."""

    left: Operand
    right: Operand
    operator: Operator = Operator.BEFORE
    place: Place = NOWHERE

    @property
    def relation(self) -> Relation:
        return Relation(self.operator, self.left.part, self.right.part)


class Contiguity(NamedTuple):
    """`{a, b, c}`: together the members have no gap."""

    members: tuple[Operand, ...]
    place: Place = NOWHERE


class Compactness(NamedTuple):
    """`a compacts`: each constituent by itself has no gap."""

    operand: Operand
    place: Place = NOWHERE


class Exclusion(NamedTuple):
    """`no a`: there is no such constituent."""

    operand: Operand
    place: Place = NOWHERE


class Marking(NamedTuple):
    """`a after ","`: each constituent directly follows that ignored token, or none does."""

    operand: Operand
    token: str
    present: bool = True
    place: Place = NOWHERE


class Choice(NamedTuple):
    """`choose name* from source`."""

    name: str
    quantifier: Quantifier
    source: Operand
    place: Place = NOWHERE


class Storing(NamedTuple):
    """`store operand in store`, or `extend store with operand`."""

    operand: Operand
    store: str = DEFAULT_STORE
    extends: bool = False
    place: Place = NOWHERE


class Placing(NamedTuple):
    """`place store`, or `place store?` if the store may be empty."""

    store: str = DEFAULT_STORE
    optional: bool = False
    place: Place = NOWHERE


Condition = Precedence | Contiguity | Compactness | Exclusion | Marking
"""What may stand in a `where` clause as well as in a type."""

Constraint = Condition | Choice | Storing | Placing


class Preference(NamedTuple):
    """A soft constraint. `avoid a` is held as an `Exclusion`."""

    condition: Precedence | Exclusion | Marking
    weight: int = 1
    place: Place = NOWHERE

    @property
    def once(self) -> bool:
        """Whether it costs once for a projection, and not for each constituent that breaks it."""
        return isinstance(self.condition, Precedence)


class Store(NamedTuple):
    """A named store: whether it holds several dislocations, and the features that ride in it."""

    name: str
    multiple: bool = False
    carries: tuple[str, ...] = ()
    place: Place = NOWHERE


class OrderType(NamedTuple):
    """A word-order type with the constraints that it states itself."""

    name: str
    parents: tuple[str, ...] = ()
    constraints: tuple[Constraint, ...] = ()
    place: Place = NOWHERE


def lineage(names: Iterable[str], types: Mapping[str, OrderType]) -> list[OrderType]:
    """The named types and all their ancestors, each once, children before parents."""
    found: dict[str, OrderType] = {}
    pending = list(names)
    for name in pending:
        if name in types and name not in found:
            found[name] = types[name]
            pending.extend(types[name].parents)
    return list(found.values())


def inherited(names: Iterable[str], types: Mapping[str, OrderType]) -> list[Constraint]:
    """All that the named types state or inherit, their own constraints first."""
    return [constraint for order in lineage(names, types) for constraint in order.constraints]


def without(constraints: Iterable[Constraint], lifted: Collection[Constraint]) -> list[Constraint]:
    """The constraints without the `lifted` ones. A lifted `choose` or `place` becomes optional."""
    left: list[Constraint] = []
    for constraint in constraints:
        if constraint not in lifted:
            left.append(constraint)
        elif isinstance(constraint, Choice):
            is_single = constraint.quantifier in ("", "?")
            left.append(constraint._replace(quantifier="?" if is_single else "*"))
        elif isinstance(constraint, Placing):
            left.append(constraint._replace(optional=True))
    return left


def operands(constraint: Constraint) -> tuple[Operand, ...]:
    """The sets of constituents that a constraint speaks of."""
    match constraint:
        case Precedence():
            return constraint.left, constraint.right
        case Contiguity():
            return constraint.members
        case Compactness() | Exclusion() | Marking() | Storing():
            return (constraint.operand,)
        case Choice():
            return (constraint.source,)
        case Placing():
            return ()
        case _:
            assert_never(constraint)


def selectors(constraint: Constraint) -> list[Selector]:
    """The names in a constraint, each with its filter."""
    return [selector for operand in operands(constraint) for selector in operand.selectors]
