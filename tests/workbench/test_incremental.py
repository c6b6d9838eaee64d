"""The same is tested with `german` in tests/conformance/test_incremental.py."""

from itertools import count
from pathlib import Path

import pytest

import wofp
from wofp.render.console import Screen
from wofp.render.incremental import step_lines, step_records
from wofp.workbench import incremental
from wofp.workbench.incremental import continuations, interpret


@pytest.fixture(scope="module")
def listener():
    return wofp.load(Path(__file__).parents[2] / "examples" / "listener.wog")


@pytest.fixture(scope="module")
def small():
    return wofp.load("german-v2")


def steps(parser, sentence):
    return {step.word: step for step in interpret(parser, sentence, timeout=0)}


def about(step, text):
    """What a step says of an argument: for each predicate, the standing and the functions."""
    return {r.predicate: (r.standing, set(r.functions)) for r in step.rows if r.text == text}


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


def test_the_time_limit_stops_the_view_at_the_word_that_it_has_reached(small, monkeypatch):
    seconds = count()
    for module in (incremental, continuations):
        monkeypatch.setattr(module, "perf_counter", lambda: next(seconds))
    *done, stop = interpret(small, "Die Eltern haben ein Buch dem Sohn gegeben.", timeout=8)
    assert done and not any(step.limit for step in done)
    assert (stop.position, stop.rows, stop.limit) == (len(done), (), "more than 8 seconds")
    assert step_records([stop])[0]["limit"] == stop.limit
    assert f"stopped at token {len(done) + 1}" in step_lines([stop], Screen())[-1].plain


def test_the_steps_follow_the_words_of_an_unspaced_script():
    parser = wofp.loads(
        "start S\ntokens unspaced\nphrase S -> N P V\nword 猫, 子猫: N\nword が: P\nword 寝た: V"
    )
    found = list(interpret(parser, "子猫が寝た"))
    assert [step.word for step in found] == ["子猫", "が", "寝た"]
    assert all(step.viable for step in found)


def test_a_noun_phrase_is_provisional_until_its_verb_settles_it(listener):
    found = steps(listener, "Er hat den Hund gesehen")
    assert about(found["Hund"], "den Hund")[None] == ("provisional", {"obj"})
    assert about(found["gesehen"], "den Hund") == {"sehen": ("settled", {"obj"})}


def test_a_verb_stays_open_while_its_particle_may_come(listener):
    *words, mark = interpret(listener, "Er ruft ihn an.")
    assert not any(map(definite, words[:3]))
    assert about(mark, "ihn") == {"anrufen": ("settled", {"obj"})}


def test_nothing_is_said_of_a_governor_before_it_is_read(listener):
    found = list(interpret(listener, "dass er ihn zu sehen verspricht"))
    assert not any(row.via or definite(step) for step in found[:-1] for row in step.rows)
    assert "versprechen" in about(found[-1], "er")


def test_a_verb_has_its_rows_while_a_whole_clause_is_awaited(listener):
    found = list(interpret(listener, "Er sagt, dass er kommt"))
    assert all("sagen" in about(step, "Er") for step in found[1:])


def test_a_word_that_can_be_an_auxiliary_settles_nothing_by_itself(listener):
    assert not any(map(definite, interpret(listener, "Er hat den Hund")))


def test_the_tables_may_be_renewed_between_two_parses(monkeypatch):
    parser, sentence = wofp.load("german-v2"), "Die Eltern haben ein Buch gelesen"
    expected, parse = list(interpret(parser, sentence)), parser.parse_scan

    def filling(*arguments, **options):
        found = parse(*arguments, **options)
        parser._tables.clear()
        return found

    monkeypatch.setattr(parser, "parse_scan", filling)
    assert list(interpret(parser, sentence)) == expected
