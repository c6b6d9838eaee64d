"""Follows the references among a file's types, values and position classes."""

from collections.abc import Mapping, Sequence
from graphlib import CycleError, TopologicalSorter

from wofp.language.matrix.choices import Choice, Report

MAX_DEPTH = 90
"""How long a chain of supertypes or inputs may be. The library adds a few classes above it."""


def ancestry(
    parents: Mapping[str, Sequence[Choice]], relation: str, report: Report
) -> dict[str, tuple[str, ...]]:
    """Each name with itself and all that lie above it, the nearest first.

    `relation` is what a parent is called. A parent that is no key of `parents` is passed over.
    """
    graph = {n: [p for p in above if p.value in parents] for n, above in parents.items()}
    try:
        order = list(
            TopologicalSorter({n: [p.value for p in ps] for n, ps in graph.items()}).static_order()
        )
    except CycleError as cycle:
        names: list[str] = cycle.args[1][::-1]
        place = next(parent.place for parent in graph[names[0]] if parent.value == names[1])
        message = f"`{names[0]}` is its own {relation}: {' -> '.join(names)}"
        report.fail("choice-cycle", message, place, "remove one of these references")
    found: dict[str, tuple[str, ...]] = {}
    depths: dict[str, int] = {}
    for name in order:
        depths[name] = 1 + max((depths[parent.value] for parent in graph[name]), default=0)
        if depths[name] > MAX_DEPTH:
            message = f"this chain of {relation}s is longer than the limit of {MAX_DEPTH}"
            report.fail("inheritance-limit", message, graph[name][0].place)
        above = (each for parent in graph[name] for each in found[parent.value])
        found[name] = tuple(dict.fromkeys((name, *above)))
    return {name: found[name] for name in parents}
