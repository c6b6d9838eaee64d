"""From readings to complete entries: frames first, then the `words` statements."""

from collections.abc import Sequence

from wofp.errors import Place
from wofp.grammar.features import Description, Features, has_all, variables
from wofp.grammar.lexicon import Entry, Lexicon, Reading
from wofp.grammar.morphology import Morph
from wofp.lexicon.readings import check_size, extend


class EntryBuilder:
    """Makes entries that lack only a form, so that many forms can share the work."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._frames = lexicon.frames
        self._refinements: dict[str, list[tuple[Features, list[Reading]]]] = {}
        for description, variants, _ in lexicon.refinements:
            linked = [_linked(variant, description) for variant in variants]
            own = self._refinements.setdefault(description.category, [])
            own.append((description.features, linked))

    def complete(self, readings: Sequence[Reading], place: Place) -> list[Entry]:
        """The entries of the sum of `readings`."""
        return self.refine(extend(Entry("", "", place=place), readings, self._frames))

    def refine(self, unrefined: Sequence[Entry]) -> list[Entry]:
        """What the `words` statements make of entries."""
        found: list[Entry] = []
        for written in unrefined:
            entries = [written]
            # Most statements only add types or fields, and those can all be added at once.
            plain: list[Reading] = []
            values = dict(written.features)
            for wanted, variants in self._refinements.get(written.category, ()):
                if has_all(values, wanted):
                    check_size(len(found) + len(entries) * len(variants), written.place)
                    first = variants[0]
                    if len(variants) == 1 and not (first.description.features or first.valency):
                        plain.append(first)
                    else:
                        entries = self._refined(entries, plain, variants)
                        plain = []
            found += self._refined(entries, plain[:-1], plain[-1:]) if plain else entries
        return found

    def _refined(
        self, entries: list[Entry], plain: list[Reading], variants: list[Reading]
    ) -> list[Entry]:
        return [
            refined
            for entry in entries
            for variant in variants
            for refined in extend(entry, [*plain, variant], self._frames)
        ]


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


def _linked(variant: Reading, description: Description) -> Reading:
    """The variant with the description's features, if they may have variables in common."""
    if not any(variables(description.features)):
        return variant
    own = dict(variant.description.features)
    for name, value in description.features:
        stated = own.get(name)
        own[name] = (
            value if stated is None else stated._replace(variable=stated.variable or value.variable)
        )
    return variant._replace(description=Description("", tuple(sorted(own.items()))))
