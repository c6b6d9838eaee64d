"""What a word, a rule or a role contributes to a graph: all that the grammar says of it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import reduce

from wofp.grammar.features import Features
from wofp.grammar.frames import Frame
from wofp.grammar.lexicon import Entry
from wofp.grammar.meaning import Contribution, MeaningStatement, Property
from wofp.results.tree import Settled

Statements = tuple[MeaningStatement, ...]
Test = Callable[[Features], bool]
"""Whether a word or phrase has the features that a statement asks for."""

EVENT_FEATURES = ("tense", "mood", "aspect", "polarity")
ENTITY_FEATURES = ("num", "number", "per", "person")
"""What counts on words with and without a frame, until a statement names features that count."""

_EMPTY = Contribution()


class Contributions:
    """The `meaning` statements of a grammar, indexed."""

    def __init__(self, statements: Statements) -> None:
        self.statements = statements
        self._numbers: defaultdict[tuple[str, str | None], list[int]] = defaultdict(list)
        for number, statement in enumerate(statements):
            for name in statement.names or (None,):
                self._numbers[statement.kind, name].append(number)
        self._names_features = any(
            each.path for statement in statements for each in statement.contribution.properties
        )

    def of_word(self, entry: Entry, has: Test) -> Contribution:
        """The defaults, then the statements in their order, then the entry's own clauses.

        The predicate is always set.
        """
        lemma = entry.lemma or entry.form
        counted = EVENT_FEATURES if entry.frame else ENTITY_FEATURES
        properties = () if self._names_features else tuple(Property(f, path=(f,)) for f in counted)
        stated = (
            statement.contribution
            for statement in self.about_word(entry)
            if _describes(statement, entry.category, has)
        )
        return _sum([Contribution(lemma, properties), *stated, *entry.means])

    def about_word(self, entry: Entry) -> Iterator[MeaningStatement]:
        """The statements that fit an entry's lemma and frames. Their descriptions may not."""
        taken = set(entry.frame.name.split(" + ")) if entry.frame else set()
        for statement in self._about("word", None, entry.lemma or entry.form):
            if not statement.frames or any(map(taken.issuperset, statement.frames)):
                yield statement

    def of_rule(self, name: str | None) -> Contribution:
        return _sum(statement.contribution for statement in self._about("rule", name))

    def of_role(self, role: str | None) -> Contribution:
        return _sum(statement.contribution for statement in self._about("role", role))

    def of_root(self, category: str, has: Test) -> Contribution:
        statements = self._about("start", None)
        return _sum(each.contribution for each in statements if _describes(each, category, has))

    def _about(self, kind: str, *names: str | None) -> list[MeaningStatement]:
        numbers = [number for name in names for number in self._numbers.get((kind, name), ())]
        return [self.statements[number] for number in sorted(numbers)]


_latest = [Contributions(())]


def indexed(statements: Statements) -> Contributions:
    """The index of the statements. The latest is kept, since analyses come a grammar at a time."""
    found = _latest[0]
    if found.statements is not statements:
        found = _latest[0] = Contributions(statements)
    return found


def link_roles(frame: Frame) -> dict[str, str]:
    """The role of the link for each function that has one. A repeated role is numbered."""
    roles: dict[str, str] = {}
    seen: list[str] = []
    for argument in frame.arguments:
        if argument.role:
            seen.append(argument.role)
            count = seen.count(argument.role)
            roles[argument.function] = argument.role + (str(count) if count > 1 else "")
    return roles


def has_settled(values: Settled, wanted: Features) -> bool:
    """Whether the values that an analysis settles say all that `wanted` says."""
    for name, value in wanted:
        found = values.get(name)
        if value.atoms is not None:
            atoms = [found] if isinstance(found, str) else found
            if not isinstance(atoms, list) or not set(atoms) <= set(value.atoms):
                return False
        elif value.features is not None and not (
            isinstance(found, dict) and has_settled(found, value.features)
        ):
            return False
    return True


def property_values(properties: Iterable[Property], features: Settled) -> dict[str, str]:
    """The properties, without those that copy a feature which is missing or left open."""
    values = {}
    for name, value, path in properties:
        found: object = features if path else value
        for step in path:
            found = found.get(step) if isinstance(found, dict) else None
        if found and isinstance(found, str):
            values[name] = found
    return values


def _describes(statement: MeaningStatement, category: str, has: Test) -> bool:
    return not statement.descriptions or any(
        each.category == category and has(each.features) for each in statement.descriptions
    )


def _sum(contributions: Iterable[Contribution]) -> Contribution:
    return reduce(Contribution.plus, contributions, _EMPTY)
