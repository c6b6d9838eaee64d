"""What the tree of a nearby order breaks once its words stand where they were given."""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import log2

from wofp.errors import NOWHERE
from wofp.grammar.lexicon import Scan
from wofp.grammar.model import Grammar
from wofp.results.tree import Node
from wofp.workbench.explain.mendings import Mending, mending
from wofp.workbench.explain.moves import moves
from wofp.workbench.explain.reasons import Reason, joined, quote
from wofp.workbench.explain.trials import Trials
from wofp.workbench.explain.violations import Inspector

_MOVES = 8
"""How many orders that parse are compared."""


def wrong_places(trials: Trials) -> Iterator[Mending]:
    """The moves of one word or constituent after which the sentence parses."""
    given = trials.scan
    for order, sentence, scan, best in islice(moves(trials), _MOVES):
        reasons = _broken(trials.grammar, given, scan, order, best.tree)
        found = mending(["move"], best.cost, reasons or [_out_of_place(given, order, best.tree)])
        # The constraints that one move breaks describe one place, so the first shows all of it.
        involved = joined(*(reason.positions for reason in found.reasons))
        first = found.reasons[0]._replace(positions=tuple(range(involved[0], involved[-1] + 1)))
        size = log2(sum(word != place for place, word in enumerate(order)))
        yield Mending(
            found.ways, best.cost, (first, *found.reasons[1:]), size, sentence, not reasons
        )


def _out_of_place(scan: Scan, order: Sequence[int], tree: Node) -> Reason:
    """The reason for a move if no statement can be singled out: which words change places."""
    changed = [word for place, word in enumerate(order) if word != place]
    early = [scan.positions[word] for word in changed if word < changed[0]]
    late = [scan.positions[word] for word in changed if word >= changed[0]]
    words = joined(early, late)
    above = [node.rule for node in tree.walk() if node.rule and set(words) <= set(node.positions)]
    text = f"{quote(late, scan.tokens)} must precede {quote(early, scan.tokens)}"
    return Reason("order", text, words, above[-1].place if above else NOWHERE, by_rule=True)


def _broken(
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
