"""A file of decisions while it is worked on."""

import os

from wofp.ranking.choices import Choice
from wofp.ranking.decisions import FORMAT, Annotation, key_of, load_decisions, save_decisions
from wofp.results.parse import Parse
from wofp.text.stamps import stamp_of


class Treebank:
    """The file need not exist yet. One that cannot be used raises `FileError` at once."""

    def __init__(self, path: str) -> None:
        self.path = path
        FORMAT.check_target(path)
        self._read()

    def _read(self) -> None:
        self._stamp = stamp_of(self.path)
        is_filled = os.path.isfile(self.path) and os.path.getsize(self.path)
        self.annotations = load_decisions(self.path) if is_filled else {}

    def choice(self, parse: Parse) -> Choice:
        """A sentence that parses, with its decisions replayed."""
        return Choice(parse, self.annotations.get(key_of(parse.sentence)))

    def save(self, annotation: Annotation) -> None:
        """Write one sentence's decisions. What others have saved meanwhile about the rest stays."""
        if stamp_of(self.path) != self._stamp:
            self._read()
        self.annotations[annotation.sentence] = annotation
        save_decisions(self.path, self.annotations)
        self._stamp = stamp_of(self.path)
