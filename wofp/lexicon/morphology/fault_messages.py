"""Says in words what stopped an attempt to build a word from its morphemes."""

from collections.abc import Iterable
from typing import NamedTuple

from wofp.errors import Place
from wofp.grammar.features import Features
from wofp.grammar.morphology import Condition
from wofp.grammar.notation import show_features
from wofp.grammar.unification import unify
from wofp.lexicon.morphology.analysis import Morphology
from wofp.lexicon.morphology.derivations import Derivation, Refusal
from wofp.lexicon.morphology.segmentation import Cut, Segment
from wofp.lexicon.morphology.slots import MAX_REPEATS, Filler
from wofp.lexicon.morphology.words import Stem


class Attempt(NamedTuple):
    """A `word` built from a cut, but for the `unused` segments. `refused` could not be added."""

    stem: Stem
    cut: Cut
    word: Derivation
    unused: Cut
    refusal: Refusal | None = None
    refused: Filler | None = None

    @property
    def is_whole(self) -> bool:
        return not self.unused and self.refusal is None

    @property
    def order(self) -> list[tuple[str, str]]:
        """The kind and the spelling of each morpheme, as they stand in `word`."""
        exponents = [filler.exponent for filler in self.word.fillers]
        return [
            *(("prefix", prefix) for prefix, _ in reversed(exponents) if prefix),
            ("stem", self.stem.form),
            *(("suffix", suffix) for _, suffix in exponents if suffix),
        ]

    @property
    def is_in_order(self) -> bool:
        return self.order == [(segment.kind, segment.morpheme) for segment in self.cut]


def _quoted(kind: str, text: str) -> str:
    """With a hyphen at its join, unless it is spelt with a sign there."""
    before = "-" if kind == "suffix" and text[:1] not in "-=" else ""
    after = "-" if kind == "prefix" and text[-1:] not in "-=" else ""
    return f'"{before}{text}{after}"'


class FaultMessages:
    """An affix is named as it was typed, with its gloss or else its slot."""

    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._slots = morphology.slots

    def fillers(self, segment: Segment) -> list[Filler]:
        """The affixes that a segment can be, or be a part of."""
        return [filler for filler in self._slots.fillers if _has(filler, segment)]

    def describe(self, attempt: Attempt) -> tuple[str, Place]:
        """The fault, and the place of the statement that makes it one."""
        if attempt.refusal is not None:
            return self._refused(attempt, attempt.refusal)
        if attempt.unused:
            return self._left_over(attempt)
        return self._misspelt(attempt) if attempt.is_in_order else self._misplaced(attempt)

    def _name(self, filler: Filler | None, attempt: Attempt) -> str:
        if filler is None:
            return "the stem " + next(f'"{s.typed}"' for s in attempt.cut if s.kind == "stem")
        typed = {s.kind: _quoted(s.kind, s.typed) for s in attempt.cut if _has(filler, s)}
        shown = " … ".join(typed.values()) or "the zero affix"
        return f"{shown} ({filler.affix.reading.gloss or filler.slot})"

    def _misspelt(self, attempt: Attempt) -> tuple[str, Place]:
        right = self._morphology.phonology.spell([morpheme for _, morpheme in attempt.order])
        pairs = list(zip(attempt.cut, right, strict=True))
        segment, form = next(((s, form) for s, form in pairs if s.typed != form), pairs[0])
        filler = next((f for f in attempt.word.fillers if _has(f, segment)), None)
        should = f"is written {_quoted(segment.kind, form)}" if form else "is left out"
        place = (filler.affix if filler else attempt.stem).place
        return f"by the sound changes, {self._name(filler, attempt)} {should} here", place

    def _misplaced(self, attempt: Attempt) -> tuple[str, Place]:
        """Names the first morpheme that stands too early, and the one that belongs there."""
        segment, (kind, morpheme) = next(
            pair
            for pair in zip(attempt.cut, attempt.order, strict=True)
            if (pair[0].kind, pair[0].morpheme) != pair[1]
        )
        early, due = (
            next((filler for filler in attempt.word.fillers if _has(filler, s)), None)
            for s in (segment, segment._replace(kind=kind, morpheme=morpheme))  # type: ignore[arg-type]
        )
        text = f"{self._name(due, attempt)} must come before {self._name(early, attempt)}"
        if early and due and segment.kind == kind:
            text += f": the slot `{due.slot}` precedes `{early.slot}`"
        culprit = early or due
        return text, (culprit.affix if culprit else attempt.stem).place

    def _left_over(self, attempt: Attempt) -> tuple[str, Place]:
        stem, word = attempt.stem, attempt.word
        fillers = [filler for segment in attempt.unused for filler in self.fillers(segment)]
        overt = [filler for filler in word.fillers if not filler.is_zero]
        for filler in fillers:
            name, place = self._name(filler, attempt), filler.affix.place
            if all(filler.exponent) and sum(_has(filler, s) for s in attempt.cut) < 2:
                prefix, suffix = filler.exponent
                return f'{name} is only half of the circumfix "{prefix}-…-{suffix}"', place
            if rival := next((other for other in overt if other.slot == filler.slot), None):
                both = f"{self._name(rival, attempt)} and {name} both fill"
                return f"{both} the slot `{filler.slot}`, which holds one affix", place
        obligatory = self._slots.continuation(word.outermost).obligatory
        for filler in fillers if obligatory else ():
            if filler.own_name in self._slots.ahead(word.outermost):
                needs = f"needs {self._of_slots(obligatory)} between it and the stem"
                return f"{self._name(filler, attempt)} {needs}", filler.affix.place
        bare = self._morphology.deriver.stem(stem.readings, stem.place)
        for filler in fillers if overt else ():
            if filler.own_name in self._slots.ahead(bare.outermost):
                text = (
                    f"{self._name(filler, attempt)} cannot go on {self._name(overt[-1], attempt)}"
                )
                return text, filler.affix.place
        wrong = f"does not go on {self._name(None, attempt)}, of the class `{stem.stem_class}`"
        return f"{self._name(fillers[0], attempt)} {wrong}", fillers[0].affix.place

    def _refused(self, attempt: Attempt, refusal: Refusal) -> tuple[str, Place]:
        kind, source, conditions = refusal
        name, place = self._name(source, attempt), (source.affix if source else attempt.stem).place
        if kind == "unfinished":
            return f"the word lacks {self._of_slots(conditions)}", place
        if kind == "repeats":
            return f"{name} fills its slot more than {MAX_REPEATS} times", place
        if kind == "clash":
            return f"{name} {self._clash(attempt, source)}", place
        if kind == "requires":
            return f"{name} requires {' or '.join(map(self._condition, conditions))}", place
        present = (*attempt.word.fillers, *filter(None, [attempt.refused]))
        other = next((f for f in present if f is not source and conditions[0] in f.names), None)
        if other is not None:
            return f"{name} forbids {self._name(other, attempt)}", place
        if isinstance(conditions[0], str):
            return f"{name} forbids `{conditions[0]}`, as {self._name(None, attempt)} is", place
        return f"{name} has no form with {show_features(conditions[0])}", place

    def _clash(self, attempt: Attempt, filler: Filler | None) -> str:
        if filler is None or not attempt.word.bases:
            return "gives no entry: its features clash with its frames or a `words` statement"
        base, reading = attempt.word.bases[0], filler.affix.reading
        if lacking := self._morphology.deriver.rules.lacking(base, reading):
            return f"needs a base with the argument `{lacking}`"
        has = dict(base.entry.features)
        for name, value in reading.description.features:
            own: Features = ((name, value),)
            if name in has and unify(own, ((name, has[name]),)) is None:
                other = show_features(((name, has[name]),))
                return f"has {show_features(own)}, but its base has {other}"
        return "does not fit the features or the arguments of its base"

    def _of_slots(self, slots: Iterable[Condition]) -> str:
        return "an affix of the slot " + " or ".join(f"`{slot}`" for slot in slots)

    def _condition(self, condition: Condition) -> str:
        if not isinstance(condition, str):
            return show_features(condition)
        if not condition.startswith("\n"):
            return f"`{condition}`"
        for filler in self._slots.fillers:
            if condition in filler.names:
                parts = zip(("prefix", "suffix"), filler.exponent, strict=True)
                return "its other part, " + " … ".join(_quoted(*part) for part in parts if part[1])
        return "the stem of which it is a part"


def _has(filler: Filler, segment: Segment) -> bool:
    prefix, suffix = filler.exponent
    return (segment.kind, segment.morpheme) in (("prefix", prefix), ("suffix", suffix))
