"""Joins pieces into one tree, cheapest join first, as the grammar's `join` statements allow."""

from collections.abc import Iterator
from typing import NamedTuple

from wofp.grammar.lexicon import Scan
from wofp.grammar.robustness import RobustStatement
from wofp.grammar.rules import Daughter
from wofp.results.robust.covering import Piece, PieceReading
from wofp.results.robust.hosts import Host, JoinConditions, WordYields, distance, hosts_in
from wofp.results.robust.matching import JoinOption
from wofp.results.robust.relaxed import PIECE_COST, RelaxedGrammar

DEPENDENT = "dep"
"""The role of a piece for which no `join` statement has a place."""
FARTHEST = 40
"""How many words may lie between a piece and the word that it is joined to."""


class Part:
    """A piece during joining, in the reading that it has so far."""

    def __init__(self, piece: Piece, yields: WordYields) -> None:
        self.readings = piece.readings
        self.reading = piece.readings[0]
        self.hosts = hosts_in(self.reading.tree, yields)
        self.offers: list[Offer] = []
        self.best: tuple[tuple[int, int], Offer] | None = None
        """The cheapest offer that holds now, after its cost and the distance to the host's word."""

    @property
    def top(self) -> Host:
        return self.hosts[0]


class Offer(NamedTuple):
    """A join that the features allow. Its `cost` leaves out the distance."""

    cost: int
    reading: PieceReading
    host: Host
    owner: Part
    option: JoinOption


class Attachment(NamedTuple):
    """A piece that was joined. It has no `statement` if the grammar had no place for it."""

    part: Part
    host: Host
    daughter: Daughter
    cost: int
    statement: RobustStatement | None = None


class Joiner:
    """Chooses the root and the attachments for the pieces of one sentence."""

    def __init__(self, grammar: RelaxedGrammar, scan: Scan, pieces: list[Piece]) -> None:
        self._grammar = grammar
        self._yields = WordYields(scan)
        self.parts = [Part(piece, self._yields) for piece in pieces]
        self.parts.sort(key=lambda part: part.reading.tree.positions)
        self.attachments: list[Attachment] = []
        self.root = self._root()
        self._waiting = [part for part in self.parts if part is not self.root]
        for part in self._waiting:
            self._collect(part, self.parts)
        while self._waiting:
            self._attach_next()

    def _root(self) -> Part:
        """The first of the cheapest roots. Failing that, the largest piece, a start if any is."""
        grammar = self._grammar
        stated = [
            (cost + reading.cost - part.reading.cost, part, reading)
            for part in self.parts
            for reading in part.readings
            if (cost := grammar.root_cost(reading.label)) is not None
        ]
        if stated and len(self.parts) > 1:
            _, root, reading = min(stated, key=lambda each: each[0])
            self._read_as(root, reading)
            return root
        return max(
            self.parts,
            key=lambda p: (bool(grammar.start(p.reading.label, None)), p.top.words.bit_count()),
        )

    def _read_as(self, part: Part, reading: PieceReading) -> bool:
        """Settle the reading of a piece. Returns whether that is another than before."""
        changed = reading is not part.reading
        if changed:
            part.reading, part.hosts = reading, hosts_in(reading.tree, self._yields)
        part.readings = [reading]
        return changed

    def _collect(self, part: Part, owners: list[Part]) -> None:
        part.offers += self._offers(part, owners)
        part.offers.sort(key=lambda offer: offer.cost)
        self._weigh(part)

    def _offers(self, part: Part, owners: list[Part]) -> Iterator[Offer]:
        matcher, words = self._grammar.matcher, part.top.words
        readings = [reading for reading in part.readings if matcher.may_join(reading.label)]
        for owner in owners if readings else ():
            if owner is part or distance(owner.top.words, words) > FARTHEST:
                continue
            for host in owner.hosts:
                for reading in readings:
                    for option in matcher.options(reading.label, host):
                        cost = option.statement.cost + reading.cost - part.reading.cost
                        yield Offer(cost, reading, host, owner, option)

    def _weigh(self, part: Part) -> None:
        part.best, words = None, part.top.words
        for offer in part.offers:
            if part.best is not None and offer.cost > part.best[0][0]:
                break
            host = offer.host
            rank = offer.cost + distance(host.words, words), distance(host.anchor, words)
            if (part.best is None or rank < part.best[0]) and self._holds(part, offer):
                part.best = rank, offer

    def _holds(self, part: Part, offer: Offer) -> bool:
        host, join = offer.host, offer.option.join
        role = join.daughter.role or ""
        if offer.reading not in part.readings or part.top in host.lineage():
            return False
        if not join.daughter.repeats and any(d.role == role for d in host.daughters):
            return False
        bounds = self._grammar.tables.bounds
        conditions = JoinConditions(host, role, part.top.words, self._yields, bounds)
        return all(map(conditions.holds, join.where))

    def _attach_next(self) -> None:
        offered = [(part.best, part) for part in self._waiting if part.best is not None]
        if not offered:
            part = min(self._waiting, key=lambda p: distance(p.top.words, self.root.top.words))
            daughter = Daughter(DEPENDENT, (part.top.top.category,), quantifier="*")
            self._attach(Attachment(part, self.root.top, daughter, PIECE_COST), self.root)
            return
        ((cost, _), offer), part = min(offered, key=lambda each: each[0][0])
        if not self._holds(part, offer):
            self._weigh(part)
            return
        old = set(part.hosts) if self._read_as(part, offer.reading) else None
        statement, join = offer.option
        self._attach(Attachment(part, offer.host, join.daughter, cost, statement), offer.owner)
        for other in self._waiting if old else ():
            other.offers = [each for each in other.offers if each.owner is not part]
            self._collect(other, [part])

    def _attach(self, attachment: Attachment, owner: Part) -> None:
        part, host = attachment.part, attachment.host
        self.attachments.append(attachment)
        self._waiting.remove(part)
        self._read_as(owner, owner.reading)
        part.top.above, part.top.top.role = host, attachment.daughter.role
        host.daughters.append(part.top.top)
        for each in host.lineage():
            each.words |= part.top.words
        grown = set(host.lineage())
        for other in self._waiting:
            if other.top in grown or distance(other.top.words, part.top.words) <= FARTHEST:
                self._weigh(other)
