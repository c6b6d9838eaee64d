"""Builds the statements that say how a sentence is cut into words."""

from lark import v_args

from wofp.grammar.lexicon import Reading, Word
from wofp.language.wog.builders.features import FeatureBuilder, Tokens
from wofp.language.wog.statements import (
    Clitic,
    Definition,
    Ignored,
    Separators,
    StatementError,
    TokenOption,
)
from wofp.language.wog.tokens import Token


@v_args(inline=True)
class TokenBuilder(FeatureBuilder):
    """A `clitic` with readings is a `word` statement as well."""

    def ignore(self, *tokens: Token) -> list[Definition]:
        return [Definition(Ignored(token.text)) for token in tokens]

    def exact_tokens(self) -> list[Definition]:
        return [Definition(TokenOption("exact"))]

    def unspaced_tokens(self) -> list[Definition]:
        return [Definition(TokenOption("unspaced"))]

    def caseless_tokens(self) -> list[Definition]:
        return [Definition(TokenOption("caseless"))]

    def split_tokens(self, characters: Token) -> list[Definition]:
        return [Definition(Separators(characters.text))]

    def clitic(self, forms: Tokens, readings: tuple[Reading, ...] | None) -> list[Definition]:
        definitions = []
        for _, form, place, _ in forms:
            letters = form.removeprefix("=") if form.startswith("=") else form.removesuffix("=")
            if letters == form or "=" in letters or letters.split() != [letters]:
                bare = "".join(form.strip("=-").split()) or "que"
                message = "a clitic is one word, with `=` on the side of its host"
                mend = f'write `"={bare}"` if it follows its host, or `"{bare}="` if it precedes it'
                raise StatementError(place, message, mend, "clitic-form")
            definitions.append(Definition(Clitic(form), ("clitic", form)))
            definitions += [
                Definition(Word(form, r, place), ("word", form)) for r in readings or ()
            ]
        return definitions
