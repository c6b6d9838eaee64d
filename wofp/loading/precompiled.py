"""The bundled grammars as they were compiled when the package was built."""

import os

from wofp.grammar.model import Grammar
from wofp.grammar.packing import is_intact, pack, sealed, unpack
from wofp.language import bundled
from wofp.lexicon.index import Index
from wofp.loading import cache

FOLDER = os.path.join(cache.PACKAGE, "precompiled")
"""A checkout has no such folder."""


def load(path: str) -> tuple[Grammar, Index] | None:
    """The grammar at `path`, if it was precompiled from the files and the code that are here now.

    What is kept depends neither on where the package lies nor on the version of Python.
    """
    if os.path.dirname(path) != bundled.folder():
        return None
    data = cache.content(_file(FOLDER, path))
    if data is None or not is_intact(data):
        return None
    try:
        version, checksums, grammar, index = unpack(data, bundled.folder())
    except Exception:  # Code that was edited may have other classes.
        return None
    if version != cache.source_version() or checksums != _checksums(grammar):
        return None
    return grammar, index


def save(grammar: Grammar, index: Index, folder: str) -> None:
    """Write a bundled grammar into the `FOLDER` of a package that is being built."""
    data = pack((cache.source_version(), _checksums(grammar), grammar, index), bundled.folder())
    with open(_file(folder, grammar.files[0]), "wb") as file:
        file.write(sealed(data))


def _file(folder: str, path: str) -> str:
    return os.path.join(folder, os.path.basename(path) + ".pack")


def _checksums(grammar: Grammar) -> list[str]:
    return [cache.checksum(cache.content(path) or b"") for path in grammar.files]
