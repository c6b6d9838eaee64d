"""What the tree of a nearby order breaks once its words stand where they were given."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from math import log2

from wofp.grammar.lexicon import Scan
from wofp.results.tree import Node
from wofp.workbench.explain.diagnosis import Diagnosis
from wofp.workbench.explain.mendings import Mending, Step, mending, price_of
from wofp.workbench.explain.moves import Order, candidates, moved
from wofp.workbench.explain.reasons import Reason, joined
from wofp.workbench.explain.trials import Trials
from wofp.workbench.orders.wording import Wording
from wofp.workbench.quoting import quote

_PER_ODDITY = 0.3


def wrong_places(trials: Trials) -> Iterator[Step]:
    """A step for each move of one word or constituent."""
    wording = Wording(trials.scan, trials.grammar.lexicon)
    for order, oddity in candidates(trials):
        price = price_of("move", _size(order)) + _PER_ODDITY * oddity
        yield Step(price, "move", partial(_wrong_place, trials, wording, order))


def _wrong_place(trials: Trials, wording: Wording, order: Order) -> Iterator[Mending]:
    move, given = moved(trials, wording, order), trials.scan
    if move is None:
        return
    _, sentence, scan, best = move
    places = {new: given.positions[old] for new, old in zip(scan.positions, order, strict=True)}
    _renumber(best.analysis.tree, places)
    reasons = Diagnosis(trials.parser, given, best).reasons(moved=True)
    broken = [reason for reason in reasons if reason.statement]
    vague = _out_of_place(given, order, sentence)
    first, *rest = mending("move", best.cost, broken or [vague]).reasons
    # The constraints that one move breaks describe one place, so the first shows all of it.
    involved = joined(first.positions, *(reason.positions for reason in rest))
    first = first._replace(positions=tuple(range(involved[0], involved[-1] + 1)))
    others = [reason for reason in reasons if not reason.statement]
    yield Mending("move", best.cost, (first, *rest, *others), _size(order), sentence, vague)


def _size(order: Order) -> float:
    return log2(sum(word != place for place, word in enumerate(order)))


def _renumber(tree: Node, places: Mapping[int, int]) -> None:
    def given(positions: Sequence[int]) -> tuple[int, ...]:
        return tuple(sorted(places[position] for position in positions))

    for node in tree.walk():
        node.positions = given(node.positions)
        node.stores = {name: given(stored) for name, stored in node.stores.items()}


def _out_of_place(scan: Scan, order: Sequence[int], sentence: str) -> Reason:
    """The reason for a move if no statement can be singled out: which words change places."""
    changed = [word for place, word in enumerate(order) if word != place]
    early = [scan.positions[word] for word in changed if word < changed[0]]
    late = [scan.positions[word] for word in changed if word >= changed[0]]
    text = f"{quote(late, scan.tokens)} must precede {quote(early, scan.tokens)}"
    everything = tuple(range(len(scan.tokens)))
    reason = Reason("order", text, joined(early, late), by_rule=True)
    return reason._replace(replacement=sentence, replaced=everything)
