"""The grammars that an editor has open, each checked as its unsaved files now stand."""

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property

from wofp.editor.roots import Roots
from wofp.editor.symbols import Symbols
from wofp.errors import Diagnostic, FileError
from wofp.grammar.model import Grammar
from wofp.lexicon import Vocabulary
from wofp.loading.grammars import with_tables
from wofp.parser import Parser
from wofp.text.files import read_text
from wofp.text.stamps import stamp_of
from wofp.workbench.checking import Checker

Unsaved = Mapping[str, str]
"""The text of each open file, by its real path."""


def real(file: str) -> str:
    """The one name of a file. A buffer without a file has a name in angle brackets."""
    return file if file.startswith("<") else os.path.realpath(file)


def text_of(file: str, unsaved: Unsaved) -> str:
    """What the editor has for a file, or else the disk; nothing if it cannot be read."""
    if real(file) in unsaved:
        return unsaved[real(file)]
    with suppress(FileError):
        if os.path.isfile(file):
            return read_text(file)
    return ""


class Checked:
    """One grammar at one moment."""

    def __init__(self, root: str, checker: Checker, unsaved: Unsaved) -> None:
        self.root = root
        self.unsaved = unsaved
        self.vocabulary: Vocabulary | None = None
        self.problems: list[Diagnostic]
        try:
            self.grammar, self.problems = checker.report(unsaved)
            self.vocabulary = checker.vocabulary
        except FileError as error:
            self.grammar, self.problems = Grammar(files=(root,)), list(error.diagnostics)
        read = checker.statements()
        self.symbols = Symbols({f: read[f] for f in self.grammar.files if f in read}, self.grammar)
        self.files = list(dict.fromkeys(map(real, self.grammar.files)))
        self._versions = self._versions_in(unsaved)

    def _versions_in(self, unsaved: Unsaved) -> list[object]:
        files = map(real, self.grammar.sources())
        return [unsaved[file] if file in unsaved else stamp_of(file) for file in files]

    def has_changed_on_disk(self) -> bool:
        """Whether another program has saved one of its files that is not open."""
        return self._versions != self._versions_in(self.unsaved)

    def is_current(self, unsaved: Unsaved) -> bool:
        """Whether no file has changed. One that was missing may have come at any time."""
        is_whole = all(problem.code != "missing-import" for problem in self.problems)
        return is_whole and self._versions == self._versions_in(unsaved)

    @cached_property
    def parser(self) -> Parser | None:
        """None while the grammar has an error."""
        if self.vocabulary is None or any(p.severity == "error" for p in self.problems):
            return None
        try:
            return Parser(*with_tables(self.grammar, self.vocabulary.index, (), None))
        except FileError:
            return None


class Projects:
    """Keeps a checker for each grammar. Only one thread may use it."""

    def __init__(self, folders: Sequence[str] = ()) -> None:
        self.roots = Roots(folders)
        self._checkers: dict[str, Checker] = {}
        self._latest: dict[str, Checked] = {}

    def checked(self, root: str, unsaved: Unsaved) -> Checked:
        """The grammar of a root file, which is checked again only if a file of it has changed."""
        if root not in self._latest or not self._latest[root].is_current(unsaved):
            self._latest[root] = self.supposing(root, unsaved)
        return self._latest[root]

    def supposing(self, root: str, unsaved: Unsaved) -> Checked:
        """The same for texts that the editor may never have."""
        return Checked(root, self._checkers.setdefault(root, Checker(root)), unsaved)

    def containing(self, file: str, unsaved: Unsaved) -> Checked:
        """The grammar as a part of which a file is checked."""
        return self.checked(self.roots.likeliest(file, unsaved), unsaved)

    def last_seen(self, file: str, unsaved: Unsaved) -> Checked:
        """The same without waiting for a check, if there has been one."""
        root = self.roots.likeliest(file, unsaved)
        return self._latest.get(root) or self.checked(root, unsaved)

    def keep(self, roots: Sequence[str]) -> None:
        """Forget all other grammars."""
        self._checkers = {r: checker for r, checker in self._checkers.items() if r in roots}
        self._latest = {r: checked for r, checked in self._latest.items() if r in roots}
