"""`--incremental` with `german`, and how often it takes back a settled row of a real sentence."""

from collections import Counter

import pytest

import wofp
from tests.workbench.test_incremental import about, definite, steps
from wofp.suites.reading import open_suite
from wofp.suites.selection import Selection
from wofp.workbench.incremental import interpret, interpret_parse

# The rules were developed on sentences of the other three quarters.
HELD_OUT = slice(1, 440, 4)


def sentences(data, part):
    suite = open_suite(str(data / "treebanks" / "de_gsd-ud-dev.conllu"), Selection(max_words=25))
    return [item.sentence for item in suite.items()][part]


def verdict(row, predicates):
    """How a row fares in the first analysis. A phrase that only grew or shrank is `resized`."""
    spans = [
        set(argument.positions)
        for predicate in predicates
        for argument in predicate.arguments
        if (predicate.lemma, (argument.function,)) == (row.predicate, row.functions)
    ]
    own = set(row.positions)
    if own in spans:
        return "kept"
    return "resized" if any(own < span or span < own for span in spans) else "overturned"


def tally(parser, sentence):
    """The rows at the words of a sentence. Those at its final mark are the first analysis."""
    parse = parser.parse(sentence, timeout=0, max_edges=100_000)
    if not parse.count:
        return Counter()
    predicates = next(parse.analyses()).predicates
    words = [
        step for step in interpret_parse(parser, parse) if step.position in parse.scan.positions
    ]
    counts = Counter(sentences=1, arguments=sum(len(each.arguments) for each in predicates))
    for step in words:
        for row in step.rows:
            is_settled = row.standing in ("settled", "transferred")
            counts[verdict(row, predicates) if is_settled else "open"] += 1
            counts["settled at the last word"] += is_settled and step is words[-1]
    return counts


@pytest.fixture(scope="module")
def german():
    return wofp.load("german")


@pytest.fixture(scope="module")
def counts(data, german):
    found = sum((tally(german, each) for each in sentences(data, HELD_OUT)), Counter())
    print(dict(found))
    return found


def settled(counts):
    return counts["kept"] + counts["resized"] + counts["overturned"]


def test_under_two_percent_of_the_settled_rows_are_overturned(counts):
    assert counts["overturned"] < 0.02 * settled(counts)


def test_many_rows_are_settled_before_the_final_mark(counts):
    """A view that settled nothing would never be wrong."""
    assert counts["settled at the last word"] > counts["arguments"] / 3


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


def test_a_verb_stays_open_while_its_particle_may_come(german):
    *words, mark = interpret(german, "Wir machen das Fenster auf.", timeout=0)
    assert not any(map(definite, words))
    assert "aufmachen" in words[3].rows[0].alternatives
    assert about(mark, "das Fenster") == {"aufmachen": ("settled", {"obj"})}


def test_nothing_is_said_of_a_governor_or_settled_under_it_before_it_is_read(german):
    sentence = "weil das Fahrrad niemand zu reparieren verspricht zu versuchen."
    *words, mark = interpret(german, sentence, timeout=0)
    assert not any(row.via or definite(step) for step in words[:6] for row in step.rows)
    assert all(row in mark.rows for step in words for row in definite(step))
    assert about(words[6], "niemand")["versprechen"] == ("settled", {"subj"})


def test_a_word_that_only_opens_a_phrase_is_no_argument(german):
    found = interpret(german, "Er bittet sie zu kommen", timeout=0)
    assert "zu" not in [row.text for step in found for row in step.rows]


def test_words_that_are_no_longer_parsed_keep_their_rows(german):
    *_, last = interpret(
        german, "Er hat heute den Hund des Lehrers gesehen, weil er bellte", timeout=0
    )
    assert about(last, "den Hund des Lehrers") == {"sehen": ("settled", {"obj"})}
    assert "bellen" in about(last, "er")


def test_an_adjunct_becomes_the_argument_of_a_verb_that_selects_it(german):
    *_, last = interpret(german, "weil er auf den Bus mit dem Kind wartet", timeout=0)
    assert any(row.text.startswith("auf den Bus") for row in last.rows)


def test_a_pronoun_has_its_row_at_once(german):
    assert about(steps(german, "Wir rufen ihn")["ihn"], "ihn") == {
        "rufen": ("provisional", {"obj"})
    }


def test_a_word_that_can_be_an_auxiliary_settles_nothing_by_itself(german):
    assert not any(map(definite, interpret(german, "Sie wird Ärztin", timeout=0)))


def test_a_noun_that_may_be_a_verb_is_not_settled(german):
    found = interpret(german, "Habe dort oft gegessen und es hat geschmeckt", timeout=0)
    assert not any(row.text.startswith("Habe") for step in found for row in definite(step))
