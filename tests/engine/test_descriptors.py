"""Descriptors that say what their field holds, and regions that are spliced into others."""

import pytest

import wofp
from tests.reference.comparison import compare

WORDS = """
start S
phrase S -> W+
topology outer
word a: W in x
word b: W in y
region unused -> x y
"""


def layouts(topology, sentence):
    parser = wofp.loads(WORDS + topology)
    assert not compare(parser, sentence, True)[1]
    return [
        [(field.name, field.depth, field.positions) for field in analysis.fields]
        for analysis in parser.parse(sentence).analyses()
    ]


def test_a_field_holds_only_the_region_that_its_descriptor_names():
    topology = "region outer -> f:x g\nfield f -> y\nfield g -> x | y"
    assert layouts(topology, "a b") == [[("f", 0, (0,)), ("g", 0, (1,))]]
    assert layouts(topology, "b b") == []


def test_a_plain_descriptor_does_not_gain_that_region():
    assert layouts("region outer -> f:x f\nfield f -> y", "a a") == []


@pytest.mark.parametrize("descriptors", ["f* f:x?", "f:x* f*", "f+\nregion outer -> f:x f:x"])
def test_a_bracketing_that_two_descriptors_allow_counts_once(descriptors):
    assert layouts(f"region outer -> {descriptors}\nfield f -> x", "a a") == [[("f", 0, (0, 1))]]


def test_synchronisation_knows_the_field_by_its_name():
    assert layouts("region outer -> f:x+\nW matches f", "a a") == [[("f", 0, (0, 1))]]
    assert layouts("region outer -> f:x+\nf matched_by S", "a a") == []


def test_a_spliced_region_gives_its_fields_to_the_outer_one():
    topology = "region outer -> x pair+\nregion pair -> x y"
    fields = [("x", 0, (0, 1)), ("y", 0, (2,)), ("x", 0, (3,)), ("y", 0, (4,))]
    assert layouts(topology, "a a b a b") == [fields]
