"""wofp: grammar engineering for languages with free word order.

>>> import wofp
>>> parser = wofp.loads('''
... start S
... rule S -> head:V NP
... word sleeps: V
... word Kim: NP
... ''')
>>> [parser.parse(sentence).count for sentence in ("Kim sleeps", "sleeps Kim", "Kim Kim")]
[1, 1, 0]
"""

import os
from collections.abc import Iterable
from importlib import import_module
from typing import TYPE_CHECKING

from wofp.errors import Diagnostic, FileError, GrammarError, WofpError

if TYPE_CHECKING:
    from wofp.analysis.parser import Analysis, Parse, Parser
    from wofp.analysis.tree import Field, Node, Predicate, PredicateArgument

__version__ = "1.0.0"

__all__ = [
    "Analysis",
    "Diagnostic",
    "Field",
    "FileError",
    "GrammarError",
    "Node",
    "Parse",
    "Parser",
    "Predicate",
    "PredicateArgument",
    "WofpError",
    "load",
    "loads",
]


def load(
    grammar: str | os.PathLike[str], lexicons: Iterable[str | os.PathLike[str]] = ()
) -> "Parser":
    """Load a bundled grammar by name, or a `.wog`, `.cfg` or `.fcfg` file, with word tables."""
    from wofp.analysis.parser import Parser
    from wofp.compiler.loading import load_grammar

    return Parser(*load_grammar(os.fspath(grammar), tuple(os.fspath(path) for path in lexicons)))


def loads(text: str) -> "Parser":
    """Load a grammar from `.wog` text."""
    from wofp.analysis.parser import Parser
    from wofp.compiler.loading import load_text

    return Parser(*load_text(text))


def __getattr__(name: str) -> object:
    # The engine is imported on first use, so that `wofp --help` does not wait for it.
    if name in __all__:
        module = "parser" if name in ("Analysis", "Parse", "Parser") else "tree"
        return getattr(import_module(f"wofp.analysis.{module}"), name)
    raise AttributeError(f"module 'wofp' has no attribute {name!r}")
