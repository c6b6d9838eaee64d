"""After an edit, reuses the work on those files of a grammar that are as they were."""

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING

from wofp.errors import Diagnostic
from wofp.grammar.model import Grammar
from wofp.lexicon.index import Index
from wofp.lexicon.indexing import build_index, literals
from wofp.loading.cache import CacheFile

if TYPE_CHECKING:
    from wofp.language.wog.statements import Statement

SHORTEST_FILE = 8000
"""In characters. A shorter file is parsed about as fast as its statements are read."""
FEWEST_LEMMAS = 200
"""A smaller lexicon is indexed about as fast as its index is read."""


def parsed(text: str, file: str, problems: list[Diagnostic]) -> "Iterable[Statement]":
    """The statements of a `.wog` file, which are kept if it is long and has no fault."""
    from wofp.language.wog.parsing import parse_file

    if len(text) < SHORTEST_FILE:
        return parse_file(text, file, problems)
    cached = CacheFile("statements", file, os.path.abspath(file))
    known: tuple[str, list[Statement]] | None = cached.load()
    if known is not None and known[0] == text:
        return known[1]
    before = len(problems)
    statements = list(parse_file(text, file, problems))
    if len(problems) == before:
        cached.save((text, statements))
    return statements


def packed_index(grammar: Grammar) -> tuple[Index, list[Diagnostic]]:
    """The packed index and its errors, made afresh."""
    index, problems = build_index(grammar)
    return index.packed(), problems


def indexed(grammar: Grammar, began: int) -> tuple[Index, list[Diagnostic]]:
    """The packed index and its errors, for a grammar whose reading `began` at that time."""
    lexicon = grammar.lexicon
    sources = (lexicon.words, lexicon.lemmas, lexicon.paradigms.values(), lexicon.rewrites.values())
    # The places show which statements of the files were dropped or overridden.
    places = [(*statement.place,) for statements in sources for statement in statements]
    values = (dict(grammar.values), [(name, atoms) for name, atoms, _ in grammar.features.values()])
    bases = [*lexicon.classes], [(slot.name, slot.bases) for slot in lexicon.slots.values()]
    basis = (places, values, bases, list(literals(grammar).items()), lexicon.exact_tokens)
    cached = CacheFile("index", os.path.abspath(grammar.files[0]), began=began)
    large = len(lexicon.lemmas) >= FEWEST_LEMMAS
    known = cached.load() if large else None
    if known is not None and known[0] == basis:
        return known[1], []
    index, problems = packed_index(grammar)
    if large and not problems:
        cached.save((basis, index), dict.fromkeys(place[0] for place in places))
    return index, problems
