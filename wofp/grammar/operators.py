"""The order operators: for each its sign, its wording, and when it is true of two yields.

This is their one definition. The engine's registers are its fast form, and all else asks here.
"""

from collections.abc import Callable
from enum import Enum
from functools import cache
from itertools import product
from typing import NamedTuple, assert_never

from wofp.grammar.yields import Yield, first, last


class Operator(Enum):
    """A relation between two disjoint yields, neither of which is empty.

    >>> Operator("<").holds(0b00010, 0b10100), Operator("<").holds(0b00010, 0b01001)
    (True, False)
    """

    BEFORE = "<", "must precede", lambda a, b: last(a) < first(b)
    RIGHT_BEFORE = "<<", "must stand right before", lambda a, b: last(a) + 1 == first(b)
    WELL_BEFORE = "<~", "must not stand right before", lambda a, b: last(a) + 1 < first(b)
    ENDS_BEFORE = "<.", "must end before the end of", lambda a, b: last(a) < last(b)

    sign: str
    wording: str
    holds: Callable[[Yield, Yield], bool]

    def __new__(cls, sign: str, *_: object) -> "Operator":
        operator = object.__new__(cls)
        operator._value_ = sign
        return operator

    def __init__(self, sign: str, wording: str = "", holds: Callable[..., bool] = bool) -> None:
        self.sign, self.wording, self.holds = sign, wording, holds


SIGNS = sorted((operator.sign for operator in Operator), key=lambda sign: -len(sign))
"""The longest first, as a lexer must try them."""
SYNONYMS = {"≺": Operator.BEFORE.sign, "≪": Operator.RIGHT_BEFORE.sign}


class Part(Enum):
    """How much of each constituent an operand stands for: `x`, `first(x)` or `last(x)`."""

    WHOLE = ""
    FIRST = "first"
    LAST = "last"

    def of(self, words: Yield) -> Yield:
        """That part of the words that can be seen of a constituent.

        >>> [bin(part.of(0b10110)) for part in Part]
        ['0b10110', '0b10', '0b10000']
        """
        match self:
            case Part.WHOLE:
                return words
            case Part.FIRST:
                return words & -words
            case Part.LAST:
                return 1 << last(words) if words else 0
            case _:
                assert_never(self)


class Relation(NamedTuple):
    """An operator with the parts that it compares, as in `first(a) << b`."""

    operator: Operator
    left: Part = Part.WHOLE
    right: Part = Part.WHOLE

    def holds(self, left: Yield, right: Yield) -> bool:
        """Whether it is true of two constituents. It is if either cannot be seen."""
        return not (left and right) or self.operator.holds(self.left.of(left), self.right.of(right))


BEFORE = Relation(Operator.BEFORE)
RIGHT_BEFORE = Relation(Operator.RIGHT_BEFORE)


@cache
def _models(relation: Relation) -> frozenset[tuple[Yield, Yield]]:
    """The pairs of yields of which a relation is true. Five words tell all relations apart."""
    pairs = product(range(1, 1 << 5), repeat=2)
    return frozenset((a, b) for a, b in pairs if not a & b and relation.holds(a, b))


def entails(relation: Relation, other: Relation) -> bool:
    """Whether `other` is true of two constituents wherever `relation` is.

    >>> entails(RIGHT_BEFORE, BEFORE), entails(Relation(Operator("<.")), BEFORE)
    (True, False)
    """
    return _models(relation) <= _models(other)


def excludes(relation: Relation, other: Relation) -> bool:
    """Whether the two are never true of the same constituents.

    >>> excludes(RIGHT_BEFORE, Relation(Operator("<~"))), excludes(RIGHT_BEFORE, BEFORE)
    (True, False)
    """
    return _models(relation).isdisjoint(_models(other))
