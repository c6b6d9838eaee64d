"""Builds features and descriptions."""

from typing import Any, NamedTuple

from lark import Transformer, v_args

from wofp.grammar.features import (
    CATEGORY,
    Description,
    Features,
    Value,
    atom,
    is_literal,
    structure,
)
from wofp.grammar.model import FeatureDeclaration
from wofp.language.wog.statements import Definition, Mention, Share, StatementError, ValueName
from wofp.language.wog.supercategories import Supercategory
from wofp.language.wog.syntax_errors import MAX_NESTING
from wofp.language.wog.tokens import PARAMETER, Token, span
from wofp.language.wog.values import NOT

MAX_NUMBER = 1_000_000

Tokens = tuple[Token, ...]
Term = Value | list[Token]
"""Atoms stay tokens until it is known which feature they belong to."""


def texts(tokens: Tokens | None) -> tuple[str, ...]:
    """The texts of the tokens, each once."""
    return tuple(dict.fromkeys(token.text for token in tokens or ()))


def number(token: Token) -> int:
    """A cost, a weight or a number of gaps."""
    if len(token.text) > 20 or int(token.text) > MAX_NUMBER:
        message = f"this number is above the limit of {MAX_NUMBER:,}"
        raise StatementError(token.place, message, "use a smaller one", "number-limit")
    return int(token.text)


def with_category(category: Value, features: Features | None) -> Value:
    """The structure `category[features]`."""
    return Value(features=structure({**dict(features or ()), CATEGORY: category}))


class Pair(NamedTuple):
    """`name=value` between brackets. A path or a negation is `partial`: it may add to another."""

    name: Token
    value: Value
    partial: bool = False


def _combined(left: Value, right: Value) -> Value | None:
    """What two pairs say of one feature, unless they speak of the same thing."""
    if left.variable and right.variable:
        return None
    variable = left.variable or right.variable
    for one, other in ((left, right), (right, left)):
        if one.atoms is None and one.features is None:
            return other._replace(variable=variable)
    if left.atoms and right.atoms and NOT in left.atoms and NOT in right.atoms:
        return atom(*left.atoms, *right.atoms)._replace(variable=variable)
    if left.features is None or right.features is None:
        return None
    values = dict(left.features)
    for name, value in right.features:
        combined = _combined(values.get(name, Value()), value)
        if combined is None:
            return None
        values[name] = combined
    return Value(None, structure(values), variable)


@v_args(inline=True)
class FeatureBuilder(Transformer[Any, Any]):
    """Notes in `mentions` each name that the current statement uses."""

    def __init__(self) -> None:
        super().__init__(visit_tokens=False)
        self.mentions: list[Mention] = []
        self._bound: dict[int, list[Token]] = {}

    def begin(self) -> None:
        """Start on a new statement."""
        self.mentions, self._bound = [], {}

    def _mention(self, kind: str, *tokens: Token) -> tuple[str, ...]:
        self.mentions += [Mention(kind, token.text, token.place) for token in tokens]
        return texts(tokens)

    def _value(self, term: Term, feature: str = "") -> Value:
        for token in term if isinstance(term, list) else self._bound.pop(id(term), ()):
            kind = "parameter" if token.type == PARAMETER else "atom"
            self.mentions.append(Mention(kind, token.text, token.place, feature))
        return atom(*(token.text for token in term)) if isinstance(term, list) else term

    def _all(self, *parts: object) -> tuple[object, ...]:
        return parts

    def _only(self, part: object) -> object:
        return part

    names = alternatives = parents = descriptions = path = _all
    sign = quantifier = optional = _only

    def cost(self, amount: Token) -> int:
        return number(amount)

    def description(self, category: Token, features: Features | None) -> Description:
        return Description(self._category(category), features or (), category.place)

    def _category(self, token: Token) -> str:
        if token.type == PARAMETER:
            self.mentions.append(Mention("parameter", token.text, token.place, CATEGORY))
        if not token.text or is_literal(token.text):
            message = "the name of a category cannot be empty or start with a quotation mark"
            raise StatementError(token.place, message, "choose another name")
        return token.text

    def features(self, *pairs: Pair) -> Features:
        values: dict[str, Value] = {}
        whole: set[str] = set()
        for name, value, partial in pairs:
            combined = _combined(values.get(name.text, Value()), value)
            if combined is None or (name.text in whole and not partial):
                message = f"the feature `{name.text}` is given twice"
                mend = f"for either of two values, write `{name.text}=a|b`"
                raise StatementError(name.place, message, mend, "repeated-feature")
            values[name.text] = combined
            whole.update(() if partial else [name.text])
        return structure(values)

    def pair(self, path: Tokens, term: Term) -> Pair:
        return self._at(path, self._value(term, path[-1].text), len(path) > 1)

    def negated_pair(self, path: Tokens, atoms: list[Token]) -> Pair:
        feature, negated = path[-1].text, texts(tuple(atoms))
        for token in atoms:
            if token.type == PARAMETER:
                mend = "name the other values with a `value` statement, and pass that name"
                raise StatementError(token.place, "a parameter cannot be negated", mend)
        self._value(atoms, feature)
        place = span(path[0].place, atoms[-1].place)
        self.mentions.append(Mention("negation", NOT.join(negated), place, feature))
        return self._at(path, atom(NOT, *negated), True)

    def _at(self, path: Tokens, value: Value, partial: bool) -> Pair:
        """`agr.num=sg` as `agr=[num=sg]`."""
        if len(path) > MAX_NESTING:
            message = f"this path is longer than the limit of {MAX_NESTING} features"
            raise StatementError(path[0].place, message, "use flatter structures", "nesting-limit")
        for depth, name in reversed(list(enumerate(path))):
            self._mention("feature" if value.features is None else "structure", name)
            value = Value(features=((name.text, value),)) if depth else value
        return Pair(path[0], value, partial)

    def atoms(self, *atoms: Token) -> Term:
        return list(atoms)

    def variable(self, name: Token) -> Value:
        return Value(variable=name.text)

    def bound(self, name: Token, term: Term) -> Value:
        if isinstance(term, Value):
            return term._replace(variable=name.text)
        value = Value(atom(*texts(tuple(term))).atoms, None, name.text)
        self._bound[id(value)] = term
        return value

    def nested(self, features: Features) -> Value:
        return Value(features=features)

    def categorised(self, category: Token, features: Features) -> Value:
        name = self._category(category) if category.type == PARAMETER else category.text
        return with_category(atom(name), features)

    def of_categories(self, categories: Term, features: Features | None) -> Term:
        if features is None and isinstance(categories, list):
            return categories
        return with_category(self._value(categories), features)

    def feature(self, name: Token, atoms: list[Token] | None) -> list[Definition]:
        values = None if atoms is None else self._declared(atoms)
        return [
            Definition(FeatureDeclaration(name.text, values, name.place), ("feature", name.text))
        ]

    def value_name(self, name: Token, atoms: list[Token]) -> list[Definition]:
        return [
            Definition(
                ValueName(name.text, self._declared(atoms), name.place), ("value", name.text)
            )
        ]

    def supercategory(self, name: Token, members: Tokens) -> list[Definition]:
        for token in (name, *members):
            self._category(token)
        content = Supercategory(name.text, texts(members), name.place)
        return [Definition(content, ("category", name.text))]

    def _range_over_categories(self) -> None:
        """In a rule, `$X` as a category is no parameter, but a variable over a supercategory."""
        self.mentions = [
            m._replace(kind="category") if (m.kind, m.feature) == ("parameter", CATEGORY) else m
            for m in self.mentions
        ]

    def _declared(self, atoms: list[Token]) -> tuple[str, ...]:
        self._value(atoms)
        return texts(tuple(atoms))

    def share(self, features: Tokens, mothers: Tokens | None) -> list[Definition]:
        shared = self._mention("feature", *features)
        return [Definition(Share(shared, self._mention("mother", *mothers or ())))]
