"""A topology as an ordinary context-free grammar, which the engine parses like any other."""

from typing import Final

from wofp.grammar.features import Description
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Daughter, Rule, Start
from wofp.grammar.topology import Region, Topology

PARTIAL: Final = "\0"
"""Begins the category of a region's first few fields."""

HOLDING: Final = "holding"
"""The name of the rules by which a field holds a region. The others join the fields of one."""

_Progress = frozenset[tuple[int, int]]
"""Pairs of a topology of the region and the number of its descriptors that have been passed."""


def context_free(topology: Topology) -> Grammar:
    """A grammar with exactly one tree for each bracketing into fields and regions."""
    by_name: dict[str, list[Region]] = {}
    for region in topology.regions:
        by_name.setdefault(region.name, []).append(region)
    descriptors = [name for region in topology.regions for name, _ in region.descriptors]
    symbols = {name: [name] for name in descriptors}
    expansions = [(name, name.partition(":")[2]) for name in symbols if ":" in name]
    for field, held in dict.fromkeys([(h.field, h.region) for h in topology.holdings]):
        # Where `nf:clause` is a category, a plain `nf` over a clause must be that one too.
        if f"{field}:{held}" not in symbols:
            expansions.append((field, held))
        elif field in symbols:
            symbols[field].append(f"{field}:{held}")
    rules = [_phrase(field, (held,))._replace(name=HOLDING) for field, held in expansions]
    for name, regions in by_name.items():
        rules.extend(_region_rules(name, regions, symbols))
    return Grammar(starts=(Start(Description(topology.outermost)),), rules=tuple(rules))


def _region_rules(name: str, regions: list[Region], symbols: dict[str, list[str]]) -> list[Rule]:
    """The rules of a deterministic automaton over the categories that each descriptor can be.

    A first field stands for its own state, so all regions that begin with it share one edge.
    """
    rules = []
    initial = frozenset([(number, 0) for number in range(len(regions))])
    categories: dict[_Progress, str] = {}
    pending: list[tuple[_Progress, tuple[str, ...]]] = [(initial, ())]
    for progress, prefix in pending:
        for field, after in _transitions(progress, regions, symbols).items():
            if _is_complete(after, regions):
                rules.append(_phrase(name, (*prefix, field)))
            if not prefix:
                pending.append((after, (field,)))
            elif _transitions(after, regions, symbols):
                if after not in categories:
                    categories[after] = f"{PARTIAL}{name} {len(categories)}"
                    pending.append((after, (categories[after],)))
                rules.append(_phrase(categories[after], (*prefix, field)))
    return rules


def _transitions(
    progress: _Progress, regions: list[Region], symbols: dict[str, list[str]]
) -> dict[str, _Progress]:
    following: dict[str, set[tuple[int, int]]] = {}
    for number, passed in sorted(progress):
        descriptors = regions[number].descriptors
        repeats = passed > 0 and descriptors[passed - 1][1] in ("*", "+")
        for index in range(passed - 1 if repeats else passed, len(descriptors)):
            descriptor, quantifier = descriptors[index]
            for field in symbols[descriptor]:
                following.setdefault(field, set()).add((number, index + 1))
            if index >= passed and quantifier in ("", "+"):
                break
    return {field: frozenset(pairs) for field, pairs in following.items()}


def _is_complete(progress: _Progress, regions: list[Region]) -> bool:
    return any(
        all(quantifier in ("?", "*") for _, quantifier in regions[number].descriptors[passed:])
        for number, passed in progress
    )


def _phrase(mother: str, daughters: tuple[str, ...]) -> Rule:
    items = tuple([Daughter(None, (category,)) for category in daughters])
    return Rule(Description(mother), items, None, True)
