"""Robust statements that name what the grammar lacks, and so can never apply."""

from collections.abc import Iterator

from wofp.checks.survey import Survey
from wofp.errors import Diagnostic, warning
from wofp.grammar.constraints import ARGS, HEAD, SELF, selectors
from wofp.grammar.in_force import stating
from wofp.grammar.robustness import Join, LiftedRule, Split


def check(survey: Survey) -> Iterator[Diagnostic]:
    """The faults of `join`, `split` and `relax rule`. Categories are checked with all others."""
    grammar = survey.grammar
    joins = list(stating(grammar, Join))
    daughters = [d for rule in grammar.rules for d in rule.daughters]
    daughters += (join.daughter for _, join in joins)
    names = {HEAD, SELF, ARGS, *survey.categories, *(d.role for d in daughters if d.role)}
    for statement, join in joins:
        for selector in (each for condition in join.where for each in selectors(condition)):
            if selector.name not in names and survey.owns(statement.place):
                message = f"no daughter is called `{selector.name}`"
                mend = survey.near(selector.name, names) or "name a role, `head` or `self`"
                yield warning("undefined-name", message, selector.place, mend)
    for statement, split in stating(grammar, Split):
        for token in split.tokens:
            if token not in grammar.lexicon.ignored and survey.owns(statement.place):
                message = f"`{token}` is not ignored, so nothing is split there"
                yield warning("idle-robust", message, statement.place, "add it to `ignore`")
    for statement, lifted in stating(grammar, LiftedRule):
        named = [rule for rule in grammar.rules if rule.name == lifted.name]
        if named and not any(rule.where for rule in named) and survey.owns(statement.place):
            message = f"the rule `{lifted.name}` has no `where` to relax"
            yield warning("idle-robust", message, statement.place, "write a further robust rule")
