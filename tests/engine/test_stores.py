"""Corners of dislocation that random grammars seldom reach."""

import pytest

import wofp
from tests.reference.comparison import check_orders

WORDS = "start S\n" + "".join(f"word {name.lower()}: {name}\n" for name in "ABC")
CASES = {
    "a word is compared with the rest of its own store": """rule S -> head:V A B
order t: store self + A, place stored, stored << self
word v: V is t""",
    "and likewise from the other side": """rule S -> head:V A B
order t: store self + A, place stored, self << stored
word v: V is t""",
    "the last word of a store may come from a later daughter": """rule S -> head:V A B C
order t: store A + B, place stored, {last(stored), self, C}
word v: V is t""",
    "two daughters cannot both bring a dislocation": """rule S -> head:V X X
order t: place stored
order leaving: store self
word v: V is t
word x: X is leaving
word y: X is leaving""",
    "a store may stay together with its word on either side": """rule S -> head:V A B C
order t: choose x from args, store x, place stored, {stored, self}
word v: V is t""",
}
SENTENCES = {"X X": ("v x y", 0), "A B C": ("v a b c", None), "A B": ("v a b", None)}


@pytest.mark.parametrize("name", CASES)
def test_every_order_agrees_with_the_reference(name):
    sentence, analyses = next(SENTENCES[key] for key in SENTENCES if key in CASES[name])
    found = check_orders(wofp.loads(WORDS + CASES[name]), sentence, 24)
    assert found == analyses if analyses is not None else found > 0
