"""Sato's closing claim: languages differ in their words and types, and share their rules."""

import pytest

import wofp
from tests.grammars.orders import accepted


def rules(name):
    return {rule.place for rule in wofp.load(name).grammar.rules}


def test_english_and_dutch_have_no_rule_of_their_own():
    assert rules("english") == rules("dutch")
    assert rules("english") <= rules("german-v2")


@pytest.mark.parametrize("grammar", ["english", "examples/subjectless-vp.wog"])
def test_ring_up(grammar, monkeypatch, request):
    monkeypatch.chdir(request.config.rootpath)
    found = accepted(wofp.load(grammar), ["I", "ring", "John", "up"])
    assert found == {"I ring John up": 1, "I ring up John": 1}


def test_dutch_dependencies_cross():
    parse = wofp.load("dutch").parse("dat Jan Piet Marie zag helpen zwemmen")
    clauses = [node for node in next(parse.analyses()).tree.walk() if node.category == "S"]
    pairs = [[child.word for child in clause.children if child.word] for clause in clauses]
    assert pairs == [["Jan", "zag"], ["Piet", "helpen"], ["Marie", "zwemmen"]]


def test_a_dutch_cluster_of_infinitives_has_one_order():
    parts = ["dat ik hem het boek", "zal", "laten", "lezen"]
    assert list(accepted(wofp.load("dutch"), parts)) == ["dat ik hem het boek zal laten lezen"]


@pytest.mark.parametrize(
    ("name", "orders"),
    [
        ("v1-v", {"v a b", "v b a"}),
        ("v2-v", {"a v b", "b v a"}),
        ("disl-mtrx-v2-v", {"a v b", "b v a"}),
        ("vf-v", {"a b v", "b a v"}),
        ("svo-v", {"a v b"}),
    ],
)
def test_the_library_serves_other_rules(name, orders):
    parser = wofp.loads(
        "import order-types\nstart S\nrule S -> head:V subj:A obj:B\n"
        f"word v: V is {name}\nword a: A\nword b: B\n"
    )
    assert accepted(parser, "vab", "") == dict.fromkeys(orders, 1)
