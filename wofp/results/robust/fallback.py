"""The one tree of a sentence without an analysis, and what was done to get it."""

from collections.abc import Iterator
from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.lexicon import Scan
from wofp.grammar.robustness import RobustStatement
from wofp.results.parse import Analysis, Parse
from wofp.results.robust.grafting import grafted
from wofp.results.robust.joining import Attachment, Joiner
from wofp.results.robust.relaxed import RelaxedGrammar
from wofp.results.robust.stretches import StretchParser
from wofp.results.segmenting import join_pieces
from wofp.results.tree import Node

SMALL_CHART = 1500
"""If the exact parse took no more edges, the relaxed one takes the sentence whole."""


class Relaxed(NamedTuple):
    """A use of a robust statement by the word or phrase at `positions`."""

    name: str
    cost: int
    positions: tuple[int, ...]
    place: Place = NOWHERE


class Joined(NamedTuple):
    """A piece that was joined to the word at `host`. No statement did it if `name` is None."""

    name: str | None
    cost: int
    positions: tuple[int, ...]
    category: str
    role: str
    host: tuple[int, ...]
    place: Place = NOWHERE


class Fallback(Analysis):
    """An analysis that the plain grammar does not give."""

    relaxed: tuple[Relaxed, ...] = ()
    joined: tuple[Joined, ...] = ()
    bounded: bool = False
    """Whether the sentence was parsed in stretches, so that a cheaper tree may exist."""
    edges: int = 0
    """Those of all the charts that were made for it."""

    def __repr__(self) -> str:
        return f"<Fallback {self.tree.category}, cost {self.cost}>"


def find_fallback(
    parse: Parse, grammar: RelaxedGrammar, guess: bool, timeout: float, own_tokens: bool = False
) -> Fallback | None:
    """The fallback of a sentence, unless it has no token. See `Parse.analyses` for `own_tokens`."""
    scan = parse.scan
    if not scan.tokens:
        return None
    if not scan.positions:
        scan = scan._replace(positions=tuple(range(len(scan.tokens))))
    parser = StretchParser(grammar, grammar.words.scan(scan, guess), timeout)
    pieces = parser.pieces(whole=parse.limit is None and parse.edges <= SMALL_CHART)
    joiner = Joiner(grammar, scan, pieces)
    relaxed = sorted(_relaxed(joiner, grammar), key=lambda each: each.positions)
    joined = sorted(map(_joined, joiner.attachments), key=lambda each: each.positions)
    cost = sum(part.reading.cost for part in joiner.parts) + sum(each.cost for each in joined)
    frames = grammar.plain.lexicon.frames
    tree, tokens = grafted(joiner.root.top, joiner.attachments, frames), scan.tokens
    if own_tokens and scan.cuts:
        relaxed, joined = _renumbered(scan, tree, relaxed, joined)
        tokens, _ = join_pieces(scan, tree, None)
    fields = None if grammar.plain.topology is None else ()
    terms, meanings = grammar.tables.terms, grammar.plain.meanings
    fallback = Fallback(tree, fields, cost, tokens, bool(frames), terms, meanings)
    fallback.relaxed, fallback.joined = tuple(relaxed), tuple(joined)
    fallback.bounded, fallback.edges = parser.bounded, parser.edges
    return fallback


def _relaxed(joiner: Joiner, grammar: RelaxedGrammar) -> Iterator[Relaxed]:
    for part in joiner.parts:
        tree, start = part.reading.tree, part.reading.start
        uses: list[tuple[Node, RobustStatement | None]] = [(tree, start and grammar.source(start))]
        uses += ((node, grammar.source(node)) for node in tree.walk())
        yield from (Relaxed(s.name, s.cost, node.positions, s.place) for node, s in uses if s)


def _joined(attachment: Attachment) -> Joined:
    part, host, daughter, cost, statement = attachment
    piece = part.reading.tree
    return Joined(
        statement and statement.name,
        cost,
        piece.positions,
        piece.category,
        daughter.role or "",
        host.nodes[-1].positions,
        statement.place if statement else NOWHERE,
    )


def _renumbered(
    scan: Scan, tree: Node, relaxed: list[Relaxed], joined: list[Joined]
) -> tuple[list[Relaxed], list[Joined]]:
    """The same, with the positions that hold once the pieces of each word are one token."""
    inner = scan.cuts.intersection(p for n in tree.walk() if n.entry for p in n.positions[1:])

    def moved(positions: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(p - sum(cut < p for cut in inner) for p in positions if p not in inner)

    return (
        [each._replace(positions=moved(each.positions)) for each in relaxed],
        [each._replace(positions=moved(each.positions), host=moved(each.host)) for each in joined],
    )
