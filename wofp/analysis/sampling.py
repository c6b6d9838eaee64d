"""Random sentences of a grammar: a tree is grown from the top, and its words are then ordered."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from random import Random
from time import perf_counter
from typing import NamedTuple

from wofp.analysis.orders.bags import BagParser
from wofp.analysis.orders.linear import Sequencer
from wofp.analysis.orders.listing import sequencers
from wofp.analysis.orders.wording import Wording
from wofp.analysis.parser import Parser
from wofp.engine.budget import Budget, LimitError
from wofp.grammar.features import CATEGORY, Features, atom
from wofp.grammar.lexicon import Entry, Match, Scan
from wofp.grammar.rules import Daughter, Rule, Start
from wofp.grammar.unification import Cell, Clash, Scope, instantiate, merge, read_value, unify

_TRIES = 1000
"""After so many trees in a row without a new sentence, the grammar counts as exhausted."""

_MAX_DEPTH = 30
_DRAWS = 40
"""For one node; a whole tree may take ten times as many."""
_PATIENCE = 100
_ORDERS = 20
_OPTIONAL = 0.25


class Grown(NamedTuple):
    """A random subtree."""

    features: Features
    entries: list[Entry]
    """Its words, in the order of its rules."""
    ordered: bool
    """Whether only phrases built it, so that this is their order in the sentence."""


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
        self._forms = parser.vocabulary.forms_by_category()
        self._rules: dict[str, list[Rule]] = {}
        for rule in self.grammar.rules:
            self._rules.setdefault(rule.mother.category, []).append(rule)
        self._lengths = _shortest(self.grammar.rules, set(self._forms))
        self._draws = 0

    def sentences(self, timeout: float = 0) -> Iterator[str]:
        """Different sentences, until no new one turns up or `timeout` seconds have passed."""
        deadline = perf_counter() + timeout
        seen = set()
        failures = 0
        while failures < _TRIES and (not timeout or perf_counter() < deadline):
            # A start is kept for a while, or those that seldom fail would crowd out the others.
            if failures % _PATIENCE == 0:
                weights = [0.5 ** min(start.cost, 50) for start in self.grammar.starts]
                (start,) = self.random.choices(self.grammar.starts, weights)
            failures += 1
            with suppress(_DeadEndError, LimitError):
                for sentence in dict.fromkeys(self._candidates(start)):
                    if sentence not in seen and self.parser.parse(sentence, timeout=0).count:
                        seen.add(sentence)
                        failures = 0
                        yield sentence
                        break

    def _candidates(self, start: Start) -> list[str]:
        """Some orders of the words of one random tree."""
        self._draws = 0
        description = start.description
        _, entries, ordered = self._grow(
            description.features, (description.category,), self.max_words, 0
        )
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
        if ordered and self.grammar.topology is None:
            return [wording.sentence(order)]
        # Only edges bound the search, since a clock would make the result depend on the machine.
        found = list(islice(sequencers(self._bag, scan, Budget(4000, 0)), 200))
        walks = [self._walk(self.random.choice(found)) for _ in range(_ORDERS if found else 0)]
        return [wording.sentence(walk) for walk in walks if len(walk) == len(order)]

    def _walk(self, sequencer: Sequencer) -> list[int]:
        order: list[int] = []
        while runs := sequencer.continuations(
            sum(1 << w for w in order), order[-1] if order else -1
        ):
            order.extend(self.random.choice(runs))
        return order

    def _grow(self, wanted: Features, categories: tuple[str, ...], room: int, depth: int) -> Grown:
        """A node of at most `room` words that unifies with `wanted`."""
        selected = dict(wanted).get(CATEGORY)
        known = selected.atoms if selected and selected.atoms else categories or self._lengths
        names = [n for n in known if (not categories or n in categories) and n in self._lengths]
        failures = 0
        for _ in range(_DRAWS if names and depth < _MAX_DEPTH else 0):
            if self._draws > 10 * _DRAWS:
                break
            category = self.random.choice(names)
            stated = unify(wanted, ((CATEGORY, atom(category)),)) or ()
            rules, forms = self._rules.get(category), self._forms.get(category)
            if forms and room > 0 and (not rules or self.random.random() < 0.6):
                grown = self._word(stated, category, self.random.choice(forms))
                if grown is not None:
                    return grown
            elif rules:
                # Of a few rules the shortest is taken, and more so far down and in little room.
                drawn = self.random.choices(rules, k=1 + depth // 2 + 4 // max(room, 1))
                rule = min(drawn, key=lambda rule: _length(rule, self._lengths) + rule.cost)
                likely = self.random.random() < 0.5**rule.cost or len(rules) == 1
                if likely and _length(rule, self._lengths) <= room:
                    try:
                        return self._apply(stated, rule, room, depth)
                    except Clash:
                        continue
                    except _DeadEndError:
                        failures += 1
                        if failures > 2:
                            raise
        raise _DeadEndError

    def _word(self, wanted: Features, category: str, form: str) -> Grown | None:
        self._draws += 1
        entries = [e for e in self.parser.vocabulary.lookup(form) if e.category == category]
        for entry in self.random.sample(entries, min(len(entries), 8)):
            features = unify(wanted, entry.features)
            if features is not None:
                return Grown(features, [entry], not entry.types)
        return None

    def _apply(self, wanted: Features, rule: Rule, room: int, depth: int) -> Grown:
        scope: Scope = {}
        mother = instantiate(wanted, {})
        merge(mother, instantiate(rule.mother.features, scope))
        self._draws += 1
        words: list[list[Entry]] = [[] for _ in rule.daughters]
        head, ordered = Cell(), rule.ordered
        for index in sorted(range(len(words)), key=lambda index: index != rule.spine):
            daughter = rule.daughters[index]
            selected = (head.current().arcs or {}).get(daughter.role or "", Cell()).current()
            if daughter.selected and selected.arcs is None:
                continue
            for _ in range(self._repeats(daughter, room)):
                below = instantiate(daughter.features, scope)
                if daughter.selected:
                    merge(below, selected)
                grown = self._grow(
                    read_value(below).features or (), daughter.categories, room, depth + 1
                )
                merge(below, instantiate(grown.features, {}))
                words[index] += grown.entries
                room -= sum(entry.form.count(" ") + 1 for entry in grown.entries)
                ordered &= grown.ordered
                head = below if index == rule.spine else head
        if room < 0:
            raise _DeadEndError
        entries = [entry for found in words for entry in found]
        return Grown(read_value(mother).features or (), entries, ordered)

    def _repeats(self, daughter: Daughter, room: int) -> int:
        count = 1 if daughter.quantifier in ("", "+") else 0
        while (
            (daughter.quantifier in ("*", "+") or (daughter.quantifier == "?" and not count))
            and room > count + 2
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
        if daughter.required
    )
