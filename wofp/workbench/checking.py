"""Everything that is wrong with a grammar's files, for `wofp check`."""

import os
import re
from collections.abc import Mapping, Sequence

from wofp.checks import Survey, findings, in_order
from wofp.checks.lemmas import faulty_lines, line_of
from wofp.errors import Diagnostic
from wofp.grammar.model import Grammar
from wofp.lexicon import Vocabulary
from wofp.loading.grammars import is_nltk
from wofp.loading.rereading import Rereader
from wofp.text.files import read_text
from wofp.text.settings import ignore, reading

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
"""How the codes begin of the reports that something is missing or is never used."""


def check(
    grammar: str | os.PathLike[str] = "<string>",
    *,
    text: str | None = None,
    encoding: str | None = None,
) -> list[Diagnostic]:
    """The problems of a bundled grammar or a file, or those that it would have with this `text`."""
    name = os.fspath(grammar)
    with reading(encoding):
        _, problems = Checker(name).report({} if text is None else {name: text})
    return problems


def report(name_or_path: str) -> tuple[Grammar, list[Diagnostic]]:
    """The grammar, and its problems by file and line. Raises `FileError` if it cannot be read."""
    return Checker(name_or_path).report()


class Checker:
    """Checks one grammar after each edit, without doing again what the edit left as it was."""

    def __init__(self, name_or_path: str) -> None:
        self._reader = Rereader(name_or_path)
        self._survey: Survey | None = None
        self.vocabulary: Vocabulary | None = None
        """That of the last report."""
        self.statements = self._reader.statements

    def report(self, unsaved: Mapping[str, str] = {}) -> tuple[Grammar, list[Diagnostic]]:
        """As the function `report`, if the file at each path of `unsaved` had that text."""
        of_encoding: list[Diagnostic] = []
        with reading(warn=of_encoding.append):
            grammar, vocabulary, problems = self._reader.read(unsaved)
        problems = [*dict.fromkeys(of_encoding), *problems]
        self.vocabulary = vocabulary
        if is_nltk(grammar.files[0]) and not grammar.starts:
            return grammar, problems
        survey = Survey(grammar, vocabulary)
        if self._survey is not None:
            survey.reuse(self._survey)
        self._survey = survey
        found = findings(survey)
        if any(problem.code == "no-entry" for problem in found):
            faulty = faulty_lines(grammar, (p.place for p in problems if p.code in _OF_CALLS))
            found = [p for p in found if p.code != "no-entry" or line_of(p.place) not in faulty]
        if any(problem.code in ("missing-import", "import-limit") for problem in problems):
            found = [problem for problem in found if not _is_of_absence(problem)]
        elif unread := [problem for problem in problems if problem.code in _UNREAD]:
            found = _without_echoes(found, _names_in(unread, self._reader), grammar)
        return grammar, in_order(problems + found, grammar)


def _is_of_absence(problem: Diagnostic) -> bool:
    return problem.code.startswith(_OF_ABSENCE)


def _names_in(errors: Sequence[Diagnostic], reader: Rereader) -> set[str]:
    """The names in the statements that have these errors."""
    from wofp.language.nltk import names_on
    from wofp.language.wog.tokens import statements

    names: set[str] = set()
    for file in {error.place.file for error in errors}:
        lines = {error.place.line for error in errors if error.place.file == file}
        text = reader.unsaved_text(file)
        if text is None:
            with reading(warn=ignore):
                text = read_text(file) if os.path.isfile(file) else ""
        if is_nltk(file):
            names |= names_on(text, lines)
            continue
        for tokens in statements(text, file):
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
