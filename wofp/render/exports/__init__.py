"""Trees and meanings in the formats of other tools. Each format is a module that fits `Format`."""

from collections.abc import Iterable, Iterator
from importlib import import_module
from typing import NamedTuple, Protocol, cast

from wofp.grammar.model import Grammar
from wofp.results.analysis import Analysis

FORMATS = ("discbracket", "export", "conllu", "ud", "latex", "dot", "svg", "penman", "dmrs")


class Exported(NamedTuple):
    """An analysis, with the line number of its sentence and its rank. Both count from 1."""

    analysis: Analysis
    sentence: str
    number: int = 1
    rank: int = 1
    grammar: Grammar = Grammar()
    """The one that made it, for its `ud` statements."""


class Format(Protocol):
    def write(self, exported: Exported) -> str:
        """One analysis."""

    def document(self, trees: Iterable[str]) -> Iterator[str]:
        """The pieces of a whole file, around what `write` gave."""


def load(name: str) -> Format:
    return cast(Format, import_module(f"{__name__}.{name}"))
