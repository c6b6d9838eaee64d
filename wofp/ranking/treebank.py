"""A file of decisions while it is worked on."""

import os

from wofp.ranking.choices import Choice
from wofp.ranking.decisions import FORMAT, Annotation, key_of, load_decisions, save_decisions
from wofp.results.parse import Parse
from wofp.text.stamps import Stamp, stamp_of


class Treebank:
    """The file need not exist yet. One that cannot be used raises `FileError` at once.

    Without a path, the decisions are only kept in memory.
    """

    def __init__(self, path: str | None) -> None:
        self.path = path
        self.annotations: dict[str, Annotation] = {}
        self._stamp: Stamp = None
        if path is not None:
            FORMAT.check_target(path)
        self._catch_up()

    def _catch_up(self) -> None:
        """Take in what others have saved meanwhile."""
        if self.path is not None and (stamp := stamp_of(self.path)) != self._stamp:
            is_filled = os.path.isfile(self.path) and os.path.getsize(self.path)
            self.annotations = load_decisions(self.path) if is_filled else {}
            self._stamp = stamp

    def annotation(self, sentence: str) -> Annotation | None:
        """The decisions about a sentence, as the file now has them."""
        self._catch_up()
        return self.annotations.get(key_of(sentence))

    def choice(self, parse: Parse) -> Choice:
        """A sentence that parses, with its decisions replayed."""
        return Choice(parse, self.annotation(parse.sentence))

    def save(self, annotation: Annotation) -> None:
        """Write one sentence's decisions. If that fails, they are not kept in memory either."""
        self._catch_up()
        annotations = self.annotations | {annotation.sentence: annotation}
        if self.path is not None:
            save_decisions(self.path, annotations)
            self._stamp = stamp_of(self.path)
        self.annotations = annotations
