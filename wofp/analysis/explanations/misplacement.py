"""What the tree of a nearby order breaks once its words stand where they were given."""

from collections.abc import Iterator, Sequence

from wofp.analysis.explanations.reasons import Reason
from wofp.analysis.explanations.violations import Inspector
from wofp.analysis.tree import Node
from wofp.grammar.lexicon import Scan
from wofp.grammar.model import Grammar


def misplacements(
    grammar: Grammar, given: Scan, moved: Scan, order: Sequence[int], tree: Node
) -> list[Reason]:
    """`tree` is an analysis of `moved`, whose word i is word `order[i]` of `given`."""
    # The inspector only guesses at choices, so what it finds in the sound tree is its own mistake.
    mistakes = {(node, reason.place) for node, reason in _inspect(Inspector(grammar, moved), tree)}
    places = {new: given.positions[old] for new, old in zip(moved.positions, order, strict=True)}
    for node in tree.walk():
        node.positions = tuple(sorted(places[position] for position in node.positions))
        node.stored = tuple(sorted(places[position] for position in node.stored))
    for node in tree.walk():
        node.children.sort(key=lambda child: child.positions or (len(given.tokens),))
    found = _inspect(Inspector(grammar, given), tree)
    return [reason for node, reason in found if (node, reason.place) not in mistakes]


def _inspect(inspector: Inspector, tree: Node) -> Iterator[tuple[Node, Reason]]:
    mothers = {child: node for node in tree.walk() for child in node.children}
    for node in tree.walk():
        options = [inspector.of_types(node, mothers.get(node), names) for names in node.types]
        reasons = [*min(options, key=len, default=[]), *inspector.of_category(node)]
        if node.rule is not None:
            reasons.extend(r._replace(by_rule=True) for r in inspector.of_rule(node, node.rule))
        yield from ((node, reason) for reason in reasons)
