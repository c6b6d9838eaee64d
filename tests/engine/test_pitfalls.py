"""Faults that users have reported in the parsers of other grammar tools."""

import itertools
import os
import subprocess
import sys

import pytest

import wofp

BINARY = "start S\nphrase S -> S S\nword x: S\n"

CASES = """
start S
share num
phrase S -> NP[case=nom, num=?n] head:V[num=?n] NP[case=acc]?
phrase NP[case=?c] -> Det[case=?c, num=?n] head:N[num=?n]
word the: Det[case=nom|acc]
word dog, cat: N[num=sg]
word saw: V
word "New York": NP[num=sg]
"""


def first_tree(grammar, sentence):
    return next(wofp.loads(grammar).parse(sentence).analyses()).tree


def test_a_unary_cycle_ends_with_a_tree():
    parse = wofp.loads("start S\nphrase S -> A\nphrase A -> S\nword x: A").parse("x")
    assert parse.count == 1
    assert [node.category for node in next(parse.analyses()).tree.walk()] == ["S", "A"]


def test_a_cycle_through_empty_daughters_ends():
    parser = wofp.loads("start S\nrule S -> head:S E\nphrase E ->\nword x: S")
    assert parser.parse("x").count == 1


def test_an_empty_rule_gives_one_analysis():
    parse = wofp.loads('start S\nphrase S -> D "x"\nphrase D ->').parse("x")
    assert parse.count == 1
    assert [child.positions for child in next(parse.analyses()).tree.children] == [(0,), ()]


def test_a_verb_unmarked_for_number_shows_its_subjects():
    verb = first_tree(CASES, "the dog saw").spine
    assert (verb.word, verb.features) == ("saw", {"num": "sg"})


def test_one_rule_serves_two_cases_in_one_sentence():
    subject, _, thing = first_tree(CASES, "the dog saw the cat").children
    assert [np.children[0].features["case"] for np in (subject, thing)] == ["nom", "acc"]


def test_a_variable_can_be_shared_and_constrained():
    parser = wofp.loads(
        "start S\nphrase S -> A[f=?x & p|q] A[f=?x]\nword p: A[f=p]\nword q: A[f=q]\nword r: A[f=r]"
    )
    assert [parser.parse(s).count for s in ("p p", "q q", "p q", "r r")] == [1, 1, 0, 0]


def test_an_entry_of_several_words_matches_adjacent_tokens():
    assert first_tree(CASES, "New York saw").children[0].positions == (0, 1)
    assert wofp.loads(CASES).parse("New saw York").count == 0


def test_no_state_leaks_from_one_sentence_to_the_next():
    parser = wofp.load("german-v2")

    def result(sentence):
        parse = parser.parse(sentence)
        trees = [[(n.category, n.features) for n in a.tree.walk()] for a in parse.analyses()]
        return parse.count, parse.edges, trees

    before = result("Ein Buch haben die Eltern dem Sohn gegeben.")
    assert result("Die Eltern geben dem Sohn ein Buch.") != before
    assert result("Ein Buch haben die Eltern dem Sohn gegeben.") == before


@pytest.mark.parametrize(
    "keyword", ["phrase S -> S S", "compact S\nrule S -> head:S S where head < S"]
)
def test_ambiguity_is_counted_without_building_trees(keyword):
    parse = wofp.loads(f"start S\n{keyword}\nword x: S").parse("x " * 25)
    assert parse.count == 1_289_904_147_324
    assert next(parse.analyses()).tree.positions == tuple(range(25))


def test_every_tree_comes_once():
    trees = [
        tuple(node.positions for node in analysis.tree.walk())
        for analysis in wofp.loads(BINARY).parse("x " * 7).analyses()
    ]
    assert len(trees) == len(set(trees)) == 132


def test_interchangeable_daughters_give_one_analysis():
    parser = wofp.loads("start S\nrule S -> head:V X X\nword v: V\nword x: X")
    assert {parser.parse(" ".join(order)).count for order in itertools.permutations("vxx")} == {1}


def test_the_order_of_analyses_does_not_depend_on_hashing():
    script = """if True:
        import wofp
        parser = wofp.loads('''start S
        \rrule S -> head:S a:(S|T) b:T?
        \rorder t: choose d? from args, store d, place stored?, stored < self
        \rword x: S[f=p|q] is t; T[g=r]; T[g=s]''')
        for analysis in parser.parse("x x x").analyses():
            print([(n.category, n.role, n.positions, n.features) for n in analysis.tree.walk()])
    """.replace("        \r", "")
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in ("0", "1", "2")
    }
    assert len(outputs) == 1
    assert outputs.pop().count(b"\n") > 50


@pytest.mark.parametrize("length", [62, 63, 64, 65, 66, 130])
@pytest.mark.parametrize(
    "rules",
    [
        "phrase S -> X head:S\nword v: S",
        "rule S -> head:X mod:S\norder before: self < mod\nwords X: is before\nword v: S",
        "rule S -> head:V X*\norder last: args < self\nword v: V is last",
    ],
)
def test_yields_wider_than_a_machine_word(rules, length):
    parser = wofp.loads(f"start S\nword x: X\n{rules}")
    parse = parser.parse("x " * (length - 1) + "v")
    assert parse.count == 1
    assert next(parse.analyses()).tree.positions == tuple(range(length))
    assert parser.parse("x " * (length - 2) + "v x").status == "rejected"
