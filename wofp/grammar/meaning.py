"""What words and rules contribute to a meaning graph, as a grammar writes it."""

from collections.abc import Iterable
from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.constraints import SELF
from wofp.grammar.features import Description

NOTHING = ""
"""The predicate of a word that means nothing."""


class Property(NamedTuple):
    """`tense=past`, or `tense` and `prep=?pobj.pform`, which copy the feature at `path`.

    With neither a value nor a path, as in `tense=?`, the property is left open.
    """

    name: str
    value: str = ""
    path: tuple[str, ...] = ()


class Addition(NamedTuple):
    """`poss(ARG1 = head, ARG2 = gen)`, `pron[per]`: a node that has no word of its own."""

    predicate: str
    links: tuple[tuple[str, str], ...] = ()
    """Pairs of a role and the name of what fills it."""
    properties: tuple[Property, ...] = ()


class Equation(NamedTuple):
    """`pred.ARG1 = subj` is a link. Without a `role`, `name` stands for `value`."""

    name: str
    role: str | None
    value: str | Addition


class Contribution(NamedTuple):
    """What follows `means`, or the colon of a `meaning` statement. `self` is what makes it."""

    predicate: str | None = None
    """None if it is not stated."""
    properties: tuple[Property, ...] = ()
    additions: tuple[Addition, ...] = ()
    equations: tuple[Equation, ...] = ()
    vacuous: tuple[str, ...] = ()
    """`no by`: the functions and roles whose head word means nothing there."""
    roles: tuple[tuple[str, str], ...] = ()
    """`next as conjunct`: pairs of a daughter's name and the role that it counts as."""

    def plus(self, later: "Contribution") -> "Contribution":
        """Both together. Where they speak of the same thing, `later` holds."""
        return Contribution(
            self.predicate if later.predicate is None else later.predicate,
            tuple({each.name: each for each in self.properties + later.properties}.values()),
            self.additions + later.additions,
            tuple({(e.name, e.role): e for e in self.equations + later.equations}.values()),
            self.vacuous + later.vacuous,
            tuple(dict(self.roles + later.roles).items()),
        )

    def value_of(self, name: str) -> str | Addition | None:
        """What an equation says that `name` stands for."""
        return next((e.value for e in self.equations if e.name == name and not e.role), None)

    def targets(self, source: str | None = None) -> set[str]:
        """The names to which its equations link, from `source` or from anything."""
        links = (e for e in self.equations if e.role or e.name == SELF)
        return _names(e.value for e in links if source in (None, e.name))

    def linked(self) -> set[str]:
        """The names at either end of the links that it states."""
        links = [e for e in self.equations if e.role or isinstance(e.value, Addition)]
        ends = _names([*self.additions, *(equation.value for equation in links)])
        return ends | {equation.name for equation in links if equation.role}


def _names(values: Iterable[str | Addition]) -> set[str]:
    groups = ([v] if isinstance(v, str) else [name for _, name in v.links] for v in values)
    return {name for group in groups for name in group}


class MeaningStatement(NamedTuple):
    """A contribution for each `word`, `rule`, `role` or `start` that meets all the conditions."""

    kind: str
    contribution: Contribution
    names: tuple[str, ...] = ()
    """Lemmas, rules or roles, of which one must fit."""
    descriptions: tuple[Description, ...] = ()
    frames: tuple[tuple[str, ...], ...] = ()
    """`takes a + b | c`: alternatives, each with frames that the word must all take."""
    place: Place = NOWHERE
