"""Formulas: the lambda calculus over first-order logic or discourse representation structures.

They are read, reduced and printed by NLTK's logic package, which is slow to import. So this module
is imported only once a formula is met.
"""

import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, NamedTuple

from nltk.sem import drt, logic

from wofp.grammar.terms import TermError

MAX_LENGTH = 10_000
"""How many characters a formula may be written with."""

FRESH = re.compile(r"(?<![\w?@])(z|F|e0)\d+\b")
"""The names that NLTK gives to new variables. It numbers them by a counter of the process."""

_BOX = re.compile(r"\(\s*\[[\w\s,]*\]\s*,\s*\[")
_RECURSION_LIMIT = 6000


class Formula(NamedTuple):
    """One of NLTK's expressions, and whether it is one of discourse representation theory."""

    expression: Any
    boxes: bool = False

    def __str__(self) -> str:
        with _guarded():
            return str(self.expression)


@contextmanager
def _guarded() -> Iterator[None]:
    """Leave NLTK room to recurse through a long sentence, and turn its failures into ours."""
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(max(limit, _RECURSION_LIMIT))
    try:
        yield
    except (RecursionError, ValueError):
        raise TermError("this formula grows too large, or its reduction does not end") from None
    except (AssertionError, AttributeError, TypeError):
        raise TermError("this formula joins parts that do not fit together") from None
    finally:
        sys.setrecursionlimit(limit)


def _parsed(text: str, boxes: bool) -> Formula:
    try:
        with _guarded():
            return Formula((drt.DrtParser() if boxes else logic.LogicParser()).parse(text), boxes)
    except logic.LogicalExpressionException as fault:
        reason, *_, pointer = str(fault).split("\n")
        reason = " ".join(reason.split()).rstrip(".")
        offset = min(len(pointer) - 1, len(text))
        raise TermError(f"this is no formula: {reason[:1].lower()}{reason[1:]}", offset) from None
    except KeyError:  # NLTK fails to find the place of an error at the very start.
        raise TermError("this is no formula") from None


@lru_cache(maxsize=4096)
def read(text: str) -> Formula:
    """The formula in `text`. Boxes, or a `+` that joins them, make it one of DRT."""
    if not _BOX.search(text) and "+" not in text:
        return _parsed(text, False)
    try:
        return _parsed(text, True)
    except TermError as fault:
        try:
            return _parsed(text, False)
        except TermError:
            raise fault from None


def normal_text(text: str) -> str:
    """The formula as NLTK prints it, unless that reads back as another. Raises `TermError`."""
    if len(text) > MAX_LENGTH:
        raise TermError(f"this formula is longer than the limit of {MAX_LENGTH:,} characters")
    formula = read(text)
    printed = str(formula)
    return printed if _reads_as(printed, formula) else text.strip()


def _reads_as(text: str, formula: Formula) -> bool:
    try:
        with _guarded():
            return bool(read(text).expression == formula.expression)
    except TermError:
        return False


def exact_text(formula: Formula) -> str:
    """Text whose value is this formula. NLTK's own drops brackets, and is not always readable."""
    printed = str(formula)
    if formula.boxes or _reads_as(printed, formula):
        return printed
    with _guarded():
        return _bracketed(formula.expression)


def _bracketed(expression: Any) -> str:
    if isinstance(expression, logic.AbstractVariableExpression):
        return str(expression)
    parts = [f"({part})" for part in expression.visit(_bracketed, list)]
    if isinstance(expression, logic.ApplicationExpression):
        # Reduction can apply anything to an argument, but the reader allows only a predicate.
        return rf"(\A00.A00({parts[1]}))({parts[0]})"
    if isinstance(expression, logic.LambdaExpression):
        return rf"\{expression.variable}.{parts[0]}"
    if isinstance(expression, logic.QuantifiedExpression):
        return f"{expression.getQuantifier()} {expression.variable}.{parts[0]}"
    if isinstance(expression, logic.NegatedExpression):
        return f"-{parts[0]}"
    return f" {expression.getOp()} ".join(parts)


def symbol(name: str) -> Formula:
    """A constant, or a variable if its name is that of one."""
    return Formula(logic.VariableExpression(logic.Variable(name)))


def fresh_name(like: str = "x") -> str:
    """A name that is new to this process, for a variable of the same sort."""
    return str(logic.unique_variable(logic.Variable(like)))


def reduced(text: str, operands: Sequence[Formula], rename: Callable[[str], str]) -> Formula:
    """A formula with its operands filled in, and beta-reduced.

    Its own free variables, and those written as `@x`, get the names that `rename` gives them.
    """
    boxes = any(operand.boxes for operand in operands)
    formula = read(text)
    if boxes and not formula.boxes:
        formula = _parsed(text, True)
    expression, boxes = formula
    with _guarded():
        for variable in sorted(expression.variables()):
            name = variable.name if variable.name[0] == "?" else rename(variable.name)
            if name != variable.name:
                new = expression.make_VariableExpression(logic.Variable(name))
                expression = expression.replace(variable, new)
        for number, operand in enumerate(operands, 1):
            if boxes and not operand.boxes:
                operand = _parsed(str(operand), True)
            variable = logic.Variable(f"?{number}")
            expression = expression.replace(variable, operand.expression, alpha_convert=True)
        return Formula(expression.simplify(), boxes)


def with_bound_variables_numbered(formula: Formula) -> Formula:
    """The form that is the same for all formulas that differ only in their bound variables."""

    def numbered(expression: Any) -> Any:
        if isinstance(expression, logic.AbstractVariableExpression):
            return expression
        if isinstance(expression, logic.VariableBinderExpression):
            expression = expression.alpha_convert(logic.unique_variable(expression.variable))
        return expression.visit_structured(numbered, type(expression))

    with _guarded():
        return Formula(numbered(formula.expression), formula.boxes)


def may_be_equal(one: str, other: str) -> bool:
    """False if two formulas differ whatever their operands are."""
    with _guarded():
        return _may_be_equal(read(one).expression, read(other).expression)


def _may_be_equal(one: Any, other: Any) -> bool:
    if _is_flexible(one) or _is_flexible(other):
        return True
    if type(one) is not type(other):
        return False
    if isinstance(one, logic.AbstractVariableExpression):
        return not isinstance(one, logic.ConstantExpression) or bool(one == other)
    parts = [each.visit(lambda part: part, list) for each in (one, other)]
    return isinstance(one, drt.DRS) or all(map(_may_be_equal, *parts))


def _is_flexible(expression: Any) -> bool:
    """Whether filling in operands and reducing can change what kind of expression this is."""
    head = expression.pred if isinstance(expression, logic.ApplicationExpression) else expression
    if isinstance(head, logic.AbstractVariableExpression):
        return head.variable.name[0] in "?@"
    return head is not expression or isinstance(head, drt.DrtConcatenation)
