"""Regions and fields that hold no words or lie in no sentence, and words that have no field."""

from collections.abc import Iterator

from wofp.checks.survey import Survey
from wofp.errors import Diagnostic, Place, error, warning
from wofp.grammar.cycles import cycles, show_cycle
from wofp.grammar.topology import Holding, Topology


def check(survey: Survey) -> Iterator[Diagnostic]:
    """The faults of the topology, if there is one."""
    topology = survey.grammar.topology
    if topology is None:
        return
    # A descriptor such as `nf:clause` is checked as a field of its own.
    restricted = {
        name: Holding(name, name.partition(":")[2], region.place)
        for region in reversed(topology.regions)
        for name, _ in region.descriptors
        if ":" in name
    }
    topology = topology._replace(holdings=(*topology.holdings, *restricted.values()))
    lexical = {label for entry in survey.entries for label in entry.fields}
    lexical |= {
        label
        for refinement in survey.grammar.lexicon.refinements
        for variant in refinement.variants
        for label in variant.fields
        if survey.partial
    }
    yield from _undefined(survey, topology, lexical)
    yield from _unproductive(topology, lexical)
    yield from _unreachable(topology)
    yield from _cycles(topology)
    placeless = {e.category: e.place for e in reversed(survey.entries) if not e.fields}
    for category, place in placeless.items():
        message = f"a word of the category `{category}` has no field, so it is in no sentence"
        mend = f"add `in FIELD` to the word, or write `words {category}: in FIELD`"
        yield warning("word-without-field", message, place, mend)


def _definitions(topology: Topology) -> dict[str, Place]:
    """The labels that have something below them, each with the first statement that says so."""
    places = {holding.field: holding.place for holding in reversed(topology.holdings)}
    return places | {region.name: region.place for region in reversed(topology.regions)}


def _undefined(survey: Survey, topology: Topology, lexical: set[str]) -> Iterator[Diagnostic]:
    known = lexical | set(_definitions(topology))
    regions = [
        (topology.outermost, topology.place),
        *((h.region, h.place) for h in topology.holdings),
    ]
    for name, place in regions:
        if name not in known:
            mend = survey.near(name, known) or f"define it with `region {name} -> …`"
            yield error("undefined-region", f"there is no region `{name}`", place, mend)
    reported = set(known)
    for region in topology.regions:
        for name, _ in region.descriptors:
            if name not in reported:
                reported.add(name)
                mend = (
                    survey.near(name, known) or f"put words `in {name}`, or add `field {name} -> …`"
                )
                message = f"nothing can stand in the field `{name}`"
                yield warning("unfilled-field", message, region.place, mend)


def _below(topology: Topology) -> dict[str, list[str]]:
    below: dict[str, list[str]] = {}
    for region in topology.regions:
        below.setdefault(region.name, []).extend(name for name, _ in region.descriptors)
    for holding in topology.holdings:
        below.setdefault(holding.field, []).append(holding.region)
    return below


def _unproductive(topology: Topology, lexical: set[str]) -> Iterator[Diagnostic]:
    places = _definitions(topology)
    # For each way to make a label: the labels that it still needs, and those that can start it.
    waiting: dict[str, list[tuple[str, set[str]]]] = {}
    ways = [(r.name, r.descriptors) for r in topology.regions]
    ways += [(holding.field, ((holding.region, ""),)) for holding in topology.holdings]
    for label, descriptors in ways:
        needed = {name for name, quantifier in descriptors if quantifier in ("", "+")}
        for name, _ in descriptors:
            waiting.setdefault(name, []).append((label, needed))
    # A label that only lacks an undefined one is mended along with that.
    pending = [*lexical, *(name for name in waiting if name not in places)]
    for name in pending:
        for label, needed in waiting.pop(name, ()):
            needed.discard(name)
            if not needed:
                pending.append(label)
    for label in places.keys() - set(pending):
        mend = "each way to fill it leads to a loop; put words in it, or make a field optional"
        yield warning(
            "unproductive-region", f"no `{label}` can ever be complete", places[label], mend
        )


def _unreachable(topology: Topology) -> Iterator[Diagnostic]:
    below = _below(topology)
    if topology.outermost not in below:
        return
    pending = [topology.outermost]
    for label in pending:
        pending += below.pop(label, ())
    for region in topology.regions:
        if below.pop(region.name, None) is not None:
            message = f"the region `{region.name}` cannot be reached from `{topology.outermost}`"
            mend = f"let a field hold it, with `field FIELD -> {region.name}`, or remove it"
            yield warning("unreachable-region", message, region.place, mend)


def _cycles(topology: Topology) -> Iterator[Diagnostic]:
    alone: dict[str, list[str]] = {}
    for name, descriptors, _ in topology.regions:
        needed = [field for field, quantifier in descriptors if quantifier in ("", "+")]
        if len(needed) <= 1:
            alone.setdefault(name, []).extend(needed or (field for field, _ in descriptors))
    for holding in topology.holdings:
        alone.setdefault(holding.field, []).append(holding.region)
    places = _definitions(topology)
    for cycle in cycles(alone):
        message = f"`{cycle[0]}` can hold itself over the same words: {show_cycle(cycle)}"
        yield warning("unary-cycle", message, places[cycle[0]], "make another field obligatory")
