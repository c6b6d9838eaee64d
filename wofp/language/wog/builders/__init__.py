"""Turns a statement into the model. Methods are named after the rules of `wog.lark`."""

from lark import v_args

from wofp.language.wog.builders.features import FeatureBuilder, Tokens
from wofp.language.wog.builders.meaning import MeaningBuilder
from wofp.language.wog.builders.morphology import MorphologyBuilder
from wofp.language.wog.builders.robust import RobustBuilder
from wofp.language.wog.builders.rules import RuleBuilder
from wofp.language.wog.builders.terms import TermBuilder
from wofp.language.wog.builders.tokens import TokenBuilder
from wofp.language.wog.builders.ud import UdBuilder
from wofp.language.wog.builders.weights import WeightsBuilder
from wofp.language.wog.statements import Definition, Drop, Import, Statement
from wofp.language.wog.tokens import Token, span


@v_args(inline=True)
class Builder(
    RuleBuilder,
    TokenBuilder,
    MorphologyBuilder,
    MeaningBuilder,
    TermBuilder,
    RobustBuilder,
    UdBuilder,
    WeightsBuilder,
):
    """All the builders in one, with the statements that are about other statements."""

    kind = FeatureBuilder._only

    def override(self, definitions: list[Definition]) -> Statement:
        return Statement(definitions, [], [], overrides=True)

    def drop(self, kind: Token, names: Tokens) -> list[Definition]:
        what = {"phrase": "rule", "clitic": "word"}.get(kind.text, kind.text)
        return [Definition(Drop((what, name.text), name.place)) for name in names]

    def import_file(self, path: Token) -> list[Definition]:
        return [Definition(Import(path.text, False, path.place))]

    def import_bundled(self, *parts: Token) -> list[Definition]:
        name = "/".join(part.text for part in parts)
        return [Definition(Import(name, True, span(parts[0].place, parts[-1].place)))]
