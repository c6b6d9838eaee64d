"""The work on a lexicon that still holds after an edit: the forms of lemmas, and entries."""

from collections.abc import Callable, Iterable, Set
from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.lexicon import Entry, Lemma, Lexicon, ParadigmCall, Reading
from wofp.grammar.model import Grammar
from wofp.language.wog.duplicates import without_places
from wofp.lexicon.entries import EntryBuilder
from wofp.lexicon.index import Chain
from wofp.lexicon.listing import Chains
from wofp.lexicon.paradigms import Inflector
from wofp.lexicon.parts import Parts


class _Inflected(NamedTuple):
    forms: list[tuple[str, Chain]]
    lines_run: int
    rewritten: dict[tuple[str, str], str]
    substituted: set[str]


class KeptWork(Chains):
    """After each edit, it must be told what to forget."""

    def __init__(self, grammar: Grammar) -> None:
        super().__init__()
        self.parts = Parts(grammar)
        """These keep their numbers, so a chain means the same in each index."""
        self._unrefined: dict[Chain, list[Entry]] = {}
        self._lemmas: dict[Lemma, _Inflected] = {}

    def complete(
        self, chain: Chain, parts: list[Reading], builder: EntryBuilder, place: Place
    ) -> list[Entry]:
        """The frames take most of the work, and that outlasts an edit of a `words` statement."""
        if chain not in self._unrefined:
            self._unrefined[chain] = builder.unrefined(parts, place)
        return builder.refine(self._unrefined[chain])

    def inflect(self, lemma: Lemma, inflector: Inflector) -> list[tuple[str, Chain]]:
        """As `Inflector.inflect`. A lemma with a fault is run each time, to report it."""
        if known := self._lemmas.get(lemma):
            inflector.lines_run += known.lines_run
            return known.forms
        earlier, lines_run, inflector.problems = inflector.problems, inflector.lines_run, {}
        try:
            forms = inflector.inflect(lemma)
            if not inflector.problems:
                self._lemmas[lemma] = _Inflected(
                    forms,
                    inflector.lines_run - lines_run,
                    inflector.rewritten,
                    inflector.substituted,
                )
            return forms
        finally:
            earlier.update(inflector.problems)
            inflector.problems = earlier

    def forget_forms(self, lexicon: Lexicon, changed: Set[str]) -> None:
        """Drop the lemmas that have gone, or that use one of the `changed` paradigms."""
        stale = list(changed)
        for name in stale:
            stale += (
                paradigm.name
                for paradigm in lexicon.paradigms.values()
                if paradigm.name not in stale
                and any(isinstance(c, ParadigmCall) and c.paradigm == name for c in paradigm.lines)
            )
        earlier, self._lemmas, elsewhere = self._lemmas, {}, []
        for lemma in (lemma for lemma in lexicon.lemmas if lemma.call.paradigm not in stale):
            if known := earlier.pop(lemma, None):
                self._lemmas[lemma] = known
            else:
                elsewhere.append(lemma)
        names = {lemma.lemma for lemma in elsewhere}
        gone = {without_places(old): known for old, known in earlier.items() if old.lemma in names}
        for lemma in elsewhere if gone else ():
            if known := gone.get(without_places(lemma)):
                self._lemmas[lemma] = known

    def forget_rewritten(self, lexicon: Lexicon, changed: Set[str]) -> None:
        """Drop the lemmas for which one of the `changed` rewrites now gives another text."""
        inflector = Inflector(lexicon, self.parts)
        self._keep(
            lambda known: all(
                name in lexicon.rewrites and inflector.rewrite(name, text, NOWHERE) == result
                for (name, text), result in known.rewritten.items()
                if name in changed
            )
        )

    def forget_values(self, grammar: Grammar) -> None:
        """Drop the lemmas with an argument that now stands for other values, or for none."""
        if changed := self.parts.redeclare(grammar):
            self._keep(lambda known: changed.isdisjoint(known.substituted))

    def _keep(self, holds: Callable[[_Inflected], bool]) -> None:
        self._lemmas = {lemma: known for lemma, known in self._lemmas.items() if holds(known)}

    def forget_entries(self, lexicon: Lexicon, frames: Set[str], categories: Set[str]) -> None:
        """Drop the entries that these frames, or the `words` of these categories, have shaped."""
        stale = {*categories}
        stale |= {d.category for d, variants, _ in lexicon.refinements if _take(variants, frames)}
        readings = self.parts.readings.items()
        framed = {number for number, part in readings if _take([part], frames)}
        shaped = framed | {n for n, part in readings if part.description.category in stale}
        self._unrefined = {c: own for c, own in self._unrefined.items() if framed.isdisjoint(c)}
        self.entries = {c: own for c, own in self.entries.items() if shaped.isdisjoint(c)}


def _take(readings: Iterable[Reading], frames: Set[str]) -> bool:
    return any(use.name in frames for each in readings for uses in each.valency for use in uses)
