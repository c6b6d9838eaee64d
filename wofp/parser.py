"""A loaded grammar, which looks sentences up and keeps its tables between them."""

import gc
from collections.abc import Sequence
from functools import cached_property, partial
from time import perf_counter
from typing import TYPE_CHECKING

from wofp.engine.tables.tables import Tables
from wofp.grammar.lexicon import Scan
from wofp.grammar.model import Grammar
from wofp.loading.collector import without_collection
from wofp.results.generation import SENTENCES, Generation
from wofp.results.parse import Parse
from wofp.text.tokens import GivenToken

if TYPE_CHECKING:
    from wofp.engine.topology import Regions
    from wofp.lexicon import Vocabulary
    from wofp.results.meaning.graph import Meaning
    from wofp.results.robust.fallback import Fallback
    from wofp.results.robust.relaxed import RelaxedGrammar
    from wofp.workbench.explain.explanation import Explanation
    from wofp.workbench.generation.generating import Generator
    from wofp.workbench.orders.accepted import AcceptedOrders

MAX_EDGES = 1_000_000
ROBUST_EDGES = 120_000
"""The default of `max_edges` in robust parsing, which keeps a sentence within 300 MB."""
ROBUST_WORDS = 36
"""Beyond this length, that default falls in proportion."""
ROBUST_PHRASE_EDGES = 120_000
"""The default for a grammar of nothing but phrases or with a topology, whose edges are smaller."""
TIMEOUT = 30.0
"""In seconds."""


class Parser:
    """A loaded grammar. It is not meant to be shared between threads."""

    def __init__(self, grammar: Grammar, vocabulary: "Vocabulary") -> None:
        self.grammar = grammar
        self.vocabulary = vocabulary
        self._tables: dict[bool, Tables] = {}
        self._relaxed: dict[bool, RelaxedGrammar] = {}
        self._regions: Regions | None = None
        if grammar.topology is not None:
            from wofp.engine import topology

            self._regions = topology.Regions(grammar.topology)

    def parse(
        self,
        sentence: str,
        *,
        order: bool = True,
        guess: bool = True,
        max_edges: int = MAX_EDGES,
        timeout: float = TIMEOUT,
        tokens: Sequence[str | GivenToken] = (),
        robust: bool = False,
    ) -> "Parse":
        """Parse and count. `order=False` switches the order constraints off; 0 lifts a limit.

        If there are `tokens`, they are parsed as they are given, and the sentence is not split.
        If `robust`, a sentence without an analysis has a `fallback`, and the limit is lower.
        """
        began = perf_counter()
        given = [GivenToken(token) if isinstance(token, str) else token for token in tokens]
        with without_collection():
            scan = self.vocabulary.scan_whole(given or sentence, guess)
            lookup = perf_counter() - began
            if robust and max_edges == MAX_EDGES:
                max_edges = self._robust_edges(len(scan.positions))
            parse = self._parse(scan, order, (max_edges, timeout), robust)
        parse.sentence = sentence or " ".join(token.form for token in given)
        parse.seconds += lookup
        parse.weights = self.grammar.weights.path if self.grammar.weights else None
        if robust and not parse.count:
            parse.find_fallback = partial(self._fallback, order, guess, timeout)
        return parse

    def _robust_edges(self, words: int) -> int:
        if self._regions is not None or all(rule.ordered for rule in self.grammar.rules):
            return ROBUST_PHRASE_EDGES
        # The edges of a longer sentence have more in their registers.
        return ROBUST_EDGES * ROBUST_WORDS // max(words, ROBUST_WORDS)

    def _fallback(
        self, order: bool, guess: bool, timeout: float, parse: Parse, own_tokens: bool
    ) -> "Fallback | None":
        from wofp.results.robust.fallback import find_fallback

        with without_collection():
            return find_fallback(parse, self.relaxed(order), guess, timeout, own_tokens)

    def parse_scan(
        self,
        scan: Scan,
        *,
        order: bool = True,
        max_edges: int = MAX_EDGES,
        timeout: float = TIMEOUT,
        robust: bool = False,
    ) -> "Parse":
        """Parse looked-up words, with no weights. If `robust`, a chart that fails is kept."""
        with without_collection():
            return self._parse(scan, order, (max_edges, timeout), robust)

    def _parse(self, scan: Scan, order: bool, limits: tuple[int, float], robust: bool) -> Parse:
        regions = self._regions if order else None
        return Parse(scan, self.tables(order), regions, self.vocabulary.has_frames, limits, robust)

    def explain(
        self,
        sentence: str,
        *,
        n: int | None = None,
        effort: float | None = None,
        guess: bool = True,
        max_edges: int = MAX_EDGES,
        timeout: float = TIMEOUT,
    ) -> "Explanation":
        """Why a sentence does not parse, or how it does. None is the default of `wofp explain`."""
        from wofp.workbench.explain.explanation import ANALYSES, explain
        from wofp.workbench.explain.rejection import SECONDS

        parse = self.parse(sentence, guess=guess, max_edges=max_edges, timeout=timeout)
        return explain(self, parse, guess, SECONDS if effort is None else effort, n or ANALYSES)

    def orders(
        self,
        sentence: str,
        *,
        guess: bool = True,
        max_edges: int = MAX_EDGES,
        timeout: float = TIMEOUT,
    ) -> "AcceptedOrders":
        """Every order of a sentence's words that the grammar accepts."""
        from wofp.workbench.orders.accepted import accepted_orders

        return accepted_orders(self, sentence, guess, max_edges, timeout)

    def generate(
        self,
        meaning: "Meaning | str",
        *,
        n: int = SENTENCES,
        max_edges: int = MAX_EDGES,
        timeout: float = TIMEOUT,
    ) -> Generation:
        """The `n` best sentences for a graph, or all if that is 0. Text is read like a file."""
        return self._generator.generate(meaning, n, (max_edges, timeout))

    def paraphrase(
        self,
        sentence: str,
        *,
        to: "Parser | None" = None,
        n: int = SENTENCES,
        analysis: int = 0,
        guess: bool = True,
        max_edges: int = MAX_EDGES,
        timeout: float = TIMEOUT,
    ) -> Generation:
        """The same for the meaning of a sentence's analysis of this rank, in the grammar `to`."""
        parse = self.parse(sentence, guess=guess, max_edges=max_edges, timeout=timeout)
        generator = (to or self)._generator
        return generator.paraphrase(parse, self.grammar, analysis, n, (max_edges, timeout))

    @cached_property
    def _generator(self) -> "Generator":
        from wofp.workbench.generation.generating import Generator

        return Generator(self)

    def prepare(self) -> None:
        """Compile the rules now, rather than at the first sentence."""
        self.tables().partition([])

    def relaxed(self, order: bool = True) -> "RelaxedGrammar":
        """The same with its `robust` statements in force."""
        from wofp.results.robust.relaxed import RelaxedGrammar

        if order not in self._relaxed or self._relaxed[order].is_full():
            regions = self._regions if order else None
            self._relaxed[order] = RelaxedGrammar(self.grammar, self.vocabulary, order, regions)
        return self._relaxed[order]

    def tables(self, order: bool = True) -> Tables:
        """The compiled grammar, with or without its order constraints."""
        if order in self._tables and self._tables[order].is_full():
            del self._tables[order]
            gc.collect()  # Tables are cyclic, and two sets of them would double the memory.
        tables = self._tables.get(order)
        if tables is None:
            tables = self._tables[order] = Tables(self.grammar if order else self._unordered())
        return tables

    def _unordered(self) -> Grammar:
        from wofp.engine.tables.unordered import without_order

        return without_order(self.grammar)
