"""From the name or path of a grammar to its model and its vocabulary."""

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from wofp.errors import Diagnostic, FileError, GrammarError
from wofp.grammar.model import Grammar
from wofp.language.bundled import contains, locate
from wofp.lexicon import Vocabulary
from wofp.lexicon.index import Index
from wofp.loading import precompiled
from wofp.loading.cache import CacheFile
from wofp.loading.collector import without_collection

if TYPE_CHECKING:
    from wofp.loading.table_index import Progress

NLTK_SUFFIXES = (".cfg", ".fcfg", ".pcfg")


def is_nltk(path: str) -> bool:
    """Whether the file's name is that of an NLTK grammar."""
    return path.lower().removesuffix(".gz").endswith(NLTK_SUFFIXES)


def read_source(name_or_path: str) -> tuple[Grammar, Vocabulary, list[Diagnostic]]:
    """The whole grammar, read afresh, with the problems of its files and its tag maps."""
    with without_collection(lasting=True):
        grammar, diagnostics = _read(locate(name_or_path))
        vocabulary, problems = Vocabulary.build(grammar)
    return grammar, vocabulary, diagnostics + problems + file_problems(grammar)


def file_problems(grammar: Grammar) -> list[Diagnostic]:
    """The errors in the tag maps and the weights that the grammar names."""
    from wofp.loading.weights import weight_problems

    problems = weight_problems(grammar)
    for path in dict.fromkeys(table.tag_map for table in grammar.lexicon.tables):
        if path is not None and os.path.exists(path):
            from wofp.loading.attaching import load_tag_map

            try:
                load_tag_map(path, grammar)
            except FileError as error:
                problems += error.diagnostics
    return problems


def load_grammar(
    name_or_path: str,
    lexicons: Sequence[str] = (),
    progress: "Progress | None" = None,
    weights: str | None = None,
) -> tuple[Grammar, Vocabulary]:
    """A grammar that is fit to parse with. Raises `GrammarError` or `FileError`.

    Its lexicon has no words, lemmas, paradigms or rewrites: the vocabulary stands for them.
    """
    path = locate(name_or_path)
    # The path as it was given is in every place, and so in every message.
    cached = CacheFile("grammar", path, os.path.abspath(path), os.path.realpath(path))
    with without_collection(lasting=True):
        loaded: tuple[Grammar, Index] | None = precompiled.load(path) or cached.load()
        if loaded is None:
            if progress is not None:
                progress(path, 0, 0)
            loaded = compile_grammar(path, cached)
            cached.save(loaded, loaded[0].files)
    return with_tables(_weighted(loaded[0], weights), loaded[1], lexicons, progress)


def _weighted(grammar: Grammar, weights: str | None = None) -> Grammar:
    if weights is None and (grammar.weights is None or contains(grammar.weights.path)):
        return grammar
    from wofp.loading.weights import with_weights

    return with_weights(grammar, weights)


def compile_grammar(path: str, cached: CacheFile | None = None) -> tuple[Grammar, Index]:
    """The grammar with its packed index. Earlier work is reused only for one that is `cached`."""
    from wofp.loading.reusing import indexed, packed_index

    grammar, diagnostics = _read(path, edited=cached is not None and cached.was_filled())
    index, problems = packed_index(grammar) if cached is None else indexed(grammar, cached.began)
    return _usable(grammar, diagnostics + problems, check=not is_nltk(path)), index


def load_text(text: str, file: str = "<string>") -> tuple[Grammar, Vocabulary]:
    """The same for `.wog` text, which is not cached."""
    from wofp.language.wog import read_text

    grammar, diagnostics = read_text(text, file)
    vocabulary, problems = Vocabulary.build(grammar, warn=False)
    usable = _weighted(_usable(grammar, diagnostics + problems, check=True))
    return with_tables(usable, vocabulary.index, (), None)


def _read(path: str, edited: bool = False) -> tuple[Grammar, list[Diagnostic]]:
    """Keeping each file's statements takes time, which pays only if the grammar is `edited`."""
    if is_nltk(path):
        from wofp.language import nltk

        return nltk.read_grammar(path)
    from wofp.language import wog
    from wofp.loading.reusing import parsed

    return wog.read_grammar(path, parsed) if edited else wog.read_grammar(path)


def _usable(grammar: Grammar, diagnostics: list[Diagnostic], check: bool) -> Grammar:
    """The grammar without what its index stands for. Raises `GrammarError` if it has an error."""
    # With a file missing, the checks would only echo that.
    if check and all(diagnostic.code != "missing-import" for diagnostic in diagnostics):
        from wofp.checks import errors

        diagnostics += errors(grammar)
    fatal = [diagnostic for diagnostic in diagnostics if diagnostic.severity == "error"]
    if fatal:
        raise GrammarError(list(dict.fromkeys(fatal)))
    lexicon = grammar.lexicon._replace(words=(), lemmas=(), paradigms={}, rewrites={})
    return grammar._replace(lexicon=lexicon)


def with_tables(
    grammar: Grammar, index: Index, lexicons: Sequence[str], progress: "Progress | None"
) -> tuple[Grammar, Vocabulary]:
    """The grammar with the vocabulary of its index, its own word tables and `lexicons`."""
    vocabulary = Vocabulary(grammar, index)
    if lexicons or any(table.path for table in grammar.lexicon.tables):
        from wofp.loading.attaching import attach_tables

        attach_tables(grammar, vocabulary, lexicons, progress)
    return grammar, vocabulary
