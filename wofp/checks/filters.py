"""Filters such as `subj[case=acc]` that no constituent can pass.

A constituent that passes has one of the filter's values. So a filter is reported only if, for each
daughter that bears the name, the rule, the selecting heads or the fillers rule those values out.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from wofp.checks.survey import Survey, store_names
from wofp.errors import Diagnostic, warning
from wofp.grammar.constraints import MOD, SELF, SITU, Choice, Operand, Selector, selectors
from wofp.grammar.features import Features, Value
from wofp.grammar.notation import show_operand
from wofp.grammar.rules import Daughter, Rule

MAX_STEPS = 100_000
"""Past this many looks at a rule or an entry, further filters are taken to be passable."""


class Bearer(NamedTuple):
    """A daughter of a rule, with one of its categories, or "" if it names none."""

    rule: Rule
    daughter: Daughter
    category: str


def check(survey: Survey) -> Iterator[Diagnostic]:
    """A warning for each filter in a rule, a type or a preference that nothing passes."""
    grammar, values = survey.grammar, _Values(survey)
    for rule in grammar.rules:
        for selector in (s for c in rule.where for s in selectors(c) if s.features):
            bearers = (
                Bearer(rule, daughter, category)
                for index, daughter in enumerate(rule.daughters)
                for category in daughter.categories or ("",)
                if selector.name in rule.names_in_where(index, category)
            )
            yield from values.report(selector, bearers)
    stated = [c for order in grammar.types.values() for c in order.constraints]
    stated += (preference.condition for preference in grammar.preferences)
    unknown = {SELF, MOD, SITU, *store_names(grammar)}
    unknown.update(c.name for c in stated if isinstance(c, Choice))
    for selector in (s for constraint in stated for s in selectors(constraint)):
        if selector.features and selector.name not in unknown:
            yield from values.report(selector, values.in_types.get(selector.name, ()))


class _Values:
    """Which values the constituents of a grammar certainly do not have."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._steps = 0

    @cached_property
    def in_types(self) -> dict[str, list[Bearer]]:
        """The daughters that types know by each name."""
        found: defaultdict[str, list[Bearer]] = defaultdict(list)
        for rule in self._survey.grammar.rules:
            for index, daughter in enumerate(rule.daughters):
                for category in (daughter.categories or ("",)) if index != rule.spine else ():
                    for name in rule.names_in_types(index, category):
                        found[name].append(Bearer(rule, daughter, category))
        return found

    @cached_property
    def _entries(self) -> dict[str, set[Features]]:
        found: defaultdict[str, set[Features]] = defaultdict(set)
        for entry in self._survey.entries:
            found[entry.category].add(entry.features)
        return found

    def report(self, selector: Selector, bearers: Iterable[Bearer]) -> Iterator[Diagnostic]:
        """The warning, if something bears the name and none of it passes."""
        if not self._survey.owns(selector.place):
            return
        borne = False
        for bearer in bearers:
            self._steps += 1
            if self._steps > MAX_STEPS:
                return
            if not selector.category or bearer.category in ("", selector.category):
                if not self._fails(bearer, selector.features):
                    return
                borne = True
        if borne:
            shown = show_operand(Operand((selector._replace(subtracted=False),)))
            message = f"`{shown}` never matches: no `{selector.name}` can have these values"
            mend = "change the filter, or the rules and words that give the constituent its values"
            yield warning("idle-filter", message, selector.place, mend)

    def _fails(self, bearer: Bearer, features: Features) -> bool:
        rule, daughter, category = bearer
        for name, atoms in ((name, set(value.atoms)) for name, value in features if value.atoms):
            if _excludes(_at(daughter.features, name), atoms):
                return True
            if category and self._none_has([category], name, atoms):
                return True
            if daughter.selected and rule.head is not None:
                head, role = rule.daughters[rule.head], daughter.role or ""
                stated = _at(head.features, role)
                if _excludes(_at(stated.features or (), name), atoms) or (
                    stated == Value() and self._none_has(head.categories, role, atoms, name)
                ):
                    return True
        return False

    def _none_has(
        self, categories: Iterable[str], feature: str, atoms: set[str], inner: str = ""
    ) -> bool:
        """Whether every node of these categories has other atoms under the feature.

        With `inner`, whether each has other atoms under that in what it selects, if it selects.
        """
        pending = [(category, feature) for category in categories]
        if self._survey.partial or not pending:
            return False

        def settles(value: Value) -> bool:
            if not inner:
                return _excludes(value, atoms)
            return value == Value() or _excludes(_at(value.features or (), inner), atoms)

        seen = set(pending)
        for category, name in pending:
            entries = self._entries.get(category, ())
            rules = self._survey.rules_for.get(category, ())
            self._steps += len(entries) + len(rules)
            if self._steps > MAX_STEPS or not (entries or rules):
                return False
            if not all(settles(_at(features, name)) for features in entries):
                return False
            for rule in rules:
                value = _at(rule.mother.features, name)
                if not settles(value):
                    sources = _sources(rule, value, only=bool(inner))
                    if not sources:
                        return False
                    pending += sources - seen
                    seen |= sources
        return True


def _at(features: Features, name: str) -> Value:
    return dict(features).get(name, Value())


def _excludes(value: Value, atoms: set[str]) -> bool:
    return value.atoms is not None and atoms.isdisjoint(value.atoms)


def _sources(rule: Rule, value: Value, only: bool) -> set[tuple[str, str]]:
    """The categories and the feature of a daughter from which the mother has a value.

    With `only`, nothing else may add to the value.
    """
    if not value.variable or (
        only and (value.features or rule.variable_uses()[value.variable] > 2)
    ):
        return set()
    spine = () if rule.spine is None else (rule.daughters[rule.spine],)
    for daughter in (*spine, *rule.daughters):
        for name, own in daughter.features if daughter.required else ():
            if own.variable == value.variable and own.features is None:
                return {(category, name) for category in daughter.categories}
    return set()
