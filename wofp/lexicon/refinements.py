"""Applies the `words` statements of a category to its entries.

A verb may meet dozens of them. Which ones depends on a few of its features, and so does what they
add, so both are worked out once for all the entries that agree in those.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import groupby

from wofp.grammar.features import Description, Features, Value, has_all, variables
from wofp.grammar.frames import Frame
from wofp.grammar.lexicon import Entry, Reading, Refinement, Types
from wofp.lexicon.readings import check_size, extend, is_atomic

Variants = Sequence[Reading]


class Refiner:
    """The `words` statements of one category. A set of them is a bit set of their numbers."""

    def __init__(self, statements: list[Refinement], frames: Mapping[str, Frame]) -> None:
        self._statements = statements
        self._frames = frames
        self._excluded: dict[tuple[str, Value | None], int] = {}
        self._series: dict[int, list[_Series]] = {}

    def refine(self, entry: Entry) -> list[Entry]:
        """What becomes of an entry under the statements that describe it as it is written."""
        values = dict(entry.features)
        excluded = 0
        for name in self._tests:
            feature = (name, values.get(name))
            own = self._excluded.get(feature)
            if own is None:
                own = self._excluded[feature] = self._excluded_by(name, values)
            excluded |= own
        if excluded not in self._series:
            self._series[excluded] = self._all_but(excluded)
        entries = [entry]
        for series in self._series[excluded]:
            earlier, entries = entries, []
            for each in earlier:
                entries += series.apply(each)
                check_size(len(entries), entry.place)
        return entries

    @cached_property
    def _tests(self) -> dict[str, list[tuple[int, Features]]]:
        """For each feature, the statements that ask for a value of it, and that part of them."""
        tests: dict[str, list[tuple[int, Features]]] = {}
        for number, statement in enumerate(self._statements):
            for name, value in statement.description.features:
                tests.setdefault(name, []).append((number, ((name, value),)))
        return tests

    def _excluded_by(self, name: str, values: Mapping[str, Value]) -> int:
        failed = {number for number, wanted in self._tests[name] if not has_all(values, wanted)}
        return sum(1 << number for number in failed)

    @cached_property
    def _variants(self) -> list[tuple[bool, Variants]]:
        """Those of each statement, after whether they are all simple."""
        linked = (
            [_linked(variant, description) for variant in variants]
            for description, variants, _ in self._statements
        )
        return [(all(map(_is_simple, variants)), variants) for variants in linked]

    def _all_but(self, excluded: int) -> "list[_Series]":
        met = (each for number, each in enumerate(self._variants) if not excluded >> number & 1)
        return [
            (_SimpleSeries if simple else _Series)([variants for _, variants in own], self._frames)
            for simple, own in groupby(met, lambda each: each[0])
        ]


class _Series:
    """Statements that apply one after the other."""

    def __init__(self, statements: Iterable[Variants], frames: Mapping[str, Frame]) -> None:
        self._frames = frames
        self._steps: list[list[list[Reading]]] = []
        """Each step has alternatives, and each of those is a sum of readings."""
        # Most statements only add types or fields, and those can all be added at once.
        plain: list[Reading] = []
        for variants in statements:
            if len(variants) == 1 and not (variants[0].description.features or variants[0].valency):
                plain += variants
            else:
                self._steps.append([[*plain, variant] for variant in variants])
                plain = []
        if plain:
            self._steps.append([plain])

    def apply(self, entry: Entry) -> list[Entry]:
        entries = [entry]
        for sums in self._steps:
            check_size(len(entries) * len(sums), entry.place)
            entries = [new for old in entries for s in sums for new in extend(old, s, self._frames)]
        return entries


class _SimpleSeries(_Series):
    """Statements that leave all of an entry alone but its clauses and a few atomic features."""

    def __init__(self, statements: list[Variants], frames: Mapping[str, Frame]) -> None:
        super().__init__(statements, frames)
        readings = (variant for variants in statements for variant in variants)
        self._names = {name for reading in readings for name, _ in reading.description.features}
        self._outcomes: dict[tuple[Features, Types, tuple[str, ...]], list[Entry]] = {}

    def apply(self, entry: Entry) -> list[Entry]:
        touched = tuple([pair for pair in entry.features if pair[0] in self._names])
        key = (touched, entry.types, entry.fields)
        outcomes = self._outcomes.get(key)
        if outcomes is None:
            if not is_atomic(touched):
                return super().apply(entry)
            bare = Entry("", entry.category, *key, place=entry.place)
            outcomes = self._outcomes[key] = super().apply(bare)
        others = [pair for pair in entry.features if pair[0] not in self._names]
        return [
            entry._replace(
                features=tuple(sorted([*others, *outcome.features])),
                types=outcome.types,
                fields=outcome.fields,
                cost=entry.cost + outcome.cost,
                means=entry.means + outcome.means,
            )
            for outcome in outcomes
        ]


def _is_simple(variant: Reading) -> bool:
    stated = variant.valency or variant.lemma or variant.gloss or variant.probability is not None
    return not stated and is_atomic(variant.description.features)


def _linked(variant: Reading, description: Description) -> Reading:
    """The variant with the description's features, if they may have variables in common."""
    if not any(variables(description.features)):
        return variant
    own = dict(variant.description.features)
    for name, value in description.features:
        stated = own.get(name)
        own[name] = (
            value if stated is None else stated._replace(variable=stated.variable or value.variable)
        )
    return variant._replace(description=Description("", tuple(sorted(own.items()))))
