"""A topology as an ordinary context-free grammar, which the engine parses like any other."""

from typing import Final

from wofp.grammar.features import Description
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Daughter, Rule, Start
from wofp.grammar.topology import Region, Topology

PARTIAL: Final = "\0"
"""Begins the category of a region's first few fields."""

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
    rules = [_phrase(mother, (daughter,)) for mother, daughter in expansions]
    for name, regions in by_name.items():
        rules.extend(_region_rules(name, regions, symbols))
    return Grammar(starts=(Start(Description(topology.outermost)),), rules=tuple(rules))


def _region_rules(name: str, regions: list[Region], symbols: dict[str, list[str]]) -> list[Rule]:
    """The rules of a deterministic automaton over the categories that each descriptor can be."""
    rules = []
    initial = frozenset([(number, 0) for number in range(len(regions))])
    categories: dict[_Progress, str] = {}
    pending: list[tuple[_Progress, tuple[str, ...]]] = [(initial, ())]
    for progress, prefix in pending:
        following: dict[str, set[tuple[int, int]]] = {}
        complete = False
        for number, passed in sorted(progress):
            descriptors = regions[number].descriptors
            if passed and descriptors[passed - 1][1] in ("*", "+"):
                for field in symbols[descriptors[passed - 1][0]]:
                    following.setdefault(field, set()).add((number, passed))
            for index in range(passed, len(descriptors)):
                descriptor, quantifier = descriptors[index]
                for field in symbols[descriptor]:
                    following.setdefault(field, set()).add((number, index + 1))
                if quantifier in ("", "+"):
                    break
            else:
                complete = True
        if complete and prefix:
            rules.append(_phrase(name, prefix))
        for field, pairs in following.items():
            after = frozenset(pairs)
            if after not in categories:
                categories[after] = f"{PARTIAL}{name} {len(categories)}"
                pending.append((after, (categories[after],)))
            rules.append(_phrase(categories[after], (*prefix, field)))
    return rules


def _phrase(mother: str, daughters: tuple[str, ...]) -> Rule:
    items = tuple([Daughter(None, (category,)) for category in daughters])
    return Rule(Description(mother), items, None, True)
