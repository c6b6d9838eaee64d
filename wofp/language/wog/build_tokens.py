"""Builds the statements that say where a written word may be cut."""

from typing import NamedTuple

from lark import v_args

from wofp.grammar.lexicon import Reading, Word
from wofp.language.wog.build_features import FeatureBuilder, Tokens
from wofp.language.wog.statements import Definition, StatementError
from wofp.language.wog.tokens import Token


class Clitic(NamedTuple):
    """One form of a `clitic` statement."""

    form: str


class Unspaced(NamedTuple):
    """`tokens unspaced`."""


class Caseless(NamedTuple):
    """`tokens caseless`."""


class Separators(NamedTuple):
    """`tokens split "-/"`."""

    characters: str


@v_args(inline=True)
class TokenBuilder(FeatureBuilder):
    """A `clitic` with readings is a `word` statement as well."""

    def unspaced_tokens(self) -> list[Definition]:
        return [Definition(Unspaced())]

    def caseless_tokens(self) -> list[Definition]:
        return [Definition(Caseless())]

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
