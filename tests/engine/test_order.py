"""The order constraints and stores, each on the smallest grammar that shows it."""

import itertools

import pytest

import wofp

CLAUSE = """start S
ignore ","
rule S -> head:V a:A b:B
word a: A
word b: B[pron=yes]
"""

NESTED = """start S
compact C
rule S -> head:V comp:C
rule C -> head:W a:A b:B
word a: A
word b: B
word w: W is last | last + fronting
order last: args < self
order fronting: choose d from args, store d
"""


def orders(grammar, words, **options):
    parser = wofp.loads(grammar)
    counts = {
        "".join(order): parser.parse(" ".join(order), **options).count
        for order in itertools.permutations(words)
    }
    assert set(counts.values()) <= {0, 1}
    return {order for order, count in counts.items() if count}


@pytest.mark.parametrize(
    ("constraints", "accepted"),
    [
        ("a < b", "abv avb vab"),
        ("a << b", "abv vab"),
        ("{a, b}", "abv bav vab vba"),
        ("args < self", "abv bav"),
        ("a < self < b", "avb"),
        ("args[pron=yes] < self", "abv bav bva"),
        ("self < args - a", "avb vab vba"),
        ("no b", ""),
        ("choose d from args, store d, place stored, stored << self, self < situ", "avb bva"),
    ],
)
def test_a_type_allows_these_orders(constraints, accepted):
    grammar = f"{CLAUSE}order t: {constraints}\nword v: V is t"
    assert orders(grammar, "abv") == set(accepted.split())


def test_an_analysis_that_two_alternatives_allow_counts_once():
    grammar = CLAUSE + "order s: a < b\norder t: a < self\nword v: V is s | t"
    assert orders(grammar, "abv") == {"abv", "avb", "vab", "bav"}


def test_without_order_every_permutation_parses():
    grammar = CLAUSE + "order t: a < self < b\nword v: V is t"
    assert len(orders(grammar, "abv", order=False)) == 6


def test_a_constraint_is_carried_up_the_projection():
    grammar = """start S
rule S -> head:VP a:A
rule VP -> head:V b:B
order t: b < a, a < self
word v: V is t
word a: A
word b: B"""
    assert orders(grammar, "abv") == {"bav"}


def test_a_constraint_can_ask_for_an_ignored_token():
    parser = wofp.loads(CLAUSE + 'order t: b after ","\nword v: V is t')
    assert [parser.parse(s).count for s in ("a v, b", "a, v b")] == [1, 0]


def test_a_store_rises_through_a_compact_node_and_holds_one_dislocation():
    grammar = NESTED + "order second: place stored, stored < self, self < situ\nword v: V is second"
    assert orders(grammar, "abvw") == {"avbw", "bvaw"}
    assert orders(grammar + "\nisland C", "abvw") == set()
    tree = next(wofp.loads(grammar).parse("a v b w").analyses()).tree
    clause = tree.children[0]
    assert (tree.placed, tree.stored, clause.stored) == (("stored",), (), (0,))
    assert [child.dislocated for child in clause.children] == ["stored", None, None]


def test_preferences_rank_and_never_reject():
    parser = wofp.loads("""start S
rule S -> head:V subj:N obj:N
prefer obj < subj weight 3
word v: V cost 1
word n: N""")
    ranked = [
        (analysis.cost, [child.role for child in analysis.tree.children])
        for analysis in parser.parse("n n v").analyses()
    ]
    assert ranked == [(1, ["obj", "subj", "head"]), (4, ["subj", "obj", "head"])]


def test_one_free_rule_leaves_the_phrases_beside_it_to_the_automaton():
    phrases = "start S\nphrase NP -> D N\nphrase NP -> NP P NP\nword d: D\nword n: N\nword p: P\n"
    parser = wofp.loads(phrases + "rule S -> head:V NP\nword v: V")
    assert parser.parse("d n p d n p d n v").count == parser.parse("v d n p d n p d n").count == 2


@pytest.mark.parametrize(
    ("daughters", "count"),
    [
        ("x:(A|B) x:(B|A)", 1),
        ("A[f=?_x] A[f=?_y]", 1),
        ("A[f=?_x] A", 1),
        ("x:A y:A", 2),
        ("A[f=?x, g=?y] A[f=?y, h=?x]", 2),
    ],
)
def test_daughters_that_say_the_same_are_interchangeable(daughters, count):
    parser = wofp.loads(f"start S\nrule S -> head:V {daughters}\nword v: V\nword a: A")
    assert parser.parse("v a a").count == count


@pytest.mark.parametrize("ignored", ["", 'ignore "." "?" "!"'])
@pytest.mark.parametrize(("ending", "marks"), [('before "?"', ["", "?"]), ("alone", [""])])
def test_a_start_refuses_a_stop_that_it_does_not_name(ignored, ending, marks):
    parser = wofp.loads(f"start V {ending}\n{ignored}\nword v: V")
    assert [mark for mark in ("", ".", "?", "!") if parser.parse("v" + mark).count] == marks
