"""Compiles the bundled grammars while setup.py builds the package."""

import gc
import os
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

from wofp.grammar.features import Value
from wofp.grammar.packing import record
from wofp.language import bundled
from wofp.language.weights import load_weights
from wofp.loading import cache, precompiled
from wofp.loading.grammars import compile_grammar

WORKERS = 2
"""Two of the grammars take nearly all the time."""


def precompile(name: str, folder: str) -> None:
    """Compile one bundled grammar and its weights into the folder. Raises `GrammarError`."""
    os.makedirs(folder, exist_ok=True)
    grammar, index = compile_grammar(str(bundled.module(name)))
    precompiled.save((_shared(grammar, {}), index), grammar.files, folder)
    if weights := bundled.weights(name):
        precompiled.save(load_weights(weights), (weights,), folder)


def _shared(value: Any, known: dict[object, object]) -> Any:
    """The value with one object for all equal texts, feature values and tuples of them."""
    if isinstance(value, dict):
        return {key: _shared(item, known) for key, item in value.items()}
    if isinstance(value, tuple):
        value = record(type(value), tuple(_shared(item, known) for item in value))
    if type(value) is str:
        return known.setdefault(value, value)
    # Rules and constraints are told apart by identity, so equal ones must stay two.
    if type(value) in (tuple, Value):
        return known.setdefault((type(value), *map(id, value)), value)
    return value


def precompile_all(folder: str) -> None:
    """Compile each. If one has an error, the others are written before it is raised."""
    os.makedirs(folder, exist_ok=True)
    Path(folder, os.path.basename(cache.BUILD_STAMP)).write_text(cache.source_version())
    with ProcessPoolExecutor(WORKERS, initializer=gc.disable) as pool:
        for job in [pool.submit(precompile, name, folder) for name in bundled.names()]:
            job.result()
