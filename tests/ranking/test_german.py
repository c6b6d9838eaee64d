"""The weights of `german` put first what its costs alone do not."""

import pytest

import wofp


@pytest.fixture(scope="module")
def parser():
    return wofp.load("german")


@pytest.mark.parametrize(
    ("sentence", "verb", "arguments"),
    [
        ("Sie hat die Hoffnung auf Frieden verloren.", "verlieren", ["die Hoffnung auf Frieden"]),
        ("Sie kauft einen Film über Katzen.", "kaufen", ["einen Film über Katzen"]),
        ("Sie trifft den Lehrer in der Stadt.", "treffen", ["den Lehrer"]),
        ("Er liest ein Buch im Garten.", "lesen", ["ein Buch"]),
        ("Sie kauft einen Film in der Stadt.", "kaufen", ["einen Film"]),
        ("Er schreibt einen Brief auf dem Balkon.", "schreiben", ["einen Brief"]),
        ("Sie isst die Suppe mit einem Löffel.", "essen", ["die Suppe"]),
        ("Sie besucht den Verein (ADAC).", "besuchen", ["den Verein ADAC"]),
    ],
)
def test_the_object_has_its_own_phrases_and_no_others(parser, sentence, verb, arguments):
    predicates = next(parser.parse(sentence).analyses()).predicates
    (found,) = (each.arguments for each in predicates if each.lemma == verb)
    assert [each.text for each in found if each.function != "subj"] == arguments


@pytest.mark.parametrize(
    ("sentence", "subject"),
    [
        ("Das Buch liest die Frau.", "die Frau"),
        ("Das hat die Ärztin gesagt.", "die Ärztin"),
        ("Das Fenster öffnete sie leise.", "sie"),
        ("Die Frau kauft sie.", "Die Frau"),
        ("Das ärgert sie.", "Das"),
    ],
)
def test_what_a_verb_selects_tells_the_subject_from_the_object(parser, sentence, subject):
    (predicate,) = next(parser.parse(sentence).analyses()).predicates
    assert [each.text for each in predicate.arguments if each.function == "subj"] == [subject]


def test_a_title_and_a_full_name_are_one_subject(parser):
    first = next(parser.parse("Es regnet, sagte Professor Paul Schmidt.").analyses())
    (saying,) = (each.arguments for each in first.predicates if each.lemma == "sagen")
    assert {each.function: each.text for each in saying}["subj"] == "Professor Paul Schmidt"
