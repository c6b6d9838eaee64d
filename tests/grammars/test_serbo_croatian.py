import pytest

import wofp
from tests.grammars.orders import accepted


@pytest.fixture(scope="module")
def parser():
    return wofp.load("serbo-croatian")


def only(parser, sentence):
    (analysis,) = parser.parse(sentence).analyses()
    return analysis


def dominance(node):
    """A tree without its order."""
    return node.category, node.role, node.word, frozenset(map(dominance, node.children))


def outermost(analysis):
    return [(field.name, field.positions) for field in analysis.fields if field.depth == 0]


def test_both_placements_have_one_category_tree(parser):
    phrase = only(parser, "U lepi grad je Ivan stigao")
    word = only(parser, "U lepi je grad Ivan stigao")
    assert dominance(phrase.tree) == dominance(word.tree)
    assert [node.positions for node in word.tree.walk() if node.category == "PP"] == [(0, 1, 3)]
    assert outermost(phrase) == [("first", (0, 1, 2)), ("second", (3,)), ("rest", (4, 5))]
    assert outermost(word) == [("first", (0, 1)), ("second", (2,)), ("rest", (3, 4, 5))]


def test_all_orders_of_penns_sentence(parser):
    found = accepted(parser, ["u", "lepi", "grad", "je", "Marija", "stigla"])
    assert set(found.values()) == {1}
    assert sorted(found) == [
        "Marija je stigla u lepi grad",
        "Marija je u lepi grad stigla",
        "stigla je Marija u lepi grad",
        "stigla je u lepi grad Marija",
        "u lepi grad je Marija stigla",
        "u lepi grad je stigla Marija",
        "u lepi je grad Marija stigla",
        "u lepi je grad stigla Marija",
    ]


def test_the_cluster_has_one_order_and_one_place(parser):
    found = accepted(parser, ["ja", "sam", "mu", "ga", "dao"])
    assert found == {"ja sam mu ga dao": 1, "dao sam mu ga ja": 1}


def test_order_is_free_without_clitics(parser):
    assert list(accepted(parser, ["Ivan", "daje", "Mariji", "knjigu"]).values()) == [1] * 24


def test_a_da_clause_has_its_own_second_position(parser):
    analysis = only(parser, "Marija mi je rekla da mu ga je Ivan dao.")
    seconds = [
        (field.depth, field.positions) for field in analysis.fields if field.name == "second"
    ]
    assert seconds == [(0, (1, 2)), (1, (5, 6, 7))]


@pytest.mark.parametrize(
    "forms",
    [
        "Ivan Ivana Ivanu Ivane Ivanom Marija Marije Mariji Mariju Marijom",
        "knjiga knjige knjizi knjigu knjigo knjigom knjigama",
        "grad grada gradu grade gradom gradovi gradova gradovima gradove",
        "lep lepa lepo lepi lepe lepu lepog lepoga lepom lepome lepoj lepim lepima lepih najlepši",
        "dati dam daš da damo date daju dao dala dalo dali dale daj dajte daću dadoh",
        "videti vidim vidiš vidi vidimo vidite vide video videla videli videću",
        "stići stignem stigneš stigne stignemo stignete stignu stigao stigla stigni stiže",
        "ja mene me meni mi mnom ti tebe te tebi tobom on ono njega ga njemu mu njim",
        "ona nje nju je ju njoj joj njom nas nama nam vi vas vama vam oni one njih ih njima im",
    ],
)
def test_all_forms_are_known(parser, forms):
    assert [form for form in forms.split() if not parser.vocabulary.lookup(form)] == []


def readings(parser, form):
    return {(entry.category, entry.lemma) for entry in parser.vocabulary.lookup(form)}


@pytest.mark.parametrize(
    ("category", "lemma", "good", "bad"),
    [
        ("N", "sastanak", "sastanak sastanka sastanci sastanaka", "sastanaku sastanki"),
        ("N", "podatak", "podatka podaci podacima podataka", "podatki"),
        ("N", "broj", "brojem brojevi", "brojom brojovi"),
        ("N", "banka", "banci banaka", "bankoj"),
        ("N", "radost", "radosti radošću", "radostom"),
        ("N", "more", "morem mora", "moro morom"),
        ("A", "važan", "važan važna važnog važniji najvažnijeg", "važana najvažni važnijog"),
        ("A", "dobar", "dobra bolji najboljem", "dobriji najdobri"),
        ("A", "platiti", "plaćen plaćena plaćenih", "platen"),
        ("V", "putovati", "putujem putuju putujući putuj putovao putovaću", "putovam"),
        ("V", "doći", "dođem došao došla", "doćiću"),
    ],
)
def test_sound_changes(parser, category, lemma, good, bad):
    forms = f"{good} {bad}".split()
    assert [form for form in forms if (category, lemma) in readings(parser, form)] == good.split()


@pytest.mark.parametrize(
    ("sentence", "lemma", "expected"),
    [
        ("Zakon je usvojila vlada.", "usvojiti", {"subj": "vlada", "obj": "Zakon"}),
        ("Otvorena je nova škola.", "otvoriti", {"subj": "nova škola"}),
        ("Ivan mu ga želi dati.", "dati", {"subj": "Ivan", "obj": "ga", "iobj": "mu"}),
        ("Knjiga pripada Mariji.", "pripadati", {"subj": "Knjiga", "obj": "Mariji"}),
        ("Blorpaciju je blorpirao Blorp.", "blorpirati", {"subj": "Blorp", "obj": "Blorpaciju"}),
    ],
)
def test_the_first_analysis_has_the_arguments(parser, sentence, lemma, expected):
    analysis = next(parser.parse(sentence).analyses())
    (predicate,) = [each for each in analysis.predicates if each.lemma == lemma]
    words = {a.function: [analysis.tokens[at] for at in a.positions] for a in predicate.arguments}
    assert {function: " ".join(each) for function, each in words.items()} == expected


def test_the_count_may_start_after_a_topic(parser):
    analysis = only(parser, "Moj sin stigao je juče.")
    assert outermost(analysis) == [
        ("topic", (0, 1)),
        ("first", (2,)),
        ("second", (3,)),
        ("rest", (4,)),
    ]


def test_the_place_of_the_clitics_does_not_change_the_meaning(parser):
    phrase = only(parser, "Lepu knjigu je Ivan dao Mariji").meaning
    assert phrase.same_as(only(parser, "Lepu je knjigu Ivan dao Mariji").meaning)
    assert not phrase.same_as(only(parser, "Lepu knjigu Ivan nije dao Mariji").meaning)


def test_an_importing_grammar_adds_words_with_the_paradigms_of_release_1_0():
    parser = wofp.loads(
        """
import serbo-croatian
lemma Dušan: person
lemma orman: thing
lemma sladak: adjective(slađ, slatk)
lemma jabuka: feminine
lemma brisati: verb(briše) takes transitive
word polako: Adv
"""
    )
    for sentence in ("Dušan je polako brisao orman.", "Slatku jabuku briše Dušan."):
        assert parser.parse(sentence, guess=False).count == 1
