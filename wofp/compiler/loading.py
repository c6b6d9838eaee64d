"""From the name or path of a grammar to its model and its vocabulary."""

from collections.abc import Callable, Sequence

from wofp.compiler.vocabulary import Vocabulary
from wofp.errors import Diagnostic, GrammarError
from wofp.grammar.model import Grammar
from wofp.language.bundled import locate

NLTK_SUFFIXES = (".cfg", ".fcfg", ".pcfg")

Progress = Callable[[str, int, int], None]
"""Is told, while a word table is indexed, its path, the bytes read so far and all its bytes."""


def is_nltk(path: str) -> bool:
    """Whether the file's name is that of an NLTK grammar."""
    return path.lower().removesuffix(".gz").endswith(NLTK_SUFFIXES)


def read_source(name_or_path: str) -> tuple[Grammar, Vocabulary, list[Diagnostic]]:
    """The whole grammar, read afresh, with the problems that reading it finds."""
    grammar, diagnostics = _read(locate(name_or_path))
    vocabulary, problems = Vocabulary.build(grammar)
    return grammar, vocabulary, diagnostics + problems


def load_grammar(
    name_or_path: str, lexicons: Sequence[str] = (), progress: Progress | None = None
) -> tuple[Grammar, Vocabulary]:
    """A grammar that is fit to parse with. Raises `GrammarError` or `FileError`."""
    path = locate(name_or_path)
    return _usable(*_read(path), check=not is_nltk(path))


def load_text(text: str) -> tuple[Grammar, Vocabulary]:
    """The same for `.wog` text."""
    from wofp.language.wog import read_text

    return _usable(*read_text(text), check=True)


def _read(path: str) -> tuple[Grammar, list[Diagnostic]]:
    if is_nltk(path):
        from wofp.language.nltk import read_grammar
    else:
        from wofp.language.wog import read_grammar
    return read_grammar(path)


def _usable(
    grammar: Grammar, diagnostics: list[Diagnostic], check: bool
) -> tuple[Grammar, Vocabulary]:
    vocabulary, problems = Vocabulary.build(grammar, warn=False)
    diagnostics += problems
    if check:
        from wofp.compiler.checks import errors

        diagnostics += errors(grammar, vocabulary)
    fatal = [diagnostic for diagnostic in diagnostics if diagnostic.severity == "error"]
    if fatal:
        raise GrammarError(list(dict.fromkeys(fatal)))
    return grammar, vocabulary
