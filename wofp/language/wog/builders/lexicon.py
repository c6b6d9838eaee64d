"""Builds words, frames, paradigms and the statements about unknown words."""

import os
from typing import Any, NamedTuple

from lark import v_args

from wofp.errors import Place
from wofp.grammar.features import Description, Features, Value
from wofp.grammar.frames import Argument, Frame, FrameUse, Sharing
from wofp.grammar.lexicon import (
    Compound,
    Guess,
    Inflection,
    Lemma,
    Paradigm,
    ParadigmCall,
    Piece,
    Reading,
    Refinement,
    Rewrite,
    Spelling,
    Word,
    WordTable,
)
from wofp.grammar.morphology import Morphotactics
from wofp.language.wog.builders.features import FeatureBuilder, Term, Tokens, number, with_category
from wofp.language.wog.builders.order import category_or_literal
from wofp.language.wog.statements import (
    Definition,
    FrameDefinition,
    Respelling,
    StatementError,
)
from wofp.language.wog.tokens import PARAMETER, Token

MAX_ENTRIES = 1_000_000
"""How many pairs of form and reading one statement may stand for."""

Pairs = tuple[tuple[str, str], ...]
Parameters = tuple[tuple[Token, Spelling | None], ...]
Arguments = tuple[tuple[str | None, Spelling], ...]


class Clause(NamedTuple):
    """A clause that starts with `keyword` and sets `field` of a reading."""

    keyword: str
    field: str
    content: Any


def with_clauses(description: Description, clauses: tuple[Clause, ...]) -> Reading:
    """The reading that a description and its clauses make."""
    parts: dict[str, Any] = {}
    for keyword, field, content in clauses:
        if field in parts:
            message = f"this reading has two `{keyword}` clauses"
            mend = "join them, or start another reading with `;`"
            raise StatementError(description.place, message, mend, "repeated-clause")
        parts[field] = content
    bound = {field: parts.pop(field) for field in Morphotactics._fields if field in parts}
    if bound:
        parts["morphotactics"] = Morphotactics(**bound)
    return Reading(description, **parts)


def _plain(spelling: Spelling) -> Spelling:
    """A lemma has no parameters, so its arguments are text with or without quotes."""
    return tuple(
        Piece(text, argument is None, argument and _plain(argument), place)
        for text, _, argument, place in spelling
    )


def check_forms(forms: Tokens, readings: int) -> None:
    """Refuse an empty form, and a statement that makes too many entries."""
    for form in forms:
        if not form.text.strip():
            mend = "for a category without words, write `phrase X ->`"
            raise StatementError(form.place, "a word cannot be empty", mend)
    if len(forms) * readings > MAX_ENTRIES:
        message = f"this statement makes more than the limit of {MAX_ENTRIES:,} entries"
        raise StatementError(forms[0].place, message, "use a word table", "expansion-limit")


def beside(path: Token | None) -> str | None:
    """A path that is written relative to the file that it stands in, made absolute."""
    if path is None:
        return None
    return os.path.abspath(os.path.join(os.path.dirname(path.place.file), path.text))


@v_args(inline=True)
class LexiconBuilder(FeatureBuilder):
    """Frames get what they inherit once the whole grammar is read."""

    readings = frame_sum = frame_parts = patterns = replacements = FeatureBuilder._all
    refined = parameters = parameter = arguments = spelling = FeatureBuilder._all
    always = FeatureBuilder._only

    def type_sum(self, *names: Token) -> tuple[str, ...]:
        return self._mention("order", *names)

    def types(self, *sums: tuple[str, ...]) -> Clause:
        return Clause("is", "types", tuple(dict.fromkeys(sums)))

    def fields(self, labels: Tokens) -> Clause:
        return Clause("in", "fields", self._mention("position", *labels))

    def frame_use(self, name: Token, features: Features | None) -> FrameUse:
        return FrameUse(self._mention("frame", name)[0], features or (), name.place)

    def valency(self, *sums: tuple[FrameUse, ...]) -> Clause:
        return Clause("takes", "valency", sums)

    def lemma_clause(self, lemma: Token) -> Clause:
        if lemma.type == PARAMETER:
            self._mention("parameter", lemma)
        return Clause("lemma", "lemma", lemma.text)

    def cost_clause(self, amount: Token) -> Clause:
        return Clause("cost", "cost", number(amount))

    def gloss(self, *parts: Token) -> Clause:
        return Clause("gloss", "gloss", ".".join(part.text for part in parts))

    def reading(self, description: Description, *clauses: Clause) -> Reading:
        return with_clauses(description, clauses)

    def variant(self, *parts: Any) -> tuple[Features, tuple[Clause, ...]]:
        return ((), parts) if isinstance(parts[0], Clause) else (parts[0], parts[1:])

    def word(self, forms: Tokens, readings: tuple[Reading, ...]) -> list[Definition]:
        return self._words("word", forms, readings)

    def _words(
        self, keyword: str, forms: Tokens, readings: tuple[Reading, ...]
    ) -> list[Definition]:
        check_forms(forms, len(readings))
        return [
            Definition(Word(form.text, reading, form.place), (keyword, form.text))
            for form in forms
            for reading in readings
        ]

    def refined_words(self, name: Token, features: Features | None) -> Description:
        return Description(category_or_literal(name, features), features or (), name.place)

    def words(
        self, descriptions: tuple[Description, ...], *variants: tuple[Features, tuple[Clause, ...]]
    ) -> list[Definition]:
        place = descriptions[0].place
        readings = tuple(with_clauses(Description("", own, place), rest) for own, rest in variants)
        return [Definition(Refinement(d, readings, d.place)) for d in descriptions]

    def argument(
        self, function: Token, term: Term, optional: Token | None, role: Token | None
    ) -> Argument:
        value = self._value(term)
        if value.atoms is not None:
            value = with_category(Value(value.atoms), None)._replace(variable=value.variable)
        return Argument(function.text, value, role.text if role else None, optional is not None)

    def sharing(
        self, complement: Token, target: Token, source: Token, via: Token | None
    ) -> Sharing:
        return Sharing(complement.text, target.text, source.text, via.text if via else None)

    def frame(
        self,
        name: Token,
        parents: Tokens | None,
        features: Features | None,
        parts: tuple[Argument | Sharing, ...] | None,
        cost: int | None,
    ) -> list[Definition]:
        arguments = tuple(part for part in parts or () if isinstance(part, Argument))
        sharings = tuple(part for part in parts or () if isinstance(part, Sharing))
        frame = Frame(name.text, features or (), arguments, sharings, cost or 0, name.place)
        definition = FrameDefinition(frame, self._mention("frame", *parents or ()))
        return [Definition(definition, ("frame", name.text))]

    def replacement(self, pattern: Token, result: Token) -> tuple[str, str]:
        return pattern.text, result.text

    def rewrite(self, name: Token, cases: Pairs) -> list[Definition]:
        return [Definition(Rewrite(name.text, cases, name.place), ("rewrite", name.text))]

    def piece(self, name: Token, argument: Spelling | None) -> Piece:
        if argument is not None:
            self._mention("rewrite", name)
        return Piece(name.text, name.quoted and argument is None, argument, name.place)

    def call_argument(self, name: Token | None, text: Spelling) -> tuple[str | None, Spelling]:
        return name.text if name else None, text

    def call(
        self, name: Token, arguments: Arguments | None, features: Features | None, *clauses: Clause
    ) -> ParadigmCall:
        extra = with_clauses(Description("", features or (), name.place), clauses)
        return ParadigmCall(self._mention("paradigm", name)[0], arguments or (), extra, name.place)

    def use(self, call: ParadigmCall) -> list[ParadigmCall]:
        return [call]

    def inflection(self, *parts: Any) -> list[Inflection]:
        return [Inflection(spelling, parts[-1], spelling[0].place) for spelling in parts[:-1]]

    def paradigm(
        self, name: Token, parameters: Parameters, *lines: list[Inflection | ParadigmCall]
    ) -> list[Definition]:
        defaults: dict[str, Spelling | None] = {}
        for parameter, default in parameters:
            if parameter.text in defaults:
                message = f"there are two parameters `{parameter.text}`"
                raise StatementError(parameter.place, message, "rename one", "repeated-parameter")
            defaults[parameter.text] = default
        self.mentions = [mention for mention in self.mentions if mention.kind != "parameter"]
        flat = tuple(line for group in lines for line in group)
        paradigm = Paradigm(name.text, tuple(defaults.items()), flat, name.place)
        return [Definition(paradigm, ("paradigm", name.text))]

    def lemma(self, lemmas: Tokens, *calls: ParadigmCall) -> list[Definition]:
        check_forms(lemmas, len(calls))
        plain = [
            ParadigmCall(paradigm, tuple((n, _plain(text)) for n, text in arguments), extra, place)
            for paradigm, arguments, extra, place in calls
        ]
        return [
            Definition(Lemma(lemma.text, call, lemma.place), ("lemma", lemma.text))
            for lemma in lemmas
            for call in plain
        ]

    def spellings(self, pairs: Pairs, always: Token | None) -> list[Definition]:
        if always and not all(typed and len(standard) == 1 for typed, standard in pairs):
            message = "with `always`, each pair is some typed text and one standard letter"
            raise StatementError(always.place, message, 'write it like `"a" -> "ā" always`')
        return [Definition(Respelling(*pair, always is not None)) for pair in pairs]

    def _guesses(
        self, patterns: Tokens, readings: tuple[Reading, ...], sure: bool
    ) -> list[Definition]:
        check_forms(patterns, len(readings))
        return [Definition(Guess(p.text, r, sure, p.place)) for p in patterns for r in readings]

    def pattern(self, patterns: Tokens, readings: tuple[Reading, ...]) -> list[Definition]:
        return self._guesses(patterns, readings, True)

    def guess(self, patterns: Tokens, readings: tuple[Reading, ...]) -> list[Definition]:
        return self._guesses(patterns, readings, False)

    def compound(self, descriptions: tuple[Description, ...], cost: int | None) -> list[Definition]:
        return [Definition(Compound(d, cost or 0, d.place)) for d in descriptions]

    def _table(self, path: Token | None, tags: Token | None, place: Place) -> list[Definition]:
        return [Definition(WordTable(beside(path), beside(tags), place))]

    def table(self, path: Token, tags: Token | None) -> list[Definition]:
        return self._table(path, tags, path.place)

    def tag_map(self, tags: Token) -> list[Definition]:
        return self._table(None, tags, tags.place)
