"""Tells whether a file has changed, without reading it."""

import os

Stamp = tuple[int, int, int] | None


def stamp_of(path: str) -> Stamp:
    """When the file was written, in nanoseconds, its size and its identity. None if it is gone."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
