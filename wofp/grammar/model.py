"""A whole grammar, with its imports resolved."""

from collections.abc import Mapping
from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.constraints import OrderType, Preference, Store
from wofp.grammar.lexicon import Lexicon
from wofp.grammar.meaning import MeaningStatement
from wofp.grammar.robustness import RobustStatement
from wofp.grammar.rules import Compact, Island, Rule, Start
from wofp.grammar.topology import Topology
from wofp.grammar.ud import UdStatement


class FeatureDeclaration(NamedTuple):
    """`feature case = nom | acc`. Without `values`, the feature takes any value."""

    name: str
    values: tuple[str, ...] | None = None
    place: Place = NOWHERE


class WeightsFile(NamedTuple):
    """`weights "my.weights"`, with an absolute path."""

    path: str
    place: Place = NOWHERE


class Grammar(NamedTuple):
    """The model that every reader produces and the engine runs. No rule occurs twice."""

    starts: tuple[Start, ...] = ()
    rules: tuple[Rule, ...] = ()
    types: Mapping[str, OrderType] = {}
    lexicon: Lexicon = Lexicon()
    features: Mapping[str, FeatureDeclaration] = {}
    values: Mapping[str, tuple[str, ...]] = {}
    """The atoms that each name of a `value` statement stands for."""
    compacts: tuple[Compact, ...] = ()
    islands: tuple[Island, ...] = ()
    stores: Mapping[str, Store] = {}
    """The declared stores. A store that is only used holds one dislocation and carries nothing."""
    preferences: tuple[Preference, ...] = ()
    topology: Topology | None = None
    files: tuple[str, ...] = ()
    """The file that was read, then every file that it imports."""
    weights: WeightsFile | None = None
    """Those that the first of `files` names. Made for one grammar, they are never imported."""
    meanings: tuple[MeaningStatement, ...] = ()
    robust: tuple[RobustStatement, ...] = ()
    """What only robust parsing sees. It is in none of the other fields."""
    ud: tuple[UdStatement, ...] = ()

    def sources(self) -> list[str]:
        """Its `files`, its word tables, its tag maps and its weights."""
        tables = [path for table in self.lexicon.tables for path in (table.path, table.tag_map)]
        return [*self.files, *filter(None, [*tables, self.weights and self.weights.path])]

    def carried_features(self) -> set[str]:
        """The features that some store carries."""
        return {name for store in self.stores.values() for name in store.carries}
