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
import sys
from collections.abc import Iterable
from importlib import import_module
from typing import TYPE_CHECKING, Any

from wofp.errors import Diagnostic, FileError, GrammarError, Place, WofpError

if TYPE_CHECKING:
    from wofp.parser import Parser
    from wofp.results.analysis import Analysis
    from wofp.results.chart import ChartEdge
    from wofp.results.generation import Generation, Inexpressible, Realisation
    from wofp.results.meaning.graph import Link, Meaning, MeaningNode
    from wofp.results.parse import Parse
    from wofp.results.tree import Field, Node, Predicate, PredicateArgument
    from wofp.suites.outcomes import Outcome
    from wofp.suites.results import SuiteResult, run_suite
    from wofp.suites.tallies import Tally
    from wofp.workbench.checking import check
    from wofp.workbench.explain.explanation import Explanation
    from wofp.workbench.explain.reasons import Reason
    from wofp.workbench.orders.accepted import AcceptedOrders
    from wofp.workbench.orders.listing import Order

__version__ = "1.1.0"

__all__ = [
    "AcceptedOrders",
    "Analysis",
    "ChartEdge",
    "Diagnostic",
    "Explanation",
    "Field",
    "FileError",
    "Generation",
    "GrammarError",
    "Inexpressible",
    "Link",
    "Meaning",
    "MeaningNode",
    "Node",
    "Order",
    "Outcome",
    "Parse",
    "Parser",
    "Place",
    "Predicate",
    "PredicateArgument",
    "Realisation",
    "Reason",
    "SuiteResult",
    "Tally",
    "WofpError",
    "check",
    "load",
    "loads",
    "run_suite",
]


_Path = str | os.PathLike[str]


def load(
    grammar: _Path,
    lexicons: _Path | Iterable[_Path] = (),
    weights: _Path | None = None,
    encoding: str | None = None,
) -> "Parser":
    """Load a bundled grammar by name, or a `.wog` or NLTK file, with word tables and weights.

    `encoding` is that of the files that are not UTF-8.
    """
    from wofp.loading.grammars import load_grammar
    from wofp.parser import Parser
    from wofp.text.settings import reading

    paths = [lexicons] if isinstance(lexicons, str | os.PathLike) else lexicons
    tables, named = [os.fspath(p) for p in paths], None if weights is None else os.fspath(weights)
    with reading(encoding):
        return Parser(*load_grammar(os.fspath(grammar), tables, weights=named))


def loads(text: str) -> "Parser":
    """Load a grammar from `.wog` text."""
    from wofp.loading.grammars import load_text
    from wofp.parser import Parser

    return Parser(*load_text(text))


def load_ipython_extension(shell: Any) -> None:
    """Give IPython the cell magic `%%wog`. Importing wofp there does it too."""

    def wog(line: str, cell: str) -> None:
        """`%%wog NAME` binds NAME, by default `parser`, to the grammar in the cell."""
        from wofp.notebook import define

        define(shell, line, cell)

    shell.register_magic_function(wog, "cell")


def __getattr__(name: str) -> object:
    # The engine is imported on first use, so that `wofp --help` does not wait for it.
    if name in __all__:
        for module in (
            "results.tree",
            "results.chart",
            "results.parse",
            "results.meaning.graph",
            "results.generation",
            "parser",
            "workbench.checking",
            "workbench.orders.accepted",
            "workbench.explain.explanation",
            "suites.results",
        ):
            if found := vars(import_module(f"wofp.{module}")).get(name):
                return found
    raise AttributeError(f"module 'wofp' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


if _shell := getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)():
    load_ipython_extension(_shell)
