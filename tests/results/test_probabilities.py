import itertools
import json
import random

import nltk
import pytest
from click.testing import CliRunner

import wofp
from tests import nltk_peer
from wofp.cli.parse import command
from wofp.language.nltk import read_productions


def load(tmp_path, text, name="g.pcfg"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return nltk_peer.parsers(tmp_path / name)


def probabilities(parser, sentence):
    return [analysis.probability for analysis in parser.parse(sentence).analyses()]


@pytest.mark.parametrize("seed", range(6))
def test_analyses_have_nltks_probabilities_in_falling_order(seed, tmp_path):
    text = nltk_peer.random_pcfg(random.Random(seed))
    peer = nltk.InsideChartParser(nltk.PCFG.fromstring(text))
    sentences = [words for size in (1, 2, 3) for words in itertools.product("ab", repeat=size)]
    expected = [[tree.prob() for tree in nltk_peer.trees(peer, words)] for words in sentences]
    assert max(map(len, expected)) > 1
    for parser in load(tmp_path, text):
        for words, theirs in zip(sentences, expected, strict=True):
            ours = probabilities(parser, " ".join(words))
            assert ours == sorted(ours, reverse=True) == pytest.approx(theirs, rel=1e-9, abs=0)


def test_json_and_text_show_the_probability(tmp_path):
    load(tmp_path, "S -> A [0.5] | B [.5]\nA -> 'a' [0.2] | 'b' [0.8]\nB -> 'a' [1]")
    arguments = ["-g", str(tmp_path / "g.pcfg"), "-n", "2", "a"]
    record = json.loads(CliRunner().invoke(command, [*arguments, "--format", "json"]).stdout)
    assert [(a["probability"], a["cost"]) for a in record["analyses"]] == [(0.5, 0), (0.1, 0)]
    assert "Analysis 2 of 2, probability 0.1" in CliRunner().invoke(command, arguments).stdout


def test_other_grammars_have_no_probability():
    assert probabilities(wofp.loads("start S\nword a: S cost 2"), "a") == [None]


def test_cost_ranks_before_probability_in_rules_of_any_order():
    parser = wofp.loads("""
        start S
        rule S -> head:V obj:N probability 0.9 cost 1
        rule S -> head:V subj:N probability 0.05
        rule S -> head:V iobj:N probability 0.1
        word v: V probability 0.5
        word n: N
    """)
    found = [(each.cost, each.probability) for each in parser.parse("n v").analyses()]
    assert found == [(0, 0.05), (0, 0.025), (1, 0.45)]


def test_trees_too_improbable_for_a_float_are_still_ranked(tmp_path):
    text = "S -> A S [0.5] | 'b' [0.5]\nA -> X [0.00000001] | Y [0.00000002] | 'c' [1.0]\n"
    for parser in load(tmp_path, text + "X -> 'a' [1.0]\nY -> 'a' [1.0]"):
        best = next(parser.parse("a " * 60 + "b").analyses())
        assert best.probability == 0 and "X" not in {node.category for node in best.tree.walk()}


def test_zero_repeats_and_cycles(tmp_path):
    text = "S -> A | S [0.3] | 'a' [0.2] | 'a' [0.5]\nA -> 'a' [1.0]"
    for parser in load(tmp_path, text, "named.cfg"):
        assert probabilities(parser, "a") == [0.5, 0]


def test_probability_is_no_reserved_word():
    parser = wofp.loads("start S\nphrase S -> A probability 1\nword a: A; probability; 1")
    assert parser.parse("a a a").count == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("S -> 'a' [0.5] | 'b' [0.4]", "1:1: error: the probabilities of `S` sum to 0.9, not 1"),
        ("S -> 'a'", "1:1: error: the probabilities of `S` sum to 0, not 1"),
        ("S -> 'a' [0.5]\nS -> 'b' [5]", "2:10: error: a probability cannot be greater than 1"),
        ("S -> 'a' [0.5.]", "1:10: error: `0.5.` is no number"),
        ("S -> 'a' [1] | 'b'", "1:16: warning: this alternative has no probability"),
    ],
)
def test_faulty_probabilities(text, message):
    _, (problem,) = read_productions(text, "g", False, True)
    assert message in str(problem)


@pytest.mark.parametrize("clauses", ["probability 1.5", "probability 0.1 probability 0.2"])
def test_faulty_probabilities_in_wog(clauses):
    with pytest.raises(wofp.GrammarError, match="2:.*probability"):
        wofp.loads(f"start S\nphrase S -> A {clauses}\nword a: A")
