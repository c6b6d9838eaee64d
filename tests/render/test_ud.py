import json
import random
import unicodedata
from pathlib import Path

import conllu
import pytest
from click.testing import CliRunner

import wofp
from tests.universal import arcs, faults, ud_of
from wofp.cli.parse import command as parse_command
from wofp.cli.testsuite import command as suite_command
from wofp.errors import GrammarError
from wofp.text.tokens import GivenToken

EXAMPLES = Path(__file__).parents[2] / "examples"
SMALL = EXAMPLES / "ud.wog"


def small(more=""):
    return wofp.loads(SMALL.read_text("utf-8") + more)


@pytest.fixture(scope="module")
def parser():
    return small()


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        (
            "Kim will sleep in the park.",
            "Kim/nsubj/sleep will/aux/sleep sleep/root in/case/park the/det/park park/obl/sleep"
            " ./punct/sleep",
        ),
        (
            "Kim and Sandy, and dogs sleep",
            "Kim/nsubj/sleep and/cc/Sandy Sandy/conj/Kim ,/punct/dogs and/cc/dogs dogs/conj/Kim"
            " sleep/root",
        ),
        (
            "dogs sleep (out of park)",
            "dogs/nsubj/sleep sleep/root (/punct/park out/case/park of/fixed/out park/obl/sleep"
            " )/punct/park",
        ),
        ("dogs sleep blorp", "dogs/nsubj/sleep sleep/root blorp/dep/sleep"),
    ],
)
def test_content_words_are_heads(parser, sentence, expected):
    assert arcs(ud_of(parser, sentence)) == expected


@pytest.mark.parametrize(
    ("statement", "arc"),
    [
        ("ud subj in with aux -> nsubj:pass", "dogs/nsubj:pass/see"),
        ("ud subj in with cop -> nsubj:pass", "dogs/nsubj/see"),
        ("ud obj is PROPN -> iobj", "Kim/iobj/see"),
        ("ud obj is NOUN -> iobj", "Kim/obj/see"),
        ("ud obj:NP in VP lemma see -> iobj", "Kim/iobj/see"),
        ("ud det -> det up", "the/det/see"),
        ("ud subj -> head\nud head:VP -> cop", "Kim/obj/dogs"),
        ('ud obj after "see" -> iobj', "Kim/iobj/see"),
        ('ud obj after "," -> iobj', "Kim/obj/see"),
        ("category Nominal = NP | N\nud subj:Nominal -> expl", "dogs/expl/see"),
    ],
)
def test_the_last_statement_that_fits_holds(statement, arc):
    assert arc in arcs(ud_of(small(statement), "the dogs will see Kim")).split()


def test_statements_can_be_dropped(tmp_path):
    (tmp_path / "own.wog").write_text(f'import "{SMALL.as_posix()}"\ndrop ud subj\n')
    own = wofp.load(tmp_path / "own.wog")
    assert arcs(ud_of(own, "Kim sleep")) == "Kim/dep/sleep sleep/root"


def test_a_contraction_is_a_multiword_token(tmp_path):
    parser = small("word inne: P[fused=yes] lemma in\nud P[fused=yes] -> ADP + the DET det\n")
    text = ud_of(parser, "dogs sleep inne park")
    assert "3-4\tinne\t" in text
    assert "in/case/park the/det/park" in arcs(text)
    assert not faults(text, tmp_path)


def test_a_word_with_a_clitic_is_a_multiword_token():
    more = 'clitic "=que": Conj\nphrase NP -> conjunct:NP conjunct:NP head:Conj'
    text = ud_of(small(more), "Kim dogsque sleep")
    assert "2-3\tdogsque\t" in text
    assert arcs(text) == "Kim/nsubj/sleep dogs/conj/Kim que/cc/dogs sleep/root"


def test_the_words_of_a_given_token_stay_together(parser, tmp_path):
    tokens = ["dogs", "sleep", GivenToken("i'th", ("in", "the")), "park"]
    text = ud_of(parser, "dogs sleep i'th park", tokens=tokens)
    assert "3-4\ti'th\t" in text
    assert not faults(text, tmp_path)


def test_forms_are_as_typed(parser):
    (sentence,) = conllu.parse(ud_of(parser, "„Kim“  see\u00a0the do\u00adgs Zoe\u0308."))
    assert sentence.metadata["text"] == "„Kim“ see the do\u00adgs Zoë."
    assert [t["form"] for t in sentence] == [
        "„",
        "Kim",
        "“",
        "see",
        "the",
        "do\u00adgs",
        "Zoë",
        ".",
    ]


@pytest.mark.parametrize(
    "more", ["", 'tokens split "-/"', "tokens unspaced", 'clitic "=and": Conj']
)
def test_any_input_is_valid(more, tmp_path):
    parser, choose = small(more), random.Random(1)
    parts = [
        *"„“()-/=.,_#|€\t\u00ad\u0308",
        " ",
        " ",
        " ",
        "Kim",
        "and",
        "sleep",
        "out of",
        "é",
        "…",
    ]
    sentences = ["".join(choose.choices(parts, k=choose.randint(1, 9))) for _ in range(60)]
    sentences = [each for each in sentences if parser.parse(each).tokens]
    text = "".join(ud_of(parser, each, number) for number, each in enumerate(sentences, 1))
    assert not faults(text, tmp_path)
    typed = [" ".join(unicodedata.normalize("NFC", each).split()) for each in sentences]
    assert [line[9:] for line in text.split("\n") if line.startswith("# text")] == typed


def test_the_validator_finds_a_fault(parser, tmp_path):
    assert "nsubject" in faults(ud_of(parser, "Kim sleep").replace("nsubj", "nsubject"), tmp_path)


def test_a_grammar_without_a_mapping_is_warned_of(tmp_path):
    arguments = ["-g", str(EXAMPLES / "robust.wog"), "-f", "ud", "Kim sleeps."]
    result = CliRunner().invoke(parse_command, arguments)
    assert "no `ud` statements" in result.stderr
    assert arcs(result.stdout) == "Kim/dep/sleeps sleeps/root ./punct/sleeps"
    assert not faults(result.stdout, tmp_path)


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("ud N -> NOUNS", "is no tag"),
        ("ud subj -> subject", "is no relation"),
        ("ud subj -> root", "is no relation"),
        ("ud subj -> nsubj:Pass", "is no subtype"),
        ("ud N -> [case=Nom]", "is no feature"),
        ("ud N -> [Case=nom]", "is no value"),
        ("ud N -> NOUN up", "needs a relation"),
        ('ud P -> ADP + "a b" DET', "is no word"),
        ("ud N is NOUN is X -> NOUN", "twice"),
    ],
)
def test_what_would_be_invalid_is_refused(statement, message):
    with pytest.raises(GrammarError, match=message):
        small(statement)


def treebank(*sentences):
    """A sentence is words like `form/relation/head`, where the head is a number."""
    return "".join(
        "".join(
            f"{number}\t{form}\t_\t_\t_\t_\t{head}\t{relation}\t_\t_\n"
            for number, word in enumerate(sentence.split(), 1)
            for form, relation, head in [word.split("/")]
        )
        + "\n"
        for sentence in sentences
    )


def test_the_forms_of_a_treebank_are_kept(tmp_path):
    (tmp_path / "in.conllu").write_text(treebank("„/_/_ Kim/_/_ “/_/_ sleep/_/_"), "utf-8")
    arguments = ["-g", str(SMALL), "-f", "ud", "-i", str(tmp_path / "in.conllu")]
    result = CliRunner().invoke(parse_command, arguments)
    assert arcs(result.stdout) == "„/punct/Kim Kim/nsubj/sleep “/punct/Kim sleep/root"


def test_a_treebank_is_scored_over_all_its_sentences(tmp_path):
    (tmp_path / "gold.conllu").write_text(
        treebank(
            "Kim/nsubj:pass/2 see/root/0 dogs/iobj/2 in/case/5 park/nmod/3",
            "dogs/nsubj/2 sleep/root/0 soundly/advmod/2",
        )
    )

    def run(*options):
        arguments = [str(tmp_path / "gold.conllu"), "-g", str(SMALL), *options]
        return CliRunner().invoke(suite_command, arguments)

    scores = json.loads(run("-f", "json").stdout)["summary"]["attachment"]
    assert scores == {
        "trees": {"right": 1, "total": 2},
        "unlabelled": {"right": 4, "total": 8},
        "labelled": {"right": 3, "total": 8},
        "content_unlabelled": {"right": 3, "total": 7},
        "content_labelled": {"right": 2, "total": 7},
        "subjects_objects": {"right": 1, "found": 2, "total": 3, "f1": 0.4},
        "errors": [
            {"gold": "iobj", "found": "obj", "head_is_right": True, "count": 1},
            {"gold": "nmod", "found": "obl", "head_is_right": False, "count": 1},
        ],
    }
    robust = run("--robust")
    assert robust.exit_code == 1
    assert "Unlabelled attachment: 7 of 8 (87.5%)" in robust.stdout
    assert "nmod taken for obl, with the wrong head" in robust.stdout
