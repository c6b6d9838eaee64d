"""Tests the example sentences in a grammar's comments.

A line `# example: …` is always tested. A sentence in quotes may be a fragment, a gloss or of
another grammar, so it is reported only if it has held before.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from wofp.editor.projects import Checked, text_of
from wofp.errors import Diagnostic, GrammarError, Place, warning
from wofp.language import bundled
from wofp.language.wog.tokens import comments
from wofp.parser import Parser
from wofp.suites.formats import plain
from wofp.suites.items import SuiteItem
from wofp.suites.outcomes import Outcome, Result, Trial, passes
from wofp.workbench.explain.rejection import Rejection

TRIAL = Trial(max_edges=50_000, timeout=5.0)
"""An example that needs more than this is not judged."""
EXPLAINED = 20
"""For so many rejected examples after each edit, a reason is looked for."""
_SECONDS_FOR_A_REASON = 0.5

_STATED = re.compile(r"#+\s*example:\s*(\S.*?)\s*", re.IGNORECASE)
_QUOTED = re.compile(r'(\*?)["“„]([^"“”„]*)["”“]')


class Example(NamedTuple):
    item: SuiteItem
    is_stated: bool


def examples_in(text: str, file: str) -> Iterator[Example]:
    """Each with its place.

    >>> text = 'word "a b": X # "Kim sleeps", not *"sleeps Kim"\\n# example: *Kim'
    >>> [(item.sentence, item.judgment, is_stated) for item, is_stated in examples_in(text, "")]
    [('Kim sleeps', 'good', False), ('sleeps Kim', 'bad', False), ('Kim', 'bad', True)]
    """
    for comment, place in comments(text, file):
        if stated := _STATED.fullmatch(comment):
            found = [(stated[1], stated.span(1))]
        else:
            found = [(match[1] + match[2], match.span(2)) for match in _QUOTED.finditer(comment)]
        for line, (start, end) in found:
            where = place._replace(column=place.column + start, length=end - start)
            for item in plain.read([line], file):
                if isinstance(item, SuiteItem) and item.judgment != "marginal":
                    yield Example(item._replace(place=where), bool(stated))


class ExampleTester:
    """Follows one grammar through its edits."""

    def __init__(self) -> None:
        self._first: Parser | None = None
        """The grammar as it first was without an error."""
        self._held: dict[SuiteItem, bool] = {}
        self._parser: Parser | None = None
        self._results: dict[SuiteItem, Result] = {}
        self._reasons: dict[SuiteItem, str] = {}

    def test(self, checked: Checked) -> Iterator[Diagnostic | None]:
        """A verdict for each example, so that a caller can stop at any. Open files come first."""
        parser = checked.parser
        if parser is None:
            return
        self._first = self._first or parser
        if parser is not self._parser:
            self._parser, self._results, self._reasons = parser, {}, {}
        for file in sorted(checked.files, key=lambda file: file not in checked.unsaved):
            is_own = bundled.contains(checked.root) or not bundled.contains(file)
            for example in examples_in(text_of(file, checked.unsaved), file) if is_own else ():
                yield self._verdict(example, parser, self._first)

    def _verdict(self, example: Example, parser: Parser, first: Parser) -> Diagnostic | None:
        item = example.item._replace(place=Place())
        if item not in self._results:
            self._results[item] = _tried(parser, item)
        result = self._results[item]
        if passes(item, result, strict=True):
            self._held[item] = True
            return None
        if result.status in ("limit", "error"):
            return None
        if not example.is_stated and item not in self._held:
            self._held[item] = first is not parser and passes(item, _tried(first, item), True)
        if not (example.is_stated or self._held[item]):
            return None
        verb = "fails" if example.is_stated else "no longer holds"
        reasons = "; ".join(Outcome("", item, result, False).reasons)
        is_new = result.status == "rejected" and item not in self._reasons
        if is_new and len(self._reasons) < EXPLAINED:
            self._reasons[item] = _best_reason(parser, item)
        mend = self._reasons.get(item) or "`wofp explain` says why"
        return warning(
            "broken-example", f"this example {verb}: {reasons}", example.item.place, mend
        )


def _best_reason(parser: Parser, item: SuiteItem) -> str:
    parse = parser.parse(item.sentence, max_edges=TRIAL.max_edges, timeout=TRIAL.timeout)
    mendings = Rejection(parser, parse, _SECONDS_FOR_A_REASON, hurried=True).mendings()
    return mendings[0][0].message if mendings else ""


def _tried(parser: Parser, item: SuiteItem) -> Result:
    try:
        return TRIAL.run(parser, item)
    except GrammarError:
        return Result("error")
