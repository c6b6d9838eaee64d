"""Rules, and the statements about whole categories."""

from collections import Counter
from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.constraints import (
    ADJUNCTS,
    ARGS,
    HEAD,
    MOD,
    Compactness,
    Condition,
    Contiguity,
    Quantifier,
    named,
)
from wofp.grammar.features import Description, Features, variables
from wofp.grammar.topology import FieldCondition


class Daughter(NamedTuple):
    """One element on the right of a rule: `role:(A|B)[features]*`.

    A `selected` daughter (`obj!`) is there exactly when the head has a structure under the
    feature named like its role. A literal such as `"to"` has the category `"to"`, quotes and all.
    """

    role: str | None
    categories: tuple[str, ...]
    features: Features = ()
    quantifier: Quantifier = ""
    selected: bool = False
    place: Place = NOWHERE

    @property
    def required(self) -> bool:
        """Whether every use of the rule has this daughter, whatever its head selects."""
        return self.quantifier in ("", "+") and not self.selected

    @property
    def repeats(self) -> bool:
        return self.quantifier in ("*", "+")

    @property
    def names(self) -> tuple[str, ...]:
        """What constraints and meanings call it: its role, or without one its categories."""
        return (self.role,) if self.role else self.categories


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
    probability: float | None = None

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

    def names_in_types(self, index: int, category: str) -> frozenset[str]:
        """The names under which the types of the projection's word know a daughter."""
        if self.modified is not None:
            return frozenset([ADJUNCTS])
        return frozenset([self.daughters[index].role or category, ARGS])

    def names_in_where(self, index: int, category: str) -> frozenset[str]:
        """The names under which the rule's own conditions know it."""
        name = self.daughters[index].role or category
        return frozenset([name, HEAD if index == self.head else ARGS])

    def twins(self, index: int) -> list[int]:
        """The indices of the daughters that are interchangeable with one, itself included."""
        role, categories, features, *_ = self.daughters[index]
        return [
            other
            for other, twin in enumerate(self.daughters)
            if (twin.role, twin.categories, twin.features) == (role, categories, features)
        ]

    def unordered(self, together: bool) -> "Rule":
        """A phrase with its daughters in any order. They stay contiguous if `together`."""
        everyone = named(HEAD, ARGS)
        contiguity = (Contiguity((everyone,)), Compactness(everyone)) if together else ()
        return self._replace(ordered=False, where=self.where + contiguity)

    def structures(self) -> list[Features]:
        """The features of the mother and of each daughter."""
        return [self.mother.features, *(daughter.features for daughter in self.daughters)]

    def variable_uses(self) -> Counter[str]:
        """How often each variable occurs. On a repeated daughter it links the repeats, so twice."""
        uses = Counter(variables(self.mother.features))
        for daughter in self.daughters:
            for name in variables(daughter.features):
                uses[name] += 2 if daughter.repeats else 1
        return uses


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
