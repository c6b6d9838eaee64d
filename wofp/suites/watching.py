"""Waits until a file is saved."""

import os
import time
from collections.abc import Iterable

POLL_SECONDS = 0.15

Stamp = tuple[int, int, int] | None


class Watcher:
    """Files, each as it was when it was first named or last found changed.

    It asks for their status by name, which also works where an editor saves by replacing the file,
    and on network drives.
    """

    def __init__(self) -> None:
        self._stamps: dict[str, Stamp] = {}

    def add(self, paths: Iterable[str], since: int | None = None) -> None:
        """Watch these too. One that was saved after the time `since`, in ns, counts as changed."""
        for path in paths:
            if path not in self._stamps:
                stamp = _stamp(path)
                is_newer = stamp and since is not None and since < stamp[0] <= time.time_ns()
                self._stamps[path] = None if is_newer else stamp

    def wait(self) -> list[str]:
        """The files that changed, once there are some and they have stopped changing."""
        seen = self._stamps
        while True:
            time.sleep(POLL_SECONDS)
            now = {path: _stamp(path) for path in self._stamps}
            if now == seen != self._stamps:
                changed = [path for path in now if now[path] != self._stamps[path]]
                self._stamps = now
                return changed
            seen = now


def _stamp(path: str) -> Stamp:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
