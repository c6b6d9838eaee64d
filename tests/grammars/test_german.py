"""The syntax of the default grammar. Its word lists are tested in test_german_lexicon.py."""

from pathlib import Path

import pytest

import wofp
from tests.grammars.orders import GEBEN, GEGEBEN, accepted, satos_eighteen, satos_six
from wofp.checks import check
from wofp.loading.grammars import read_source
from wofp.suites.reading import open_suite
from wofp.suites.running import Settings, run_suites

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


@pytest.fixture(scope="module")
def parser():
    return wofp.load("german")


def table(parser, sentence, rank=0):
    """For each predicate of one analysis, the words of its arguments by their function."""
    analysis = list(parser.parse(sentence).analyses())[rank]
    return {
        predicate.lemma: {argument.function: argument.text for argument in predicate.arguments}
        for predicate in analysis.predicates
    }


@pytest.mark.parametrize("name", ["german.tsv", "infinitives.yaml", "v2.tsv"])
def test_suite_passes(parser, name):
    suite = open_suite(str(EXAMPLES / name))
    with run_suites([suite], Settings(grammar="german"), lambda source: parser) as run:
        assert {o.item.sentence: o.reasons for o in run.outcomes() if o.reasons} == {}
        assert run.total.coverage.total
        assert run.total.overgeneration.total


def test_check_finds_nothing():
    grammar, vocabulary, diagnostics = read_source("german")
    assert [str(problem) for problem in diagnostics + check(grammar, vocabulary)] == []


@pytest.mark.parametrize(("parts", "orders"), [(GEBEN, satos_six()), (GEGEBEN, satos_eighteen())])
def test_satos_orders_and_no_others(parser, parts, orders):
    assert accepted(parser, parts) == dict.fromkeys(orders, 1)


def test_a_first_sentence_gets_its_roles(parser):
    sentence = "Der Nachbar hat gestern seinem alten Hund einen Knochen geschenkt."
    assert parser.parse(sentence).count == 1
    assert table(parser, sentence) == {
        "schenken": {"subj": "Der Nachbar", "iobj": "seinem alten Hund", "obj": "einen Knochen"}
    }


@pytest.mark.parametrize(
    "sentence",
    [
        "Das Kind besucht die Frau.",
        "Das Kind hat die Frau besucht.",
        "Gestern hat das Kind die Frau besucht.",
        "Dann hat gestern das Kind die Frau besucht.",
        "weil das Kind die Frau besuchen will",
        "Die Frau besucht das Kind.",
    ],
)
def test_the_first_of_two_like_phrases_is_the_subject_and_the_reverse_ranks_lower(parser, sentence):
    first, second = (analysis.cost for analysis in parser.parse(sentence).analyses())
    best, reverse = (table(parser, sentence, rank)["besuchen"] for rank in (0, 1))
    assert first < second
    assert sentence.index(best["subj"]) < sentence.index(best["obj"])
    assert (reverse["subj"], reverse["obj"]) == (best["obj"], best["subj"])


@pytest.mark.parametrize(
    ("sentence", "verb", "arguments"),
    [
        ("Das hat sie gekauft.", "kaufen", {"subj": "sie", "obj": "Das"}),
        ("Was kauft die Frau?", "kaufen", {"subj": "die Frau", "obj": "Was"}),
        ("Was freut die Frau?", "freuen", {"subj": "Was", "obj": "die Frau"}),
        ("Wie viele Kinder haben Sie?", "haben", {"subj": "Sie", "obj": "Wie viele Kinder"}),
        ("Ich lese jeden Abend.", "lesen", {"subj": "Ich"}),
        ("Gestern half Doktor Karl Schmidt.", "helfen", {"subj": "Doktor Karl Schmidt"}),
        ("Sie hat im Verein (TSV) gesungen.", "singen", {"subj": "Sie"}),
    ],
)
def test_the_likelier_reading_comes_first(parser, sentence, verb, arguments):
    assert table(parser, sentence)[verb] == arguments


@pytest.mark.parametrize("verb", ["versucht", "verspricht", "wagt", "vergisst", "hofft"])
def test_any_coherent_verb_lets_an_object_scramble(parser, verb):
    found = table(parser, f"weil den Wagen der Junge zu reparieren {verb}")
    assert found["reparieren"] == {"subj": "der Junge", "obj": "den Wagen"}


@pytest.mark.parametrize("modal", ["können", "müssen", "dürfen", "sollen", "wollen"])
def test_any_modal_has_an_infinitive_for_its_participle_and_is_raised(parser, modal):
    assert parser.parse(f"Er hat den Brief lesen {modal}.").count == 1
    assert parser.parse(f"weil er den Brief hat lesen {modal}").count == 1
    assert parser.parse(f"weil er den Brief lesen {modal} hat").status == "rejected"


@pytest.mark.parametrize("verb", ["sehen", "hören", "lassen"])
def test_any_ecm_verb_gives_its_object_to_the_infinitive(parser, verb):
    assert table(parser, f"Der Mann hat den Jungen lachen {verb}.")["lachen"] == {
        "subj": "den Jungen"
    }


def test_any_number_of_adverbs_gives_one_analysis(parser):
    adverbs = "leider gestern dort wieder oft nicht gern"
    assert parser.parse(f"Er hat {adverbs} schlafen wollen.").count == 1


def test_a_relative_clause_beside_its_noun_is_not_also_extraposed(parser):
    def moved(sentence):
        (analysis,) = parser.parse(sentence).analyses()
        return [node.category for node in analysis.tree.walk() if node.dislocated == "extraposed"]

    assert moved("Er kennt den Mann, der lacht.") == []
    assert moved("Er hat den Mann gekannt, der lacht.") == ["RelC"]


@pytest.mark.parametrize(
    "sentence",
    [
        "der Lehrer neben den Bauern {sg}",
        "die Lehrer hinter dem Minister {pl}",
        "der Lehrer, den die Bauern mögen, {sg}",
        "die Lehrer, die den Minister kennen, {pl}",
        "der Bauer sagte, dass die Piloten {pl}",
        "die Piloten sind alt und {pl}",
    ],
)
def test_agreement_across_other_phrases(parser, sentence):
    assert parser.parse(sentence.format(sg="lacht", pl="lachen")).status == "parsed"
    assert parser.parse(sentence.format(sg="lachen", pl="lacht")).status == "rejected"
