"""Builds constraints, word-order types, stores and preferences."""

from itertools import pairwise
from typing import cast

from lark import v_args

from wofp.errors import Place
from wofp.grammar.constraints import (
    DEFAULT_STORE,
    Choice,
    Compactness,
    Constraint,
    Contiguity,
    Exclusion,
    Marking,
    Operand,
    OrderType,
    Placing,
    Precedence,
    Preference,
    Quantifier,
    Selector,
    Store,
    Storing,
)
from wofp.grammar.features import Features
from wofp.grammar.operators import Operator, Part
from wofp.language.wog.builders.features import FeatureBuilder, Tokens, number, texts
from wofp.language.wog.statements import Definition, StatementError
from wofp.language.wog.tokens import Token, span
from wofp.text.suggestions import did_you_mean

MAX_PRECEDENCES = 10_000


def quantifier_of(token: Token | None) -> Quantifier:
    """The quantifier that is written, if any."""
    return cast(Quantifier, token.text if token else "")


def category_or_literal(token: Token, features: Features | None) -> str:
    """A quoted name is a literal word unless brackets follow, and keeps its quotes then."""
    return f'"{token.text}"' if token.quoted and features is None else token.text


def extent(*operands: Operand) -> Place:
    """The place of a constraint on these operands."""
    return span(operands[0].selectors[0].place, operands[-1].selectors[-1].place)


def whole(operand: Operand, keyword: str) -> Operand:
    """An operand of a constraint that can only take constituents as wholes."""
    if operand.part is not Part.WHOLE:
        message = f"`{keyword}` takes whole constituents, not their {operand.part.value} words"
        raise StatementError(extent(operand), message, f"remove `{operand.part.value}(…)`")
    return operand


@v_args(inline=True)
class OrderBuilder(FeatureBuilder):
    """Each constraint is built as a list, since a chain of precedences is several."""

    group = FeatureBuilder._all
    negation = FeatureBuilder._only

    def selector(self, name: Token, category: Token | None, features: Features | None) -> Selector:
        if category is None:
            bearer = category_or_literal(name, features)
            return Selector(bearer, None, features or (), False, name.place)
        wanted = category_or_literal(category, features)
        return Selector(name.text, wanted, features or (), False, span(name.place, category.place))

    def selectors(self, first: Selector, *rest: Token | Selector) -> tuple[Selector, ...]:
        signed = cast(list[tuple[Token, Selector]], zip(rest[::2], rest[1::2], strict=True))
        return (first, *(s._replace(subtracted=sign.text == "-") for sign, s in signed))

    def operand(self, selectors: tuple[Selector, ...]) -> Operand:
        return Operand(selectors)

    def part(self, name: Token, selectors: tuple[Selector, ...]) -> Operand:
        names = [part.value for part in Part if part.value]
        if name.text not in names:
            message = f"`{name.text}(…)` is no operand"
            usage = "write " + " or ".join(f"`{known}(…)`" for known in names)
            raise StatementError(name.place, message, did_you_mean(name.text, names) or usage)
        return Operand(selectors, Part(name.text))

    def precedence(self, *parts: Token | tuple[Operand, ...]) -> list[Precedence]:
        groups = cast(tuple[tuple[Operand, ...], ...], parts[::2])
        operators = cast(Tokens, parts[1::2])
        if sum(len(left) * len(right) for left, right in pairwise(groups)) > MAX_PRECEDENCES:
            message = f"this stands for more than the limit of {MAX_PRECEDENCES:,} precedences"
            mend = "join the names with `+`"
            raise StatementError(operators[0].place, message, mend, "expansion-limit")
        return [
            Precedence(left, right, Operator(sign.text), extent(left, right))
            for (lefts, rights), sign in zip(pairwise(groups), operators, strict=True)
            for left in lefts
            for right in rights
        ]

    def marking(self, operand: Operand, negation: Token | None, token: Token) -> list[Marking]:
        return [Marking(operand, token.text, not negation, span(extent(operand), token.place))]

    def contiguity(self, *members: Operand) -> list[Constraint]:
        return [Contiguity(members, extent(*members))]

    def compactness(self, operand: Operand) -> list[Constraint]:
        return [Compactness(operand, extent(operand))]

    def exclusion(self, operand: Operand) -> list[Constraint]:
        return [Exclusion(operand, extent(operand))]

    def choice(self, name: Token, quantifier: Token | None, source: Operand) -> list[Constraint]:
        return [Choice(name.text, quantifier_of(quantifier), whole(source, "choose"), name.place)]

    def storing(self, operand: Operand, store: Token | None) -> list[Constraint]:
        whole(operand, "store")
        if store is None:
            return [Storing(operand, DEFAULT_STORE, False, extent(operand))]
        return [Storing(operand, store.text, False, span(extent(operand), store.place))]

    def extending(self, store: Token, operand: Operand) -> list[Constraint]:
        return [
            Storing(whole(operand, "extend"), store.text, True, span(store.place, extent(operand)))
        ]

    def placing(self, store: Token, optional: Token | None) -> list[Constraint]:
        return [Placing(store.text, optional is not None, store.place)]

    def constraints(self, *lists: list[Constraint]) -> tuple[Constraint, ...]:
        return tuple(constraint for constraints in lists for constraint in constraints)

    def order(
        self, name: Token, parents: Tokens | None, constraints: tuple[Constraint, ...] | None
    ) -> list[Definition]:
        inherited = self._mention("order", *parents or ())
        order = OrderType(name.text, inherited, constraints or (), name.place)
        return [Definition(order, ("order", name.text))]

    def store_clause(self, carried: Tokens = ()) -> Tokens:
        self._mention("feature", *carried)
        return carried

    def store(self, name: Token, *clauses: Tokens) -> list[Definition]:
        carried = texts(tuple(token for clause in clauses for token in clause))
        return [
            Definition(Store(name.text, () in clauses, carried, name.place), ("store", name.text))
        ]

    def weight(self, amount: Token) -> int:
        return number(amount)

    def prefer(
        self, conditions: list[Precedence | Exclusion | Marking], weight: int | None
    ) -> list[Definition]:
        weight = 1 if weight is None else weight
        return [
            Definition(Preference(condition, weight, condition.place)) for condition in conditions
        ]

    def avoid(self, operand: Operand, weight: int | None) -> list[Definition]:
        avoided: list[Definition] = self.prefer([Exclusion(operand, extent(operand))], weight)
        return avoided
