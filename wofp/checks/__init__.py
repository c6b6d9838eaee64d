"""Finds the faults of a grammar that has been read. Each module has one kind of fault."""

from collections.abc import Iterable

from wofp.checks import (
    arguments,
    categories,
    contradictions,
    features,
    filters,
    form,
    lemmas,
    morphology,
    operands,
    overlaps,
    robust,
    stores,
    topology,
    unary,
)
from wofp.checks.survey import Survey
from wofp.errors import Diagnostic
from wofp.grammar.in_force import in_force
from wofp.grammar.model import Grammar
from wofp.lexicon import Vocabulary

__all__ = ["Survey", "check", "errors", "findings", "in_order"]

_FAMILIES = (
    categories,
    unary,
    features,
    overlaps,
    operands,
    filters,
    contradictions,
    stores,
    arguments,
    lemmas,
    morphology,
    topology,
    robust,
)


def errors(grammar: Grammar) -> list[Diagnostic]:
    """What makes a grammar unusable. This is quick, since it makes no lexical entries."""
    return _errors(in_force(grammar))


def _errors(grammar: Grammar) -> list[Diagnostic]:
    return [*form.check(grammar), *morphology.errors(grammar.lexicon)]


def check(grammar: Grammar, vocabulary: Vocabulary) -> list[Diagnostic]:
    """The `errors`, and all that suggests that a grammar does not say what was meant."""
    return findings(Survey(grammar, vocabulary))


def findings(survey: Survey) -> list[Diagnostic]:
    """The same from a survey, which a later one can `reuse`."""
    grammar = survey.grammar
    found = _errors(grammar)
    if all(problem.code != "inheritance-limit" for problem in found):
        found += (problem for family in _FAMILIES for problem in family.check(survey))
        found += survey.problems
    return in_order(found, grammar)


def in_order(diagnostics: Iterable[Diagnostic], grammar: Grammar) -> list[Diagnostic]:
    """Each problem once, by file and line."""
    ranks = {file: rank for rank, file in enumerate(grammar.files)}
    return sorted(
        dict.fromkeys(diagnostics), key=lambda d: (ranks.get(d.place.file, len(ranks)), d.place)
    )
