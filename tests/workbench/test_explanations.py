import random
from functools import cache

import pytest

import wofp
from tests.damage import Vandal
from wofp.render.explanation import explanation_record
from wofp.workbench.explain.explanation import explain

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

STORES = """start S
rule S -> head:V subj:N obj:N?
order giving: choose x from obj, store x in front
order leaving: store self in front
word sees: V is giving
word runs: V
word Kim: N
word who: N is leaving
"""


@cache
def loaded(grammar):
    return wofp.loads(grammar) if "\n" in grammar else wofp.load(grammar)


def explained(grammar, sentence):
    parser = loaded(grammar)
    # The result must not depend on how busy the machine is.
    return explain(parser, parser.parse(sentence), guess=True, seconds=120)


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


@pytest.mark.parametrize(
    ("sentence", "kind", "says"),
    [
        ("Ich sehe das Hund.", "feature", 'gender=m; "den" would fit'),
        ("Ich fahre mit den Bus.", "feature", 'case=dat; "dem" would fit'),
        ("Ich sehe einen alte Mann.", "feature", 'ending=en; "alten" would fit'),
        ("Er versucht das Buch lesen.", "feature", 'vform=zu; "zu lesen" would fit'),
        ("Sie hat nach Hause gekommen.", "feature", 'aux=haben; "ist" would fit'),
        ("Sie sitzt an einem rund Tisch.", "feature", '"runden" would fit'),
        ("Er spricht mit die Männer.", "feature", 'case=dat; "den Männern" would fit'),
        ("Das ist der Hund, der ich gesucht habe.", "feature", '"den" would fit'),
        ("Sie hat das Lied gesingt.", "morphology", 'of "singen"; the word is "gesungen"'),
        ("Wir findeten das Haus.", "morphology", 'of "finden"; the word is "fanden"'),
        ("Morgen schneit.", "valency", '"schneit es" would fit'),
        ("Morgen wir fahren nach Berlin.", "order", '"fahren" must precede "wir"'),
        ("Ich weiß, dass er kommt morgen.", "order", '"morgen" must precede "kommt"'),
        ("Er anruft seine Mutter.", "order", '"Er ruft seine Mutter an." would parse'),
        ("Ich habe Hund.", "valency", '"Hund" lacks its `det`'),
    ],
)
def test_the_mistakes_of_a_learner(sentence, kind, says):
    reason = first_reason("german", sentence)
    assert reason.kind == kind
    assert says in reason.message


def test_another_form_is_offered_whether_or_not_the_grammar_was_cached(tmp_path, monkeypatch):
    monkeypatch.setenv("WOFP_CACHE_DIR", str(tmp_path))
    for _ in range(2):
        parser = wofp.load("dutch")
        explanation = explain(parser, parser.parse("dat hem slaapt"), guess=True)
        assert explanation.mendings[0][0].remedy == '"hij" would fit'


def test_a_missing_argument_that_a_store_would_have_carried():
    reason = first_reason("english", "Has rung Mary up?")
    assert reason.message.startswith('"rung" lacks its `subj`')


def test_words_that_could_equally_lack_an_argument_are_named_together():
    reason = first_reason("dutch", "omdat Piet zag zwemmen")
    assert (reason.kind, reason.positions) == ("valency", (2, 3))
    assert ", or else " in reason.message


@pytest.mark.parametrize(
    ("sentence", "says", "line"),
    [
        ("Kim sees Kim", '"sees" must store "Kim" in `front`', 3),
        ("who runs", '"who" must store itself in `front`', 4),
    ],
)
def test_a_store_that_nothing_places(sentence, says, line):
    (reason,) = explained(STORES, sentence).mendings[0]
    assert (reason.kind, reason.place.line) == ("order", line)
    assert reason.text == f"{says}, but no word can place it there"


def test_a_constraint_that_is_enough_by_itself_stands_alone():
    grammar = RULES.replace("self < args", "self < args, self << subj")
    assert len(explained(grammar, "Kim runs").mendings[0]) == 2
    (reason,) = explained("german-v2", "Der Hund im Garten schläft.").mendings[0]
    assert reason.constraint == "self < situ"


def test_a_constraint_on_a_chosen_constituent_is_named():
    grammar = RULES.replace("self < args", "choose one from args, one < self, self < args - one")
    assert first_reason(grammar, "Kim the dog sees").constraint == "self < args - one"


def test_a_comma_stays_before_the_verb_that_moves():
    explanation = explained("german", "Wenn es regnet, ich bleibe.")
    assert explanation.nearest == "Wenn es regnet, bleibe ich."


def test_analyses_that_differ_only_in_a_lemma_say_so():
    parser = wofp.loads("start V\nword lay: V lemma lie; V lemma lay")
    differences = explain(parser, parser.parse("lay"), True).differences
    assert sorted(differences) == [['"lay" is a form of `lay`'], ['"lay" is a form of `lie`']]


def test_a_filter_is_tested_on_a_nodes_own_features():
    grammar = """start S
rule S -> head:V[n=?n] obj:B[n=?n] where head < obj
order t: self < obj[n=x]
word v: V[n=x] is t
word b: B"""
    assert [[r.constraint for r in found] for found in explained(grammar, "b v").mendings] == [
        ["head < obj"]
    ]


def test_a_feature_that_tells_places_apart_can_still_be_selected():
    grammar = """start S
rule S -> head:V comp:S! q:Q!
order plain
order asking: self << q
words V: [q=Q[], asks=yes] is asking; [asks=no] is plain
share asks on S
word thinks: V[asks=no, comp=S[asks=no]]
word rains: V
word whether: Q"""
    reason = first_reason(grammar, "thinks rains whether")
    assert '"thinks" wants its `comp` to have asks=no' in reason.message


@pytest.mark.parametrize(
    ("grammar", "sentence", "kinds", "replacements"),
    [
        ("german-v2", "Die Eltern schlafen ein Buch dem Sohn.", {"valency"}, ["", ""]),
        ("german-v2", "Den Vater hilft den Sohn.", {"feature"}, ["der", "dem"]),
        (
            "german-v2",
            "Gestern die Eltern hilft dem Sohn.",
            {"order", "contiguity", "feature"},
            ["helfen"],
        ),
    ],
)
def test_two_mistakes_in_one_sentence(grammar, sentence, kinds, replacements):
    reasons = explained(grammar, sentence).mendings[0]
    assert {reason.kind for reason in reasons} == kinds
    assert sorted(r.replacement for r in reasons if r.replacement is not None) == sorted(
        replacements
    )


def test_two_broken_constraints_that_no_one_move_mends():
    grammar = "start S\nrule S -> head:V A B C D where A < B, head < C,\n  C < D, B < head"
    grammar += "".join(f"\nword {name.lower()}: {name}" for name in "VABCD")
    assert {r.constraint for r in explained(grammar, "b a v d c").mendings[0]} == {"A < B", "C < D"}


def test_a_word_that_lacks_an_argument_is_not_said_to_do_without_it():
    grammar = """start S[done=yes]
rule S[done=?d] -> head:V[done=?d] subj! obj!
frame one [done=no]: subj:N[]
frame two [done=yes]: subj:N[], obj:N[]
word drinks: V takes one | two
word Kim: N"""
    lacking = [
        r
        for found in explained(grammar, "Kim drinks").mendings
        for r in found
        if r.lacking == "obj"
    ]
    assert {reason.remedy for reason in lacking} == {"it takes (subj, obj)"}


def test_a_statement_is_not_blamed_if_the_sentence_fails_without_it_too():
    grammar = """start S
topology clause
region clause -> pre verb
rule S -> head:V N where N < head
word runs: V in verb
word Kim: N in pre"""
    assert ["N < head"] not in [
        [reason.constraint for reason in found] for found in explained(grammar, "runs Kim").mendings
    ]


GUESSING = """start S
rule S -> head:V[form=past] subj:N
paradigm verb(base, past): base: V[form=base]; past: V[form=past]
lemma go: verb(went)
word Kim: N
guess "*ed": V[form=past] lemma "*" cost 3
"""


def test_a_guess_does_not_hide_a_wrong_form_of_a_known_lemma():
    explanation = explained(GUESSING, "Kim goed")
    ((reason,),) = explanation.mendings
    assert explanation.parse.count == 1
    assert (reason.kind, reason.replacement, reason.replaced) == ("morphology", "went", (1,))


def test_a_guessed_word_is_named_and_not_blamed():
    explanation = explained(GUESSING, "Kim blorped")
    assert explanation.mendings == []
    assert explanation_record(explanation)["guesses"] == [
        {"positions": [1], "category": "V", "lemma": "blorp"}
    ]


def test_a_feature_that_names_a_lemma_leads_to_that_word():
    grammar = """start S
rule S -> head:V pobj:P!
word waits: V[pobj=P[pform=for]]
word for: P[pform=for]
word on: P[pform=on]"""
    assert first_reason(grammar, "waits on").replacement == "for"


@pytest.mark.parametrize("sentence", ["Der Haus ist alt.", "Ich habe nicht Fahrrad."])
def test_one_mistake_gives_one_reason_and_no_order(sentence):
    explanation = explained("german", sentence)
    assert len(explanation.mendings[0]) == 1
    assert explanation.nearest is None
    assert "`form`" not in str(explanation.mendings)


def test_the_search_stops_when_nothing_can_win(monkeypatch):
    parser, parses = loaded("german"), []
    parse, run = parser.parse("Ich suche ein Bahnhof."), wofp.Parser.parse_scan
    monkeypatch.setattr(wofp.Parser, "parse_scan", lambda *a, **k: parses.append(a) or run(*a, **k))
    assert explain(parser, parse, True, seconds=120).mendings[0][0].replacement == "einen"
    assert len(parses) == 1


FUNCTION_WORDS = """start S
feature aux = be | have
feature tense = present | past
feature per = 1 | 3
rule S -> head:V subj:NP! pred:A! pobj:PP!
phrase PP[pform=?p] -> head:P[pform=?p] NP
word am: V[aux=be, tense=present, per=1, subj=NP[per=1], pred=A[]] lemma be
word is: V[aux=be, tense=present, per=3, subj=NP[per=3], pred=A[]] lemma be
word was: V[aux=be, tense=past, pred=A[], subj=NP[]] lemma be
word waits: V[subj=NP[per=3], pobj=PP[pform=for]]
word for: P[pform=for]
word Kim, Lee: NP[per=3]
word tired: A
order svo: subj < self, self < pred + pobj
words V: is svo
"""


@pytest.mark.parametrize(
    ("sentence", "replacement"), [("Kim tired", "is tired"), ("Kim waits Lee", "for Lee")]
)
def test_a_missing_word_that_a_feature_names_is_offered(sentence, replacement):
    reason = first_reason(FUNCTION_WORDS, sentence)
    assert (reason.kind, reason.replacement) == ("valency", replacement)


@pytest.mark.parametrize(
    ("sentence", "kind", "replacement"),
    [
        ("Er will kommen an.", "order", "Er will ankommen."),
        ("Er hofft, zu mitkommen.", "morphology", "mitzukommen"),
        ("Ich beeile sich.", "feature", "mich"),
        ("Er dankt Sie.", "feature", "Ihnen"),
        ("Sie hat es genommt.", "morphology", "genommen"),
    ],
)
def test_the_mending_words(sentence, kind, replacement):
    reason = first_reason("german", sentence)
    assert (reason.kind, reason.replacement) == (kind, replacement)


def test_a_move_in_a_topology_names_the_fields():
    reason = first_reason(FIELDS, "fast Kim runs")
    assert reason.kind == "field"
    assert reason.text.startswith("the region clause has")
    assert (reason.place.line, reason.replacement) == (3, "Kim runs fast")


def test_the_subject_is_the_likeliest_word_for_an_empty_first_position():
    assert explained("dutch", "Heeft de man het boek gelezen.").nearest.startswith("De man")
    assert explained("dutch", "Leest het boek hij.").nearest == "Hij leest het boek."


def test_a_cited_clause_is_not_mended_into_a_sentence():
    assert first_reason("dutch", "dat Piet zag slapen").kind == "valency"
