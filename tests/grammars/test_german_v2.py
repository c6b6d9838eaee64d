import pytest

import wofp
from tests.grammars.orders import GEBEN, GEGEBEN, accepted, satos_eighteen, satos_six

ADVERBS = "heimlich gern gestern heute jetzt bald dann oft immer nie hier dort da oben ja doch"


@pytest.fixture(scope="module")
def parser():
    return wofp.load("german-v2")


def dislocated(parse):
    tree = next(parse.analyses()).tree
    return [(node.role, node.positions) for node in tree.walk() if node.dislocated]


def test_six_orders_of_a_simple_clause(parser):
    assert accepted(parser, GEBEN) == dict.fromkeys(satos_six(), 1)


def test_eighteen_orders_with_an_auxiliary(parser):
    found = accepted(parser, GEGEBEN)
    assert found == dict.fromkeys(satos_eighteen(), 1)
    assert len(found) == 18


def test_a_question_mark_adds_the_verb_first_orders(parser):
    questions = accepted(parser, GEBEN, "?").keys() - accepted(parser, GEBEN).keys()
    assert len(questions) == 6
    assert all(order.startswith("geben") for order in questions)


def test_an_auxiliary_takes_a_flat_clause(parser):
    tree = next(parser.parse("Ein Buch haben die Eltern dem Sohn gegeben.").analyses()).tree
    clause, auxiliary = tree.children
    assert auxiliary.word == "haben"
    assert clause.positions == (0, 1, 3, 4, 5, 6, 7)
    assert [node.role for node in clause.children] == ["obj", "subj", "iobj", "head"]


@pytest.mark.parametrize("number", [1, 2, 5, 16])
@pytest.mark.parametrize("spread", [False, True])
def test_any_number_of_adverbs_gives_one_analysis(parser, number, spread):
    adverbs = ADVERBS.split()[:number]
    first, second, third = (
        [" ".join(adverbs[n::3]) for n in range(3)] if spread else ("", " ".join(adverbs), "")
    )
    sentence = f"Ein Buch haben {first} die Eltern {second} dem Sohn {third} gegeben."
    assert parser.parse(sentence).count == 1


def test_adverbs_and_prepositional_phrases_mix(parser):
    sentence = "Im Garten hat gestern der Vater mit dem Sohn oft auf dem Tisch ein Buch gelesen."
    assert parser.parse(sentence).count == 1


def test_an_adjunct_is_the_parsing_head(parser):
    tree = next(parser.parse("Der Hund schläft heimlich.").analyses()).tree
    assert {node.role: node.category for node in tree.children} == {"mod": "S", "head": "Adv"}


@pytest.mark.parametrize("depth", [0, 1, 3, 40])
def test_an_object_is_fronted_from_any_depth(parser, depth):
    middle = "dass er glaubt, " * depth
    parse = parser.parse(f"Ein Buch sagt ein Freund, {middle}dass die Eltern dem Sohn geben.")
    assert parse.count == 1
    assert dislocated(parse) == [("obj", (0, 1))]


@pytest.mark.parametrize("depth", [0, 3])
def test_the_store_holds_one_dislocation(parser, depth):
    middle = "dass er glaubt, " * depth
    sentence = f"Ein Buch dem Sohn sagt ein Freund, {middle}dass die Eltern geben."
    assert parser.parse(sentence).status == "rejected"


def test_a_fronted_adverb_may_belong_to_any_clause(parser):
    assert parser.parse("Heimlich sagt er, dass er glaubt, dass der Hund schläft.").count == 3


def test_the_subject_first_reading_ranks_first(parser):
    parse = parser.parse("Die Frau sieht das Kind.")
    assert parse.count == 2
    assert dislocated(parse) == [("subj", (0, 1))]
