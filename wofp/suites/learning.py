"""Turns the items of suites and treebanks into examples for training."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from wofp.parser import MAX_EDGES, TIMEOUT, Parser
from wofp.ranking.choices import Choice
from wofp.ranking.decisions import Annotation
from wofp.ranking.examples import Example, from_choice, from_loss
from wofp.ranking.gold import GoldTree, GoldWord
from wofp.ranking.pieces import forest_of_pieces
from wofp.results.parse import Parse
from wofp.suites.decided import decided_items
from wofp.suites.formats.treebank import FUNCTIONS
from wofp.suites.items import Gold, SuiteItem
from wofp.suites.reading import Suite
from wofp.suites.scoring import token_ends

UNPARSED = "without an analysis"
STOPPED = "stopped by a limit"
ALIKE = "with nothing to choose"
OUTDATED = "with decisions that no analysis fits"


def training_items(
    suite: Suite, annotations: dict[str, Annotation], skip_every: int | None = None
) -> Iterator[SuiteItem]:
    """The good items that have decisions or dependencies, without every so-manyth of the file."""
    everything = decided_items(suite._replace(selects=lambda item: True), annotations)
    for number, item in enumerate(everything, 1):
        is_known = item.annotation is not None or (item.gold and item.gold.dependencies)
        is_kept = suite.selects(item) and not (skip_every and number % skip_every == 0)
        if is_known and is_kept and item.judgment != "bad":
            yield item


class Lesson(NamedTuple):
    """How to parse an item for training."""

    guess: bool = True
    max_edges: int = MAX_EDGES
    timeout: float = TIMEOUT
    robust: bool = False
    """Whether the constituents of a treebank's sentence count if it has no analysis."""

    def run(self, parser: Parser, item: SuiteItem) -> Example | str:
        """The task of a batch: an example, or why there is none. Decisions outrank a gold tree."""
        parse = parser.parse(
            item.sentence,
            tokens=item.tokens,
            guess=self.guess,
            max_edges=self.max_edges,
            timeout=self.timeout,
            robust=self.robust,
        )
        chart = parse.failed_chart() if self.robust and item.annotation is None else None
        if not parse.count and chart is None:
            return STOPPED if parse.limit else UNPARSED
        if item.annotation is None:
            assert item.gold is not None
            gold = _gold_tree(parser, parse, item, item.gold)
            forest = (
                forest_of_pieces(chart, parse.scan, gold.is_phrase)
                if chart
                else parse.lexicalised()
            )
            return from_loss(parse.scan, forest, gold.loss) or ALIKE
        choice = Choice(parse, item.annotation)
        if choice.needs_confirming or choice.is_rejected:
            return OUTDATED
        if choice.remaining.count == parse.count:
            return ALIKE
        return from_choice(parse.scan, choice.everything.forest, choice.remaining.forest)


def _gold_tree(parser: Parser, parse: Parse, item: SuiteItem, gold: Gold) -> GoldTree:
    marked = {word.head for word in gold.dependencies if word.relation == "case"}
    words = [
        GoldWord(
            head - 1, relation.partition(":")[0], FUNCTIONS.get(relation, "") * (not is_marked)
        )
        for number, (_, head, relation) in enumerate(gold.dependencies, 1)
        for is_marked in [number in marked]
    ]
    offsets = [word.offset for word in gold.dependencies]
    starts = [0, *token_ends(parse.tokens, item.tokens)]
    aligned = [bisect_right(offsets, starts[position]) - 1 for position in parse.scan.positions]
    frames = parser.grammar.lexicon.frames.values()
    return GoldTree(words, aligned, {each.function for f in frames for each in f.arguments})
