from itertools import count

import pytest

import wofp
from wofp.render.console import Screen
from wofp.render.incremental import step_lines, step_records
from wofp.workbench import incremental
from wofp.workbench.incremental import continuations, interpret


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


def definite(step):
    return [row for row in step.rows if row.standing in ("settled", "transferred")]


def test_a_verb_stays_open_while_its_particle_may_come(german):
    *words, mark = interpret(german, "Wir machen das Fenster auf.")
    assert not any(map(definite, words))
    assert "aufmachen" in words[3].rows[0].alternatives
    assert about(mark, "das Fenster") == {"aufmachen": ("settled", {"obj"})}


def test_nothing_is_said_of_a_governor_or_settled_under_it_before_it_is_read(german):
    sentence = "weil das Fahrrad niemand zu reparieren verspricht zu versuchen."
    *words, mark = interpret(german, sentence)
    assert not any(row.via or definite(step) for step in words[:6] for row in step.rows)
    assert all(row in mark.rows for step in words for row in definite(step))
    assert about(words[6], "niemand")["versprechen"] == ("settled", {"subj"})


def test_a_word_that_only_opens_a_phrase_is_no_argument(german):
    found = interpret(german, "Er bittet sie zu kommen")
    assert "zu" not in [row.text for step in found for row in step.rows]


def test_words_that_are_no_longer_parsed_keep_their_rows(german):
    *_, last = interpret(german, "Er hat heute den Hund des Lehrers gesehen, weil er bellte")
    assert about(last, "den Hund des Lehrers") == {"sehen": ("settled", {"obj"})}
    assert "bellen" in about(last, "er")


def test_an_adjunct_becomes_the_argument_of_a_verb_that_selects_it(german):
    *_, last = interpret(german, "weil er auf den Bus mit dem Kind wartet")
    assert any(row.text.startswith("auf den Bus") for row in last.rows)


def test_the_time_limit_stops_the_view_at_the_word_that_it_has_reached(small, monkeypatch):
    seconds = count()
    for module in (incremental, continuations):
        monkeypatch.setattr(module, "perf_counter", lambda: next(seconds))
    *done, stop = interpret(small, "Die Eltern haben ein Buch dem Sohn gegeben.", timeout=8)
    assert done and not any(step.limit for step in done)
    assert (stop.position, stop.rows, stop.limit) == (len(done), (), "more than 8 seconds")
    assert step_records([stop])[0]["limit"] == stop.limit
    assert f"stopped at token {len(done) + 1}" in step_lines([stop], Screen())[-1].plain


def test_a_pronoun_has_its_row_at_once(german):
    assert about(steps(german, "Wir rufen ihn")["ihn"], "ihn") == {
        "rufen": ("provisional", {"obj"})
    }


def test_the_steps_follow_the_words_of_an_unspaced_script():
    parser = wofp.loads(
        "start S\ntokens unspaced\nphrase S -> N P V\nword 猫, 子猫: N\nword が: P\nword 寝た: V"
    )
    found = list(interpret(parser, "子猫が寝た"))
    assert [step.word for step in found] == ["子猫", "が", "寝た"]
    assert all(step.viable for step in found)


def test_a_word_that_can_be_an_auxiliary_settles_nothing_by_itself(german):
    assert not any(map(definite, interpret(german, "Sie wird Ärztin")))
