"""What a word, a rule or a role contributes to a graph: all that the grammar says of it."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from functools import reduce
from typing import NamedTuple

from wofp.grammar.constraints import SELF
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


class Candidate(NamedTuple):
    """The number of a statement. If it has `tests`, it holds only of what passes one of them."""

    number: int
    tests: tuple[Features, ...]


class Contributions:
    """The `meaning` statements of a grammar, indexed. Each sum of them is made once."""

    def __init__(self, statements: Statements) -> None:
        self.statements = statements
        self._numbers: defaultdict[tuple[str, str | None], list[int]] = defaultdict(list)
        for number, statement in enumerate(statements):
            for name in statement.names or (None,):
                self._numbers[statement.kind, name].append(number)
        self._names_features = any(
            each.path for statement in statements for each in statement.contribution.properties
        )
        self._candidates: dict[object, list[Candidate]] = {}
        self._sums: dict[tuple[int, ...], Contribution] = {}

    def of_word(self, entry: Entry, has: Test) -> Contribution:
        """The defaults, then the statements in their order, then the entry's own clauses.

        The predicate is always set.
        """
        stated = self._fitting(self.about_word(entry), has)
        if not self._names_features:
            counted = EVENT_FEATURES if entry.frame else ENTITY_FEATURES
            copied = tuple(Property(name, path=(name,)) for name in counted)
            stated = Contribution(properties=copied).plus(stated)
        stated = reduce(Contribution.plus, entry.means, stated)
        return (
            stated._replace(predicate=entry.citation_form) if stated.predicate is None else stated
        )

    def about_word(self, entry: Entry) -> list[Candidate]:
        """The statements that fit an entry's lemma, category and frames."""
        lemma = entry.citation_form if ("word", entry.citation_form) in self._numbers else None
        frames = entry.frame.name if entry.frame else ""
        key = (lemma, entry.category, frames)
        if key not in self._candidates:
            taken = set(frames.split(" + "))
            numbers = [
                number
                for number in self._about("word", None, lemma)
                if any(map(taken.issuperset, self.statements[number].frames or [()]))
            ]
            self._candidates[key] = self._of_category(numbers, entry.category)
        return self._candidates[key]

    def of_rule(self, name: str | None) -> Contribution:
        return self._sum(tuple(self._numbers.get(("rule", name), ())))

    def of_role(self, role: str | None) -> Contribution:
        return self._sum(tuple(self._numbers.get(("role", role), ())))

    def of_root(self, category: str, has: Test) -> Contribution:
        return self._fitting(self._of_category(self._about("start", None), category), has)

    def _about(self, kind: str, *names: str | None) -> list[int]:
        return sorted({number for name in names for number in self._numbers.get((kind, name), ())})

    def _of_category(self, numbers: list[int], category: str) -> list[Candidate]:
        found = []
        for number in numbers:
            descriptions = self.statements[number].descriptions
            tests = tuple(each.features for each in descriptions if each.category == category)
            if tests or not descriptions:
                found.append(Candidate(number, tests if all(tests) else ()))
        return found

    def _fitting(self, candidates: list[Candidate], has: Test) -> Contribution:
        return self._sum(tuple(n for n, tests in candidates if not tests or any(map(has, tests))))

    def _sum(self, numbers: tuple[int, ...]) -> Contribution:
        if numbers not in self._sums:
            stated = (self.statements[number].contribution for number in numbers)
            self._sums[numbers] = reduce(Contribution.plus, stated, Contribution())
        return self._sums[numbers]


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


def proxy_names(own: Contribution, frame: Frame | None) -> list[str]:
    """What a word without a node may stand for, the likeliest first.

    That is what it links to, then a complement with which it shares an argument, then any other.
    """
    names = [e.value for e in own.equations if e.name == SELF and isinstance(e.value, str)]
    if frame is not None:
        names += [sharing.complement for sharing in frame.sharings]
        names += [function for function in frame.functions if function not in own.targets()]
    return names


def counted_role(
    role: str | None, names: Collection[str], of_rule: Contribution, of_role: Contribution
) -> str | None:
    """The role of a daughter with these names, after the `as` of its rule or else of its role."""
    stated = (counted for name, counted in of_rule.roles if name in names)
    return next(stated, dict(of_role.roles).get(SELF, role))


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
