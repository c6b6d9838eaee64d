import re
from itertools import islice
from random import Random

import pytest

import wofp
from tests.reference.comparison import sentences
from tests.reference.random_grammars import random_grammar
from wofp.results.chains import bracketing

TOPICS = """
start S
feature subj
feature obj
feature comp
rule S -> head:V subj! obj! comp!
order svo: subj - stored < self, self < situ - subj, choose topic? from obj, store topic
order matrix (svo): place stored?, stored < situ, stored < self
frame likes: subj:NP[] as experiencer, obj:NP[] as theme
frame thinks: subj:NP[] as experiencer, comp:S[] as theme
compact S
word Kim, Lee, beans: NP
word likes: V is svo takes likes
word thinks: V is matrix takes thinks
"""


def first(parser, sentence):
    return bracketing(next(parser.parse(sentence).analyses()))


@pytest.fixture(scope="module")
def german():
    return wofp.load("german")


def test_nothing_is_indexed_if_nothing_has_moved():
    assert first(wofp.loads(TOPICS), "Kim thinks Lee likes beans") == (
        "[S Kim thinks [S Lee likes beans]]"
    )


def test_a_trace_follows_a_head_that_is_not_final():
    assert first(wofp.loads(TOPICS), "beans Kim thinks Lee likes") == (
        "[S [NP beans]_i Kim thinks [S Lee likes t_i]]"
    )


def test_a_grammar_without_frames_or_heads():
    parser = wofp.loads("start S\nphrase S -> A Gap A\nphrase Gap ->\nword a: A")
    assert first(parser, "a a") == "[S a a]"


# (3), (7b), (7c), (11) and (12b) of Laenzlinger, Ulmann and Wehrli, and what follows from them.
@pytest.mark.parametrize(
    "expected",
    [
        "[S [NP Die Kinder]_i haben_j t_i [VP diesen Bericht gelesen] t_j]",
        "[S [NP Sie]_i hat_j t_i [VP [NP ihm]_k t_l erlaubt] t_j [CP PRO_k das Buch anzusehen]_l]",
        "[S [NP Sie]_i schien_j t_i [VP t_i [VP ihn gesehen] zu haben] t_j]",
        "[S [AdvP Gestern]_i hat_j [NP sie]_k [NP der Professor]_l [VP t_i t_m versucht] t_j"
        " [VP PRO_l t_k zu küssen]_m]",
        "[AdvC weil [S [NP das Fahrrad]_i [NP niemand]_j [VP PRO_j t_i zu reparieren]_k t_l"
        " verspricht [VP PRO_j t_k zu versuchen]_l]]",
        "[AdvC weil [S [NP das Buch]_i der Mann t_i liest]]",
        "[AdvC weil [S er t_i hat [VP [VP schlafen] wollen]_i]]",
        "[S [NP Das Buch]_i wird_j t_i [VP t_i gelesen] t_j]",
        "[S [VP t_j Gelesen]_i hat_k er t_i t_k [NP das Buch]_j]",
    ],
)
def test_german_chains(german, expected):
    words = re.sub(r"\[\w+|\b(t|PRO)_\w|_\w|\]", "", expected).split()
    assert first(german, " ".join(words)) == expected


@pytest.mark.parametrize("family", ["context-free", "stores", "adjunction", "clauses"])
def test_any_tree_keeps_its_words_in_order_and_binds_its_traces(family):
    checked = 0
    for seed in range(15):
        random = Random(seed)
        text, tokens = random_grammar(random, family, 4)
        parser = wofp.loads(text)
        for sentence in islice(sentences(random, tokens), 8):
            for analysis in islice(parser.parse(sentence).analyses(), 5):
                line = bracketing(analysis)
                assert re.findall(r"w\d+b?", line) == re.findall(r"w\d+b?", sentence)
                assert set(re.findall(r"\bt_(\w)", line)) == set(re.findall(r"\]_(\w)", line))
                checked += 1
    assert checked > 20
