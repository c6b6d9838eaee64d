"""What the engine leaves out by looking ahead, and that no analysis goes with it."""

import wofp
from tests.engine.random_clusters import check_clusters


def test_verb_clusters_agree_with_the_reference():
    assert sum(check_clusters(seed, 3 + seed % 2, 3) for seed in range(10)) > 0


FRONTING = """start S
rule S -> head:Aux comp:VP
rule VP -> head:V adj:Adv*
order second: place stored, stored < self, {stored, self}, self < situ
order fronted: choose part* from adj, part < self, {part, self}, self < situ, store part + self
word has: Aux is second
word read: V is fronted
word x: Adv
"""


def test_what_is_stored_as_one_block_is_not_tried_in_every_subset():
    parse = wofp.loads(FRONTING).parse("x " * 20 + "read has")
    assert parse.count == 1
    assert parse.edges < 150


def test_nothing_is_stored_for_a_word_that_cannot_govern_it():
    other = "rule S -> head:Other S\norder third (second)\nword and: Other is third"
    parser = wofp.loads(FRONTING + other)
    near, far = (parser.parse(f"has {'x ' * n} read and") for n in (0, 20))
    assert near.count == far.count == 0
    assert far.edges == near.edges + 20


def test_a_gap_waits_for_a_filler_that_is_finished_by_later_words():
    parser = wofp.loads("""start S
rule S -> head:Aux comp:VP subj:NP[full=yes]
rule VP -> head:V obj:Obj
rule NP[full=yes] -> head:N late:Rel
compact NP
order closing: place stored, self < stored, situ < stored
order leaving: store late
word has: Aux is closing
word man: N is leaving
word who: Rel
word it: Obj
word read: V""")
    assert parser.parse("has it man read who").count == 1


def test_edges_that_differ_only_in_what_no_later_daughter_tests_are_packed():
    grammar = """start S
phrase S -> head:V
rule V -> head:W a:X* b:X*
compact V
word x: X
word w: W is t
order t: self < args"""
    free = wofp.loads(grammar).parse("w" + " x" * 8)
    watched = wofp.loads(grammar + ", a < c\nrule T -> head:V c:X").parse("w" + " x" * 8)
    assert (watched.count, watched.edges) == (2**8, free.edges)


def test_a_choice_that_allows_less_than_another_does_not_split_edges():
    grammar = """start S
rule S -> head:V X* late:Y?
phrase X -> W
phrase X -> W W
compact S
word w: W
word y: Y
word v: V is t
order t: self < args"""
    sentence = "v" + " w" * 12 + " y"
    free = wofp.loads(grammar).parse(sentence)
    choosing = wofp.loads(grammar + ", choose one from X, one < late").parse(sentence)
    assert choosing.count == free.count == 233
    assert choosing.edges <= 2 * free.edges
