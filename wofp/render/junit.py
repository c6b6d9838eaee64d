"""A test run as JUnit XML, for continuous integration."""

import re
from collections.abc import Iterator
from itertools import groupby
from xml.sax.saxutils import escape

from wofp.render.suite_report import glossing_lines
from wofp.suites.items import marked
from wofp.suites.outcomes import Outcome
from wofp.suites.runs import Run
from wofp.suites.tallies import Tally

_FORBIDDEN = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"


def junit_pieces(run: Run, strict: bool = False) -> Iterator[str]:
    """A `testsuite` for each file and a `testcase` for each item, in ASCII.

    If `strict`, it has only the attributes that the schema of Jenkins's xUnit plugin allows.
    """
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield f'<testsuites name="wofp" {_counts(run.total, not strict)}>\n'
    for suite, outcomes in groupby(run.outcomes(), lambda outcome: outcome.suite):
        yield f'  <testsuite name="{_text(suite)}" {_counts(run.suites[suite], True)}>\n'
        yield from (_case(outcome, strict) for outcome in outcomes)
        yield "  </testsuite>\n"
    yield "</testsuites>\n"


def _counts(tally: Tally, skipped: bool) -> str:
    none = 'skipped="0" ' * skipped
    return (
        f'tests="{tally.items}" failures="{tally.failed - tally.errors}" '
        f'errors="{tally.errors}" {none}time="{tally.seconds:.3f}"'
    )


def _case(outcome: Outcome, strict: bool) -> str:
    item, result = outcome.item, outcome.result
    name = f"{item.id}: " * bool(item.id) + marked(item.sentence, item.judgment, item.mark)
    group = ", ".join(item.phenomena) or outcome.suite
    where = "" if strict else f'file="{_text(item.place.file)}" line="{item.place.line}" '
    start = (
        f'    <testcase classname="{_text(group)}" name="{_text(name)}" '
        f'{where}time="{result.seconds:.{3 if strict else 4}f}"'
    )
    lines = [f"{item.place}: {reason}" for reason in outcome.reasons] or [str(item.place)] * strict
    lines += glossing_lines(item.segmented, item.gloss, item.translation)
    if not lines:
        return f"{start}/>\n"
    details = _text("\n".join(lines))
    if outcome.passed:
        inner = f"<system-out>{details}</system-out>"
    else:
        tag = "error" if result.status == "error" else "failure"
        message = _text(outcome.reasons[0])
        inner = f'<{tag} type="{result.status}" message="{message}">{details}</{tag}>'
    return f"{start}>\n      {inner}\n    </testcase>\n"


def _text(text: str) -> str:
    escaped = escape(re.sub(_FORBIDDEN, "\ufffd", text), {'"': "&quot;", "\n": "&#10;"})
    return escaped.encode("ascii", "xmlcharrefreplace").decode()
