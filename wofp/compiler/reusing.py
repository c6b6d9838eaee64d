"""After an edit, reuses the work on those files of a grammar that are as they were."""

import os

from wofp.compiler.cache import Slot
from wofp.compiler.vocabulary.index import Index
from wofp.compiler.vocabulary.indexing import build_index, literals
from wofp.errors import Diagnostic
from wofp.grammar.model import Grammar

FEWEST_LEMMAS = 200
"""A smaller lexicon is indexed about as fast as its index is read."""


def indexed(grammar: Grammar, began: int) -> tuple[Index, list[Diagnostic]]:
    """The packed index and its errors, for a grammar whose reading `began` at that time."""
    lexicon = grammar.lexicon
    sources = (lexicon.words, lexicon.lemmas, lexicon.paradigms.values(), lexicon.rewrites.values())
    # The places show which statements of the files were dropped or overridden.
    places = [(*statement.place,) for statements in sources for statement in statements]
    basis = (places, dict(grammar.values), list(literals(grammar).items()), lexicon.exact_tokens)
    slot = Slot("index", os.path.abspath(grammar.files[0]), began=began)
    large = len(lexicon.lemmas) >= FEWEST_LEMMAS
    known = slot.load() if large else None
    if known is not None and known[0] == basis:
        return known[1], []
    index, problems = build_index(grammar)
    index = index.packed()
    if large and not problems:
        slot.save((basis, index), dict.fromkeys(place[0] for place in places))
    return index, problems
