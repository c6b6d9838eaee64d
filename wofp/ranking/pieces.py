"""What a sentence without an analysis can teach: the inner structure of its constituents."""

from collections.abc import Callable

from wofp.engine.budget import Budget
from wofp.engine.edges import Edge
from wofp.engine.recognition import Recogniser
from wofp.engine.tables.steps import Step
from wofp.grammar.lexicon import Scan
from wofp.grammar.yields import Yield
from wofp.results.pieces import counted_anew, finished_edges
from wofp.results.probabilities import weigh
from wofp.results.weighting.events import LexicalisedForest
from wofp.results.weighting.lexicalising import lexicalise


def forest_of_pieces(
    recogniser: Recogniser, scan: Scan, is_phrase: Callable[[Yield], bool]
) -> LexicalisedForest:
    """One forest whose trees each have a tree for every largest constituent that `is_phrase`."""
    by_words: dict[Yield, list[Edge]] = {}
    for edge in finished_edges(recogniser):
        by_words.setdefault(edge.words, []).append(edge)
    chain = Edge(0, None)
    chain.add((None, None, Step(), 0))
    for words in sorted(by_words, key=lambda each: (-each.bit_count(), each)):
        if words.bit_count() > 1 and not words & chain.words and is_phrase(words):
            before, chain = chain, Edge(chain.words | words, None)
            chain.derivations = [(before, edge, Step(), 0) for edge in by_words[words]]
    recogniser.budget = Budget(0, 0)
    edges, tables = counted_anew(recogniser, chain), recogniser.tables
    return lexicalise(edges, weigh(edges, tables.grammar.rules, scan), tables)
