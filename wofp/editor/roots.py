"""Finds the grammars that a file is a part of, since most files cannot be checked alone."""

import os
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from wofp.errors import FileError
from wofp.language import bundled
from wofp.language.wog.tokens import STRING, statements
from wofp.text.files import read_text
from wofp.text.stamps import stamp_of

FOLDERS_ABOVE = 3
"""How far above a file's own folder its importers are looked for, outside the workspace."""
MAX_FOLDERS = 500
"""How many folders of the workspace are searched."""


class _Imports(NamedTuple):
    """What a file imports, as real paths, and whether it has a `start`."""

    parts: tuple[str, ...]
    """Those that it imports by a path."""
    libraries: tuple[str, ...]
    starts: bool


class Roots:
    """Reads only the `import` and `start` lines of the files nearby, and each file once."""

    def __init__(self, folders: Sequence[str] = ()) -> None:
        self._folders = folders
        self._grammars = {os.path.realpath(bundled.module(n) or n) for n in bundled.names()}
        self._imports: dict[str, _Imports] = {}
        self._versions: dict[str, object] = {}
        """The stamp or the unsaved text that each of `_imports` was read from."""

    def of(self, file: str, unsaved: Mapping[str, str]) -> list[str]:
        """The outermost files that import this one, the likeliest first; or else the file itself.

        To import a whole bundled grammar by its name does not make it a part.
        """
        if not file.endswith(bundled.SUFFIX):
            return [file]
        nearby = {file, *unsaved, *self._nearby(file)}
        imports = {path: self._imports_of(path, unsaved.get(path)) for path in sorted(nearby)}
        importers: defaultdict[str, list[str]] = defaultdict(list)
        for path, own in imports.items():
            libraries = [each for each in own.libraries if each not in self._grammars]
            for part in (*own.parts, *libraries):
                importers[part].append(path)
        above = [file]
        for path in above:
            above += [importer for importer in importers[path] if importer not in above]

        def rank(root: str) -> tuple[bool, bool, bool, int, str]:
            is_namesake = file.startswith(root.removesuffix(bundled.SUFFIX) + os.sep)
            shared = len(os.path.commonprefix([os.path.dirname(root), file]))
            return not is_namesake, root not in unsaved, not imports[root].starts, -shared, root

        return sorted((path for path in above if not importers[path]), key=rank) or [file]

    def likeliest(self, file: str, unsaved: Mapping[str, str]) -> str:
        """The root with which a file is checked."""
        return self.of(file, unsaved)[0]

    def _nearby(self, file: str) -> Iterator[str]:
        folders = list(map(str, islice(Path(file).parents, FOLDERS_ABOVE + 1)))
        for top in self._folders:
            for folder, inner, _ in islice(os.walk(top), MAX_FOLDERS):
                inner[:] = sorted(name for name in inner if not name.startswith((".", "node_")))
                folders.append(folder)
        for folder in dict.fromkeys(folders):
            with suppress(OSError):
                names = [name for name in os.listdir(folder) if name.endswith(bundled.SUFFIX)]
                paths = (os.path.realpath(os.path.join(folder, name)) for name in names)
                yield from filter(os.path.isfile, paths)

    def _imports_of(self, path: str, text: str | None) -> _Imports:
        version = stamp_of(path) if text is None else text
        if path not in self._imports or self._versions[path] != version:
            try:
                own = _read(path, read_text(path) if text is None else text)
            except FileError:
                own = _Imports((), (), False)
            self._versions[path], self._imports[path] = version, own
        return self._imports[path]


def _read(path: str, text: str) -> _Imports:
    lines = [line.strip() for line in text.split("\n") if "import" in line or "start" in line]
    parts, libraries, starts = [], [], False
    for keyword, *rest in statements("\n".join(lines), path):
        starts |= keyword.text == "start"
        name = "".join(token.text for token in rest)
        if keyword.text != "import" or not name or "\0" in name:
            continue
        if rest[0].type == STRING:
            parts.append(os.path.realpath(os.path.join(os.path.dirname(path), name)))
        elif found := bundled.module(name):
            libraries.append(os.path.realpath(found))
    return _Imports(tuple(parts), tuple(libraries), starts)
