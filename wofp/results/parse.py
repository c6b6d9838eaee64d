"""The result for one sentence: its count, its analyses and its chart."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial
from time import perf_counter
from typing import TYPE_CHECKING, Literal, NamedTuple

from wofp.engine.budget import Budget, LimitError
from wofp.engine.edges import Edge
from wofp.engine.forest import reachable
from wofp.engine.recognition import Recogniser
from wofp.engine.tables.tables import Tables
from wofp.engine.tables.terms import EndlessGrowthError
from wofp.grammar.lexicon import Entry, Scan
from wofp.grammar.rules import Rule
from wofp.grammar.yields import first, is_contiguous, last
from wofp.loading.collector import without_collection
from wofp.results.analysis import Analysis
from wofp.results.building import Builder, Ranked, fields
from wofp.results.charting import Charts
from wofp.results.probabilities import weigh
from wofp.results.ranked import RankedForest, rank_forest
from wofp.results.tree import Node

if TYPE_CHECKING:
    from wofp.engine.topology import Regions
    from wofp.results.chart import ChartEdge
    from wofp.results.robust.fallback import Fallback
    from wofp.results.weighting.events import LexicalisedForest

MAX_WORDS = 1000

Status = Literal["parsed", "rejected", "unknown-word", "limit"]


class Limit(NamedTuple):
    """Why a parse was stopped, and the rules that had made the most edges."""

    reason: str
    rules: tuple[tuple[Rule, int], ...] = ()


class Parse:
    """The result for one sentence. `count` is exact, and no tree is built to find it."""

    def __init__(
        self,
        scan: Scan,
        tables: Tables,
        regions: "Regions | None",
        has_frames: bool,
        limits: tuple[int, float],
        robust: bool = False,
    ) -> None:
        began = perf_counter()
        self.lattice = scan
        """The scan with every segmentation; `scan` keeps only those that have an analysis."""
        self.scan = scan
        self.tokens = scan.tokens
        self.sentence = " ".join(scan.tokens)
        self.count = 0
        self.limit: Limit | None = None
        self.find_fallback: Callable[[Parse, bool], Fallback | None] | None = None
        """Set by robust parsing. It is given `own_tokens`, and this parse, to avoid a cycle."""
        self.weights: str | None = None
        """The path of the weights that rank its analyses."""
        self._tables = tables
        self._regions = regions
        self._has_frames = has_frames
        self.limits = limits
        """The most edges, and the most seconds."""
        self._charts = charts = Charts(tables, regions)
        self.forest: list[Edge] = []
        """The counted edges of all analyses, daughters first and the root last."""
        self._cost_weight = 1
        budget = Budget(*limits)
        if len(scan.positions) > MAX_WORDS:
            self.limit = Limit(f"more than {MAX_WORDS:,} words")
        elif not scan.unknown:
            try:
                self.forest = self._segment(budget) if scan.cuts else charts.run(scan, budget)
                self.count = self.forest[-1].count
            except LimitError as error:
                self.limit = Limit(str(error), charts.busiest(5))
            except EndlessGrowthError:
                raise charts.growth_error() from None
        self.edges = budget.edges
        self.seconds = perf_counter() - began
        if self.limit is None and (self.count or not robust):
            # The forest is a small part of the chart, and all that most callers need of it.
            charts.free()

    @property
    def status(self) -> Status:
        if self.limit is not None:
            return "limit"
        return "parsed" if self.count else "unknown-word" if self.scan.unknown else "rejected"

    @property
    def unknown(self) -> tuple[int, ...]:
        """The positions of the words that have no entry."""
        return self.scan.unknown

    def __repr__(self) -> str:
        return f"<Parse {self.sentence!r}: {self.status}, count {self.count}>"

    def _repr_html_(self) -> str:
        from wofp.render.notebook import parse_html

        return parse_html(self)

    def _segment(self, budget: Budget) -> list[Edge]:
        from wofp.results.segmenting import segmented

        def run(scan: Scan) -> list[Edge]:
            # If a limit ends the parse, the chart that is kept must go with the tokens.
            self.scan, self.tokens = scan, scan.tokens
            budget.work(len(scan.matches))
            return self._charts.run(scan, budget)

        self.scan, forest = segmented(self.lattice, self._tables.grammar, run)
        self.tokens = self.scan.tokens
        return forest

    @cached_property
    def _weighed(self) -> list[Edge]:
        self._cost_weight = weigh(self.forest, self._tables.grammar.rules, self.scan)
        return self.forest

    @cached_property
    def _ranked(self) -> RankedForest:
        regions = self._regions.tables if self._regions else None
        with without_collection():
            edges, unit = self._weighed, self._cost_weight
            return rank_forest(edges, unit, self._tables, self.scan, self.weights, regions)

    def lexicalised(self, only_first: bool = False) -> "LexicalisedForest":
        """The forest, or its first tree, as features and discriminants see it. It must have one."""
        from wofp.results.weighting.lexicalising import lexicalise

        edges = self._ranked.first_tree() if only_first else self._weighed
        regions = self._regions.tables if self._regions else None
        with without_collection():
            return lexicalise(edges, self._cost_weight, self._tables, regions)

    def analyses(self, own_tokens: bool = False) -> Iterator["Analysis"]:
        """The analyses by score, then by cost and probability. Each is built when it is asked for.

        With `own_tokens`, no word of an analysis is cut into tokens for the sake of another.
        """
        if self.count:
            yield from self.analyses_in(self._ranked, own_tokens)

    def analyses_in(self, forest: RankedForest, own_tokens: bool = False) -> Iterator["Analysis"]:
        """The same for a part of its `lexicalised` forest."""
        builder = Builder(self._tables, self.scan, forest.ranking)
        for rank in range(forest.root.count):
            root: Ranked | None = (forest.root, rank)
            cost = forest.cost(forest.root, rank)
            layout = None
            if root is not None and self._regions is not None:
                root, regions, _ = builder.step(root)
                assert regions is not None
                tables = self._regions.tables
                layout = fields(Builder(tables, self.scan, builder.ranking).tree(regions))
            assert root is not None
            tree, tokens = builder.tree(root), self.tokens
            if own_tokens and self.scan.cuts:
                from wofp.results.segmenting import join_pieces

                tokens, layout = join_pieces(self.scan, tree, layout)
            analysis = Analysis(
                tree,
                layout,
                cost,
                tokens,
                self._has_frames,
                self._tables.terms,
                self._tables.grammar.meanings,
            )
            analysis.score = forest.score(forest.root, rank)
            if analysis.score is not None:
                analysis.weighed = partial(forest.weighed, forest.root, rank)
            yield analysis

    @cached_property
    def fallback(self) -> "Fallback | None":
        """In robust parsing, the one tree of a sentence that has no analysis."""
        return self.find_fallback(self, False) if self.find_fallback else None

    def best(self, own_tokens: bool = False) -> Iterator["Analysis"]:
        """The analyses or, if there are none, the fallback of robust parsing."""
        yield from self.analyses(own_tokens)
        yield from filter(None, [self.shown_fallback() if own_tokens else self.fallback])

    def shown_fallback(self) -> "Fallback | None":
        """The fallback with its own tokens."""
        return (
            self.find_fallback(self, True)
            if self.find_fallback and self.scan.cuts
            else self.fallback
        )

    def chart(self) -> "list[ChartEdge]":
        """The edges in the order in which they were made: those of a topology come first."""
        from wofp.results.chart import listed

        return listed(self.recognisers())

    def recognisers(self) -> list[Recogniser]:
        """The runs of the engine, with their charts, which are made again if they were freed."""
        charts = self._charts
        if charts.categories is None and self.forest:
            charts.run(self.scan, Budget(0, 0))
        return [each for each in (charts.regions, charts.categories) if each is not None]

    def failed_chart(self) -> Recogniser | None:
        """The run that found no analysis, if it is kept and has the constituents of all the words.

        A topology and the left corners of plain phrases keep out what follows the first fault.
        """
        recogniser, scan = self._charts.categories, self.lattice
        if recogniser is None or self._regions is not None or scan.cuts or scan.misformed:
            return None
        return None if recogniser.partition.phrases else recogniser

    def pieces(self) -> list[Node]:
        """If there is no analysis, the fewest constituents that cover the known words."""
        if self.count or len(self.scan.positions) > MAX_WORDS:
            return []
        from wofp.results.pieces import best_pieces

        return best_pieces(self._unfiltered, self.scan)

    def constituents(self) -> dict[tuple[int, int], set[str]]:
        """For each stretch of words, from its start up to its end, the categories that it forms."""
        names = self._tables.terms.categories.names
        found: dict[tuple[int, int], set[str]] = {}
        for edge in self._unfiltered.chart.edges:
            if edge.label is not None and edge.words and is_contiguous(edge.words):
                stretch = (first(edge.words), last(edge.words) + 1)
                found.setdefault(stretch, set()).add(names[edge.label.category])
        return found

    @cached_property
    def _unfiltered(self) -> Recogniser:
        """A chart that also has the constituents that fit into no whole analysis."""
        recogniser = self._charts.categories
        if recogniser is None or self.limit is None:
            recogniser = self._charts.unfiltered(self.scan, Budget(*self.limits))
        recogniser.budget = Budget(*self.limits)
        return recogniser

    def used(self) -> tuple[set[Rule], set[Entry]]:
        """The rules and entries that occur in some analysis."""
        if not self.count:
            return set(), set()
        roots = [self.forest[-1]]
        if self._regions is not None:
            roots = [left for left, _, _, _ in roots[0].derivations if left is not None]
        edges = {edge for root in roots for edge in reachable(root)}
        steps = {step for edge in edges for _, _, step, _ in edge.derivations}
        return {s.rule for s in steps if s.rule}, {s.entry for s in steps if s.entry}
