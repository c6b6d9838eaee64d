"""The edges of a chart as plain data."""

from collections import Counter
from typing import NamedTuple

from bitarray import bitarray
from bitarray.util import int2ba

from wofp.engine.edges import ActiveEdge, ClosedEdge, Edge, OpenEdge, PrefixEdge
from wofp.engine.tables.programs import PROGRAM
from wofp.engine.tables.tables import Tables
from wofp.grammar.lexicon import Entry, Types
from wofp.grammar.notation import show_daughter
from wofp.grammar.rules import Daughter, Rule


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


def describe(edge: Edge, tables: Tables, length: int) -> ChartEdge:
    """An edge with its first derivation."""
    names = tables.terms.categories.names
    below = edge.derivations[0][1] if isinstance(edge, ClosedEdge) else edge
    assert below is not None
    rule = rule_of(edge)
    taken = []
    link: Edge | None = below
    while link is not None:
        link, daughter, step, _ = link.derivations[0]
        if daughter is not None and daughter.label is not None:
            taken.append((step.index, names[daughter.label.category]))
    found = []
    for place, (item, category) in enumerate(reversed(taken)):
        role = rule.daughters[item if item >= 0 else place].role if rule else None
        found.append(f"{role}:{category}" if role else category)
    stored, types = {}, []
    if isinstance(edge, ActiveEdge | OpenEdge | ClosedEdge):
        coverage = edge.coverage if isinstance(edge, ClosedEdge) else edge.projection.coverage
        for name, words in zip(tables.kinds.stores, coverage.stores, strict=True):
            if words:
                stored[name] = _vector(words, length)
    if isinstance(edge, ActiveEdge | OpenEdge):
        programs = tables.word_orders.programs
        types = sorted({programs[live[PROGRAM]].names for live in edge.projection.alternatives})
    category = names[edge.label.category] if edge.label else rule.mother.category if rule else ""
    return ChartEdge(
        category,
        tuple(found),
        tuple(show_daughter(daughter._replace(features=())) for daughter in _wanted(edge, rule)),
        edge.label is not None,
        _vector(edge.words, length),
        stored,
        tuple(alternative for alternative in types if alternative),
        rule,
        below.derivations[0][2].entry,
    )


def rule_of(edge: Edge) -> Rule | None:
    """The rule that first made an edge. Plain phrases share active edges, so it is one of them."""
    if isinstance(edge, PrefixEdge):
        state = edge.state
        if state.wanted:
            return state.waiting[state.wanted[0]][0][0].step.rule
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


def _wanted(edge: Edge, rule: Rule | None) -> list[Daughter]:
    if isinstance(edge, PrefixEdge) and rule is not None:
        return list(rule.daughters[edge.state.depth :])
    if isinstance(edge, ActiveEdge) and rule is not None:
        dot, spine = edge.item.dot, edge.item.production.right_side.spine
        return [
            d for item, d in enumerate(rule.daughters) if dot.open >> item & 1 and item != spine
        ]
    return []


def _vector(words: int, length: int) -> bitarray:
    return int2ba(words, length, "little") if length else bitarray()
