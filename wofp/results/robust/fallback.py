"""The one tree of a sentence without an analysis, and what was done to get it."""

from collections.abc import Iterator
from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.lexicon import Scan
from wofp.grammar.rules import Start
from wofp.results.analysis import Analysis
from wofp.results.parse import Parse
from wofp.results.robust.grafting import grafted
from wofp.results.robust.joining import Attachment, Joiner
from wofp.results.robust.relaxed import RelaxedGrammar
from wofp.results.robust.stretches import SENTENCE_EDGES, StretchParser
from wofp.results.segmenting import join_pieces
from wofp.results.tree import Node

SMALL_CHART = 600
"""If the exact parse took no more edges, the relaxed one takes the sentence whole."""

NO_START = "no-start"
"""What was relaxed if the sentence is one piece that suits no start statement."""
NO_TOPOLOGY = "no-topology"
"""The same if it suits one, and only the topology is against it."""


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
    scan = grammar.words.with_guesses(scan, guess)
    fallback = None
    if grammar.regions is not None and parse.limit is None:
        fallback = _with_topology(scan, grammar, timeout)
    fallback = fallback or _of_pieces(parse, scan, grammar, timeout)
    if own_tokens and scan.cuts:
        _renumber(fallback, scan)
    return fallback


def _with_topology(scan: Scan, grammar: RelaxedGrammar, timeout: float) -> Fallback | None:
    """The best whole analysis under the relaxed grammar and the topology, if there is one."""
    known = {word for start, end, _ in scan.matches for word in range(start, end)}
    if not grammar.plain.robust or len(known) < len(scan.positions):
        return None
    scan = grammar.words.with_variants(scan)._replace(unknown=())
    parse = Parse(scan, grammar.tables, grammar.regions, False, (SENTENCE_EDGES, timeout))
    parse.weights = grammar.weights
    best = next(parse.analyses(), None)
    if best is None or best.tokens != scan.tokens:
        return None
    assert best.tree.label is not None
    fallback = _fallback(best.tree, best.cost, scan, grammar)
    fallback.relaxed = tuple(_uses(best.tree, grammar.start(best.tree.label, scan.mark), grammar))
    fallback.fields, fallback.edges = best.fields, parse.edges
    return fallback


def _of_pieces(parse: Parse, scan: Scan, grammar: RelaxedGrammar, timeout: float) -> Fallback:
    parser = StretchParser(grammar, scan, timeout)
    exact = None if parse.limit is None and parse.edges <= SMALL_CHART else parse.failed_chart()
    pieces = parser.whole() if exact is None else parser.after(exact)
    joiner = Joiner(grammar, scan, [piece.weighted() for piece in pieces])
    readings = [part.reading for part in joiner.parts]
    relaxed = [use for each in readings for use in _uses(each.tree, each.start, grammar)]
    joined = sorted(map(_joined, joiner.attachments), key=lambda each: each.positions)
    if not joined and readings[0].start is None:
        relaxed.append(Relaxed(NO_START, grammar.piece_cost(readings[0].label), scan.positions))
    elif not joined and grammar.regions is not None:
        relaxed.append(Relaxed(NO_TOPOLOGY, 0, scan.positions))
    cost = sum(each.cost for each in readings) + sum(each.cost for each in joined)
    tree = grafted(joiner.root.top, joiner.attachments, grammar.plain.lexicon.frames)
    fallback = _fallback(tree, cost, scan, grammar)
    fallback.relaxed, fallback.joined = tuple(relaxed), tuple(joined)
    fallback.bounded, fallback.edges = parser.bounded, parser.edges
    return fallback


def _fallback(tree: Node, cost: int, scan: Scan, grammar: RelaxedGrammar) -> Fallback:
    plain, terms = grammar.plain, grammar.tables.terms
    fields = None if grammar.regions is None else ()
    return Fallback(
        tree, fields, cost, scan.tokens, bool(plain.lexicon.frames), terms, plain.meanings
    )


def _uses(tree: Node, start: Start | None, grammar: RelaxedGrammar) -> Iterator[Relaxed]:
    """The robust statements that a tree is built with."""
    sources = [(tree, start and grammar.source(start))]
    sources += ((node, grammar.source(node)) for node in tree.walk())
    return (Relaxed(s.name, s.cost, node.positions, s.place) for node, s in sources if s)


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


def _renumber(fallback: Fallback, scan: Scan) -> None:
    """Make the pieces of each written word that is not cut one token."""
    leaves = (node for node in fallback.tree.walk() if node.entry)
    inner = scan.cuts.intersection(position for leaf in leaves for position in leaf.positions[1:])

    def moved(positions: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(p - sum(cut < p for cut in inner) for p in positions if p not in inner)

    fallback.tokens, fallback.fields = join_pieces(scan, fallback.tree, fallback.fields)
    fallback.relaxed = tuple(r._replace(positions=moved(r.positions)) for r in fallback.relaxed)
    fallback.joined = tuple(
        j._replace(positions=moved(j.positions), host=moved(j.host)) for j in fallback.joined
    )
