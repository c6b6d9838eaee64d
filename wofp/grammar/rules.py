"""Rules, and the statements about whole categories."""

from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.constraints import MOD, Condition, Quantifier
from wofp.grammar.features import Description, Features
from wofp.grammar.topology import FieldCondition


class Daughter(NamedTuple):
    """One item on the right of a rule: `role:(A|B)[features]*`.

    A `selected` daughter (`obj!`) is there exactly when the head has a structure under the
    feature named like its role. A literal such as `"to"` has the category `"to"`, quotes and all.
    """

    role: str | None
    categories: tuple[str, ...]
    features: Features = ()
    quantifier: Quantifier = ""
    selected: bool = False
    place: Place = NOWHERE


class Rule(NamedTuple):
    """A `rule`, or a `phrase` if `ordered`. Shared features are written out as variables."""

    mother: Description
    daughters: tuple[Daughter, ...]
    head: int | None = None
    """The index of the head daughter, also where it is implied."""
    ordered: bool = False
    where: tuple[Condition, ...] = ()
    fields: tuple[FieldCondition, ...] = ()
    links: tuple[tuple[str, str], ...] = ()
    """`with obj as subj`: pairs of an argument of the frame and the function it has here."""
    cost: int = 0
    name: str | None = None
    place: Place = NOWHERE

    @property
    def modified(self) -> int | None:
        """The index of the `mod` daughter, if this is an adjunction rule."""
        if self.head is None or len(self.daughters) != 2:
            return None
        head, other = self.daughters[self.head], self.daughters[1 - self.head]
        adjoins = (
            other.role == MOD
            and other.categories == (self.mother.category,)
            and not other.quantifier
            and not other.selected
            and self.mother.category not in head.categories
        )
        return 1 - self.head if adjoins else None

    @property
    def spine(self) -> int | None:
        """The index of the daughter whose projection goes on through the mother."""
        modified = self.modified
        return self.head if modified is None else modified


class Start(NamedTuple):
    """A start category, for the final punctuation `marks` or, if `alone`, only without any."""

    description: Description
    marks: tuple[str, ...] = ()
    alone: bool = False
    cost: int = 0
    place: Place = NOWHERE


class Compact(NamedTuple):
    """Every node that fits `description` has at most `gaps` gaps."""

    description: Description
    gaps: int = 0
    place: Place = NOWHERE


class Island(NamedTuple):
    """No node that fits `description` has anything in `stores`, or in any if none is named."""

    description: Description
    stores: tuple[str, ...] = ()
    place: Place = NOWHERE
