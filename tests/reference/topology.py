"""The topological trees of a sentence that are synchronised with a category tree."""

from functools import cache
from itertools import groupby
from typing import NamedTuple

from tests.reference.conditions import rule_scope


class Bracket(NamedTuple):
    """A field or region over the words from `start` up to `end`."""

    label: str
    start: int
    end: int
    inside: tuple = ()
    is_region: bool = False
    """Whether `inside` are its fields, and not the region that it holds."""

    def brackets(self):
        yield self
        for inner in self.inside:
            yield from inner.brackets()


def layouts(enumeration, tree):
    """For each topological tree that goes with `tree`, its fields."""
    topology, positions = enumeration.grammar.topology, enumeration.scan.positions
    words = {(min(n.words), max(n.words) + 1): n.entry.fields for n in tree.nodes() if n.entry}
    written = {label for region in topology.regions for label, _ in region.descriptors}

    @cache
    def labelled(label, start, end, above):
        """`above` has the labels that are already over these very words."""
        if ":" in label:
            field, region = label.split(":")
            held = () if label in above else labelled(region, start, end, above | {label})
            return {Bracket(field, start, end, (region,)) for region in held}
        found = set()
        holdings = [holding.region for holding in topology.holdings if holding.field == label]
        for region in holdings:
            if f"{label}:{region}" in written:
                found |= labelled(f"{label}:{region}", start, end, above)
        if label in above:
            return found
        above = above | {label}
        if label in words.get((start, end), ()):
            found.add(Bracket(label, start, end))
        for region in holdings:
            if f"{label}:{region}" not in written:
                held = labelled(region, start, end, above)
                found.update(Bracket(label, start, end, (inner,)) for inner in held)
        for region in topology.regions:
            if region.name == label:
                rows = sequences(region.descriptors, start, end, above)
                found.update(Bracket(label, start, end, row, True) for row in rows if row)
        return found

    def sequences(descriptors, start, end, above):
        if not descriptors:
            if start == end:
                yield ()
            return
        (label, quantifier), *rest = descriptors
        if quantifier in ("?", "*"):
            yield from sequences(rest, start, end, above)
        if quantifier in ("*", "+"):
            rest = [(label, "*"), *rest]
        for middle in range(start + 1, end + 1):
            firsts = labelled(label, start, middle, above if middle == end else frozenset())
            if firsts:
                for row in sequences(rest, middle, end, frozenset()):
                    enumeration.spend()
                    yield from ((first, *row) for first in firsts)

    for outermost in labelled(topology.outermost, 0, len(positions), frozenset()):
        enumeration.spend()
        if _synchronised(topology, tree, outermost):
            yield tuple(sorted(_fields(outermost, 0, positions)))


def _synchronised(topology, tree, outermost):
    nodes = list(tree.nodes())

    def spans(labels):
        return [set(range(b.start, b.end)) for b in outermost.brackets() if b.label in labels]

    def lines_up(words, span, exact):
        return span == words if exact else span <= words

    def has_field(node, labels, exact):
        return not node.words or any(lines_up(node.words, span, exact) for span in spans(labels))

    for relation, descriptions, labels, _ in topology.synchronisations:
        fitting = [node for node in nodes if any(map(node.fits, descriptions))]
        exact = relation in ("matches", "matched_by")
        if relation in ("matches", "covers"):
            holds = all(has_field(node, labels, exact) for node in fitting)
        else:
            holds = all(any(lines_up(n.words, s, exact) for n in fitting) for s in spans(labels))
        if not holds:
            return False
    return all(
        has_field(daughter.tree, condition.labels, condition.exact)
        for node in nodes
        if node.rule is not None
        for condition in node.rule.fields
        for daughter in rule_scope(node.rule, node.links, None).named(condition.operand)
    )


def _fields(bracket, depth, positions):
    """Name, depth, positions and region of each field. Neighbouring repeats are one field."""
    members = list(_spliced(bracket)) if bracket.is_region else bracket.inside
    if bracket.is_region:
        for label, repeats in groupby(members, key=lambda field: field.label):
            run = list(repeats)
            yield label, depth, positions[run[0].start : run[-1].end], bracket.label
    for inner in members:
        yield from _fields(inner, depth + bracket.is_region, positions)


def _spliced(region):
    """The fields of a region, and those of the regions that its descriptors name."""
    for inner in region.inside:
        yield from _spliced(inner) if inner.is_region else [inner]
