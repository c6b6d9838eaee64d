"""The bundled grammars and their weights as they were compiled when the package was built."""

import os
from collections.abc import Iterable
from typing import Any

from wofp.grammar.packing import pack, sealed
from wofp.language import bundled
from wofp.loading import cache
from wofp.loading.packs import file_checksum, read_pack

FOLDER = os.path.dirname(cache.BUILD_STAMP)
"""A checkout has no such folder."""


def load(path: str) -> Any:
    """What was made of `path`, if that was from the files and the code that are here now.

    What is kept depends neither on where the package lies nor on the version of Python.
    """
    if os.path.dirname(path) != bundled.folder():
        return None
    found = read_pack(_file(FOLDER, path), bundled.folder())
    if found is None or found[0] != cache.source_version():
        return None
    _, checksums, value = found
    return value if checksums == _checksums(checksums) else None


def save(value: object, files: tuple[str, ...], folder: str) -> None:
    """Write what was made of the first of `files` into the `FOLDER` of a package being built."""
    from pickletools import optimize

    # Without the notes on objects that occur only once, it is read in half the time.
    data = optimize(pack((cache.source_version(), _checksums(files), value), bundled.folder()))
    with open(_file(folder, files[0]), "wb") as file:
        file.write(sealed(data))


def _file(folder: str, path: str) -> str:
    return os.path.join(folder, os.path.basename(path) + ".pack")


def _checksums(files: Iterable[str]) -> dict[str, str | None]:
    return {path: file_checksum(path) for path in files}
