import pytest

import wofp
from tests.reference.random_grammars import FAMILIES
from tests.workbench.enumeration import (
    by_brute_force,
    compare_random_orders,
    compare_wide_orders,
    listed,
)
from wofp.engine.budget import LimitError
from wofp.workbench.orders.listing import Orders


@pytest.mark.parametrize(
    ("sentence", "number"),
    [
        ("Ein Buch geben die Eltern dem Sohn.", 6),
        ("Ein Buch haben die Eltern dem Sohn gegeben.", 18),
    ],
)
def test_the_orders_of_the_v2_paper_are_the_only_candidates(sentence, number):
    orders = Orders(wofp.load("german-v2"), sentence)
    assert [order.analyses for order in orders] == [1] * number
    assert orders.candidates == number


@pytest.mark.parametrize(
    ("grammar", "sentence"),
    [
        ("german-v2", "Gestern hat er es gelesen."),
        ("german-v2", "Er glaubt, dass sie schläft"),
        ("english", "I ring John up."),
        ("dutch", "Jan zag Piet zwemmen."),
    ],
)
def test_bundled_grammars_agree_with_brute_force(grammar, sentence):
    parser = wofp.load(grammar)
    assert listed(parser, sentence) == by_brute_force(parser, sentence) != {}


@pytest.mark.parametrize("family", FAMILIES)
def test_random_grammars_agree_with_brute_force(family):
    assert sum(compare_random_orders(family, seed, 3) for seed in range(4))


def test_every_operator_on_constituents_with_gaps_agrees_with_brute_force():
    assert sum(compare_wide_orders(seed, 4) for seed in range(15))


def test_like_words_after_different_marks_are_told_apart():
    parser = wofp.loads("""start S
ignore "," ";"
phrase S -> head:V x:A y:A where x not after ","
word v: V
word a, b: A""")
    assert listed(parser, "v, a; b") == {"v; b, a": 1}


def test_a_contiguity_of_parts_leaves_the_other_words_free():
    words = "".join(f"\nword {name.lower()}: {name}" for name in "VNAB")
    parser = wofp.loads(
        "start S\nrule S -> head:V X B where {first(X), head}\nrule X -> head:N A" + words
    )
    found = listed(parser, "v n a b")
    assert found == by_brute_force(parser, "v n a b") and "v n b a" in found


def test_a_clitic_can_follow_the_first_word_of_its_phrase():
    parser = wofp.loads("""start NP
rule NP -> first:NP head:Que second:NP where first < (head, second), first(second) << head
rule NP -> head:N A
word arma: NP
word virum: N
word fortem: A
word que: Que""")
    found = set(listed(parser, "arma virum que fortem"))
    assert {"arma virum que fortem", "arma fortem que virum", "virum fortem arma que"} <= found
    assert not {"arma que virum fortem", "arma virum fortem que"} & found


def test_the_capital_stays_first_and_a_comma_stays_with_its_clause():
    found = listed(wofp.load("german-v2"), "Er glaubt, dass sie schläft.")
    assert {"Sie glaubt, dass er schläft.", "Dass sie schläft glaubt er."} <= set(found)


def test_too_many_orders_is_a_limit():
    parser = wofp.loads('start S\nrule S -> head:V X*\nword v: V\npattern "x*": X')
    with pytest.raises(LimitError, match="seconds"):
        list(Orders(parser, "v " + " ".join(f"x{n}" for n in range(11)), timeout=0.2))
