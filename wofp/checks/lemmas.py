"""Lemmas for which a paradigm has no form."""

from collections.abc import Iterator

from wofp.checks.survey import Survey
from wofp.errors import Diagnostic, warning


def check(survey: Survey) -> Iterator[Diagnostic]:
    """A warning for each call that contradicts every line of its paradigm."""
    for lemma, place in survey.formless():
        mend = "its features clash with each line of the paradigm, or its forms are all `-`"
        yield warning("no-entry", f"this gives `{lemma}` no form", place, mend)
