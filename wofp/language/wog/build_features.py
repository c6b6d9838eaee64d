"""Builds features and descriptions. Methods are named after the rules of `wog.lark`."""

from typing import Any

from lark import Transformer, v_args

from wofp.grammar.features import CATEGORY, Description, Features, Value, atom, structure
from wofp.grammar.model import FeatureDeclaration
from wofp.language.wog.statements import Definition, Mention, Share, StatementError, ValueName
from wofp.language.wog.tokens import PARAMETER, Token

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

    names = alternatives = parents = descriptions = _all
    sign = quantifier = optional = _only

    def cost(self, amount: Token) -> int:
        return number(amount)

    def description(self, category: Token, features: Features | None) -> Description:
        return Description(self._category(category), features or (), category.place)

    def _category(self, token: Token) -> str:
        if not token.text or token.text.startswith('"'):
            message = "the name of a category cannot be empty or start with a quotation mark"
            raise StatementError(token.place, message, "choose another name")
        return token.text

    def features(self, *pairs: tuple[Token, Value]) -> Features:
        values: dict[str, Value] = {}
        for name, value in pairs:
            if name.text in values:
                message = f"the feature `{name.text}` is given twice"
                mend = f"for either of two values, write `{name.text}=a|b`"
                raise StatementError(name.place, message, mend, "repeated-feature")
            values[name.text] = value
        return structure(values)

    def pair(self, name: Token, term: Term) -> tuple[Token, Value]:
        value = self._value(term, name.text)
        kind = "feature" if value.features is None else "structure"
        self.mentions.append(Mention(kind, name.text, name.place))
        return name, value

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
        return with_category(atom(category.text), features)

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

    def _declared(self, atoms: list[Token]) -> tuple[str, ...]:
        self._value(atoms)
        return texts(tuple(atoms))

    def share(self, features: Tokens, mothers: Tokens | None) -> list[Definition]:
        shared = self._mention("feature", *features)
        return [Definition(Share(shared, self._mention("mother", *mothers or ())))]
