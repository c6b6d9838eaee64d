"""Waits until a file of a suite or its grammar is saved."""

import time
from collections.abc import Iterable

from wofp.language import bundled
from wofp.parser import Parser
from wofp.suites.batch import GrammarSource
from wofp.suites.running import Load
from wofp.text.stamps import Stamp, stamp_as_read, stamp_of

POLL_SECONDS = 0.15


class Watcher:
    """Files, each as it was when it was first named or last found changed.

    It asks for their status by name, which also works where an editor saves by replacing the file,
    and on network drives.
    """

    def __init__(self) -> None:
        self._stamps: dict[str, Stamp] = {}
        self._since = time.time_ns()

    def add(self, paths: Iterable[str]) -> None:
        """Watch these too. One that was saved since the last wait counts as changed."""
        for path in paths:
            if path not in self._stamps:
                self._stamps[path] = stamp_as_read(path, self._since)

    def load(self, load: Load, source: GrammarSource) -> Parser:
        """Load a grammar, and watch its files. The one that is named is watched even if broken."""
        self.add([bundled.locate(source.grammar), *source.lexicons])
        self.add([source.weights] if source.weights else [])
        parser = load(source)
        self.add(parser.grammar.sources())
        return parser

    def wait(self) -> list[str]:
        """The files that changed, once there are some and they have stopped changing."""
        seen = self._stamps
        while True:
            time.sleep(POLL_SECONDS)
            now = {path: stamp_of(path) for path in self._stamps}
            if now == seen != self._stamps:
                changed = [path for path in now if now[path] != self._stamps[path]]
                self._stamps, self._since = now, time.time_ns()
                return changed
            seen = now
