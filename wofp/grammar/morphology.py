"""What a grammar says below the word: how morphemes combine, and how sounds change."""

from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.features import Features

JOIN, EDGE, ANY = "+", "edge", "any"
"""What the context of a change can name without a `sounds` statement."""

Condition = str | Features
"""The name of a class, a slot or an affix that a word has, or features that it fits."""


class Morph(NamedTuple):
    """A stretch of a word as it is written there, and what it means."""

    form: str
    gloss: str


class Exponent(NamedTuple):
    """What an affix puts before and after its base. A circumfix has both, a zero affix neither."""

    prefix: str = ""
    suffix: str = ""


class Half(NamedTuple):
    """`with "auf-" in particle`: the other part of a two-part stem, and the slot that it fills."""

    exponent: Exponent
    slot: str


class Morphotactics(NamedTuple):
    """The clauses that only the reading of a stem, a class or an affix has."""

    stem_class: str = ""
    """The class of a stem, or the one that an affix `becomes`."""
    names: tuple[str, ...] = ()
    requires: tuple[tuple[Condition, ...], ...] = ()
    """`requires a | b, c`: of each group, one condition holds."""
    forbids: tuple[Condition, ...] = ()
    moves: tuple[tuple[str, str], ...] = ()
    """`with obj as subj`: the old and the new function of an argument."""
    without: tuple[str, ...] = ()
    """The features, arguments and word-order types that an affix takes away."""
    half: Half | None = None


class Sounds(NamedTuple):
    """`sounds vowel = a | e`. A member is a sound, or the name of an earlier set."""

    name: str
    members: tuple[str, ...]
    place: Place = NOWHERE


class Sound(NamedTuple):
    """Letters if `literal`, else the name of a set of sounds."""

    text: str
    literal: bool = False


class Neighbour(NamedTuple):
    """`(vowel | "y")*` in the context of a change."""

    alternatives: tuple[Sound, ...]
    quantifier: str = ""


class Alternation(NamedTuple):
    """`"k" -> "c", "g" -> "z" / left _ right`."""

    pairs: tuple[tuple[Sound, Sound], ...]
    left: tuple[Neighbour, ...] = ()
    right: tuple[Neighbour, ...] = ()


class Change(NamedTuple):
    """`change name: alternation; alternation`: one pass over a word, from left to right."""

    name: str
    alternations: tuple[Alternation, ...]
    place: Place = NOWHERE
