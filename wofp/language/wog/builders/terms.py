"""Builds terms, lists and probabilities."""

from typing import Any

from lark import v_args

from wofp.grammar.features import Value
from wofp.grammar.terms import (
    FORMULA_MEND,
    Kind,
    TermError,
    collection_term,
    formula_term,
    list_value,
)
from wofp.language.wog.builders.features import FeatureBuilder
from wofp.language.wog.builders.lexicon import Clause
from wofp.language.wog.statements import StatementError
from wofp.language.wog.tokens import Token, span


@v_args(inline=True)
class TermBuilder(FeatureBuilder):
    def formula(self, token: Token) -> Value:
        try:
            return formula_term(token.text[1:-1])
        except TermError as fault:
            place = token.place._replace(column=token.place.column + 1 + fault.offset, length=1)
            raise StatementError(place, fault.message, FORMULA_MEND) from None

    def _members(self, members: tuple[Any, ...]) -> list[Value]:
        return [self._value(member) for member in members if member is not None]

    def tuple_term(self, *members: Any) -> Value:
        return collection_term(Kind.TUPLE, self._members(members))

    def concatenation(self, *members: Any) -> Value:
        return collection_term(Kind.CONCATENATION, self._members(members))

    def set_term(self, *members: Any) -> Value:
        return collection_term(Kind.SET, self._members(members))

    def union(self, *members: Any) -> Value:
        return collection_term(Kind.UNION, self._members(members))

    def list_term(self, *members: Any) -> Value:
        return list_value(self._members(members))

    def probability(self, whole: Token, fraction: Token) -> float:
        probability = float(f"{whole.text}.{fraction.text}")
        if probability > 1:
            place, mend = span(whole.place, fraction.place), "write one from 0.0 to 1.0"
            raise StatementError(place, "a probability cannot be greater than 1", mend)
        return probability

    def rule_probability(self, probability: float) -> dict[str, float]:
        return {"probability": probability}

    def probability_clause(self, probability: float) -> Clause:
        return Clause("probability", "probability", probability)
