"""From readings to complete entries: frames first, then the `words` statements."""

from collections.abc import Sequence

from wofp.errors import Place
from wofp.grammar.features import Features, Value
from wofp.grammar.frames import Frame
from wofp.grammar.lexicon import Entry, Lexicon, Reading, Refinement
from wofp.grammar.morphology import Morph
from wofp.lexicon.readings import check_size, extend
from wofp.lexicon.refinements import Refiner


class EntryBuilder:
    """Makes entries that lack only a form, so that many forms can share the work."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._frames = lexicon.frames
        statements: dict[str, list[Refinement]] = {}
        for statement in lexicon.refinements:
            statements.setdefault(statement.description.category, []).append(statement)
        self._refiners = {name: Refiner(own, self._frames) for name, own in statements.items()}
        # Equal features and frames are one object, which saves most of an entry's memory.
        self._pairs: dict[tuple[str, Value], tuple[str, Value]] = {}
        self._sums: dict[Frame, Frame] = {}

    def complete(self, readings: Sequence[Reading], place: Place) -> list[Entry]:
        """The entries of the sum of `readings`."""
        return self.refine(self.unrefined(readings, place))

    def unrefined(self, readings: Sequence[Reading], place: Place) -> list[Entry]:
        """The same before the `words` statements."""
        written = extend(Entry("", "", place=place), readings, self._frames)
        return [self._interned(entry) for entry in written]

    def refine(self, unrefined: Sequence[Entry]) -> list[Entry]:
        """What the `words` statements make of entries."""
        found: list[Entry] = []
        for entry in unrefined:
            refiner = self._refiners.get(entry.category)
            if refiner is None:
                found.append(entry)
            else:
                found += refiner.refine(entry)
                check_size(len(found), entry.place)
        return found

    def _interned(self, entry: Entry) -> Entry:
        frame = entry.frame
        if frame is None:
            return entry
        features: Features = tuple(map(self._pairs.setdefault, entry.features, entry.features))
        return entry._replace(features=features, frame=self._sums.setdefault(frame, frame))


def named(entries: Sequence[Entry], form: str, lemma: str | None, place: Place) -> list[Entry]:
    """The entries for one form. `lemma` holds where they state none."""
    return [
        entry._replace(
            form=form,
            lemma=entry.lemma or lemma,
            place=place,
            morphs=entry.morphs and (Morph(form, entry.morphs[0].gloss),),
        )
        for entry in entries
    ]
