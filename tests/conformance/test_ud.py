"""The bundled mappings give valid Universal Dependencies, also for what the grammars reject."""

from functools import cache
from pathlib import Path

import pytest

import wofp
from tests.universal import arcs, faults, items_of, ud_of, ud_of_items

EXAMPLES = Path(__file__).parents[2] / "examples"

load = cache(wofp.load)


@pytest.mark.parametrize("name", ["german", "serbo-croatian", "latin"])
def test_every_sentence_of_a_suite_is_valid_and_mapped(name, tmp_path):
    parser, items = load(name), items_of(EXAMPLES / f"{name}.tsv")
    text = ud_of_items(parser, items)
    assert not faults(text, tmp_path)
    trees = zip(items, text.split("\n\n"), strict=False)
    unmapped = [
        arcs(tree)
        for item, tree in trees
        if ("\tdep\t" in tree or "\tX\t" in tree) and parser.parse(item.sentence).count
    ]
    assert not unmapped


@pytest.mark.parametrize(
    ("name", "file"), [("german", "de_gsd-ud-dev"), ("serbo-croatian", "hr_set-ud-dev")]
)
def test_real_text_is_valid(name, file, data, tmp_path):
    items = items_of(data / "treebanks" / f"{file}.conllu")[::30]
    assert not faults(ud_of_items(load(name), items), tmp_path)


@pytest.mark.parametrize(
    ("name", "sentence", "expected"),
    [
        (
            "german",
            "Sie ist zum Arzt gegangen",
            "Sie/nsubj/gegangen ist/aux/gegangen zu/case/Arzt dem/det/Arzt Arzt/obl/gegangen"
            " gegangen/root",
        ),
        (
            "german",
            "Er sagt, dass die drei Hunde müde sind",
            "Er/nsubj/sagt sagt/root ,/punct/müde dass/mark/müde die/det/Hunde drei/nummod/Hunde"
            " Hunde/nsubj/müde müde/ccomp/sagt sind/cop/müde",
        ),
        (
            "german",
            "Er versucht zu schlafen",
            "Er/nsubj/versucht versucht/root zu/mark/schlafen schlafen/xcomp/versucht",
        ),
        ("latin", "Arma virumque canō", "Arma/obj/canō virum/conj/Arma que/cc/virum canō/root"),
        (
            "latin",
            "Puer venit rosamque laudat",
            "Puer/nsubj/venit venit/root rosam/obj/laudat que/cc/laudat laudat/conj/venit",
        ),
        (
            "latin",
            "Et puer et puella veniunt",
            "Et/cc/puer puer/nsubj/veniunt et/cc/puella puella/conj/puer veniunt/root",
        ),
        (
            "serbo-croatian",
            "Taj mi je pesnik napisao knjigu",
            "Taj/det/pesnik mi/iobj/napisao je/aux/napisao pesnik/nsubj/napisao napisao/root"
            " knjigu/obj/napisao",
        ),
    ],
)
def test_trees(name, sentence, expected):
    assert arcs(ud_of(load(name), sentence)) == expected
