"""Generating from a graph, and paraphrasing a sentence."""

from collections.abc import Sequence
from itertools import islice

from wofp.engine.budget import LimitError
from wofp.engine.tables.terms import MAX_DEPTH, EndlessGrowthError
from wofp.errors import WofpError
from wofp.grammar.lexicon import Entry
from wofp.grammar.model import Grammar
from wofp.loading.collector import without_collection
from wofp.parser import Parser
from wofp.results.generation import Generation, Realisation
from wofp.results.meaning.graph import Meaning
from wofp.results.parse import Parse
from wofp.workbench.generation.failure import Failure
from wofp.workbench.generation.goal import Fit, Goal
from wofp.workbench.generation.limits import Limits
from wofp.workbench.generation.realiser import Realiser
from wofp.workbench.generation.tables import GeneratorTables
from wofp.workbench.generation.writing import Style

MAX_NODES = 60


class Generator:
    """Generates with one grammar, and keeps what it has worked out about it between calls."""

    def __init__(self, parser: Parser) -> None:
        self._parser = parser
        self._tables: GeneratorTables | None = None

    def generate(self, meaning: Meaning | str, n: int, bounds: tuple[int, float]) -> Generation:
        limits = Limits(*bounds)
        if isinstance(meaning, str):
            from wofp.results.meaning.reading import parse_meaning

            meaning = parse_meaning(meaning)
        if fault := meaning.fault():
            raise WofpError(f"this is no graph: {fault}")
        return self._search(meaning, (Fit.EXACT, Fit.OPEN), Style(), (), n, limits)

    def paraphrase(
        self, parse: Parse, source: Grammar, rank: int, n: int, bounds: tuple[int, float]
    ) -> Generation:
        limits = Limits(*bounds, parse.seconds)
        if not parse.count:
            return Generation(parse=parse, limit=parse.limit and parse.limit.reason)
        if not 0 <= rank < parse.count:
            raise WofpError(f"there is no analysis {rank + 1}: the sentence has {parse.count}")
        analysis = next(islice(parse.analyses(), rank, None))
        style = Style.of(parse.scan, source.lexicon)
        if source is self._parser.grammar:
            used = {node.entry.lemma for node in analysis.tree.walk() if node.entry}
            entries = dict.fromkeys(m.entry for m in parse.scan.matches if m.entry.lemma in used)
            found = self._search(analysis.meaning, [Fit.EXACT], style, list(entries), n, limits)
        else:
            marks = {mark for start in self._parser.grammar.starts for mark in start.marks}
            mark = next((token for token in style.ending or () if token in marks), None)
            is_kept = mark is not None or not self._parser.grammar.lexicon.exact_tokens
            style = style._replace(mark=mark) if is_kept else Style()
            found = self._search(analysis.meaning, list(Fit), style, (), n, limits)
        return found._replace(parse=parse)

    def _search(
        self,
        meaning: Meaning,
        fits: Sequence[Fit],
        style: Style,
        given: Sequence[Entry],
        n: int,
        limits: Limits,
    ) -> Generation:
        """Tries one fit after the other. `given` are the entries of a paraphrased sentence."""
        if len(meaning.nodes) > MAX_NODES:
            return Generation(meaning=meaning, limit=f"more than {MAX_NODES} nodes")
        with without_collection(lasting=self._tables is None):
            for fit in fits:
                found = self._sentences(Goal(meaning, fit), style, given, n, limits)
                if found.sentences or found.limit:
                    break
        return found

    def _current_tables(self, limits: Limits) -> GeneratorTables:
        if self._tables is None or self._tables.bag.tables.is_full():
            self._tables = GeneratorTables(self._parser, limits.budget)
        return self._tables

    def _sentences(
        self, goal: Goal, style: Style, given: Sequence[Entry], n: int, limits: Limits
    ) -> Generation:
        found: list[Realisation] = []
        realiser = limit = None
        try:
            tables = self._current_tables(limits)
            # Guesses and the forms from word tables cannot be found from their lemmas.
            given = [
                entry for entry in given if entry.guessed or not tables.inventory.has_form(entry)
            ]
            realiser = Realiser(tables, goal, style, given, limits)
            found.extend(islice(realiser.sentences(), n or None))
        except LimitError as error:
            limit = limits.exceeded() or str(error)
        except EndlessGrowthError:
            limit = f"a feature structure that is nested more than {MAX_DEPTH} deep"
        except RecursionError:
            limit = "a tree that is too deep"
        if limit and realiser:
            found += realiser.waiting()
        complete = not limit and (not n or len(found) < n)
        reasons = Failure(realiser).reasons() if realiser and complete and not found else ()
        exact = goal.fit is Fit.EXACT or not found
        return Generation(tuple(found[: n or None]), goal.meaning, complete, exact, reasons, limit)
