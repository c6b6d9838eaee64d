"""The long runs of the tests of `orders` and `generate`, and those with the large grammars."""

from itertools import islice

import pytest

import wofp
from tests.reference.random_grammars import FAMILIES
from tests.workbench.enumeration import (
    by_brute_force,
    compare_random_orders,
    compare_wide_orders,
    compare_with_enumeration,
    listed,
)
from wofp.workbench.sampling import Sampler


@pytest.mark.parametrize("family", FAMILIES)
def test_the_orders_of_random_grammars(family):
    assert sum(compare_random_orders(family, seed, 4) for seed in range(6))


@pytest.mark.parametrize(("size", "grammars"), [(4, 60), (5, 12)])
def test_the_orders_of_constituents_with_gaps(size, grammars):
    assert sum(compare_wide_orders(seed, size) for seed in range(grammars))


@pytest.mark.parametrize(
    ("grammar", "sentence"),
    [
        ("german", "Er will sie sehen."),
        ("german-topological", "Er hat es gelesen."),
        ("serbo-croatian", "Ivan mu ga je dao."),
    ],
)
def test_the_orders_of_bundled_grammars(grammar, sentence):
    parser = wofp.load(grammar)
    assert listed(parser, sentence) == by_brute_force(parser, sentence) != {}


@pytest.mark.parametrize("seed", range(10))
def test_the_generated_list_is_what_enumeration_finds(seed):
    compare_with_enumeration(seed, longest=4)


@pytest.mark.parametrize("grammar", ["german", "serbo-croatian"])
def test_samples_are_different_sentences_of_the_grammar(grammar):
    parser = wofp.load(grammar)
    sentences = set(islice(Sampler(parser, 0, 8).sentences(), 8))
    assert len(sentences) == 8 and all(parser.parse(sentence).count for sentence in sentences)
