"""`first(E)` and `last(E)`."""

import pytest

import wofp
from wofp.checks import check
from wofp.grammar.notation import show_constraint

WORDS = """start S
ignore ","
rule X -> head:N A
word n: N
word a: A
"""


def accepted(statements, sentences):
    parser = wofp.loads(WORDS + statements)
    return [sentence for sentence in sentences if parser.parse(sentence).count]


@pytest.mark.parametrize(
    ("condition", "orders"),
    [
        ("first(x) << head", ["n v a", "a v n"]),
        ("head << last(x)", ["n v a", "a v n"]),
        ("head < last(x)", ["v n a", "n v a", "a v n"]),
        ("first(x) <~ head", ["n a v"]),
        ("{last(x), head}", ["n v a", "a v n", "n a v"]),
    ],
)
def test_a_part_of_a_daughter(condition, orders):
    statements = f"rule S -> head:V x:X where {condition}\nword v: V"
    assert accepted(statements, ["v n a", "n v a", "a v n", "n a v"]) == orders


def test_a_token_before_the_last_word():
    statements = 'rule S -> head:V x:X where last(x) after ","\nword v: V'
    assert accepted(statements, ["v, n a", "v n, a"]) == ["v n, a"]


def test_a_store_has_one_first_word():
    statements = """rule S -> head:V x:X y:Y
order t: store x + y, place stored, first(stored) << self
word v: V is t
word y: Y"""
    assert accepted(statements, ["n v a y", "y v n a", "n y v a", "v n a y"]) == [
        "n v a y",
        "y v n a",
    ]


def test_first_and_last_stay_names():
    statements = "rule S -> head:V first:N last:A where first < last, last(first) < head\nword v: V"
    assert accepted(statements, ["n v a", "v n a", "a n v"]) == ["n v a"]


def test_a_part_is_shown_as_it_is_written():
    grammar = wofp.loads(WORDS + "order t: first(args - x) <. last(self)").grammar
    assert show_constraint(grammar.types["t"].constraints[0]) == "first(args - x) <. last(self)"


@pytest.mark.parametrize(
    ("constraint", "says"),
    [
        ("store first(x)", "`store` takes whole constituents"),
        ("choose c from last(args)", "`choose` takes whole constituents"),
        ("frist(x) < self", "did you mean `first`?"),
    ],
)
def test_a_part_where_none_can_stand(constraint, says):
    with pytest.raises(wofp.GrammarError) as caught:
        wofp.loads(WORDS + f"order t: {constraint}")
    (problem,) = caught.value.diagnostics
    assert says in f"{problem.message} {problem.mend}"


@pytest.mark.parametrize(
    ("conditions", "contradictory"),
    [
        ("first(x) < head, head < last(x)", False),
        ("first(x) < head, head < first(x)", True),
        ("last(x) < head, head <. x", True),
        ("first(x) << head, x <~ head", True),
        ("first(x) <~ head, x << head", False),
    ],
)
def test_check_knows_what_parts_exclude(conditions, contradictory):
    from wofp.language.wog import read_text
    from wofp.lexicon import Vocabulary

    grammar, _ = read_text(WORDS + f"rule S -> head:V x:X where {conditions}\nword v: V")
    codes = {problem.code for problem in check(grammar, Vocabulary.build(grammar)[0])}
    assert ("contradictory-order" in codes) == contradictory
