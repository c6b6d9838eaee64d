"""Reads one grammar again and again while it is edited, and keeps in memory what still holds."""

import os
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from wofp.errors import Diagnostic
from wofp.grammar.model import Grammar
from wofp.language import nltk, wog
from wofp.language.bundled import locate
from wofp.language.wog.duplicates import without_places
from wofp.language.wog.parsing import parse_file
from wofp.language.wog.statements import Statement
from wofp.lexicon import Vocabulary
from wofp.lexicon.index import Index
from wofp.lexicon.indexing import literals
from wofp.lexicon.keeping import KeptWork
from wofp.loading.collector import without_collection
from wofp.loading.grammars import file_problems, is_nltk


class _Parsed(NamedTuple):
    text: str
    statements: list[Statement]
    problems: list[Diagnostic]


class _Indexed(NamedTuple):
    basis: object
    """All that the index and its problems were made from."""
    words: Index
    problems: list[Diagnostic]


class _Definitions(NamedTuple):
    """What gives a lemma its forms and a reading its entries, without places."""

    declarations: object
    """The `feature` and `value` statements."""
    rewrites: Mapping[str, object]
    paradigms: Mapping[str, object]
    frames: Mapping[str, object]
    refinements: Mapping[str, object]
    """The `words` statements of each category."""


class Rereader:
    """`read_source` for an editor: only changed files are parsed, and only new words indexed."""

    def __init__(self, name_or_path: str) -> None:
        self._name_or_path = name_or_path
        self._unsaved: dict[str, str] = {}
        self._parsed: dict[str, _Parsed] = {}
        self._indexed: _Indexed | None = None
        self._kept: tuple[_Definitions, KeptWork] | None = None

    def read(self, unsaved: Mapping[str, str]) -> tuple[Grammar, Vocabulary, list[Diagnostic]]:
        """The grammar, with the `unsaved` text of each path in the place of that file's content.

        The vocabulary has the very same index as before, unless something in the lexicon changed.
        """
        self._unsaved = {os.path.realpath(path): text for path, text in unsaved.items()}
        path = self._name_or_path
        path = locate(path) if self.unsaved_text(path) is None else path
        with without_collection(lasting=True):
            if is_nltk(path):
                grammar, problems = nltk.read_grammar(path, self.unsaved_text(path))
            else:
                grammar, problems = wog.read_grammar(path, self._parse, self.unsaved_text(path))
            basis = _basis(grammar)
            if self._indexed is None or self._indexed.basis != basis:
                vocabulary, faults = Vocabulary.build(grammar, kept=self._kept_for(grammar))
                self._indexed = _Indexed(basis, vocabulary.index, faults)
            else:
                vocabulary = Vocabulary(grammar, self._indexed.words)
        return grammar, vocabulary, problems + self._indexed.problems + file_problems(grammar)

    def _kept_for(self, grammar: Grammar) -> KeptWork | None:
        lexicon = grammar.lexicon
        if lexicon.classes or lexicon.slots:
            # Stems are not inflected beforehand, and the index lists the halves of all its parts.
            return None
        now = _definitions(grammar)
        if self._kept is None:
            self._kept = now, KeptWork(grammar)
        before, kept = self._kept
        kept.forget_forms(lexicon, _changed(before.paradigms, now.paradigms))
        if rewrites := _changed(before.rewrites, now.rewrites):
            kept.forget_rewritten(lexicon, rewrites)
        kept.forget_values(grammar)
        frames = _changed(before.frames, now.frames)
        kept.forget_entries(lexicon, frames, _changed(before.refinements, now.refinements))
        self._kept = now, kept
        return kept

    def statements(self) -> dict[str, list[Statement]]:
        """Those of each `.wog` file that was ever read, as it last was."""
        return {file: parsed.statements for file, parsed in self._parsed.items()}

    def unsaved_text(self, path: str) -> str | None:
        """The text that the last `read` was given for a file."""
        return self._unsaved.get(os.path.realpath(path))

    def _parse(self, saved: str, file: str, problems: list[Diagnostic]) -> Iterable[Statement]:
        text = self._unsaved.get(os.path.realpath(file), saved)
        known = self._parsed.get(file)
        if known is None or known.text != text:
            faults: list[Diagnostic] = []
            known = self._parsed[file] = _Parsed(text, list(parse_file(text, file, faults)), faults)
        problems += known.problems
        return known.statements


def _basis(grammar: Grammar) -> object:
    """All that entries are made from, with only those places that a report about one may name.

    Files of rules and types hold frames, `words` statements and literals, which most edits move.
    """
    lexicon = grammar.lexicon
    return (
        lexicon._replace(frames={}, refinements=(), tables=()),
        [table.path for table in lexicon.tables],
        _definitions(grammar),
        literals(grammar) if grammar.topology else list(literals(grammar)),
    )


def _definitions(grammar: Grammar) -> _Definitions:
    lexicon = grammar.lexicon
    features = [(name, atoms) for name, atoms, _ in grammar.features.values()]
    refinements: dict[str, list[object]] = {}
    for statement in lexicon.refinements:
        refinements.setdefault(statement.description.category, []).append(without_places(statement))
    return _Definitions(
        (grammar.values, features),
        {name: rewrite.cases for name, rewrite in lexicon.rewrites.items()},
        {name: without_places(paradigm) for name, paradigm in lexicon.paradigms.items()},
        {name: without_places(frame) for name, frame in lexicon.frames.items()},
        refinements,
    )


def _changed(before: Mapping[str, object], after: Mapping[str, object]) -> set[str]:
    return {name for name in {*before, *after} if before.get(name) != after.get(name)}
