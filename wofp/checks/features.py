"""Features that get lost on the way up, variables that link nothing, and values that never meet."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain
from textwrap import shorten

from wofp.checks.survey import Survey, is_optional
from wofp.errors import Diagnostic, Place, warning
from wofp.grammar.features import CATEGORY, Description, Features, categories_of, variables
from wofp.grammar.frames import Frame
from wofp.grammar.notation import show_description, show_value
from wofp.grammar.rules import Daughter, Rule
from wofp.grammar.unification import Clash, Scope, instantiate, unify
from wofp.text.suggestions import where

MAX_COMPARISONS = 500_000
"""Past this many, further daughters are taken to be satisfiable."""


def check(survey: Survey) -> Iterator[Diagnostic]:
    """The faults in the features of rules and frames."""
    rules = [rule for rule in survey.grammar.rules if survey.owns(rule.place)]
    with_features = [rule for rule in rules if any(rule.structures())]
    for rule in with_features:
        yield from _clash(rule)
        # Grammars from NLTK write a fresh variable for each feature that they leave open.
        if not survey.grammar.lexicon.exact_tokens:
            yield from _lone_variables(rule)
    for frame in survey.grammar.lexicon.frames.values():
        if survey.owns(frame.place):
            yield from _lone_in_frame(frame)
    yield from _forgotten(survey, rules)
    if not survey.has_table:
        yield from _unmatched(survey, with_features)


def _clash(rule: Rule) -> Iterator[Diagnostic]:
    scope: Scope = {}
    try:
        instantiate(rule.mother.features, scope)
        for daughter in rule.daughters:
            if not is_optional(daughter, rule):
                instantiate(daughter.features, scope)
    except Clash as clash:
        values = f"`{show_value(clash.left)}` and `{show_value(clash.right)}`"
        message = f"this rule never applies: one variable must be both {values}"
        yield warning("feature-clash", message, rule.place, "use two variables")


def _lone_variables(rule: Rule) -> Iterator[Diagnostic]:
    uses = rule.variable_uses()
    parts: list[Description | Daughter] = [rule.mother, *rule.daughters]
    for part in parts:
        yield from _lone(part.features, uses, part.place, "use it a second time")


def _lone_in_frame(frame: Frame) -> Iterator[Diagnostic]:
    arguments = tuple((argument.function, argument.value) for argument in frame.arguments)
    uses = Counter(variables(frame.features + arguments))
    mend = f"link it to the word's own value, as in `frame {frame.name} [{{0}}=?{{1}}]: …`"
    yield from _lone(frame.features, uses, frame.place, "use it in an argument too")
    # A variable as a whole argument stands for any category.
    for _, value in arguments:
        yield from _lone(value.features or (), uses, frame.place, mend)


def _lone(features: Features, uses: Counter[str], place: Place, use: str) -> Iterator[Diagnostic]:
    """`use` says how to use a variable again, with `{0}` for its feature and `{1}` for its name."""
    for feature, (_, _, variable) in features:
        if variable and uses[variable] == 1 and not variable.startswith("_"):
            message = f"`?{variable}` occurs only once, so it links `{feature}` to nothing"
            again = use.replace("{0}", feature).replace("{1}", variable)
            mend = f"{again}, or write `?_{variable}` to leave the value open"
            yield warning("lone-variable", message, place, mend)


def _tested(survey: Survey) -> dict[str, dict[str, Place]]:
    """For each category, the features that a rule or a start statement asks of it."""
    tested: defaultdict[str, dict[str, Place]] = defaultdict(dict)
    for category, features, place in (start.description for start in survey.grammar.starts):
        tested[category].update((name, place) for name, _ in features)
    for rule in survey.grammar.rules:
        if not any(daughter.features for daughter in rule.daughters):
            continue
        uses = Counter(name for daughter in rule.daughters for name in variables(daughter.features))
        for daughter in rule.daughters:
            for name, (atoms, inner, variable) in daughter.features:
                if atoms or inner or uses[variable or ""] > 1:
                    for category in daughter.categories:
                        tested[category].setdefault(name, daughter.place)
    for frame in survey.grammar.lexicon.frames.values():
        for value in (argument.value for argument in frame.arguments):
            for category in categories_of(value):
                for name, (atoms, _, _) in value.features or ():
                    if atoms and name != CATEGORY:
                        tested[category].setdefault(name, frame.place)
    return tested


def _forgotten(survey: Survey, rules: list[Rule]) -> Iterator[Diagnostic]:
    tested = _tested(survey)
    carried = {
        category: {name for features in own for name, _ in features}
        for category, own in survey.producers.items()
    }
    carried_in_stores = survey.grammar.carried_features()
    dropped: defaultdict[tuple[str, str], list[tuple[Rule, str]]] = defaultdict(list)
    for rule in rules:
        mother = rule.mother.category
        if not tested.get(mother):
            continue
        stated = {name for name, _ in rule.mother.features} | carried_in_stores
        for name in (name for name in tested.get(mother, ()) if name not in stated):
            # A daughter other than the head is the likely source only if no rule has another.
            everywhere = rule.spine is None or name not in carried[mother]
            sources = [
                category
                for index, daughter in enumerate(rule.daughters)
                if everywhere or index == rule.spine
                for category in daughter.categories
                if name in carried.get(category, ())
            ]
            if sources:
                dropped[mother, name].append((rule, sources[0]))
    for (mother, name), ((rule, source), *others) in dropped.items():
        test = where(tested[mother][name], rule.place)
        message = f"this `{mother}` drops the `{name}` of its `{source}`, which is tested {test}"
        if others:
            more = f" and {len(others) - 3} more" if others[3:] else ""
            places = ", ".join(where(other.place, rule.place) for other, _ in others[:3])
            message += f"; likewise {places}{more}"
        mend = f"write `{name}=?x` on both, or `{name}=?_{name}` on the mother to leave it open"
        yield warning("forgotten-feature", message, rule.mother.place, mend)


def _unmatched(survey: Survey, rules: list[Rule]) -> Iterator[Diagnostic]:
    roots = (start.description for start in survey.grammar.starts)
    wanted = [Daughter(None, (root.category,), root.features, place=root.place) for root in roots]
    wanted += (daughter for rule in rules for daughter in rule.daughters)
    budget = MAX_COMPARISONS
    matched: set[tuple[tuple[str, ...], Features]] = set()
    for daughter in wanted:
        categories, features, place = daughter.categories, daughter.features, daughter.place
        offered = [survey.producers[c] for c in categories if c in survey.producers]
        if not features or not offered or (categories, features) in matched or budget < 0:
            continue
        atoms = {name: set(value.atoms) for name, value in features if value.atoms}
        for own in chain.from_iterable(offered):
            budget -= 1
            apart = any(v.atoms and n in atoms and atoms[n].isdisjoint(v.atoms) for n, v in own)
            if not apart and unify(features, own) is not None:
                matched.add((categories, features))
                break
        else:
            shown = shorten(show_description(Description(categories[0], features)), 80)
            mend = "change the values, or add a rule or a word that has them"
            if survey.owns(place):
                yield warning("unmatched-features", f"nothing unifies with `{shown}`", place, mend)
