"""The library as a hand-written grammar uses it. Converted ones are in tests/language/matrix."""

import wofp
from tests.manual import ROOT, fences
from tests.questionnaires import misjudged
from wofp.workbench.checking import report


def test_the_example_of_the_manual(tmp_path):
    (fence,) = fences("wog", [ROOT / "docs" / "grammars" / "typology.md"])
    (tmp_path / "welsh.wog").write_text(fence.text, "utf-8")
    assert report(str(tmp_path / "welsh.wog"))[1] == []
    good = "gwelodd Siôn ddraig | gwnaeth Siôn weld draig"
    bad = "*Siôn gwelodd ddraig | *gwnaeth weld Siôn draig | *weld Siôn draig"
    assert misjudged(wofp.loads(fence.text), f"{good} | {bad}") == []


def test_one_statement_makes_conjuncts_agree_in_case():
    grammar = """
    import typology/coordination
    start S
    stem he: any-noun[case=nom]
    stem him: any-noun[case=acc]
    stem run: intransitive-verb[subj.case=nom]
    word and: Conj[links=NP[], pattern=mono, side=before]
    """
    assert misjudged(wofp.loads(grammar), "he and him run | him and him run") == []
    agreeing = wofp.loads(grammar + "words N: [case=?c, joint.case=?c]")
    assert misjudged(agreeing, "he he and he run | *he and him run | *him and him run") == []
