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
