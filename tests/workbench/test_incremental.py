import pytest

import wofp
from wofp.workbench.incremental import interpret


@pytest.fixture(scope="module")
def german():
    return wofp.load("german")


@pytest.fixture(scope="module")
def small():
    return wofp.load("german-v2")


def steps(parser, sentence):
    return {step.word: step for step in interpret(parser, sentence)}


def about(step, text):
    """What a step says of an argument: for each predicate, the standing and the functions."""
    return {r.predicate: (r.standing, set(r.functions)) for r in step.rows if r.text == text}


def test_a_noun_phrase_is_subject_or_object_until_the_verb_settles_it(german):
    found = steps(german, "Die Kinder haben diesen Bericht gelesen")
    assert about(found["haben"], "Die Kinder")[None] == ("provisional", {"subj", "obj"})
    assert about(found["Bericht"], "diesen Bericht") == {
        "haben": ("provisional", {"obj"}),
        None: ("provisional", {"obj"}),
    }
    assert about(found["gelesen"], "Die Kinder") == {"lesen": ("settled", {"subj"})}


def test_an_argument_of_a_lower_verb_is_uninterpreted_and_then_transferred(german):
    found = steps(german, "Gestern hat sie der Professor versucht zu küssen")
    assert about(found["versucht"], "sie")[None] == ("uninterpreted", {"obj"})
    assert about(found["versucht"], "der Professor")["versuchen"] == ("settled", {"subj"})
    assert about(found["küssen"], "sie") == {"küssen": ("transferred", {"obj"})}


def test_later_words_change_no_earlier_step(small):
    one = list(interpret(small, "Die Eltern haben ein Buch gelesen."))
    other = list(interpret(small, "Die Eltern haben ein Buch dem Sohn gegeben."))
    assert one[:5] == other[:5] == list(interpret(small, "Die Eltern haben ein Buch"))


def test_the_final_mark_takes_the_first_analysis(small):
    *_, last_word, mark = interpret(small, "Das Kind hat das Buch gelesen.")
    assert about(last_word, "Das Kind") == {"lesen": ("provisional", {"subj", "obj"})}
    assert (mark.word, {row.standing for row in mark.rows}) == (".", {"settled"})


def test_words_that_no_sentence_begins_with_are_not_viable(small):
    assert [step.viable for step in interpret(small, "Die Eltern Xyzzy haben")] == [
        True,
        True,
        False,
        False,
    ]


@pytest.mark.parametrize("sentence", ["", "."])
def test_no_words_give_no_steps(small, sentence):
    assert list(interpret(small, sentence)) == []


def test_a_grammar_without_frames_has_empty_tables():
    parser = wofp.loads("start S\nphrase S -> A B\nword a: A\nword b: B")
    assert [(step.rows, step.viable) for step in interpret(parser, "a b")] == [((), True)] * 2


def test_every_beginning_of_a_sentence_that_parses_is_viable():
    parser = wofp.loads("start S\nphrase S -> A B B B B B\nword a: A\nword b: B")
    assert all(step.viable for step in interpret(parser, "a b b b b b"))
