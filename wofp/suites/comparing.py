"""What changed between two runs."""

import os
from collections import defaultdict
from collections.abc import Iterable
from typing import Literal, NamedTuple

from wofp.errors import Place
from wofp.suites.outcomes import Outcome
from wofp.suites.saving import Record, SavedRun

Kind = Literal["gained", "lost", "changed"]
"""The sentence parses only now, parsed only before, or has another result in some other way."""

_ASPECTS = {
    "tree": "another first tree",
    "features": "other features",
    "roles": "other roles",
    "fields": "other fields",
    "analyses": "other analyses after the first",
}
_MEANINGS = {"meaning": "another meaning", "meanings": "other meanings after the first"}


class Change(NamedTuple):
    """An item whose result differs."""

    kind: Kind
    what: str
    before: Record
    after: Record
    place: Place

    @property
    def regressed(self) -> bool:
        return self.before.passed and not self.after.passed

    @property
    def mended(self) -> bool:
        return self.after.passed and not self.before.passed


class Comparison:
    """Two runs, matched by sentence, so that items may be moved, added and removed."""

    def __init__(self, before: SavedRun, after: Iterable[Outcome]) -> None:
        self.since = before.name
        self.changes: list[Change] = []
        self.shared = 0
        self.added = 0
        self.added_failures = 0
        self.edges = [0, 0]
        """Before and after, over the shared items. So too `seconds`."""
        self.seconds = [0.0, 0.0]
        earlier: dict[str, list[Record]] = defaultdict(list)
        for record in before.records:
            earlier[record.sentence].append(record)
        for outcome in after:
            new = Record.of(outcome)
            if candidates := earlier.get(new.sentence):
                self._add(_take_twin(candidates, new), new, outcome.item.place)
            else:
                self.added += 1
                self.added_failures += not new.passed
        self.removed = sum(map(len, earlier.values()))
        """Items of the earlier run that are gone, or not selected."""

    @property
    def regressions(self) -> int:
        """The number of items that passed, and now fail."""
        return sum(change.regressed for change in self.changes)

    def of_kind(self, kind: Kind) -> list[Change]:
        return [change for change in self.changes if change.kind == kind]

    def _add(self, old: Record, new: Record, place: Place) -> None:
        self.shared += 1
        for side, record in enumerate((old, new)):
            self.edges[side] += record.edges
            self.seconds[side] += record.seconds
        if what := _difference(old, new):
            parsed = (old.status == "parsed", new.status == "parsed")
            kind: Kind = "changed" if parsed[0] == parsed[1] else "lost" if parsed[0] else "gained"
            self.changes.append(Change(kind, what, old, new, place))


def _take_twin(candidates: list[Record], new: Record) -> Record:
    """Of the records with the same sentence, the first that is most like `new`."""

    def distance(index: int) -> tuple[bool, ...]:
        old = candidates[index]
        return (
            old.suite != new.suite,
            os.path.basename(old.suite) != os.path.basename(new.suite),
            old.judgment != new.judgment,
            old.phenomena != new.phenomena,
        )

    same = not any(distance(0))
    return candidates.pop(0 if same else min(range(len(candidates)), key=distance))


def _difference(old: Record, new: Record) -> str:
    if old.status != new.status:
        return f"{old.status}, now {new.status}"
    syntax = _first_difference(old, new, _ASPECTS)
    if old.analyses != new.analyses:
        noun = "analysis" if old.analyses == 1 else "analyses"
        syntax = f"{old.analyses:,} {noun}, now {new.analyses:,}"
    meaning = _first_difference(old, new, _MEANINGS)
    # Other analyses are expected to have other meanings, so only the first's is news.
    if syntax and meaning == _MEANINGS["meaning"]:
        return f"{syntax}, and {meaning}"
    otherwise = "the same result, but another expectation" if old.passed != new.passed else ""
    return syntax or meaning or otherwise


def _first_difference(old: Record, new: Record, aspects: dict[str, str]) -> str:
    """A part of a fingerprint that one run lacks is no difference."""
    for name, what in aspects.items():
        before, after = getattr(old.fingerprint, name), getattr(new.fingerprint, name)
        if before and after and before != after:
            return what
    return ""
