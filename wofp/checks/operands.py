"""Constraints that can never apply, because they speak of something that is never there."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import reduce
from operator import or_

from wofp.checks.form import SETS
from wofp.checks.survey import Survey, store_names
from wofp.errors import Diagnostic, warning
from wofp.grammar.constraints import (
    ADJUNCTS,
    ARGS,
    HEAD,
    MOD,
    SELF,
    SITU,
    Choice,
    Constraint,
    Marking,
    Operand,
    Precedence,
    Selector,
    operands,
    selectors,
)
from wofp.grammar.cycles import components
from wofp.grammar.notation import show_constraint, show_operand, show_text
from wofp.grammar.rules import Rule

CODE = "idle-constraint"


def check(survey: Survey) -> Iterator[Diagnostic]:
    """The faults in the names that constraints use."""
    for rule in survey.grammar.rules:
        if survey.owns(rule.place):
            yield from _rule(survey, rule)
    yield from _types(survey)


def _rule(survey: Survey, rule: Rule) -> Iterator[Diagnostic]:
    for index, daughter in enumerate(rule.daughters):
        if daughter.role in SETS:
            message = f"in constraints, `{daughter.role}` does not mean this daughter alone"
            yield warning("reserved-name", message, daughter.place, "choose another role")
        recursive = daughter.role == MOD and daughter.categories == (rule.mother.category,)
        if recursive and rule.modified != index:
            mend = "an adjunction has two daughters: `mod`, and a head of another category"
            yield warning("no-adjunction", "this rule is no adjunction", daughter.place, mend)
    if not rule.where and not rule.fields:
        return
    known = {name for daughter in rule.daughters for name in daughter.names}
    known |= {ARGS} if rule.head is None else {ARGS, HEAD}
    roles = {c: d.role for d in rule.daughters if d.role for c in d.categories}
    used = [selector for condition in rule.where for selector in selectors(condition)]
    for selector in used + [s for condition in rule.fields for s in condition.operand.selectors]:
        name = selector.name
        if name not in known:
            role = roles.get(name, HEAD if name == SELF else None)
            mend = f"write `{role}`" if role else _as_difference(name, known)
            mend = (
                mend or survey.near(name, known) or f"the names here are {', '.join(sorted(known))}"
            )
            message = f"this rule has no daughter named `{name}`"
            yield warning("undefined-name", message, selector.place, mend)
    for condition in rule.where:
        yield from _pointless(survey, condition)


def _pointless(survey: Survey, constraint: Constraint) -> Iterator[Diagnostic]:
    if isinstance(constraint, Marking) and constraint.token not in survey.grammar.lexicon.ignored:
        token = show_text(constraint.token)
        message = f"`after` sees only ignored tokens, and {token} is none"
        yield warning(CODE, message, constraint.place, f"add `ignore {token}`")
    if isinstance(constraint, Precedence):
        sides = {Operand(side.selectors).name for side in operands(constraint)}
        if sides in ({SELF}, {HEAD}):
            message = f"`{show_constraint(constraint)}` never applies: there is only one"
            yield warning(CODE, message, constraint.place, "name another constituent on one side")
    for selector in selectors(constraint):
        category = selector.category
        if category and category not in survey.categories and not survey.has_table:
            message = f"no rule or word has the category `{category}`"
            mend = survey.near(category, survey.categories) or "add a rule or a word for it"
            yield warning("undefined-category", message, selector.place, mend)


def _types(survey: Survey) -> Iterator[Diagnostic]:
    grammar = survey.grammar
    if not grammar.types and not grammar.preferences:
        return
    stated = [(order.name, c) for order in grammar.types.values() for c in order.constraints]
    projections = _Projections(survey, {s.name for _, c in stated for s in selectors(c)})
    choices = {c.name for _, c in stated if isinstance(c, Choice)}
    free = {SELF, *store_names(grammar), *choices}
    known = free | projections.roles | {*SETS, MOD}
    unseen = (choices | {MOD}) - projections.roles
    stated += (("", preference.condition) for preference in grammar.preferences)
    for name, constraint in stated:
        # A library of types by itself has no rules to say which names there are.
        if not survey.owns(constraint.place) or not grammar.rules:
            continue
        yield from _pointless(survey, constraint)
        unknown = [s for s in selectors(constraint) if s.name not in known]
        for selector in unknown:
            yield _unknown(survey, selector, known)
        if not name:
            yield from _preference(constraint, unseen)
        elif not unknown and name in survey.users and not survey.has_table:
            names = {selector.name for selector in selectors(constraint)}
            present = (names & free) | projections.among(names, name)
            absent = [part for part in operands(constraint) if _is_absent(part, present)]
            if absent and (isinstance(constraint, Precedence) or len(operands(constraint)) == 1):
                message = (
                    f"`{show_constraint(constraint)}` never applies: no word of the type "
                    f"`{name}` has `{show_operand(absent[0])}` on its projection"
                )
                mend = "give the type to the head of the rule with that daughter, or remove this"
                yield warning(CODE, message, constraint.place, mend)


def _unknown(survey: Survey, selector: Selector, known: Collection[str]) -> Diagnostic:
    name = selector.name
    mend = survey.near(name, known) or "name a role, a choice or a store"
    if spaced := _as_difference(name, known):
        mend = spaced
    elif name == HEAD:
        mend = "in a type, the word is `self`"
    elif name in survey.categories:
        mend = f"a daughter with a role goes by that; for any of this category, write `args:{name}`"
    return warning("undefined-name", f"no constituent is named `{name}`", selector.place, mend)


def _as_difference(name: str, known: Collection[str]) -> str:
    """The mend for `args-subj`, which is one name."""
    parts = name.split("-")
    is_difference = len(parts) > 1 and all(part in known for part in parts)
    return f"to subtract, write `{' - '.join(parts)}`, with spaces" if is_difference else ""


def _preference(constraint: Constraint, unseen: Collection[str]) -> Iterator[Diagnostic]:
    for selector in selectors(constraint):
        if selector.name in unseen:
            message = f"a preference cannot see `{selector.name}`, so this name stands for nothing"
            mend = "name a role, `situ` or a store"
            yield warning(CODE, message, selector.place, mend)


def _is_absent(operand: Operand, present: Collection[str]) -> bool:
    return all(s.subtracted or s.name not in present for s in operand.selectors)


class _Projections:
    """Which of the `asked` names can occur on the projection of a word of each type."""

    def __init__(self, survey: Survey, asked: Collection[str]) -> None:
        self._above: defaultdict[str, set[str]] = defaultdict(set)
        self._beside: defaultdict[str, set[str]] = defaultdict(set)
        self.roles: set[str] = set()
        for rule in survey.grammar.rules:
            if rule.spine is None:
                continue
            names = {n for i, d in enumerate(rule.daughters) if i != rule.spine for n in d.names}
            if rule.modified is not None:
                names = {ADJUNCTS, SITU}
                for category in rule.daughters[1 - rule.modified].categories:
                    self._beside[category].add(MOD)
            elif names:
                self.roles |= names
                names |= {ARGS, SITU}
            for category in rule.daughters[rule.spine].categories:
                self._above[category].add(rule.mother.category)
                self._beside[category] |= names
        self._bits = {name: 1 << number for number, name in enumerate(asked)}
        found = self._by_category()
        self._by_type = {
            name: reduce(or_, (found.get(category, 0) for category in categories))
            for name, categories in survey.users.items()
        }

    def _by_category(self) -> dict[str, int]:
        """The names as bit sets. A category has those of all above it, which come first."""
        found: dict[str, int] = {}
        for component in components({name: self._above[name] for name in self._beside}):
            bits = 0
            for category in component:
                bits = reduce(or_, (self._bits.get(n, 0) for n in self._beside[category]), bits)
                bits = reduce(or_, (found.get(above, 0) for above in self._above[category]), bits)
            found.update(dict.fromkeys(component, bits))
        return found

    def among(self, names: Collection[str], order: str) -> set[str]:
        """Those of the names that some word of the type has on its projection."""
        return {name for name in names if self._bits[name] & self._by_type[order]}
