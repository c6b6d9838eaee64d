"""Categories that nothing defines, that cover no words, or that are part of no sentence."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from wofp.checks.survey import Survey, is_optional
from wofp.errors import Diagnostic, Place, warning
from wofp.grammar.features import Description, categories_of, is_literal
from wofp.grammar.in_force import described
from wofp.grammar.notation import show_atoms
from wofp.grammar.rules import Rule


def check(survey: Survey) -> Iterator[Diagnostic]:
    """The faults of categories. Features are disregarded."""
    if not survey.has_table:
        yield from _undefined(survey)
        yield from _unproductive(survey)
    yield from _unreachable(survey)


def derivable(survey: Survey, rules: Iterable[Rule], given: Collection[str]) -> set[str]:
    """The `given` categories, and those that the rules build from them."""
    waiting: defaultdict[str, list[tuple[Rule, set[int], int]]] = defaultdict(list)
    # Daughters that name no category wait under their role, since any number may fill it.
    roles: defaultdict[str, list[str]] = defaultdict(list)
    pending = list(given)
    for rule in rules:
        needed = {i for i, daughter in enumerate(rule.daughters) if not is_optional(daughter, rule)}
        if not needed:
            pending.append(rule.mother.category)
        for index in needed:
            daughter = rule.daughters[index]
            if not daughter.categories and f"{daughter.role}!" not in waiting:
                for category in survey.fillers(daughter):
                    roles[category].append(f"{daughter.role}!")
            for name in daughter.categories or (f"{daughter.role}!",):
                waiting[name].append((rule, needed, index))
    for category in pending:
        for name in (category, *roles.pop(category, ())):
            for rule, needed, index in waiting.pop(name, ()):
                needed.discard(index)
                if not needed:
                    pending.append(rule.mother.category)
    return set(pending)


def _uses(survey: Survey) -> Iterator[tuple[str, Place]]:
    grammar, lexicon = survey.grammar, survey.grammar.lexicon
    for rule in grammar.rules:
        yield from ((category, d.place) for d in rule.daughters for category in d.categories)
    stated = (*grammar.compacts, *grammar.islands, *lexicon.refinements, *lexicon.compounds)
    descriptions: list[Description] = [description for description, _, _ in stated]
    descriptions += described(grammar)
    descriptions += (each for statement in grammar.meanings for each in statement.descriptions)
    for synchronisation in grammar.topology.synchronisations if grammar.topology else ():
        descriptions += synchronisation.descriptions
    yield from ((description.category, description.place) for description in descriptions)
    for frame in lexicon.frames.values():
        for argument in frame.arguments:
            yield from ((category, frame.place) for category in categories_of(argument.value))


def _undefined(survey: Survey) -> Iterator[Diagnostic]:
    def problem(category: str, place: Place) -> Diagnostic:
        message = f"no rule or word has the category `{category}`"
        mend = survey.near(category, survey.categories) or "add a rule or a word for it"
        if survey.is_word(category):
            mend = f'for the word, write `"{category}"`'
        elif survey.grammar.lexicon.exact_tokens:
            mend += f'; if it is a word, put it in quotes: `"{category}"`'
        if members := survey.grammar.values.get(category):
            mend = (
                f"for a supercategory, write `category {category} = {show_atoms(members, ' | ')}`"
            )
        return warning("undefined-category", message, place, mend)

    reported = set(survey.categories)
    for category, _, place in (start.description for start in survey.grammar.starts):
        if category not in reported:
            reported.add(category)
            yield problem(category, place)._replace(severity="error")
    for category, place in _uses(survey):
        if category not in reported and survey.owns(place):
            reported.add(category)
            yield problem(category, place)


def _unproductive(survey: Survey) -> Iterator[Diagnostic]:
    rules = survey.grammar.rules
    # A category that only lacks an undefined one is mended along with that.
    undefined = {c for r in rules for d in r.daughters for c in d.categories} - survey.categories
    productive = derivable(survey, rules, [*survey.lexical, *undefined])
    for category, (rule, *_) in survey.rules_for.items():
        if category not in productive and survey.owns(rule.place):
            message = f"no `{category}` can ever be complete"
            mend = "each of its rules leads to a loop; add a word or a rule that ends it"
            yield warning("unproductive-category", message, rule.mother.place, mend)


def _unreachable(survey: Survey) -> Iterator[Diagnostic]:
    pending = [start.description.category for start in survey.grammar.starts]
    reached = set(pending)
    if reached.isdisjoint(survey.categories):
        return
    pending += {each.category for each in described(survey.grammar)} - reached
    reached.update(pending)
    followed: set[tuple[str, ...] | str | None] = set()
    for category in pending:
        for rule in survey.rules_for.get(category, ()):
            for daughter in rule.daughters:
                if (kind := daughter.categories or daughter.role) not in followed:
                    followed.add(kind)
                    found = set(survey.fillers(daughter)) - reached
                    reached |= found
                    pending += found
    places = survey.lexical | {c: rules[0].mother.place for c, rules in survey.rules_for.items()}
    for category, place in places.items():
        if category not in reached and not is_literal(category) and survey.owns(place):
            message = f"`{category}` cannot be reached from a start category"
            mend = survey.near(category, reached) or "use it as a daughter, or remove it"
            yield warning("unreachable-category", message, place, mend)
