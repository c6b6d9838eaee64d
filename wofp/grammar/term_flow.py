"""Which of the terms that rules build can decide what parses.

Most never do: `SEM` is handed up and built on, and no rule asks what it is. The tables leave such
terms out, so edges that differ only in them are packed, and each tree gets its values when it is
built. A term that may be compared with another value is evaluated in the chart.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import Final, NamedTuple

from wofp.grammar.features import Features, Value, numbered, variables
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Daughter, Rule
from wofp.grammar.terms import Kind, Path, operands_of, operator_of, terms_in

MAX_PATH: Final = 12
"""A term that rules can move deeper than this is taken to be compared."""


class Location(NamedTuple):
    """A path in the features of a category."""

    category: str
    path: Path


class TermFlow:
    """Follows each term up through the variables of the rules that can take its node."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._uses: dict[str, list[tuple[Rule, Daughter]]] = {}
        alike: dict[object, list[Rule]] = {}
        for rule in grammar.rules:
            for daughter in rule.daughters:
                for category in daughter.categories or ("",):
                    self._uses.setdefault(category, []).append((rule, daughter))
            if rule.ordered:
                *below, _ = _numbered(rule)
                names = [(d.role, d.categories) for d in rule.daughters]
                alike.setdefault((rule.mother.category, *names, *below), []).append(rule)
        self._rivals: dict[int, int] = {}
        self._compared: set[Location] = set()
        for number, rules in enumerate(alike.values()):
            if any(any(terms_in(rule.mother.features)) for rule in rules):
                self._note_rivals(number, rules)
        order = (grammar.types, grammar.preferences, grammar.compacts, grammar.islands)
        conditions = tuple([(rule.where, rule.fields) for rule in grammar.rules])
        self._all_compared = _mentions_term((order, conditions, grammar.topology))
        self._verdicts: dict[Location, bool] = {}

    def _note_rivals(self, number: int, rules: list[Rule]) -> None:
        for one, other in combinations(rules, 2):
            paths = _differences(_numbered(one)[-1], _numbered(other)[-1])
            has_terms = any(terms_in(one.mother.features)) or any(terms_in(other.mother.features))
            if paths is not None and has_terms:
                self._rivals[id(one)] = self._rivals[id(other)] = number
                self._compared.update([Location(one.mother.category, path) for path in paths])

    def rivalry(self, rule: Rule) -> int:
        """A number for the phrases that may compute one mother from the same daughters, or -1.

        Where they do, they count once, as in NLTK.
        """
        return self._rivals.get(id(rule), -1)

    def compared(self, category: str, features: Features, above: Path = ()) -> Features:
        """The features of a mother, without the terms that nothing can be compared with."""
        kept = []
        for name, value in features:
            path = (*above, name)
            if operator_of(value) is None:
                if value.features:
                    value = value._replace(features=self.compared(category, value.features, path))
            elif value.variable is None and not self._is_compared(Location(category, path)):
                continue
            kept.append((name, value))
        return tuple(kept)

    def _is_compared(self, origin: Location) -> bool:
        if origin not in self._verdicts:
            self._verdicts[origin] = self._all_compared or self._reaches_comparison(origin)
        return self._verdicts[origin]

    def _reaches_comparison(self, origin: Location) -> bool:
        seen = {origin}
        pending = [origin]
        while pending:
            location = pending.pop()
            if self._is_tested(location):
                return True
            for rule, daughter in self._uses.get(location.category, []) + self._uses.get("", []):
                above = _handed_up(rule, daughter, location.path)
                if above is None:
                    return True
                new = [each for each in above if each not in seen]
                seen.update(new)
                pending += new
        return False

    def _is_tested(self, location: Location) -> bool:
        """Whether something other than a rule's daughter looks at the value."""
        category, path = location
        return (
            len(path) > MAX_PATH
            or any(Location(category, path[: n + 1]) in self._compared for n in range(len(path)))
            or path[0] in self._grammar.carried_features()
            or any(
                start.description.category == category
                and _binding(start.description.features, path) is not _UNSEEN
                for start in self._grammar.starts
            )
        )


class _Binding(NamedTuple):
    """The variable that a value is bound to, and the path from there to the value."""

    variable: str
    path: Path


_UNSEEN: Final = _Binding("", ())


def _binding(pattern: Features, path: Path) -> _Binding | None:
    """What a description does with the value at a path; None if it says something about it."""
    value = dict(pattern).get(path[0], Value())
    if value == Value(variable=value.variable):
        return _UNSEEN if value.variable is None else _Binding(value.variable, path[1:])
    if value.variable is not None or len(path) == 1 or operator_of(value) is not None:
        return None
    return _binding(value.features or (), path[1:])


def _handed_up(rule: Rule, daughter: Daughter, path: Path) -> list[Location] | None:
    """Where a rule puts the value that a daughter has at a path; None if it may compare it."""
    binding = _binding(daughter.features, path)
    # A frame can say anything about a selected daughter.
    if binding is None or any(
        d.selected and (d is daughter or d.role == path[0]) for d in rule.daughters
    ):
        return None
    if binding is _UNSEEN:
        return []
    in_mother = list(variables(rule.mother.features)).count(binding.variable)
    if rule.variable_uses()[binding.variable] - in_mother > 1:
        return None
    above = []
    for place, value in _occurrences(rule.mother.features, binding.variable, ()):
        if value.variable is not None and value != Value(variable=value.variable):
            return None
        rest = () if value.variable is None else binding.path
        above.append(Location(rule.mother.category, place + rest))
    return above


def _occurrences(features: Features, variable: str, above: Path) -> Iterator[tuple[Path, Value]]:
    """The variable itself, and the terms and the bound structures that it is in."""
    for name, value in features:
        if value.variable == variable or variable in variables(value.features or ()):
            if value.variable is not None or operator_of(value) is not None:
                yield (*above, name), value
            else:
                yield from _occurrences(value.features or (), variable, (*above, name))


def _numbered(rule: Rule) -> list[Features]:
    """The features of its daughters, and last of its mother, with numbered variables."""
    return numbered([*(daughter.features for daughter in rule.daughters), rule.mother.features])


def _differences(one: Features, other: Features) -> list[Path] | None:
    """The paths at which two mothers are written differently; None if they are never equal."""
    if [name for name, _ in one] != [name for name, _ in other]:
        return None
    paths: list[Path] = []
    for (name, left), (_, right) in zip(one, other, strict=True):
        if left == right:
            continue
        if left.features and right.features and not (operator_of(left) or operator_of(right)):
            inner = _differences(left.features, right.features)
            if inner is None:
                return None
            paths += [(name, *path) for path in inner]
        elif _may_be_equal(left, right):
            paths.append((name,))
        else:
            return None
    return paths


def _may_be_equal(left: Value, right: Value) -> bool:
    one, other = operator_of(left), operator_of(right)
    if one is None or other is None:
        return left.variable is not None or right.variable is not None
    if one.kind is Kind.FORMULA and other.kind is Kind.FORMULA:
        from wofp.grammar.logic import may_be_equal

        return may_be_equal(one.formula, other.formula)
    if one.kind.value[0] != other.kind.value[0]:
        return False
    if one.kind in (Kind.SET, Kind.UNION):
        return True
    members, others = operands_of(left), operands_of(right)
    return not _begin_apart(members, others) and not _begin_apart(members[::-1], others[::-1])


def _begin_apart(members: list[Value], others: list[Value]) -> bool:
    for member, other in zip(members, others, strict=False):
        if member.atoms is None or other.atoms is None:
            return False
        if member != other:
            return True
    return False


def _mentions_term(part: object) -> bool:
    if isinstance(part, Value) and operator_of(part) is not None:
        return True
    if isinstance(part, dict):
        return _mentions_term(tuple(part.values()))
    return isinstance(part, tuple) and any(_mentions_term(member) for member in part)
