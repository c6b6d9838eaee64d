import pytest

from tests.suites.samples import TREEBANK
from wofp.suites.items import Dependency, Gold, GoldArgument


def test_a_treebank_item_has_its_annotation(opened):
    (item,) = opened(TREEBANK, "treebank").items()
    assert (item.sentence, item.id, item.length) == ("Er ist im Haus.", "s1", 4)
    fields = ((0, "vf"), (2, "cf"), (5, "mf"), (6, "nf"), (7, "vc"))
    words = (
        Dependency(0, 5, "nsubj"),
        Dependency(2, 5, "cop"),
        Dependency(5, 5, "case"),
        Dependency(6, 5, "det"),
        Dependency(7, 0, "root"),
        Dependency(11, 5, "punct"),
    )
    assert item.gold == Gold((GoldArgument("subj", 0, (7, 2)),), fields, words)


@pytest.mark.parametrize("sign", [": ", " = "])
def test_a_treebank_names_its_grammar_and_phenomena(opened, sign):
    comments = f"# grammar{sign}toy\n# Phenomenon{sign}V2\n# sent_id"
    suite = opened(TREEBANK.replace("# sent_id", comments), "treebank")
    assert (suite.grammar.name, next(suite.items()).phenomena) == ("toy", ("V2",))
