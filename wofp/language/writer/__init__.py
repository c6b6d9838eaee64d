"""Writes the model as `.wog` text that reads back as the same grammar."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, groupby

from wofp.errors import NOWHERE
from wofp.grammar.lexicon import Lexicon
from wofp.grammar.model import Grammar
from wofp.grammar.notation import show_labels, show_name, show_names, show_text
from wofp.grammar.terms import FORMULA
from wofp.grammar.topology import Topology
from wofp.language.wog.statements import ValueName
from wofp.language.wog.tokens import BEFORE_FORMULA
from wofp.language.writer.clauses import show_texts
from wofp.language.writer.lexicon import is_stem, show_replacements, show_words
from wofp.language.writer.statements import Statement, write_statement

__all__ = ["Statement", "write_grammar", "write_statement"]

WIDTH = 100
INDENT = "    "


def write_grammar(grammar: Grammar) -> str:
    """One file with all that the grammar says. Imports, `share` and `category` are written out."""
    blocks = ("".join(map(_wrapped, section)) for section in _sections(grammar))
    return "\n".join(filter(None, blocks))


def _sections(grammar: Grammar) -> list[Iterable[str]]:
    lexicon = grammar.lexicon
    return [
        _settings(grammar),
        _declarations(grammar),
        _each(grammar.compacts, grammar.islands, grammar.stores.values()),
        _each(grammar.rules),
        _each(grammar.types.values()),
        _each(grammar.preferences),
        _topology(grammar.topology) if grammar.topology else (),
        _each(lexicon.frames.values()),
        _each(lexicon.rewrites.values(), lexicon.paradigms.values()),
        _each(
            *(
                named.values()
                for named in (lexicon.sounds, lexicon.changes, lexicon.classes, lexicon.slots)
            )
        ),
        _words(lexicon),
        _unknown_words(lexicon),
        _each(grammar.meanings),
        _each(grammar.robust),
        _each(grammar.ud),
    ]


def _each(*groups: Iterable[Statement]) -> Iterator[str]:
    return map(write_statement, chain(*groups))


def _wrapped(statement: str) -> str:
    """The statement with its line end, and if it is long, broken outside quotes and formulas."""
    if len(statement) <= WIDTH:
        return statement + "\n"
    first, *pieces = re.findall(
        rf'(?:{BEFORE_FORMULA} ?{FORMULA}|"(?:[^"\\]|\\.)*"|[^ "])+', statement
    )
    lines = [first]
    for piece in pieces:
        if len(lines[-1]) + len(piece) < WIDTH:
            lines[-1] += " " + piece
        else:
            lines.append(INDENT + piece)
    return "\n".join(lines) + "\n"


def _settings(grammar: Grammar) -> Iterator[str]:
    yield from _each(grammar.starts)
    if grammar.weights:
        yield f"weights {show_text(grammar.weights.path)}"
    if grammar.lexicon.exact_tokens:
        yield "tokens exact"
    if grammar.lexicon.unspaced:
        yield "tokens unspaced"
    if grammar.lexicon.caseless:
        yield "tokens caseless"
    if grammar.lexicon.separators:
        yield f"tokens split {show_text(grammar.lexicon.separators)}"
    if grammar.lexicon.clitics:
        yield f"clitic {show_names(grammar.lexicon.clitics)}"
    if grammar.lexicon.ignored:
        yield f"ignore {show_texts(grammar.lexicon.ignored)}"


def _declarations(grammar: Grammar) -> Iterator[str]:
    names = (ValueName(name, atoms, NOWHERE) for name, atoms in grammar.values.items())
    return _each(grammar.features.values(), names)


def _topology(topology: Topology) -> Iterator[str]:
    yield f"topology {show_name(topology.outermost)}"
    for name, descriptors, _ in topology.regions:
        fields = (":".join(map(show_name, f.split(":"))) + times for f, times in descriptors)
        yield f"region {show_name(name)} -> {' '.join(fields)}"
    for field, holdings in groupby(topology.holdings, lambda holding: holding.field):
        yield f"field {show_name(field)} -> {show_labels(h.region for h in holdings)}"
    yield from _each(topology.synchronisations)


def _words(lexicon: Lexicon) -> Iterator[str]:
    yield from _each(lexicon.refinements)
    for _, words in groupby(lexicon.words, lambda word: (is_stem(word.reading), word.form)):
        yield show_words(list(words))
    yield from _each(lexicon.lemmas)


def _unknown_words(lexicon: Lexicon) -> Iterator[str]:
    if lexicon.spellings:
        yield f"spelling {show_replacements(lexicon.spellings)}"
    if lexicon.free_spellings:
        yield f"spelling {show_replacements(lexicon.free_spellings)} always"
    yield from _each(lexicon.guesses, lexicon.compounds, lexicon.tables)
