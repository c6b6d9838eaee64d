"""The edges of a chart as plain data."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from bitarray import bitarray
from bitarray.util import int2ba

from wofp.engine.edges import ActiveEdge, ClosedEdge, Derivation, Edge, OpenEdge, PrefixEdge
from wofp.engine.recognition import Recogniser
from wofp.engine.tables.regions import PARTIAL
from wofp.grammar.features import Features
from wofp.grammar.lexicon import Entry, Types
from wofp.grammar.notation import show_daughter
from wofp.grammar.rules import Daughter, Rule
from wofp.grammar.yields import Yield


class ChartEdge(NamedTuple):
    """An edge: a dotted rule or a word, the words that it covers, and its pending constraints."""

    category: str
    found: tuple[str, ...]
    """The daughters before the dot, in the order in which they were found."""
    wanted: tuple[str, ...]
    passive: bool
    coverage: bitarray
    """A bit for each word; ignored tokens and final punctuation have none."""
    stored: dict[str, bitarray]
    types: Types
    """The alternatives of the head word that are still live."""
    rule: Rule | None
    entry: Entry | None
    features: Features = ()
    """The own features of a passive edge."""
    placed: tuple[str, ...] = ()
    """The stores that are emptied at this edge."""
    parents: tuple[int, ...] = ()
    """The indices in the chart of the edges that it was first made from."""


def listed(recognisers: Sequence[Recogniser]) -> list[ChartEdge]:
    """The edges of some charts, in the order in which they were made."""
    edges = [(edge, each) for each in recognisers for edge in each.chart.edges if edge.derivations]
    indices = {edge: index for index, (edge, _) in enumerate(edges)}
    return [
        describe(edge, edge.derivations[0], recogniser)._replace(
            parents=tuple(indices[parent] for parent in parents(edge.derivations[0]))
        )
        for edge, recogniser in edges
    ]


def as_listed(edge: Edge) -> Edge:
    """A closed edge that places nothing only ends a projection, so the open one stands for it."""
    while isinstance(edge, ClosedEdge):
        _, below, step, _ = edge.derivations[0]
        if step.placed or below is None:
            break
        edge = below
    return edge


def parents(derivation: Derivation) -> list[Edge]:
    active, passive, _, _ = derivation
    return [as_listed(parent) for parent in (active, passive) if parent is not None]


def describe(edge: Edge, derivation: Derivation, recogniser: Recogniser) -> ChartEdge:
    """An edge with one of its derivations."""
    tables, length = recogniser.tables, recogniser.length
    names, stores = tables.terms.categories.names, tables.kinds.stores
    _, below, step, _ = derivation
    placed = tuple(name for store, name in enumerate(stores) if step.placed >> store & 1)
    if step.top and below is not None:
        derivation = below.derivations[0]
    _, _, step, _ = derivation
    rule = rule_of(edge) if isinstance(edge, PrefixEdge) else step.rule
    found = []
    for place, (index, daughter) in enumerate(daughters(derivation)):
        assert daughter.label is not None
        role = rule.daughters[index if index >= 0 else place].role if rule else None
        found.append(_shown(names[daughter.label.category], role))
    stored, types = {}, []
    if isinstance(edge, ActiveEdge | OpenEdge | ClosedEdge):
        coverage = edge.coverage
        stored = {n: vector(w, length) for n, w in zip(stores, coverage.stores, strict=True) if w}
    if isinstance(edge, ActiveEdge | OpenEdge):
        types = sorted({live.program.names for live in edge.state.alternatives})
    category = names[edge.label.category] if edge.label else rule.mother.category if rule else ""
    return ChartEdge(
        _shown(category),
        tuple(found),
        tuple(_wanted(edge, rule)),
        edge.label is not None,
        vector(edge.words, length),
        stored,
        tuple(alternative for alternative in types if alternative),
        rule,
        step.entry,
        tables.terms.features_of(edge.label) if edge.label else (),
        placed,
    )


def daughters(derivation: Derivation) -> list[tuple[int, Edge]]:
    """The daughters that a derivation has taken, in that order, each with its index in the rule."""
    taken = []
    while True:
        before, daughter, step, _ = derivation
        if daughter is not None:
            taken.append((step.index, daughter))
        if before is None:
            return taken[::-1]
        derivation = before.derivations[0]


def rule_of(edge: Edge) -> Rule | None:
    """The rule that first made an edge. Plain phrases share active edges, so it is one of them."""
    if isinstance(edge, PrefixEdge):
        state = edge.state
        if state.wanted:
            phrase, _ = state.waiting[state.wanted[0]][0]
            return phrase.step.rule
        return state.endings[0].step.rule
    if not edge.derivations:
        return None
    _, below, step, _ = edge.derivations[0]
    return rule_of(below) if step.top and below is not None else step.rule


def busiest_rules(edges: list[Edge], most: int) -> tuple[tuple[Rule, int], ...]:
    """The rules that made the most edges, each with its number of them."""
    rules = [rule for rule in map(rule_of, edges) if rule is not None]
    by_identity = {id(rule): rule for rule in rules}
    return tuple((by_identity[key], n) for key, n in Counter(map(id, rules)).most_common(most))


def _shown(category: str, role: str | None = None) -> str:
    """The first fields of a region have a category of their own, such as `clause'2`."""
    if category.startswith(PARTIAL):
        category = category[1:].replace(" ", "'")
    return f"{role}:{category}" if role else category


def _wanted(edge: Edge, rule: Rule | None) -> list[str]:
    wanted: Sequence[Daughter] = ()
    if isinstance(edge, PrefixEdge) and rule is not None:
        wanted = rule.daughters[edge.state.depth :]
    elif isinstance(edge, ActiveEdge):
        return still_wanted(edge, 0)
    return [show_daughter(daughter._replace(features=())) for daughter in wanted]


def still_wanted(edge: ActiveEdge, taken: int) -> list[str]:
    """The daughters after the dot, but for those whose indices are in the bit set `taken`."""
    production = edge.item.production
    return [
        show_daughter(daughter._replace(features=()))
        for index, daughter in enumerate(production.rule.daughters)
        if (edge.item.dot.open & ~taken) >> index & 1 and index != production.right_side.spine
    ]


def vector(words: Yield, length: int) -> bitarray:
    return int2ba(words, length, "little") if length else bitarray()
