import shutil
import subprocess
from xml.etree import ElementTree

import conllu
import pytest

import wofp
from tests.render.samples import AWKWARD, SENTENCE, analysis, awkward_grammar, chain
from wofp.render import exports

SVG = "{http://www.w3.org/2000/svg}"


def exported(name, *analyses):
    form = exports.load(name)
    items = [exports.Exported(a, " ".join(a.tokens), n) for n, a in enumerate(analyses, 1)]
    return "".join(form.document(map(form.write, items)))


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    parser = wofp.load(awkward_grammar(tmp_path_factory.mktemp("grammar")))
    return next(parser.parse(" ".join(AWKWARD)).analyses())


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def test_discbracket_is_read_by_nltk(awkward):
    from nltk import Tree

    several = analysis("das Buch, hat der New York gelesen.")
    first, second, third = exported("discbracket", analysis(), several, awkward).splitlines()
    assert first == (
        "(S (VP (NP (Det 0=das) (N 1=Buch)) (NP (Det 3=der) (N 4=Mann)) (V 5=gelesen))"
        " (Aux 2=hat) (PUNCT 6=.))"
    )
    leaves = [f"{position}={token}" for position, token in enumerate(several.tokens)]
    assert sorted(Tree.fromstring(second).leaves()) == leaves
    words = [leaf.split("=", 1)[1] for leaf in Tree.fromstring(third).leaves()]
    assert [word.replace("#RRB#", ")") for word in words] == AWKWARD


def test_negra_lists_words_then_phrases_below_their_parents(awkward):
    lines = exported("export", analysis(), awkward).splitlines()
    marks = [line.split()[:2] for line in lines if "\t" not in line]
    assert marks == [["#FORMAT", "4"], ["#BOS", "1"], ["#EOS", "1"], ["#BOS", "2"], ["#EOS", "2"]]
    rows = [line.split("\t") for line in lines[2 : lines.index("#EOS 1")]]
    phrases = {row[0][1:]: row for row in rows[7:]}
    assert [row[0] for row in rows[:7]] == list(analysis().tokens)
    assert phrases[rows[1][5]][2:5] == ["NP", "case=acc", "obj"]
    assert [row[2] for row in rows if row[5] == "0"] == ["S"]
    assert all(row[5] == "0" or row[5] > number for number, row in phrases.items())
    words = [line.split("\t")[0] for line in lines[lines.index("#EOS 1") + 2 :]][: len(AWKWARD)]
    assert words == [{"%%": "%\\%", "#500": "\\#500"}.get(word, word) for word in AWKWARD]


def test_negra_refuses_more_phrases_than_it_can_number(monkeypatch):
    monkeypatch.setattr(exports.load("export"), "_LAST", 509)
    with pytest.raises(wofp.WofpError, match="500 phrases"):
        exported("export", chain(11))


def test_conllu_has_the_dependencies_of_the_heads(awkward):
    first, second = conllu.parse(exported("conllu", analysis(), awkward))
    assert [(word["form"], word["head"], word["deprel"]) for word in first] == [
        ("das", 2, "det"),
        ("Buch", 6, "obj"),
        ("hat", 0, "root"),
        ("der", 5, "det"),
        ("Mann", 6, "subj"),
        ("gelesen", 3, "comp"),
        (".", 3, "punct"),
    ]
    assert (first[0]["feats"], first[5]["lemma"]) == ({"case": "acc"}, "lesen")
    assert [word["form"] for word in second] == AWKWARD
    assert second.to_tree().token["id"] == 1


def test_conllu_keeps_the_spacing_of_the_sentence():
    (sentence,) = conllu.parse(exports.load("conllu").write(exports.Exported(analysis(), SENTENCE)))
    assert [word["form"] for word in sentence if word["misc"]] == ["gelesen"]


def test_svg_has_the_words_in_order_and_the_fields(awkward):
    first, second = ElementTree.fromstring(exported("svg", analysis(), awkward)).findall(
        SVG + "svg"
    )
    assert int(second.get("y")) == int(first.get("height"))
    assert {"vf", "cf", "mf", "vc", "obj"} <= {text.text for text in first.iter(SVG + "text")}
    words = [text for text in second.iter(SVG + "text") if text.get("font-style")]
    assert [word.text for word in sorted(words, key=lambda w: float(w.get("x")))] == AWKWARD


@needs("dot")
def test_graphviz_draws_the_words_as_they_are(awkward):
    source = exported("dot", awkward).encode()
    done = subprocess.run(["dot", "-Tsvg"], input=source, capture_output=True, check=True)
    texts = sorted(ElementTree.fromstring(done.stdout).iter(SVG + "text"), key=_across)
    assert [text.text for text in texts if text.get("font-style")] == AWKWARD


def _across(text):
    return float(text.get("x"))


@needs("pdflatex")
def test_latex_compiles(awkward, tmp_path):
    if not subprocess.run(["kpsewhich", "forest.sty"], capture_output=True).stdout:
        pytest.skip("forest is not installed")
    (tmp_path / "trees.tex").write_text(exported("latex", analysis(), awkward))
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "trees.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1000:]
    assert "(2 pages" in done.stdout


@pytest.mark.parametrize("name", exports.FORMATS)
def test_empty_nodes_and_lone_words_are_written(name):
    grammar = "start S\nstart A\nphrase S -> head:E A A\nphrase E ->\nword word: A"
    for sentence in ("word", "word word"):
        assert "word" in exported(name, analysis(sentence, grammar))
