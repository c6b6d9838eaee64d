"""Random sentences of a grammar: a tree is grown from the top, and its words are then ordered."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from random import Random

from wofp.analysis.orders.bags import BagParser
from wofp.analysis.orders.listing import sequencers
from wofp.analysis.orders.wording import Wording
from wofp.analysis.parser import Parser
from wofp.engine.budget import Budget, LimitError
from wofp.grammar.features import CATEGORY, Features
from wofp.grammar.lexicon import Entry, Match, Scan
from wofp.grammar.rules import Daughter, Rule, Start
from wofp.grammar.unification import Cell, Clash, Scope, instantiate, merge, read_value, unify

TRIES = 3000
"""After so many trees in a row without a new sentence, the grammar counts as exhausted."""

_MAX_DEPTH = 30
_DRAWS = 60
_PATIENCE = 300
_OPTIONAL = 0.25


class _DeadEndError(Exception):
    """The tree cannot be finished, so another is begun."""


class Sampler:
    """The same seed gives the same sentences. The parser confirms each of them."""

    def __init__(self, parser: Parser, seed: int, max_words: int) -> None:
        self.parser = parser
        self.grammar = parser.grammar
        self.random = Random(seed)
        self.max_words = max_words
        self._bag = BagParser(self.grammar)
        readings: dict[str, dict[Features, list[Entry]]] = {}
        for entry in parser.vocabulary.entries():
            readings.setdefault(entry.category, {}).setdefault(entry.features, []).append(entry)
        self._entries = {name: list(groups.values()) for name, groups in readings.items()}
        self._rules: dict[str, list[Rule]] = {}
        for rule in self.grammar.rules:
            self._rules.setdefault(rule.mother.category, []).append(rule)
        self._lengths = _shortest(self.grammar.rules, set(self._entries))
        self._used = 0
        self._ordered = True

    def sentences(self) -> Iterator[str]:
        """Different sentences, until no new one turns up."""
        seen = set()
        failures = 0
        while failures < TRIES:
            # A start is kept for a while, or those that seldom fail would crowd out the others.
            if failures % _PATIENCE == 0:
                weights = [0.5 ** min(start.cost, 50) for start in self.grammar.starts]
                (start,) = self.random.choices(self.grammar.starts, weights)
            failures += 1
            with suppress(_DeadEndError, Clash, LimitError):
                sentence = self._sentence(start)
                if sentence not in seen and self.parser.parse(sentence, timeout=0).count:
                    seen.add(sentence)
                    failures = 0
                    yield sentence

    def _sentence(self, start: Start) -> str:
        self._used, self._ordered = 0, self.grammar.topology is None
        cell = instantiate(start.description.features, {})
        entries = self._grow(cell, (start.description.category,), 0)
        tokens: list[str] = []
        matches = []
        for entry in entries:
            words = entry.form.split(" ")
            matches.append(Match(len(tokens), len(tokens) + len(words), entry))
            tokens.extend(words)
        if not tokens:
            raise _DeadEndError
        mark = start.marks[0] if start.marks else None
        order = tuple(range(len(tokens)))
        scan = Scan((*tokens, *filter(None, [mark])), order, tuple(matches), mark)
        wording = Wording(scan, self.grammar.lexicon.exact_tokens)
        wording.capitalised = mark is not None and not wording.exact
        return wording.sentence(order if self._ordered else self._order(scan))

    def _order(self, scan: Scan) -> tuple[int, ...]:
        # Only edges bound the search, since a clock would make the result depend on the machine.
        found = list(islice(sequencers(self._bag, scan, Budget(4000, 0)), 200))
        if not found:
            raise _DeadEndError
        sequencer = self.random.choice(found)
        order: list[int] = []
        placed = 0
        while placed != sequencer.words:
            runs = sequencer.continuations(placed, order[-1] if order else -1)
            if not runs:
                raise _DeadEndError
            order.extend(self.random.choice(runs))
            placed = sum(1 << word for word in order)
        return tuple(order)

    def _grow(self, cell: Cell, categories: tuple[str, ...], depth: int) -> list[Entry]:
        """The words of a node that unifies with `cell`, in the order of its rules."""
        wanted = read_value(cell).features or ()
        selected = dict(wanted).get(CATEGORY)
        names = selected.atoms if selected and selected.atoms else categories or self._lengths
        room = self.max_words - self._used
        names = [n for n in names if (not categories or n in categories) and n in self._lengths]
        for _ in range(_DRAWS if names and depth < _MAX_DEPTH else 0):
            category = self.random.choice(names)
            rules, readings = self._rules.get(category), self._entries.get(category)
            if readings and room > 0 and (not rules or self.random.random() < 0.6):
                entry = self.random.choice(self.random.choice(readings))
                if unify(wanted, entry.features) is not None:
                    self._become(cell, category, entry.features, {})
                    self._used += entry.form.count(" ") + 1
                    self._ordered &= not entry.types
                    return [entry]
            elif rules:
                # Of a few rules the shortest is taken, and more so as the sentence fills up.
                drawn = self.random.choices(rules, k=1 + depth // 2 + 3 * self._used // (room + 1))
                rule = min(drawn, key=lambda rule: _length(rule, self._lengths) + rule.cost)
                fits = _length(rule, self._lengths) <= room
                if fits and unify(wanted, rule.mother.features) is not None:
                    return self._apply(cell, rule, depth)
        raise _DeadEndError

    def _become(self, cell: Cell, category: str, features: Features, scope: Scope) -> None:
        merge(cell, Cell(arcs={CATEGORY: Cell(frozenset([category]))}))
        merge(cell, instantiate(features, scope))

    def _apply(self, cell: Cell, rule: Rule, depth: int) -> list[Entry]:
        scope: Scope = {}
        self._become(cell, rule.mother.category, rule.mother.features, scope)
        self._ordered &= rule.ordered
        words: list[list[Entry]] = [[] for _ in rule.daughters]
        head = Cell()
        for index in sorted(range(len(words)), key=lambda index: index != rule.spine):
            daughter = rule.daughters[index]
            selected = (head.current().arcs or {}).get(daughter.role or "", Cell()).current()
            if daughter.selected and selected.arcs is None:
                continue
            for _ in range(self._repeats(daughter)):
                below = instantiate(daughter.features, scope)
                if daughter.selected:
                    merge(below, selected)
                words[index] += self._grow(below, daughter.categories, depth + 1)
                head = below if index == rule.spine else head
        return [entry for entries in words for entry in entries]

    def _repeats(self, daughter: Daughter) -> int:
        count = 1 if daughter.quantifier in ("", "+") else 0
        while (
            (daughter.quantifier in ("*", "+") or (daughter.quantifier == "?" and not count))
            and self._used + 2 < self.max_words
            and self.random.random() < _OPTIONAL
        ):
            count += 1
        return count


def _shortest(rules: tuple[Rule, ...], lexical: set[str]) -> dict[str, float]:
    """The fewest words that each category can have, disregarding features."""
    lengths: dict[str, float] = dict.fromkeys(sorted(lexical), 1)
    changed = True
    while changed:
        changed = False
        for rule in rules:
            length = _length(rule, lengths)
            if length < lengths.get(rule.mother.category, float("inf")):
                lengths[rule.mother.category] = length
                changed = True
    return lengths


def _length(rule: Rule, lengths: dict[str, float]) -> float:
    return sum(
        min(lengths.get(category, float("inf")) for category in daughter.categories)
        for daughter in rule.daughters
        if daughter.quantifier in ("", "+") and not daughter.selected
    )
