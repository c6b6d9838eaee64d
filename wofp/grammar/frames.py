"""Valency frames: the arguments of a word, their thematic roles, control and raising."""

from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.features import Features, Value


class Argument(NamedTuple):
    """`obj:NP[case=acc]? as patient`. The value becomes the entry's feature `function`."""

    function: str
    value: Value
    role: str | None = None
    optional: bool = False


class Sharing(NamedTuple):
    """`comp.subj = obj by control`: the `target` of `complement` is this word's `source`."""

    complement: str
    target: str
    source: str
    via: str | None = None

    @property
    def functions(self) -> tuple[str, str, str]:
        return self.complement, self.target, self.source


class Frame(NamedTuple):
    """A valency frame, with what it inherits. Variables are shared by features and arguments."""

    name: str
    features: Features = ()
    arguments: tuple[Argument, ...] = ()
    sharings: tuple[Sharing, ...] = ()
    cost: int = 0
    place: Place = NOWHERE

    @property
    def functions(self) -> list[str]:
        return [argument.function for argument in self.arguments]

    @property
    def handed_down(self) -> set[str]:
        """The functions whose fillers it shares with a complement, by control or raising."""
        return {sharing.source for sharing in self.sharings}


class FrameUse(NamedTuple):
    """One frame after `takes`, with features for it: `prep[pform=auf]`."""

    name: str
    features: Features = ()
    place: Place = NOWHERE


Valency = tuple[tuple[FrameUse, ...], ...]
"""`takes a + b | c`: alternatives, each a sum of frames."""
