"""Parses a scan that holds several segmentations, and keeps the cuts that some analysis makes."""

from collections.abc import Callable, Iterable
from functools import cache

from wofp.engine.edges import Edge
from wofp.grammar.constraints import Constraint, inherited, operands
from wofp.grammar.lexicon import Scan
from wofp.grammar.model import Grammar
from wofp.grammar.operators import Part
from wofp.grammar.segmentations import Narrowed, Span, likeliest, narrowed, segmentations
from wofp.grammar.yields import Yield, first, last, span
from wofp.results.tree import Field, Node

Forest = list[Edge]
"""Counted edges, daughters first and the root last."""


def segmented(scan: Scan, grammar: Grammar, parse: Callable[[Scan], Forest]) -> tuple[Scan, Forest]:
    """The scan with the words that the analyses have, and their forest over its positions.

    Without an analysis, the words are those of the likeliest segmentation.
    """
    # The chart does not know where the first word of a constituent ends, if cuts leave that open.
    runs = segmentations(scan) if _names_single_words(grammar, scan) else [Narrowed.whole(scan)]
    forests = [(run, forest) for run in runs if (forest := parse(run.scan))[-1].count]
    used = narrowed(scan, {word for run, forest in forests for word in _words(run, forest)})
    root = Edge(span(0, len(used.scan.positions)), None)
    root.count = sum(forest[-1].count for _, forest in forests)
    edges: Forest = []
    for run, (*below, top) in forests:
        _renumber(below, [run.word_at(piece) for piece in used.bounds[:-1]])
        edges += below
        root.derivations += top.derivations
    return used.scan if forests else likeliest(scan), [*edges, root]


def join_pieces(
    scan: Scan, tree: Node, fields: tuple[Field, ...] | None
) -> tuple[tuple[str, ...], tuple[Field, ...] | None]:
    """Renumber a tree so that the pieces of each word are one token. Returns tokens and fields."""
    inner = scan.cuts.intersection(p for n in tree.walk() if n.entry for p in n.positions[1:])
    tokens: list[str] = []
    numbers: list[int] = []
    for position, token in enumerate(scan.tokens):
        tokens.append(tokens.pop() + token if position in inner else token)
        numbers.append(len(tokens) - 1)

    def moved(positions: Iterable[int]) -> tuple[int, ...]:
        return tuple(numbers[position] for position in positions if position not in inner)

    for node in tree.walk():
        node.positions = moved(node.positions)
        node.stores = {name: moved(stored) for name, stored in node.stores.items()}
    return tuple(tokens), fields and tuple(f._replace(positions=moved(f.positions)) for f in fields)


def _names_single_words(grammar: Grammar, scan: Scan) -> bool:
    """Whether `first(x)` or `last(x)` may be asked of this sentence."""
    types = {name for match in scan.matches for names in match.entry.types for name in names}
    constraints: list[Constraint] = inherited(types, grammar.types)
    constraints += (condition for rule in grammar.rules for condition in rule.where)
    constraints += (preference.condition for preference in grammar.preferences)
    return any(operand.part is not Part.WHOLE for c in constraints for operand in operands(c))


def _words(run: Narrowed, forest: Forest) -> set[Span]:
    """The pieces of each word that occurs in the forest."""
    return {
        (run.bounds[first(edge.words)], run.bounds[last(edge.words) + 1])
        for edge in forest
        if any(step.entry is not None for _, _, step, _ in edge.derivations)
    }


def _renumber(edges: Forest, sources: list[int]) -> None:
    """Give the edges new positions, each of which stands for the old one in `sources`."""

    @cache
    def moved(words: Yield) -> Yield:
        return sum(1 << new for new, old in enumerate(sources) if words >> old & 1)

    for edge in edges:
        edge.words = moved(edge.words)
