"""The weights that a grammar is loaded with."""

import os
from collections.abc import Mapping
from functools import lru_cache

from wofp.errors import Diagnostic, FileError
from wofp.grammar.model import Grammar, WeightsFile
from wofp.language import bundled
from wofp.loading import precompiled
from wofp.loading.cache import CacheFile
from wofp.text.settings import current
from wofp.text.stamps import Stamp, stamp_of

NONE = "none"
"""In place of a file: rank by cost alone."""


def cached_weights(path: str) -> Mapping[str, float]:
    """The weights in a file, which is parsed again only if it has changed. Raises `FileError`."""
    memo, encoding = _memo(path, stamp_of(path)), current().encoding
    if encoding not in memo:
        memo[encoding] = _read(path)
    # Ranking names no encoding, and is to get the weights as they were last loaded.
    memo[None] = memo[encoding]
    return memo[encoding]


@lru_cache(maxsize=4)
def _memo(path: str, _: Stamp) -> dict[str | None, Mapping[str, float]]:
    """The weights of one state of a file, by the encoding that they were read in."""
    return {}


def _read(path: str) -> Mapping[str, float]:
    cached = CacheFile("weights", path, os.path.abspath(path))
    weights: Mapping[str, float] | None = precompiled.load(path) or cached.load()
    if weights is None:
        from wofp.language.weights import load_weights

        weights = load_weights(path)
        cached.save(weights, [path])
    return weights


def locate_weights(name_or_path: str) -> str:
    """The file of this name if there is one, or else the weights of that bundled grammar."""
    shipped = bundled.weights(name_or_path)
    return shipped if shipped and not os.path.isfile(name_or_path) else name_or_path


def with_weights(grammar: Grammar, name_or_path: str | None) -> Grammar:
    """The grammar with these weights in place of its own, if any are named. Raises `FileError`."""
    if name_or_path == NONE:
        return grammar._replace(weights=None)
    if name_or_path is not None:
        path = locate_weights(name_or_path)
        cached_weights(path)
        return grammar._replace(weights=WeightsFile(os.path.abspath(path)))
    if problems := weight_problems(grammar):
        raise FileError(problems)
    return grammar


def weight_problems(grammar: Grammar) -> list[Diagnostic]:
    """The errors in the grammar's own file of weights. A bundled one is read only when needed."""
    if grammar.weights is None or bundled.contains(grammar.weights.path):
        return []
    try:
        cached_weights(grammar.weights.path)
    except FileError as error:
        if error.diagnostics[0].place.line:
            return list(error.diagnostics)
        (problem,) = error.diagnostics
        message = f"cannot use the weights `{grammar.weights.path}`: {problem.message}"
        mend = problem.mend or "`wofp train` makes such a file"
        return [problem._replace(message=message, place=grammar.weights.place, mend=mend)]
    return []
