"""Compiles the bundled grammars while setup.py builds the package."""

import gc
import os
from concurrent.futures import ProcessPoolExecutor

from wofp.language import bundled
from wofp.loading import precompiled
from wofp.loading.grammars import compile_grammar

WORKERS = 2
"""Two of the grammars take nearly all the time."""


def precompile(name: str, folder: str) -> None:
    """Compile one bundled grammar into the folder. Raises `GrammarError`."""
    os.makedirs(folder, exist_ok=True)
    precompiled.save(*compile_grammar(str(bundled.module(name))), folder)


def precompile_all(folder: str) -> None:
    """Compile each. If one has an error, the others are written before it is raised."""
    with ProcessPoolExecutor(WORKERS, initializer=gc.disable) as pool:
        for job in [pool.submit(precompile, name, folder) for name in bundled.names()]:
            job.result()
