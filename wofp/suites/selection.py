"""Chooses the items to run."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from wofp.errors import Diagnostic, FileError, WofpError
from wofp.suites.items import SuiteItem, phenomenon_key
from wofp.suites.reading import Suite, open_suite
from wofp.text.suggestions import did_you_mean
from wofp.text.typography import tidy


class Selection(NamedTuple):
    """Which items to run. A phenomenon is named in any case, with `*` for any letters."""

    phenomena: tuple[str, ...] = ()
    max_words: int | None = None

    def __call__(self, item: SuiteItem) -> bool:
        if self.max_words is not None and item.length > self.max_words:
            return False
        return not self.phenomena or any(
            _names(pattern, name) for pattern in self.patterns() for name in item.phenomena
        )

    def patterns(self) -> list[str]:
        return [tidy(pattern) for listed in self.phenomena for pattern in listed.split(",")]


def _names(pattern: str, phenomenon: str) -> bool:
    return fnmatchcase(phenomenon_key(phenomenon), phenomenon_key(pattern).replace("[", "[[]"))


def open_suites(paths: Sequence[str], selection: Selection) -> list[Suite]:
    """The suites with selected items. Raises with the errors of all, or if none is selected."""
    suites: list[Suite] = []
    problems: list[Diagnostic] = []
    phenomena: dict[str, None] = {}

    def selects(item: SuiteItem) -> bool:
        phenomena.update(dict.fromkeys(item.phenomena))
        return selection(item)

    for path in paths:
        try:
            suites.append(open_suite(path, selects))
        except FileError as error:
            problems += error.diagnostics
    if problems:
        raise FileError(problems)
    for pattern in selection.patterns():
        if not any(_names(pattern, name) for name in phenomena):
            known = f"there are {', '.join(phenomena)}" if phenomena else "no item has any"
            mend = did_you_mean(pattern, phenomena) or known
            raise WofpError(f"no item has the phenomenon `{pattern}`; {mend}")
    if not any(suite.size for suite in suites):
        raise WofpError(f"no item is selected: all have more than {selection.max_words} words")
    return [suite for suite in suites if suite.size]
