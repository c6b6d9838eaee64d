"""The two sides of `left _ right` in a sound change, as automata that read a letter at a time."""

from collections.abc import Mapping, Sequence

from wofp.grammar import morphology
from wofp.grammar.morphology import Neighbour, Sound, Sounds

JOIN, EDGE, _ANY = "\x1f", "\x1e", "\x1d"
"""These count as white space, so no word holds one."""

SoundSets = Mapping[str, tuple[str, ...]]
Progress = frozenset[tuple[int, str]]
"""Each neighbour that a match may have reached, with the letters of it that are still to come."""


def sound_sets(sounds: Mapping[str, Sounds]) -> SoundSets:
    """The members of each set, in their order, with the sets among them written out."""
    sets: dict[str, tuple[str, ...]] = {}
    for name, members, _ in sounds.values():
        sets[name] = tuple(dict.fromkeys(s for m in members for s in sets.get(m, (m,))))
    return sets


def members(sound: Sound, sets: SoundSets) -> tuple[str, ...]:
    """The strings that letters or the name of a set stand for."""
    return (sound.text,) if sound.literal else sets.get(sound.text, ())


class Context:
    """A join counts where the context names one, and is passed over elsewhere."""

    def __init__(self, neighbours: Sequence[Neighbour], sets: SoundSets) -> None:
        known = {
            morphology.JOIN: (JOIN,),
            morphology.EDGE: (EDGE,),
            morphology.ANY: (_ANY,),
            **sets,
        }
        self._texts = [
            [text for sound in neighbour.alternatives for text in members(sound, known)]
            for neighbour in neighbours
        ]
        self._quantifiers = [neighbour.quantifier for neighbour in neighbours]
        self._end = (len(neighbours), "")
        self.start = frozenset(self._from(0))
        self.starts_with_join = bool(neighbours) and JOIN in self._texts[0]

    def _from(self, at: int) -> list[tuple[int, str]]:
        """A neighbour, and those after it that can be reached without a letter."""
        reached = [(at, "")]
        while at < len(self._texts) and (self._quantifiers[at] or "" in self._texts[at]):
            at += 1
            reached.append((at, ""))
        return reached

    def step(self, progress: Progress, letter: str) -> Progress:
        """How far the matches have come after one more letter."""
        reached = set(progress if letter == JOIN else ())
        for at, rest in progress - {self._end}:
            for text in (rest,) if rest else self._texts[at]:
                if text[:1] == letter or (text == _ANY and letter not in (JOIN, EDGE)):
                    following = at + (self._quantifiers[at] != "*")
                    reached.update([(at, text[1:])] if text[1:] else self._from(following))
        return frozenset(reached)

    def is_met(self, progress: Progress) -> bool:
        return self._end in progress

    def begins(self, text: str) -> bool | None:
        """Whether a text starts with the context. None if that depends on what follows it."""
        progress = self.start
        for letter in text:
            if self.is_met(progress) or not progress:
                break
            progress = self.step(progress, letter)
        if self.is_met(progress):
            return True
        return None if progress and not text.endswith(EDGE) else False
