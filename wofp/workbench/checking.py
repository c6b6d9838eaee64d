"""Everything that is wrong with a grammar's files, for `wofp check`."""

import os
import re
from collections.abc import Sequence

from wofp.checks import check, in_order
from wofp.checks.lemmas import spoilt_lines
from wofp.errors import Diagnostic
from wofp.grammar.model import Grammar
from wofp.loading.grammars import is_nltk, read_source
from wofp.text.files import read_text

_UNREAD = {"syntax", "repeated-feature", "repeated-clause", "repeated-parameter", "nesting-limit"}
"""The codes of errors for which a whole statement is left out."""

_OF_CALLS = {
    "undefined-paradigm", "undefined-parameter", "undefined-rewrite", "undeclared-value",
    "paradigm-arguments", "paradigm-cycle", "expansion-limit",
}  # fmt: skip
"""The codes of errors for which a lemma may get no form."""

_OF_ABSENCE = (
    "undefined-",
    "unreachable-",
    "unproductive-",
    "unfilled-",
    "unplaced-",
    "unused-",
    "unmatched-",
    "unrealised-",
    "unselected-",
    "idle-",
    "missing-start",
)


def report(name_or_path: str) -> tuple[Grammar, list[Diagnostic]]:
    """The grammar, and its problems by file and line. Raises `FileError` if it cannot be read."""
    grammar, vocabulary, problems = read_source(name_or_path)
    if is_nltk(grammar.files[0]) and not grammar.starts:
        return grammar, problems
    found = check(grammar, vocabulary)
    if any(problem.code == "no-entry" for problem in found):
        spoilt = spoilt_lines(grammar, (p.place for p in problems if p.code in _OF_CALLS))
        found = [p for p in found if p.code != "no-entry" or p.place[:2] not in spoilt]
    if any(problem.code in ("missing-import", "import-limit") for problem in problems):
        found = [problem for problem in found if not _is_of_absence(problem)]
    elif unread := [problem for problem in problems if problem.code in _UNREAD]:
        found = _without_echoes(found, _names_in(unread), grammar)
    return grammar, in_order(problems + found, grammar)


def _is_of_absence(problem: Diagnostic) -> bool:
    return problem.code.startswith(_OF_ABSENCE)


def _names_in(errors: Sequence[Diagnostic]) -> set[str]:
    """The names in the statements that have these errors."""
    from wofp.language.nltk import names_on
    from wofp.language.wog.tokens import statements

    names: set[str] = set()
    for file in {error.place.file for error in errors}:
        lines = {error.place.line for error in errors if error.place.file == file}
        if is_nltk(file):
            names |= names_on(read_text(file), lines)
            continue
        for tokens in statements(read_text(file) if os.path.isfile(file) else "", file):
            if any(token.place.line in lines for token in tokens):
                # Words in quotes are taken apart, since the error may be a quote left open.
                names.update(n for token in tokens for n in re.findall(r"[\w-]+", token.text))
    return names


def _without_echoes(found: list[Diagnostic], names: set[str], grammar: Grammar) -> list[Diagnostic]:
    """Without the reports that something is missing which a faulty statement may supply."""
    below: dict[str, list[str]] = {}
    for rule in grammar.rules:
        below.setdefault(rule.mother.category, []).extend(
            c for d in rule.daughters for c in d.categories
        )
    pending = list(names)
    for category in pending:
        pending += below.pop(category, ())
    reached = set(pending)

    def is_echo(problem: Diagnostic) -> bool:
        named = set(re.findall(r"[\w-]+", " ".join(re.findall("`(.*?)`", problem.message))))
        if problem.code == "unreachable-category":
            return not named.isdisjoint(reached)
        return _is_of_absence(problem) and not named.isdisjoint(names)

    return [problem for problem in found if not is_echo(problem)]
