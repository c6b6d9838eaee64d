"""What the tree of a nearby order breaks once its words stand where they were given."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import takewhile
from math import log2

from wofp.grammar.lexicon import Scan
from wofp.grammar.model import Grammar
from wofp.grammar.topology import field_of
from wofp.results.tree import Field, Node
from wofp.workbench.explain.diagnosis import Diagnosis
from wofp.workbench.explain.mendings import Mending, Step, mending, price_of
from wofp.workbench.explain.moves import Order, candidates, moved
from wofp.workbench.explain.reasons import Reason, joined
from wofp.workbench.explain.trials import Trials
from wofp.workbench.orders.wording import Wording
from wofp.workbench.quoting import quote

_PER_ODDITY = 0.3
_OTHER_THAN_THE_SUBJECT = 2.2
"""The least size of a move of such a constituent to the front."""


def wrong_places(trials: Trials) -> Iterator[Step]:
    """A step for each move of one word or constituent."""
    wording = Wording(trials.scan, trials.grammar.lexicon)
    for order, oddity, fills_front in candidates(trials):
        price = price_of("move", 1 if fills_front else _size(order)) + _PER_ODDITY * oddity
        yield Step(price, "move", partial(_wrong_place, trials, wording, order))


def _wrong_place(trials: Trials, wording: Wording, order: Order) -> Iterator[Mending]:
    move, given = moved(trials, wording, order), trials.scan
    if move is None:
        return
    _, sentence, scan, best = move
    size = _size(order)
    front = scan.positions[: order.index(0)]
    if front and any(match.start == 0 and match.entry.frame for match in given.matches):
        # Much can fill an empty first position, and from anywhere. The subject is the likeliest.
        is_subject = _is_subject(trials.grammar, best.analysis.tree, front)
        size = 1 if is_subject else max(size, _OTHER_THAN_THE_SUBJECT)
    places = {new: given.positions[old] for new, old in zip(scan.positions, order, strict=True)}
    _renumber(best.analysis.tree, places)
    reasons = Diagnosis(trials.parser, given, best).reasons(moved=True)
    broken = [reason for reason in reasons if reason.statement]
    vague = _out_of_place(given, order, sentence)
    if not broken:
        fields = [
            f._replace(positions=_given(f.positions, places)) for f in best.analysis.fields or ()
        ]
        broken = [_of_fields(trials, fields, vague)]
    first, *rest = mending("move", best.cost, broken).reasons
    # The constraints that one move breaks describe one place, so the first shows all of it.
    involved = joined(first.positions, *(reason.positions for reason in rest))
    first = first._replace(positions=tuple(range(involved[0], involved[-1] + 1)))
    others = [reason for reason in reasons if not reason.statement]
    yield Mending("move", best.cost, (first, *rest, *others), size, sentence, vague)


def _size(order: Order) -> float:
    return log2(sum(word != place for place, word in enumerate(order)))


def _is_subject(grammar: Grammar, tree: Node, words: tuple[int, ...]) -> bool:
    """Whether the words have the function that most frames begin with."""
    frames = grammar.lexicon.frames.values()
    firsts = Counter(frame.arguments[0].function for frame in frames if frame.arguments)
    subjects = [function for function, _ in firsts.most_common(1)]
    return any(node.positions == words and node.role in subjects for node in tree.walk())


def _given(positions: Sequence[int], places: Mapping[int, int]) -> tuple[int, ...]:
    return tuple(sorted(places[position] for position in positions))


def _renumber(tree: Node, places: Mapping[int, int]) -> None:
    for node in tree.walk():
        node.positions = _given(node.positions, places)
        node.stores = {name: _given(stored, places) for name, stored in node.stores.items()}


def _of_fields(trials: Trials, fields: Sequence[Field], vague: Reason) -> Reason:
    """The two smallest fields of a region that are in the wrong order, or else the vague reason."""
    pairs = [
        (early, late)
        for number, early in enumerate(fields)
        for late in takewhile(lambda other: other.depth >= early.depth, fields[number + 1 :])  # noqa: B023
        if (late.depth, late.region) == (early.depth, early.region)
        if early.positions and late.positions and late.positions[0] < early.positions[-1]
    ]
    if not pairs or trials.grammar.topology is None:
        return vague
    early, late = min(pairs, key=lambda pair: len(pair[0].positions + pair[1].positions))
    regions = (
        region
        for region in trials.grammar.topology.regions
        if {early.name, late.name} <= {field_of(name) for name, _ in region.descriptors}
    )
    # The fields may be those of a region that is spliced into this one.
    region = min(regions, key=lambda region: region.name != early.region, default=None)
    name, place = (
        (region.name, region.place) if region else (early.region, trials.grammar.topology.place)
    )
    first, second = (quote(field.positions, trials.scan.tokens) for field in (early, late))
    text = f"the region {name} has {early.name} before {late.name}: {first} must precede {second}"
    return vague._replace(kind="field", text=text, place=place, by_rule=False)


def _out_of_place(scan: Scan, order: Sequence[int], sentence: str) -> Reason:
    """The reason for a move if no statement can be singled out: which words change places."""
    changed = [word for place, word in enumerate(order) if word != place]
    early = [scan.positions[word] for word in changed if word < changed[0]]
    late = [scan.positions[word] for word in changed if word >= changed[0]]
    text = f"{quote(late, scan.tokens)} must precede {quote(early, scan.tokens)}"
    everything = tuple(range(len(scan.tokens)))
    reason = Reason("order", text, joined(early, late), by_rule=True)
    return reason._replace(replacement=sentence, replaced=everything)
