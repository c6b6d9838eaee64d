"""Penn's second tree: regions, fields, and how they line up with categories."""

from typing import Literal, NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.constraints import Operand, Quantifier
from wofp.grammar.features import Description


class Region(NamedTuple):
    """`region clause -> vf cf mf* vc?`: one topology of a region, as field descriptors."""

    name: str
    descriptors: tuple[tuple[str, Quantifier], ...]
    place: Place = NOWHERE


def field_of(descriptor: str) -> str:
    """The field that a descriptor names. `nf:clause` is an `nf` that holds a `clause`."""
    return descriptor.partition(":")[0]


class Holding(NamedTuple):
    """`field nf -> clause`: the field can hold the region."""

    field: str
    region: str
    place: Place = NOWHERE


class Synchronisation(NamedTuple):
    """A constraint between the nodes that fit `description` and the fields or regions `labels`.

    With `matches` and `covers` every such node needs one of the labels; with `matched_by` and
    `covered_by` every field or region with the one label needs a node that fits one description.
    """

    relation: Literal["matches", "covers", "matched_by", "covered_by"]
    descriptions: tuple[Description, ...]
    labels: tuple[str, ...]
    place: Place = NOWHERE

    @property
    def of_nodes(self) -> bool:
        """Whether it asks something of every node that fits, rather than of every field."""
        return self.relation in ("matches", "covers")


class FieldCondition(NamedTuple):
    """`where d matches nf`, or `covers` if not `exact`; any one of `labels` will do."""

    operand: Operand
    labels: tuple[str, ...]
    exact: bool = True
    place: Place = NOWHERE


class Topology(NamedTuple):
    """The context-free grammar of regions and fields, with its outermost region."""

    outermost: str
    regions: tuple[Region, ...] = ()
    holdings: tuple[Holding, ...] = ()
    synchronisations: tuple[Synchronisation, ...] = ()
    place: Place = NOWHERE
