"""Puts the statements of all files together as one grammar."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypeVar

from wofp.errors import Diagnostic, Place, error
from wofp.grammar.constraints import OrderType, Preference, Store
from wofp.grammar.lexicon import (
    Compound,
    Guess,
    Lemma,
    Lexicon,
    Paradigm,
    Refinement,
    Rewrite,
    Slot,
    StemClass,
    Word,
    WordTable,
)
from wofp.grammar.meaning import MeaningStatement
from wofp.grammar.model import FeatureDeclaration, Grammar, WeightsFile
from wofp.grammar.morphology import Change, Sounds
from wofp.grammar.rules import Compact, Island, Rule, Start
from wofp.grammar.topology import Holding, Region, Synchronisation, Topology
from wofp.grammar.ud import UdStatement
from wofp.language.wog.builders.robust import Heading, robust_statements
from wofp.language.wog.duplicates import distinct_rules, with_twins_alike, without_places
from wofp.language.wog.frame_inheritance import flatten
from wofp.language.wog.shares import with_shares
from wofp.language.wog.statements import (
    Clitic,
    Definition,
    FrameDefinition,
    Ignored,
    Outermost,
    Respelling,
    Separators,
    Share,
    Statement,
    TokenOption,
    ValueName,
)
from wofp.language.wog.stores import with_stores_joined
from wofp.language.wog.supercategories import Supercategory, without_supercategories
from wofp.language.wog.values import faulty_negations, has_shorthand, resolve_values, written_out
from wofp.text.suggestions import where

T = TypeVar("T")


def place_of(content: Any) -> Place:
    """Where a named thing is defined."""
    place: Place = (content.frame if isinstance(content, FrameDefinition) else content).place
    return place


class _Contents:
    """What the statements define, by class."""

    def __init__(self, problems: list[Diagnostic]) -> None:
        self.problems = problems
        self._definitions: defaultdict[type, list[Definition]] = defaultdict(list)

    def add(self, definitions: Iterable[Definition]) -> None:
        for definition in definitions:
            self._definitions[type(definition.content)].append(definition)

    def all(self, kind: type[T]) -> tuple[T, ...]:
        return tuple(
            definition.content
            for definition in self._definitions[kind]
            if isinstance(definition.content, kind)
        )

    def distinct(self, kind: type[T]) -> tuple[T, ...]:
        """Each once, for statements that say nothing new when they are repeated."""
        found: dict[object, T] = {}
        for content in self.all(kind):
            found.setdefault(without_places(content), content)
        return tuple(found.values())

    def named(self, kind: type[T]) -> dict[str, T]:
        """By name, for things of which one name has one definition."""
        found: dict[str, T] = {}
        for content, key in self._definitions[kind]:
            assert key is not None and isinstance(content, kind)
            _, name = key
            first = found.setdefault(name, content)
            if first is not content:
                self._repeated(" ".join(key).strip(), first, content)
        return found

    def _repeated(self, what: str, first: object, second: object) -> None:
        earlier, place = place_of(first), place_of(second)
        same, beside = without_places(first) == without_places(second), earlier.file == place.file
        if beside or not same:
            message = f"`{what}` is already defined {where(earlier, place)}"
            mend = "remove or rename one" if beside else "put `override` before it, or rename it"
            problem = error("duplicate-definition", message, place, mend)
            self.problems.append(problem._replace(severity="warning") if same else problem)


def assemble(statements: list[Statement], files: list[str], problems: list[Diagnostic]) -> Grammar:
    """The grammar, with `value`, `category`, `share` and the inheritance of frames written out."""
    names = _Contents(problems)
    declarations = (ValueName, FeatureDeclaration, Supercategory)
    names.add(i for s in statements for i in s.definitions if isinstance(i.content, declarations))
    values = resolve_values(names.named(ValueName), problems)
    features = {feature.name: feature for feature in names.all(FeatureDeclaration)}
    statements = without_supercategories(statements, names.named(Supercategory), problems)
    contents = _Contents(problems)
    robust: list[list[Definition]] = []
    for statement in with_stores_joined(statements):
        definitions = statement.definitions
        if has_shorthand(statement.mentions, values):
            problems += faulty_negations(statement.mentions, values, features)
            definitions = [Definition(written_out(c, values, features), k) for c, k in definitions]
        if isinstance(statement.content, Heading):
            robust.append(definitions)
        else:
            contents.add(definitions)
    rules = with_shares(contents.all(Rule), contents.distinct(Share))
    return Grammar(
        starts=contents.distinct(Start),
        rules=distinct_rules([with_twins_alike(rule) for rule in rules], problems),
        types=contents.named(OrderType),
        lexicon=_lexicon(contents),
        features=contents.named(FeatureDeclaration),
        values=values,
        compacts=contents.distinct(Compact),
        islands=contents.distinct(Island),
        stores=contents.named(Store),
        preferences=contents.all(Preference),
        topology=_topology(contents),
        files=tuple(files),
        weights=contents.named(WeightsFile).get(""),
        meanings=contents.all(MeaningStatement),
        robust=tuple(robust_statements(robust, contents.distinct(Share))),
        ud=contents.all(UdStatement),
    )


def _lexicon(contents: _Contents) -> Lexicon:
    spellings = contents.distinct(Respelling)
    options = {option.name for option in contents.all(TokenOption)}
    return Lexicon(
        words=contents.all(Word),
        lemmas=contents.all(Lemma),
        refinements=contents.all(Refinement),
        frames=flatten(contents.named(FrameDefinition), contents.problems),
        paradigms=contents.named(Paradigm),
        rewrites=contents.named(Rewrite),
        guesses=contents.all(Guess),
        compounds=contents.distinct(Compound),
        spellings=tuple((s.typed, s.standard) for s in spellings if not s.always),
        tables=contents.distinct(WordTable),
        ignored=tuple(ignored.token for ignored in contents.distinct(Ignored)),
        exact_tokens="exact" in options,
        free_spellings=tuple((s.typed, s.standard) for s in spellings if s.always),
        classes=contents.named(StemClass),
        slots=contents.named(Slot),
        sounds=contents.named(Sounds),
        changes=contents.named(Change),
        unspaced="unspaced" in options,
        clitics=tuple(clitic.form for clitic in contents.distinct(Clitic)),
        separators="".join(each.characters for each in contents.distinct(Separators)),
        caseless="caseless" in options,
    )


def _topology(contents: _Contents) -> Topology | None:
    outermost = contents.named(Outermost).get("")
    parts = (
        contents.distinct(Region),
        contents.distinct(Holding),
        contents.distinct(Synchronisation),
    )
    if outermost is not None:
        return Topology(outermost.region, *parts, outermost.place)
    for stated in parts:
        if stated:
            message = "the grammar has regions or fields, but no outermost region"
            mend = f"add `topology {parts[0][0].name if parts[0] else 'REGION'}`"
            problem = error("missing-topology", message, stated[0].place, mend)
            contents.problems.append(problem)
            break
    return None
