"""Runs the engine over a scan, and keeps its charts for as long as they are wanted."""

from contextlib import suppress
from typing import TYPE_CHECKING

from wofp.engine.budget import Budget, LimitError
from wofp.engine.edges import Edge
from wofp.engine.recognition import Recogniser
from wofp.engine.registers import marks_of
from wofp.engine.tables.tables import Tables
from wofp.engine.tables.terms import MAX_DEPTH, EndlessGrowthError
from wofp.errors import NOWHERE, GrammarError
from wofp.grammar.lexicon import Scan
from wofp.grammar.rules import Rule

if TYPE_CHECKING:
    from wofp.engine.topology import Regions


class Charts:
    """Those of the last run: one of `categories` and, with a topology, one of `regions`."""

    def __init__(self, tables: Tables, topology: "Regions | None") -> None:
        self._tables = tables
        self._topology = topology
        self.categories: Recogniser | None = None
        self.regions: Recogniser | None = None

    def run(self, scan: Scan, budget: Budget) -> list[Edge]:
        """The counted forest, with its root last. The charts stay even if a limit is raised."""
        matches, length = list(scan.matches), len(scan.positions)
        layout = None
        if self._topology is not None:
            from wofp.engine.topology import TopologicalForest

            layout = TopologicalForest(self._topology, self._tables, matches, length, budget)
            self.regions = layout.recogniser
            matches = layout.usable(matches)
        synchroniser = None if layout is None else layout.synchroniser
        recogniser = Recogniser(self._tables, matches, length, marks_of(scan), budget, synchroniser)
        self.categories = recogniser
        recogniser.fill(scan.mark)
        forest = recogniser.forest(recogniser.root(scan.mark))
        return forest if layout is None else layout.pair(forest)

    def free(self) -> None:
        self.categories = self.regions = None

    def unfiltered(self, scan: Scan, budget: Budget) -> Recogniser:
        """A new chart that also has the constituents that fit into no whole analysis."""
        matches, length = list(scan.matches), len(scan.positions)
        recogniser = Recogniser(self._tables, matches, length, marks_of(scan), budget)
        with suppress(LimitError, EndlessGrowthError):
            recogniser.fill(None, filtered=False)
        return recogniser

    def busiest(self, most: int) -> tuple[tuple[Rule, int], ...]:
        """The rules that have made the most edges, with their numbers."""
        from wofp.results.chart import busiest_rules

        return busiest_rules(self.categories.chart.edges, most) if self.categories else ()

    def growth_error(self) -> GrammarError:
        """What to tell the user of a run that raised `EndlessGrowthError`."""
        rules = self.busiest(1)
        return GrammarError.at(
            rules[0][0].place if rules else NOWHERE,
            "endless-features",
            f"a feature structure grows without end: it is nested more than {MAX_DEPTH} deep",
            "look for a rule that wraps a daughter's value and can apply to its own mother",
        )
