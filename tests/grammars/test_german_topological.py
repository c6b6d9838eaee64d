import pytest

import wofp
from tests.grammars.orders import GEGEBEN, accepted, satos_eighteen


@pytest.fixture(scope="module")
def parser():
    return wofp.load("german-topological")


def test_the_fields_of_penns_figure_2(parser):
    (analysis,) = parser.parse("Dem Mann habe ich das Buch gegeben").analyses()
    assert [(field.name, field.positions) for field in analysis.fields if field.depth == 0] == [
        ("vf", (0, 1)),
        ("cf", (2,)),
        ("mf", (3, 4, 5)),
        ("vc", (6,)),
    ]


def test_it_accepts_the_orders_of_german_v2(parser):
    assert sorted(accepted(parser, GEGEBEN)) == sorted(satos_eighteen())


def test_a_noun_phrase_covers_its_region_and_a_part_of_the_nachfeld(parser):
    parse = parser.parse("Ich habe einen Mann gesehen mit einem Hund.")
    objects = {
        node.positions
        for analysis in parse.analyses()
        for node in analysis.tree.children
        if node.role == "obj"
    }
    assert objects == {(2, 3), (2, 3, 5, 6, 7)}


def test_nothing_is_stored(parser):
    assert not parser.grammar.stores
    analysis = next(parser.parse("Das Buch gelesen hat der Mann nicht, der schläft.").analyses())
    assert not any(node.dislocated for node in analysis.tree.walk())
