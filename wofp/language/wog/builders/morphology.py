"""Builds classes, stems, slots and sound changes."""

from typing import Any

from lark import v_args

from wofp.grammar.features import Description, Features
from wofp.grammar.lexicon import Affix, Reading, Slot, StemClass
from wofp.grammar.morphology import (
    JOIN,
    Alternation,
    Change,
    Condition,
    Exponent,
    Half,
    Neighbour,
    Sound,
    Sounds,
)
from wofp.language.wog.builders.features import FeatureBuilder, Tokens, texts
from wofp.language.wog.builders.lexicon import Clause, LexiconBuilder, with_clauses
from wofp.language.wog.statements import Definition, StatementError
from wofp.language.wog.tokens import Token

_ZERO = ("", "∅", "-∅", "∅-")


def _exponent(first: Token, second: Token | None) -> Exponent:
    """The hyphen on the side of the stem marks the join. Any other is a letter of the affix."""
    text = first.text
    if any(character.isspace() for part in (first, second) if part for character in part.text):
        mend = "a word of its own needs a `word` statement"
        raise StatementError(first.place, "an affix cannot hold a space", mend)
    if second is not None:
        if text[:-1] and text.endswith("-") and second.text[1:] and second.text.startswith("-"):
            return Exponent(text[:-1], second.text[1:])
        message = "a circumfix is a prefix and a suffix"
        raise StatementError(first.place, message, 'write it like `"ge-" + "-t"`')
    if text in _ZERO:
        return Exponent()
    if text[1:] and text.startswith("-"):
        return Exponent(suffix=text[1:])
    if text[1:] and text.endswith("-"):
        return Exponent(prefix=text[:-1])
    bare = text.strip("-") or "a"
    mend = f'write `"-{bare}"` for a suffix, `"{bare}-"` for a prefix, or `""` for a zero affix'
    raise StatementError(first.place, "a hyphen must show where this affix joins its base", mend)


@v_args(inline=True)
class MorphologyBuilder(LexiconBuilder):
    """Names of classes, slots and sounds are checked once the whole grammar is read."""

    stem_readings = affixes = demands = sound_pair = neighbours = FeatureBuilder._all
    sound_choice = either = FeatureBuilder._all
    repetition = FeatureBuilder._only

    def morpheme_name(self, name: Token) -> Condition:
        return self._mention("morpheme", name)[0]

    def requires(self, *groups: tuple[Condition, ...]) -> Clause:
        return Clause("requires", "requires", groups)

    def forbids(self, *conditions: Condition) -> Clause:
        return Clause("forbids", "forbids", conditions)

    def named(self, names: Tokens) -> Clause:
        return Clause("named", "names", texts(names))

    def half(self, exponent: Exponent, slot: Token) -> Clause:
        return Clause("with", "half", Half(exponent, self._mention("slot", slot)[0]))

    def becomes(self, name: Token) -> Clause:
        return Clause("becomes", "stem_class", self._mention("class", name)[0])

    def move(self, old: Token, new: Token) -> tuple[str, str]:
        return self._mention("function", old)[0], new.text

    def moves(self, *pairs: tuple[str, str]) -> Clause:
        return Clause("with", "moves", pairs)

    def without(self, names: Tokens) -> Clause:
        return Clause("without", "without", self._mention("removable", *names))

    def exponent(self, first: Token, second: Token | None) -> Exponent:
        return _exponent(first, second)

    def stem_reading(self, name: Token, features: Features | None, *clauses: Clause) -> Reading:
        of_class = self.becomes(name)
        return with_clauses(Description("", features or (), name.place), (of_class, *clauses))

    def stem(self, forms: Tokens, readings: tuple[Reading, ...]) -> list[Definition]:
        return self._words("stem", forms, readings)

    stem_line, guess_stem = LexiconBuilder.inflection, LexiconBuilder.guess

    def _open_reading(self, head: Token, parts: tuple[Any, ...]) -> Reading:
        """A reading whose category and features may be left out."""
        if not parts or isinstance(parts[0], Clause):
            return with_clauses(Description("", (), head.place), parts)
        if isinstance(parts[0], Description):
            return with_clauses(parts[0], parts[1:])
        return with_clauses(Description("", parts[0], head.place), parts[1:])

    def stem_class(self, name: Token, parents: Tokens | None, *parts: Any) -> list[Definition]:
        inherited = self._mention("class", *parents or ())
        defined = StemClass(name.text, inherited, self._open_reading(name, parts), name.place)
        return [Definition(defined, ("class", name.text))]

    def subclass(self, name: Token, parents: Tokens) -> list[Definition]:
        return self.stem_class(name, parents)

    def affix_form(self, first: Token, second: Token | None) -> tuple[Token, Exponent]:
        return first, _exponent(first, second)

    def affix_forms(self, *forms: tuple[Token, Exponent]) -> tuple[tuple[Token, Exponent], ...]:
        return forms

    def affix(self, forms: tuple[tuple[Token, Exponent], ...], *parts: Any) -> list[Affix]:
        reading = self._open_reading(forms[0][0], parts)
        return [Affix(exponent, reading, token.place) for token, exponent in forms]

    def slot(
        self,
        name: Token,
        optional: Token | None,
        bases: Tokens,
        demands: tuple[Clause, ...],
        lines: tuple[list[Affix], ...] | None,
    ) -> list[Definition]:
        shared = with_clauses(Description("", (), name.place), demands).morphotactics
        affixes = []
        for affix in (affix for line in lines or () for affix in line):
            own = affix.reading.morphotactics
            both = own._replace(
                requires=shared.requires + own.requires, forbids=shared.forbids + own.forbids
            )
            affixes.append(affix._replace(reading=affix.reading._replace(morphotactics=both)))
        on = self._mention("base", *bases)
        slot = Slot(name.text, on, optional is not None, tuple(affixes), name.place)
        return [Definition(slot, ("slot", name.text))]

    def sounds(self, name: Token, members: Tokens) -> list[Definition]:
        for member in members:
            if not member.text:
                raise StatementError(member.place, "a sound cannot be empty", "remove it")
        return [Definition(Sounds(name.text, texts(members), name.place), ("sounds", name.text))]

    def sound(self, token: Token) -> Sound:
        if not token.quoted:
            self._mention("sounds", token)
        return Sound(token.text, token.quoted)

    def join(self) -> Sound:
        return Sound(JOIN)

    def neighbour(self, sounds: tuple[Sound, ...], quantifier: Token | None) -> Neighbour:
        return Neighbour(sounds, quantifier.text if quantifier else "")

    def alternation(self, *parts: Any) -> Alternation:
        *pairs, left, right = parts
        return Alternation(tuple(pairs), left or (), right or ())

    def change(self, name: Token, *alternations: Alternation) -> list[Definition]:
        return [Definition(Change(name.text, alternations, name.place), ("change", name.text))]
