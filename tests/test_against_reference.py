"""The engine finds the same analyses as the brute-force parser, at the same costs."""

from random import Random

import pytest

import wofp
from tests.reference.comparison import check_family, compare
from tests.reference.random_grammars import FAMILIES
from tests.reference.wide_grammars import wide_grammar


@pytest.mark.parametrize("family", FAMILIES)
def test_random_grammars(family):
    assert check_family(family, grammars=20, sizes=(3, 4, 4)) >= 0.3


def test_random_grammars_without_order():
    assert check_family("mixed", grammars=12, sizes=(3, 4), order=False) >= 0.5


@pytest.mark.parametrize("size", [7, 8, 9])
def test_long_sentences_with_many_gaps(size):
    parsed = 0
    for seed in range(25):
        text, sentence = wide_grammar(Random(f"wide {size} {seed}"), size, constrained=0.2)
        parser = wofp.loads(text)
        for words in (sentence() for _ in range(8)):
            count, faults = compare(parser, words, True, most=50_000)
            assert not faults, f"{text}{words}\n{faults}"
            parsed += count > 0
    assert parsed >= 80
