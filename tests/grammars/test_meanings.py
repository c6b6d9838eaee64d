import pytest

import wofp
from tests.grammars.orders import satos_eighteen
from tests.results.meaning.graphs import links, meaning, stated, top


@pytest.fixture(scope="module")
def fragments():
    return [wofp.load(name) for name in ("german-v2", "dutch", "english")]


@pytest.fixture(scope="module")
def german():
    return wofp.load("german")


def test_eighteen_orders_have_one_meaning(fragments):
    forms = [meaning(fragments[0], order).canonical() for order in satos_eighteen()]
    assert (len(forms), len(set(forms))) == (18, 1)


TRANSLATIONS = [
    (
        "Ein Buch haben die Eltern dem Sohn gegeben",
        "De ouders hebben de zoon een boek gegeven",
        "The parents have given the son a book",
    ),
    ("Er schläft nicht", "Hij slaapt niet", "He does not sleep"),
    ("Er schlief nicht", "Hij sliep niet", "He did not sleep"),
    ("Er wird schlafen", "Hij zal slapen", "He will sleep"),
    ("Sie muss lachen", "Zij moet lachen", "She must laugh"),
    ("Hilft Hans dem Kind?", "Helpt Jan het kind?", "Does John help the child?"),
    (
        "Wir arbeiten im alten Haus",
        "Wij werken in het oude huis",
        "We work in the old house",
    ),
    ("Ich glaube, dass Maria lacht", "Ik geloof dat Marie lacht", "I believe that Mary laughs"),
]


def test_translations_and_nothing_else_have_one_meaning(fragments):
    rows = [
        {meaning(*pair).canonical() for pair in zip(fragments, row, strict=True)}
        for row in TRANSLATIONS
    ]
    assert [len(forms) for forms in rows] == [1] * len(rows)
    assert len(set.union(*rows)) == len(rows)


GERMAN = [
    (
        "Karl verspricht zu lachen.",
        "versprechen agent Karl; versprechen theme lachen; lachen agent Karl",
    ),
    ("Karl scheint zu lachen.", "scheinen theme lachen; lachen agent Karl"),
    ("Es scheint zu regnen.", "scheinen theme regnen"),
    ("Karl hat lachen wollen.", "wollen ARG1 lachen; lachen agent Karl"),
    ("Karl wird von Maria geküsst.", "küssen agent Maria; küssen patient Karl"),
    ("Karl ruft Maria nicht an.", "anrufen agent Karl; anrufen patient Maria; neg ARG1 anrufen"),
    ("Karl wartet auf Maria.", "warten agent Karl; warten theme Maria"),
    ("Karl ist müde und krank.", "und ARG1 müde; und ARG2 krank; müde ARG1 Karl; krank ARG1 Karl"),
    (
        "Karl lacht und singt.",
        "und ARG1 lachen; und ARG2 singen; lachen agent Karl; singen agent Karl",
    ),
    ("Der Mann, der singt, lacht.", "der RSTR Mann; singen agent Mann; lachen agent Mann"),
    ("Karls Hund bellt.", "poss ARG1 Hund; poss ARG2 Karl; bellen agent Hund"),
    ("Lach!", "lachen agent pron"),
]


@pytest.mark.parametrize(("sentence", "expected"), GERMAN)
def test_german_constructions(german, sentence, expected):
    assert links(meaning(german, sentence)) == stated(expected)


@pytest.mark.parametrize(
    ("first", "second", "is_same"),
    [
        ("Der Mann liest das Buch.", "Das Buch wird von dem Mann gelesen.", True),
        ("Er schläft im Haus.", "In dem Haus schläft er.", True),
        ("Er hat den Mann, der lacht, gesehen.", "Er hat den Mann gesehen, der lacht.", True),
        ("Er schläft.", "Schläft er?", False),
        ("Er schläft.", "Er hat geschlafen.", False),
        ("Er freut sich auf das Fest.", "Er freut sich über das Fest.", False),
    ],
)
def test_german_paraphrases(german, first, second, is_same):
    assert meaning(german, first).same_as(meaning(german, second)) == is_same


def test_the_outer_auxiliary_has_the_last_word(german):
    found = top(meaning(german, "Sie wird müde gewesen sein."))
    assert found.predicate == "müde"
    assert (found.properties["tense"], found.properties["perfect"]) == ("future", "yes")
