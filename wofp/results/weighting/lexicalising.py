"""Splits the edges of a forest by head word, so that each dependency lies in one derivation."""

from math import isqrt
from typing import NamedTuple

from wofp.engine.edges import Derivation, Edge
from wofp.engine.forest import count_analyses, reachable
from wofp.engine.tables.regions import PARTIAL
from wofp.engine.tables.steps import NEXT_INDEX, Step
from wofp.engine.tables.tables import Tables
from wofp.grammar.yields import Yield
from wofp.results.probabilities import improbability
from wofp.results.weighting.events import (
    Constituent,
    Dependency,
    Dependent,
    Event,
    HeadWord,
    Increment,
    Leaf,
    LexicalisedForest,
    Region,
    Root,
)
from wofp.results.weighting.naming import NamedRule, Names, cell, functions

MOST_DERIVATIONS = 2_000_000
"""An edge is split only so far that the forest cannot grow beyond this."""
_MOST_WAITING = 3
_DECISIVE = 1 << 20


class _Heads(NamedTuple):
    """What all trees of a split edge have in common."""

    head: HeadWord | None = None
    complement: HeadWord | None = None
    """The head of the first daughter that the word's own rule requires: the noun of a PP."""
    values: str = ""
    """While the edge is active, those of its spine."""
    claim: int = 0
    """In a rule without a head, how strongly the daughter with `head` stands in for one."""
    waiting: tuple[Dependent, ...] = ()
    """The daughters that a plain phrase has found before its head."""


_HEADLESS = _Heads()
_Splits = dict[_Heads, Edge | None]
_NO_EDGE: _Splits = {_HEADLESS: None}


def lexicalise(
    edges: list[Edge], unit: int, tables: Tables, regions: Tables | None = None
) -> LexicalisedForest:
    """The same trees in new edges. With `regions`, the root pairs them with topological trees."""
    most = isqrt(MOST_DERIVATIONS // max(sum(edge.size() for edge in edges), 1))
    splitter = _Splitter(Names(tables), unit, max(most - 1, 0))
    layouts = Edge(0, None)
    if regions is not None:
        layouts.derivations = [
            (None, right, step, 0) for _, right, step, _ in edges[-1].derivations
        ]
    topological, names = set(reachable(layouts)), Names(regions or tables)
    for edge in edges:
        if edge in topological:
            splitter.copy_region(edge, names)
        else:
            splitter.split(edge)
    root = splitter.splits[edges[-1]].get(_HEADLESS) or Edge(edges[-1].words, None)
    return LexicalisedForest(count_analyses(root), splitter.increments, unit, splitter.exact)


class _Splitter:
    def __init__(self, names: Names, unit: int, most: int) -> None:
        self.splits: dict[Edge | None, _Splits] = {None: _NO_EDGE}
        self.increments: dict[Edge, list[Increment]] = {}
        self.exact = True
        self._names = names
        self._unit = unit
        self._most = most
        self._prefixes: dict[tuple[Edge | None, NamedRule], _Splits] = {}

    def copy_region(self, edge: Edge, names: Names) -> None:
        """An edge of the topological trees has no head."""
        name = PARTIAL if edge.label is None else names.category(edge.label)
        events = () if name.startswith(PARTIAL) else (Region(edge.words, name),)
        splits = self.splits[edge] = {}
        for left, right, step, cost in edge.derivations:
            copy = (self.splits[left][_HEADLESS], self.splits[right][_HEADLESS], step, cost)
            increment = Increment(() if step.top else events, cost // self._unit)
            self._add(edge, splits, _HEADLESS, copy, increment)

    def split(self, edge: Edge) -> None:
        """Its daughters have been split before."""
        splits = self.splits[edge] = {}
        for derivation in edge.derivations:
            left, right, step, _ = derivation
            if step.rule is not None:
                rule, index, lefts = self._names.rule(step), step.index, self.splits[left]
                if index == NEXT_INDEX:
                    index = len(step.rule.daughters) - 1
                    lefts = self._prefix(left, rule, index - (right is not None))
                self._apply(edge, splits, derivation, rule, index, lefts)
            elif step.index != NEXT_INDEX:
                self._pass_on(edge, splits, derivation)

    def _prefix(self, edge: Edge | None, rule: NamedRule, index: int) -> _Splits:
        """Plain phrases share their active edges, which are split once for each that ends."""
        self._prefixes[None, rule] = _NO_EDGE
        layers, below = [], [edge]
        while layer := [e for e in dict.fromkeys(below) if e and (e, rule) not in self._prefixes]:
            layers.append(layer)
            below = [each.left(n) for each in layer for n in range(each.size())]
        for place, layer in enumerate(reversed(layers), index + 1 - len(layers)):
            for prefix in layer:
                splits = self._prefixes[prefix, rule] = {}
                for derivation in prefix.derivations:
                    lefts = self._prefixes[derivation[0], rule]
                    self._apply(prefix, splits, derivation, rule, place, lefts)
        return self._prefixes[edge, rule]

    def _pass_on(self, edge: Edge, splits: _Splits, derivation: Derivation) -> None:
        """A word, the top of a projection, or a root."""
        left, right, step, weighed = derivation
        names, entry, cost = self._names, step.entry, weighed // self._unit
        if entry is not None and edge.label is not None:
            word = HeadWord(edge.words, cell(entry.category), cell(entry.citation_form))
            frame = cell(entry.frame.name if entry.frame else "")
            leaf = Leaf(word, names.values(edge.label), functions(entry), entry.guessed, frame)
            increment = Increment((leaf,), cost, 0, improbability(step))
            self._add(edge, splits, _Heads(word), derivation, increment)
            return
        for before in self.splits[left].values():
            for heads, below in self.splits[right].items():
                events: tuple[Event, ...] = ()
                if step.start is not None and right is not None and right.label is not None:
                    label = right.label
                    events = (Root(names.category(label), names.values(label), heads.head),)
                copy, kept = (before, below, step, weighed), heads if step.top else _HEADLESS
                self._add(edge, splits, kept, copy, Increment(events, cost))

    def _apply(
        self,
        edge: Edge,
        splits: _Splits,
        derivation: Derivation,
        rule: NamedRule,
        index: int,
        lefts: _Splits,
    ) -> None:
        """A rule takes the daughter at `index`, or ends, or both."""
        left, right, step, weighed = derivation
        names, cost, rarity = self._names, weighed // self._unit, improbability(step)
        made: tuple[Event, ...] = ()
        if edge.label is not None:
            made = (Constituent(edge.words, rule.mother, names.values(edge.label), rule.name),)
        preference = cost if left is not None and step.index >= 0 else 0
        for heads, below in self.splits[right].items():
            daughter = None
            if right is not None and right.label is not None:
                category, values = names.category(right.label), names.values(right.label)
                role, store = rule.roles[index], names.store(step)
                daughter = Dependent(right.words, category, values, role, store, *heads[:2])
            for state, before in lefts.items():
                events: tuple[Event, ...] = ()
                if daughter is not None:
                    sisters = 0 if left is None else left.words
                    state, events = _taken(state, daughter, rule, index, step, sisters)
                if made:
                    state = _Heads(state.head, state.complement)
                increment = Increment(events + made, cost, preference, rarity)
                self._add(edge, splits, state, (before, below, step, weighed), increment)

    def _add(
        self,
        edge: Edge,
        splits: _Splits,
        heads: _Heads,
        derivation: Derivation,
        increment: Increment,
    ) -> None:
        copy = splits.get(heads)
        if copy is None and len(splits) >= self._most and heads != _HEADLESS:
            self.exact, heads = False, _HEADLESS
            copy = splits.get(heads)
        if copy is None:
            copy = splits[heads] = Edge(edge.words, edge.label)
            self.increments[copy] = []
        copy.add(derivation)
        self.increments[copy].append(increment)


def _taken(
    state: _Heads, daughter: Dependent, rule: NamedRule, index: int, step: Step, sisters: Yield
) -> tuple[_Heads, tuple[Event, ...]]:
    """The state of a rule after one more daughter, and the dependencies that are known now."""
    if rule.spine is None:
        # The first daughter of the mother's category stands in for the head, or else the longest.
        claim = _DECISIVE if daughter.category == rule.mother else daughter.words.bit_count()
        found = Dependency(rule.name, daughter, None, None, "", sisters)
        if claim > state.claim or _DECISIVE > claim == state.claim:
            state = _Heads(daughter.head, daughter.complement, claim=claim)
        return state, (found,)
    if index == rule.spine:
        dependents = state.waiting
        state = _Heads(daughter.head, daughter.complement, daughter.values)
    elif step.index == NEXT_INDEX and index < rule.spine:
        waiting = (*state.waiting, daughter)
        far = (Dependency(rule.name, each, None, None, "") for each in waiting[:-_MOST_WAITING])
        return _Heads(waiting=waiting[-_MOST_WAITING:]), tuple(far)
    else:
        dependents = (daughter,)
    head, complement, values, _, _ = state
    events = tuple([Dependency(rule.name, each, head, complement, values) for each in dependents])
    if complement is None and head is not None and head.category in rule.lexical_heads:
        required = [each.head for each in dependents if each.role == rule.complement_role]
        state = _Heads(head, required[0], values) if required else state
    return state, events
