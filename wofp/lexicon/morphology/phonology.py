"""The sound changes of a grammar as one transducer from morphemes to letters.

It is deterministic, reads from left to right, and holds letters back until their right context is
known. Its states are made when a word first needs them. Generation runs it over one string, and
analysis over all the stems and affixes at once, so both have the same definition.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wofp.errors import GrammarError
from wofp.grammar.lexicon import Lexicon
from wofp.grammar.morphology import Change
from wofp.lexicon.morphology.contexts import (
    EDGE,
    JOIN,
    Context,
    Progress,
    SoundSets,
    members,
    sound_sets,
)
from wofp.lexicon.paradigms import MAX_FORM_LENGTH

CAPACITY = 50_000
"""How many states are remembered between words."""


class _Case(NamedTuple):
    """One sound of an alternation. `left` is the number of its left context in the change."""

    old: str
    new: str
    left: int
    right: Context


class _Point(NamedTuple):
    """How far one change has come in a word."""

    lefts: tuple[Progress, ...]
    held: str = ""
    inserted: bool = False
    """Whether something was just inserted here, which happens only once."""


class Step(NamedTuple):
    """The state after a letter, and what can now be written."""

    state: int
    output: str


def replacements(change: Change, sets: SoundSets) -> Iterator[tuple[int, str, str]]:
    """The number of each alternation with each old and new sound. Two sets pair up in order."""
    for number, alternation in enumerate(change.alternations):
        for source, target in alternation.pairs:
            olds, news = members(source, sets), members(target, sets)
            for old, new in zip(olds, news * len(olds) if len(news) == 1 else news, strict=False):
                yield number, old, new


class _Pass:
    """One change. Its left contexts see its own output, so that harmony spreads."""

    def __init__(self, change: Change, sets: SoundSets) -> None:
        self._change = change
        self._lefts = [Context(a.left, sets) for a in change.alternations]
        rights = [Context(a.right, sets) for a in change.alternations]
        self.cases = [_Case(old, new, n, rights[n]) for n, old, new in replacements(change, sets)]
        self.start = _Point(self._seen(tuple(left.start for left in self._lefts), EDGE))
        self._steps: dict[tuple[_Point, str], tuple[_Point, str]] = {}

    def feed(self, point: _Point, text: str) -> tuple[_Point, str]:
        """The point after some more text, and the output that is certain by then."""
        output = ""
        for letter in text:
            if (point, letter) not in self._steps:
                if len(self._steps) >= CAPACITY:
                    self._steps.clear()
                self._steps[point, letter] = self._step(point, letter)
            point, written = self._steps[point, letter]
            output += written
            if len(output) > MAX_FORM_LENGTH + len(text):
                message = f"this change makes a form of more than {MAX_FORM_LENGTH:,} characters"
                mend = "look for changes that lengthen each other's output"
                raise GrammarError.at(self._change.place, "expansion-limit", message, mend)
        return point, output

    def _step(self, point: _Point, letter: str) -> tuple[_Point, str]:
        point, output = point._replace(held=point.held + letter), ""
        while point.held and (pair := self._replacement(point)) is not None:
            old, new = pair
            output += new
            point = _Point(self._seen(point.lefts, new), point.held[len(old) :], not old)
        return point, output

    def _replacement(self, point: _Point) -> tuple[str, str] | None:
        """What becomes of the start of the held text, or None if it is too early to say."""
        held = point.held
        for old, new, left, right in self.cases:
            if not self._lefts[left].is_met(point.lefts[left]):
                continue
            if not old and (point.inserted or (held[0] == JOIN and not right.starts_with_join)):
                continue
            if held.startswith(old):
                fits = right.begins(held[len(old) :])
                if fits is not False:
                    return (old, new) if fits else None
            elif old.startswith(held):
                return None
        return held[0], held[0]

    def _seen(self, lefts: tuple[Progress, ...], text: str) -> tuple[Progress, ...]:
        for letter in text:
            pairs = zip(self._lefts, lefts, strict=True)
            lefts = tuple(left.step(progress, letter) | left.start for left, progress in pairs)
        return lefts


class Phonology:
    """All changes, each feeding the next. The state at the start of a word is 0."""

    def __init__(self, lexicon: Lexicon) -> None:
        sets = sound_sets(lexicon.sounds)
        self._passes = [_Pass(change, sets) for change in lexicon.changes.values()]
        self.pairs = [(case.old, case.new) for one in self._passes for case in one.cases]
        """Each old and new sound, in the order of the changes."""
        self.changeable = {letter for old, _ in self.pairs for letter in old}
        self._numbers: dict[tuple[_Point, ...], int] = {}
        self._points: list[tuple[_Point, ...]] = []
        self._steps: list[dict[str, Step]] = []
        self.owed: list[str] = []
        """For each state, the letters that are held back and that no change can touch."""
        self._number(tuple(one.start for one in self._passes))

    def trim(self) -> None:
        """Forget the states if they have become many. No word may be under way."""
        if len(self._points) > CAPACITY:
            start = self._points[0]
            self._numbers, self._points, self._steps, self.owed = {}, [], [], []
            self._number(start)

    def step(self, state: int, letter: str) -> Step:
        step = self._steps[state].get(letter)
        if step is None:
            points, text = [], letter
            for one, point in zip(self._passes, self._points[state], strict=True):
                point, text = one.feed(point, text)
                points.append(point)
            step = Step(self._number(tuple(points)), text.removesuffix(EDGE))
            self._steps[state][letter] = step
        return step

    def spell(self, morphemes: Sequence[str]) -> list[str]:
        """How each of these morphemes is written in the word that they make."""
        state, written = 0, ""
        for letter in JOIN.join(morphemes) + EDGE:
            state, output = self.step(state, letter)
            written += output
        return written.split(JOIN)

    def _number(self, points: tuple[_Point, ...]) -> int:
        number = self._numbers.setdefault(points, len(self._points))
        if number == len(self._points):
            held = "".join(point.held for point in reversed(points)).replace(JOIN, "")
            self._points.append(points)
            self._steps.append({})
            self.owed.append("".join(c for c in held if c not in self.changeable))
        return number
