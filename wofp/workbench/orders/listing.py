"""Finding the candidate orders of a sentence's words, and having the parser confirm them."""

from collections.abc import Iterator
from typing import NamedTuple

from wofp.engine.budget import Budget, LimitError
from wofp.engine.registers import marks_of
from wofp.engine.topology import Regions
from wofp.grammar.lexicon import Scan
from wofp.grammar.model import Grammar
from wofp.grammar.segmentations import likeliest, segmentations
from wofp.grammar.yields import Yield
from wofp.parser import MAX_EDGES, TIMEOUT, Parser
from wofp.workbench.orders.bags import BagParser
from wofp.workbench.orders.linear import Lineariser
from wofp.workbench.orders.systems import Systems
from wofp.workbench.orders.wording import Wording

MAX_WORDS = 40


class Order(NamedTuple):
    """An order that the grammar accepts, as indices of the given words, and its analyses."""

    words: tuple[int, ...]
    sentence: str
    analyses: int


class Orders:
    """The accepted orders of the words of a sentence. Iterating may raise `LimitError`."""

    def __init__(
        self,
        parser: Parser,
        sentence: str,
        *,
        guess: bool = True,
        max_edges: int = MAX_EDGES,
        timeout: float = TIMEOUT,
    ) -> None:
        self.parser = parser
        self.guess = guess
        self.limits = (max_edges, timeout)
        self._lattice = parser.vocabulary.scan_whole(sentence, guess)
        if self._lattice.cuts:
            # The words of a sentence that parses are those that its analyses have.
            given = parser.parse_scan(self._lattice, max_edges=max_edges, timeout=timeout)
            self._lattice = given.scan if given.count else self._lattice
        self.scan = likeliest(self._lattice)
        self.wording = Wording(self.scan, parser.grammar.lexicon)
        self.candidates = 0
        """How many orders the constraints have left to the parser."""
        self._classes: dict[object, int] = {}
        self._counts: dict[object, int] = {}

    def __iter__(self) -> Iterator[Order]:
        if self.scan.unknown or not self.scan.positions:
            return
        budget, bag = Budget(*self.limits), BagParser(self.parser.grammar)
        seen: set[object] = set()
        for scan, _ in segmentations(self._lattice):
            yield from self._orders(scan, _linearisers(bag, scan, budget), seen, budget)

    def _orders(
        self, scan: Scan, linearisers: Iterator[Lineariser], seen: set[object], budget: Budget
    ) -> Iterator[Order]:
        wording = Wording(scan, self.parser.grammar.lexicon)
        tried: set[tuple[int, ...]] = set()
        for lineariser in linearisers:
            for words in lineariser.sequences():
                if words in tried:
                    continue
                sentence = wording.sentence(words)
                if sentence not in seen:
                    self.candidates += 1
                    budget.work(200)
                    count = self._count(sentence)
                    if count:
                        yield Order(words, sentence, count)
                tried.add(words)
                seen.add(sentence)

    def _count(self, sentence: str) -> int:
        """Words that the grammar cannot tell apart, such as two adverbs, share one parse."""
        scan = self.parser.vocabulary.scan_whole(sentence, self.guess)
        readings = []
        for start, end, entry in scan.matches:
            kind = (entry.category, entry.features, entry.types, entry.fields)
            readings.append((start, end, self._classes.setdefault(kind, len(self._classes))))
        key = (tuple(readings), scan.positions, scan.cuts, frozenset(marks_of(scan).items()))
        if key not in self._counts:
            max_edges, timeout = self.limits
            parse = self.parser.parse_scan(scan, max_edges=max_edges, timeout=timeout)
            if parse.limit is not None:
                raise LimitError(parse.limit.reason)
            self._counts[key] = parse.count
        return self._counts[key]


def _linearisers(bag: BagParser, scan: Scan, budget: Budget) -> Iterator[Lineariser]:
    """A lineariser for each system of constraints that some tree puts on the words."""
    length = len(scan.positions)
    if length > MAX_WORDS:
        raise LimitError(f"more than {MAX_WORDS} words")
    followers = followers_of(bag.grammar, scan)
    systems = Systems(bag, length, marks_of(scan), budget)
    for system in systems.of_roots(bag.roots(scan, budget)):
        yield Lineariser(system, (1 << length) - 1, systems.units, followers, budget)


def followers_of(grammar: Grammar, scan: Scan) -> list[Yield]:
    """For each word and last for the beginning, the words that the topology lets come next."""
    length = len(scan.positions)
    if grammar.topology is None:
        return [-1] * (length + 1)
    tables = Regions(grammar.topology).tables
    partition, numbers = tables.partition([]), tables.terms.categories.numbers
    labels = [
        (match, numbers[name])
        for match in scan.matches
        for name in match.entry.fields
        if name in numbers and partition.phrases
    ]
    followers = [0] * (length + 1)
    for match, label in labels:
        for inner in range(match.start + 1, match.end):
            followers[inner - 1] |= 1 << inner
        if partition.first_predicted[label]:
            followers[-1] |= 1 << match.start
        for before, other in labels:
            if partition.corners.preceding(label)[other]:
                followers[before.end - 1] |= 1 << match.start
    return followers
