import random

import pytest

import wofp
from tests.damage import Vandal
from wofp.analysis.explanations.explanation import explain

RULES = """start S
compact NP
rule S -> head:V[valency=one] subj:NP
rule S -> head:V[valency=two] subj:NP obj:NP where subj < obj
rule NP -> D head:N
order first: self < args
order inheriting (first)
word runs: V[valency=one] is inheriting
word sees: V[valency=two] is inheriting
word the: D
word dog: N
word Kim: NP
"""

FIELDS = """start S
topology clause
region clause -> pre verb post*
rule S -> head:V subj:N adv:A?
word runs: V in verb
word Kim: N in pre
word fast: A in post
"""


def explained(grammar, sentence):
    parser = wofp.loads(grammar) if "\n" in grammar else wofp.load(grammar)
    return explain(parser, parser.parse(sentence), guess=True)


def first_reason(grammar, sentence):
    return explained(grammar, sentence).mendings[0][0]


def test_verb_third_blames_the_v2_type_and_offers_verb_second():
    explanation = explained("german-v2", "Ein Buch die Eltern geben dem Sohn.")
    reason = explanation.mendings[0][0]
    assert (reason.kind, reason.type) == ("order", "mtrx-v2-v")
    assert reason.place.file.endswith("order-types.wog")
    assert 4 in reason.positions
    assert explanation.nearest == "Ein Buch geben die Eltern dem Sohn."


@pytest.mark.parametrize("grammar", ["german-v2", "german"])
def test_agreement_is_blamed_with_both_values(grammar):
    reason = first_reason(grammar, "Die Eltern hilft dem Sohn.")
    assert (reason.kind, reason.positions) == ("feature", (0, 1, 2))
    assert "num=pl" in reason.message
    assert "num=sg" in reason.message


@pytest.mark.parametrize(
    ("grammar", "sentence", "says"),
    [
        ("german-v2", "Die Eltern geben ein Buch.", '"geben" lacks its `iobj`'),
        ("german-v2", "Die Eltern schlafen ein Buch.", '"schlafen" has no place for "ein Buch"'),
        ("german", "Der Mann besucht.", '"besucht" lacks its `obj`'),
        (RULES, "sees Kim", "(NP); it takes (subj, obj)"),
        (RULES, "runs Kim the dog", "; it takes (subj)"),
    ],
)
def test_a_missing_or_extra_argument_names_the_verb_and_its_frames(grammar, sentence, says):
    reason = first_reason(grammar, sentence)
    assert reason.kind == "valency"
    assert says in reason.message
    assert "it takes (subj" in reason.message


def test_an_inherited_constraint_is_shown_where_it_is_stated():
    reason = first_reason(RULES, "Kim runs")
    assert (reason.type, reason.inherited_by, reason.place.line) == ("first", ("inheriting",), 6)
    assert reason.message == '"runs" must precede "Kim" (`self < args`)'


def test_a_split_constituent_is_a_matter_of_contiguity():
    reason = first_reason(RULES.replace(" where subj < obj", ""), "sees the Kim dog")
    assert (reason.kind, reason.positions, reason.place.line) == ("contiguity", (1, 2, 3), 2)


def test_a_word_in_the_wrong_field():
    explanation = explained(FIELDS, "fast runs Kim")
    assert {reason.kind for reason in explanation.mendings[0]} == {"field"}
    assert explanation.nearest == "Kim runs fast"


def test_an_unknown_word_gets_near_spellings():
    reason = first_reason("german-v2", "Die Elten schlafen.")
    assert (reason.kind, reason.positions) == ("unknown-word", (1,))
    assert '"Eltern"' in reason.message


def test_where_nothing_helps_the_pieces_are_named():
    reason = first_reason("start S\nphrase S -> A A A A A\nword b: B\nword a: A", "b b b b")
    assert reason.kind == "no-rule"
    assert reason.message.startswith('no rule makes S of B "b"')


def test_a_sentence_that_parses_shows_its_types_and_differences():
    explanation = explained("german-v2", "Die Frau sieht das Kind.")
    (licence,) = explanation.licences
    assert licence.positions == (2,)
    assert licence.types[0][0] == "disl-mtrx-v2-v"
    assert [facts[0] for facts in explanation.differences] == [
        '"Die Frau" is the subj of "sieht"',
        '"Die Frau" is the obj of "sieht"',
    ]


def test_each_way_of_damage_is_found():
    vandal = Vandal(wofp.load("german-v2"), random.Random(0))
    damages = list(vandal.damages("Gestern hat der Vater dem Sohn einen Brief gegeben."))
    assert [(d.way, vandal.is_found(d)) for d in damages] == [
        ("move", True),
        ("case", True),
        ("drop", True),
    ]


def test_a_broken_phrase_is_named_by_its_category():
    parser = wofp.loads("start S\nphrase S -> A B\nword a: A\nword b: B")
    assert '"a" must precede "b" in the S' in str(explain(parser, parser.parse("b a"), True))
