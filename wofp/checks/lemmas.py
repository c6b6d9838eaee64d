"""Lemmas for which a paradigm has no form."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator

from wofp.checks.survey import Survey
from wofp.errors import Diagnostic, Place, warning
from wofp.grammar.lexicon import ParadigmCall
from wofp.grammar.model import Grammar


def check(survey: Survey) -> Iterator[Diagnostic]:
    """A warning for each call that contradicts every line of its paradigm."""
    for lemma, place in survey.formless():
        mend = "its features clash with each line of the paradigm, or its forms are all `-`"
        yield warning("no-entry", f"this gives `{lemma}` no form", place, mend)


def faulty_lines(grammar: Grammar, faults: Iterable[Place]) -> set[tuple[str, int]]:
    """The file and first line of each statement that has a fault, or uses a paradigm with one."""
    lexicon, paradigms = grammar.lexicon, grammar.lexicon.paradigms.values()
    kinds = (
        lexicon.words, lexicon.lemmas, lexicon.refinements, lexicon.guesses, grammar.rules,
        paradigms, lexicon.frames.values(), lexicon.slots.values(), grammar.types.values(),
    )  # fmt: skip
    starts = sorted({line_of(statement.place) for kind in kinds for statement in kind})
    ranks = ((fault, bisect(starts, line_of(fault))) for fault in faults)
    lines = {starts[at - 1] for fault, at in ranks if at and starts[at - 1][0] == fault.file}
    users: defaultdict[str, list[str]] = defaultdict(list)
    for paradigm in paradigms:
        for call in paradigm.lines:
            if isinstance(call, ParadigmCall):
                users[call.paradigm].append(paradigm.name)
    pending = [p.name for p in paradigms if p.is_unread or line_of(p.place) in lines]
    for name in pending:
        pending += users.pop(name, ())
    faulty = set(pending)
    return lines | {line_of(s.place) for s in lexicon.lemmas if s.call.paradigm in faulty}


def line_of(place: Place) -> tuple[str, int]:
    return place.file, place.line
