"""Tells whether a file has changed, without reading it."""

import os
import time

Stamp = tuple[int, int, int] | None


def stamp_of(path: str) -> Stamp:
    """When the file was written, in nanoseconds, its size and its identity. None if it is gone."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def stamp_as_read(path: str, since: int) -> Stamp:
    """The stamp of a file that was read after `since`, in nanoseconds.

    None if it was written after that too, perhaps once it had been read, so it counts as changed.
    """
    stamp = stamp_of(path)
    return None if stamp and since < stamp[0] <= time.time_ns() else stamp
