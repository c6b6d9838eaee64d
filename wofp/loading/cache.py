"""Keeps what took long to build in the user's cache folder. No fault of it changes a result."""

import os
import stat
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

from wofp.grammar.packing import pack, sealed
from wofp.loading.packs import checksum, file_checksum, read_pack
from wofp.text.settings import current

SUFFIXES = (".pack", ".sqlite", ".part")
"""The files that wofp writes, and the only ones that it prunes."""
MAX_AGE = 30 * 24 * 3600
MAX_FILES = 1000
MAX_BYTES = 1 << 30

CLOCK_TICK = 20_000_000
"""In nanoseconds: by how much a file's times may lag behind the clock."""

PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
BUILD_STAMP = os.path.join(PACKAGE, "precompiled", "source-version")
"""The `source_version` of a package that was built, which spares it reading all its source."""

_CODE = ("errors.py", "text", "grammar", "language", "lexicon", "checks", "loading")
"""All that has a say in what is cached."""


def folder() -> str | None:
    """The cache folder. None if the user has none, or if someone else could put files in it."""
    found = _chosen_folder()
    if found is not None and _is_shared(found):
        _warn_of_sharing(found)
        return None
    return found


def _chosen_folder() -> str | None:
    if chosen := os.environ.get("WOFP_CACHE_DIR"):
        return os.path.abspath(os.path.expanduser(chosen))
    if sys.platform == "linux":
        # Every command comes here, and importing platformdirs would add a twentieth to its time.
        found = os.path.join(os.environ.get("XDG_CACHE_HOME", ""), "wofp")
    else:
        from platformdirs import user_cache_dir

        found = user_cache_dir("wofp", appauthor=False, opinion=False)
    return next(filter(os.path.isabs, (found, os.path.expanduser("~/.cache/wofp"))), None)


def _is_shared(path: str) -> bool:
    """Whether it is a folder that a user other than this one and root can write."""
    if sys.platform == "win32" or not os.path.isdir(path):
        return False
    status = os.stat(path)
    if status.st_uid not in (0, os.geteuid()) or status.st_mode & stat.S_IWOTH:
        return True
    if not status.st_mode & stat.S_IWGRP:
        return False
    import grp
    import pwd

    # Many systems give each user a group of their own, and let it write every new folder.
    try:
        group, user = grp.getgrgid(status.st_gid), pwd.getpwuid(os.geteuid())
    except KeyError:
        return True
    return {group.gr_name, *group.gr_mem} != {user.pw_name}


@cache
def _warn_of_sharing(path: str) -> None:
    import logging

    logging.getLogger("wofp").warning(
        "warning: the cache folder %s is not used, since other users can write to it "
        "(run `chmod go-w` on it, or set WOFP_CACHE_DIR to a folder of your own)",
        path,
    )


def file_name(key: str, suffix: str) -> str:
    """A name under which each installation and each Python keeps a file of its own."""
    return checksum(ascii((key, PACKAGE, sys.version)).encode()) + suffix


def code_version() -> str:
    """Stands for wofp's own source, and for the Python that runs it with its Unicode tables."""
    return f"{source_version()} {sys.version}"


@cache
def source_version() -> str:
    """A checksum of wofp's own source."""
    if stamp := _content(BUILD_STAMP):
        return stamp.decode(errors="replace")
    checksums = []
    pending = [os.path.join(PACKAGE, name) for name in _CODE]
    for path in pending:
        if path.endswith((".py", ".lark")):
            checksums.append(file_checksum(path))
        elif "." not in os.path.basename(path) and not path.endswith("__pycache__"):
            with suppress(OSError):
                pending += [os.path.join(path, name) for name in sorted(os.listdir(path))]
    return checksum(ascii(checksums).encode())


def _content(path: str) -> bytes | None:
    try:
        with open(path, "rb", buffering=0) as file:
            return file.readall()
    except OSError:
        return None


def changed_since(path: str, moment: int) -> bool:
    """Whether the file may have been written after `moment`, a time in nanoseconds."""
    try:
        status = os.stat(path)
    except OSError:
        return True
    now = time.time_ns()
    # A time in whole seconds comes from a file system that may be two seconds out.
    return any(
        moment - (CLOCK_TICK if stamp % 10**9 else 2 * 10**9) <= stamp <= now + 2 * 10**9
        for stamp in (status.st_mtime_ns, status.st_ctime_ns)
    )


class _Source(NamedTuple):
    """A file that something was made from, as it was then."""

    path: str
    checksum: str
    is_utf8: bool


def _source(path: str) -> _Source | None:
    data = _content(path) if os.path.isfile(path) else None
    if data is None:
        return None
    return _Source(path, checksum(data), data.decode(errors="ignore").encode() == data)


class CacheFile:
    """The place in the cache for one thing. Make it before reading the files that go into that."""

    def __init__(self, *key: str, began: int = 0) -> None:
        self.began = began or time.time_ns()
        """When the reading of those files began, in nanoseconds."""
        key = (*key, current().encoding or "")
        self._key = (code_version(), *key)
        base = folder()
        self._path = base and os.path.join(base, file_name(ascii(key), ".pack"))

    def was_filled(self) -> bool:
        """Whether something was saved here, though it may be stale."""
        return bool(self._path and os.path.exists(self._path))

    def load(self) -> Any:
        """What was saved, if its files and wofp have the same content as then. Otherwise None."""
        found = read_pack(self._path) if self._path else None
        if not self._path or found is None or found[0] != self._key:
            return None
        _, sources, value = found
        if any(file_checksum(source.path) != source.checksum for source in sources):
            return None
        for path in (source.path for source in sources if not source.is_utf8):
            from wofp.text.files import repeat_warnings

            repeat_warnings(path, _content(path) or b"")
        touch(self._path)
        return value

    def save(self, value: object, files: Iterable[str] = ()) -> None:
        """Keep a value that was made from `files`, unless one was edited meanwhile."""
        from wofp.errors import FileError
        from wofp.text.writing import write_atomically

        if not self._path:
            return
        sources = [_source(path) for path in files]
        if any(source is None or changed_since(source.path, self.began) for source in sources):
            return
        with suppress(OSError, FileError, RecursionError):
            os.makedirs(os.path.dirname(self._path), mode=0o700, exist_ok=True)
            write_atomically(self._path, sealed(pack((self._key, sources, value))))
            prune(os.path.dirname(self._path))


def touch(path: str) -> None:
    """Mark a cached file as in use."""
    with suppress(OSError):
        os.utime(path)


def prune(base: str) -> None:
    """Remove the files that were not used for a month, and the oldest ones if there are many."""
    files = []
    for entry in os.scandir(base):
        stem, suffix = os.path.splitext(entry.name)
        # The folder may be one that the user also keeps other files in.
        if suffix in SUFFIXES and len(stem) >= 16 and not stem[:16].strip("0123456789abcdef"):
            with suppress(OSError):
                files.append((entry.stat().st_mtime, entry.stat().st_size, entry.path))
    total = 0
    for rank, (used, size, path) in enumerate(sorted(files, reverse=True)):
        total += size
        if time.time() - used > MAX_AGE or rank >= MAX_FILES or (rank > 8 and total > MAX_BYTES):
            with suppress(OSError):
                os.remove(path)
