"""A bracketing in the manner of DIPS: clauses, PRO, and traces coindexed with what has moved.

A projection's bracket is the unbroken stretch of words around its head. A daughter outside that
stretch, or in a store, has moved: it stays where it is heard and leaves a trace in the bracket.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from wofp.results.brackets import Bracket, Empty, written
from wofp.results.predication import CONJUNCT, Predication, Projection, Slot, predications
from wofp.results.tree import Node

if TYPE_CHECKING:
    from wofp.results.analysis import Analysis

BASE = "base"
"""The feature by which a word says that its base position ends its projection."""
FINAL, FRONTED = "final", "fronted"

SUBJECT = "subj"


# The base order of a projection whose head is final.
_SUBJECT, _ADJUNCT, _OBJECT, _CLAUSE, _HEAD, _CONJUNCT = range(6)


def bracketing(analysis: "Analysis") -> str:
    """One line such as `[S [NP Er]_i behauptete_j t_i t_j [CP PRO_i zu schlafen]]`."""
    chains = _Chains(analysis.tree)
    return written(chains.root(), chains.indexed, analysis.tokens)


class _Chains:
    def __init__(self, tree: Node) -> None:
        self.tree = tree
        self.numbers = {position: number for number, position in enumerate(tree.positions)}
        self.predications = {each.word: each for each in predications(tree)}
        self.indexed: set[Node] = set()
        self.subjects: dict[Node, Empty] = {}
        for predication in self.predications.values():
            self._find_subjects(predication)

    def _empty(self, text: str, antecedent: Node | None) -> Empty:
        if antecedent is not None:
            self.indexed.add(antecedent)
        return Empty(text, antecedent)

    def _find_subjects(self, predication: Predication) -> None:
        """A shared argument is PRO if the higher word gives it a role too, and else a trace."""
        if predication.is_auxiliary:
            return
        slots = {slot.argument.function: slot for slot in predication.slots}
        for sharing in predication.frame.sharings:
            if sharing.complement in slots and sharing.source in slots:
                source = slots[sharing.source]
                antecedent = source.fillers[0].node if source.fillers else None
                if source.argument.role or antecedent:
                    for complement, _ in slots[sharing.complement].fillers:
                        text = "PRO" if source.argument.role else "t"
                        self.subjects[complement] = self._empty(text, antecedent)

    def root(self) -> Bracket:
        projections = [Projection(self.tree)]
        for projection in projections:
            projections.extend(Projection(d) for d in projection.daughters if d.positions)
        # For each top: its own bracket, then those that have left it.
        brackets: dict[Node, list[Bracket]] = {}
        for projection in reversed(projections):
            below = [brackets.pop(d) for d in projection.daughters if d.positions]
            brackets[projection.top] = self._brackets(projection, below)
        return brackets[self.tree][0]

    def _brackets(self, projection: Projection, below: list[list[Bracket]]) -> list[Bracket]:
        top, word = projection.top, projection.word
        own = [each[0] for each in below]
        pieces = [bracket for each in below for bracket in each]
        for bracket in own:
            if bracket.node.dislocated not in (None, *bracket.node.placed):
                bracket.store = bracket.node.dislocated
        if word is not None and word.positions:
            start, end = (self.numbers[word.positions[at]] for at in (0, -1))
            pieces.append(head := Bracket(word, start, end + 1, word.dislocated))
        elif own:
            head = min(own, key=lambda bracket: (bracket.store is not None, bracket.start))
        else:
            return [Bracket(top, 0, 0)]
        moved = {bracket for bracket in own if bracket.store != head.store}
        for piece in pieces:
            if piece.store in top.placed or top is self.tree:
                piece.store = None
        inside = _stretch(sorted(pieces, key=lambda piece: piece.start), head)
        outside = [piece for piece in pieces if piece not in inside]
        moved.update(bracket for bracket in own if bracket not in inside)
        whole = Bracket(top, inside[0].start, inside[-1].end, head.store)
        whole.items = self._with_traces(projection, head, inside, own, moved)
        whole.is_shown = word in self.predications or bool(moved) or any(b.is_shown for b in own)
        return [whole, *outside]

    def _with_traces(
        self,
        projection: Projection,
        head: Bracket,
        inside: list[Bracket],
        own: list[Bracket],
        moved: set[Bracket],
    ) -> list[Bracket | Empty]:
        predication = self.predications.get(head.node) if projection.word else None
        slots = predication.slots if predication else ()
        ranks = {bracket: self._rank(bracket.node, slots) for bracket in own}
        base = head.node.features.get(BASE) if projection.word else None
        staying = [bracket for bracket in inside if bracket in ranks and bracket not in moved]
        moved = moved | _out_of_order(staying, ranks, head, base)
        traces = [(ranks[bracket], bracket.node) for bracket in own if bracket in moved]
        if head.node.entry and any(slot.function != slot.argument.function for slot in slots):
            traces += [(_OBJECT, node) for node in _promoted(slots, projection)]

        ranked: list[tuple[int | None, Bracket | Empty]] = [
            (_HEAD if piece is head else None if piece in moved else ranks.get(piece), piece)
            for piece in inside
        ]
        if base == FRONTED:
            ranked[inside.index(head)] = (None, head)
            _insert(ranked, _HEAD, self._empty("t", head.node), inside.index(head) + 1)
        is_final = base in (FINAL, FRONTED) or any(
            ranks[bracket] > _SUBJECT and bracket.start < head.start
            for bracket in staying
            if predication and ranks[bracket] != _ADJUNCT
        )
        for rank, node in sorted(traces, key=lambda trace: trace[0]):
            trace = self._empty("t", node)
            if is_final or rank == _SUBJECT:
                _insert(ranked, rank, trace, 0)
            else:
                last = max(at for at, (other, _) in enumerate(ranked) if other is not None)
                ranked.insert(last + 1, (rank, trace))
        subject = self.subjects.get(projection.top) or self._open_subject(predication, projection)
        return [*([subject] if subject else []), *(item for _, item in ranked)]

    def _rank(self, daughter: Node, slots: Sequence[Slot]) -> int:
        for slot in slots:
            if any(filler.node is daughter for filler in slot.fillers):
                if slot.function == SUBJECT:
                    return _SUBJECT
                return _CLAUSE if daughter.lexical_head() in self.predications else _OBJECT
        return _CONJUNCT if daughter.role == CONJUNCT else _ADJUNCT

    def _open_subject(
        self, predication: Predication | None, projection: Projection
    ) -> Empty | None:
        """PRO without a controller, for an embedded clause that leaves its subject open."""
        if predication is None or projection.top is self.tree:
            return None
        if predication.governor is not None and predication.governor.frame.sharings:
            return None
        is_open = any(slot.function == SUBJECT and not slot.fillers for slot in predication.slots)
        return Empty("PRO", None) if is_open and not predication.is_auxiliary else None


def _stretch(pieces: list[Bracket], head: Bracket) -> list[Bracket]:
    """The pieces that adjoin the head without a break, and are in the same store or in none."""

    def joins(left: int) -> bool:
        a, b = pieces[left], pieces[left + 1]
        return a.end == b.start and a.store == b.store

    first = last = pieces.index(head)
    while first > 0 and joins(first - 1):
        first -= 1
    while last + 1 < len(pieces) and joins(last):
        last += 1
    return pieces[first : last + 1]


def _out_of_order(
    staying: list[Bracket], ranks: dict[Bracket, int], head: Bracket, base: object
) -> set[Bracket]:
    """Objects that are scrambled before the subject, and clauses that follow a final head."""
    subjects = [bracket.start for bracket in staying if ranks[bracket] == _SUBJECT]
    return {
        bracket
        for bracket in staying
        if ranks[bracket] in (_OBJECT, _CLAUSE) and base in (FINAL, FRONTED)
        if bracket.start < max(subjects, default=0)
        or (base == FINAL and bracket.start > head.start)
    }


def _promoted(slots: Sequence[Slot], projection: Projection) -> list[Node]:
    """The arguments that a higher clause realises with another function: passive subjects."""
    return [
        filler.node
        for slot in slots
        for filler in slot.fillers
        if slot.function != slot.argument.function and filler.node not in projection.daughters
    ]


def _insert(
    ranked: list[tuple[int | None, Bracket | Empty]], rank: int, empty: Empty, earliest: int
) -> None:
    """Put a trace before the first item that comes later in base order, or else after the last."""
    placed = [(at, other) for at, (other, _) in enumerate(ranked) if other is not None]
    end = max([earliest, *(at + 1 for at, _ in placed)])
    ranked.insert(next((at for at, other in placed if other > rank), end), (rank, empty))
