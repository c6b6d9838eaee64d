"""Free word order stays polynomial: doubling the input multiplies the edges by a small factor."""

import pytest

import wofp

ADVERBS = """heimlich gern schnell gestern heute morgen jetzt bald
    dann oft immer wieder hier dort leider vielleicht"""


def adverbs(number, part=0, parts=1):
    return " ".join(ADVERBS.split()[:number][part::parts])


def together(number):
    return f"Ein Buch haben die Eltern {adverbs(number)} dem Sohn gegeben."


def spread(number):
    a, b, c, d = (adverbs(number, part, 4) for part in range(4))
    return f"Gestern haben {a} die Eltern {b} dem Sohn {c} ein Buch {d} gegeben."


def embedded(number):
    a, b = (adverbs(number, part, 2) for part in range(2))
    return f"Er glaubt, dass die Eltern {a} dem Sohn {b} ein Buch geben."


def nested(number):
    return f"Ein Buch glaubt er, {'dass er glaubt, ' * number} dass die Eltern dem Sohn geben."


def joined(number):
    return "Der Mann schläft" + ", der Mann schläft" * (number - 1) + "."


PHRASES = """nach der Schule, mit dem Hund, im Garten, am Montag, ohne den Vater, bei dem Lehrer,
    vor dem Essen, trotz des Regens""".replace("\n   ", "").split(", ")
INFINITIVES = ["lassen", "wollen", "können", "müssen", "dürfen", "sollen", "mögen", "lernen"]


def _under(start, middle, end):
    return lambda number: f"{start} {' '.join(middle[:number])} {end}".strip() + "."


SERIES = {
    "PPs under spielen lassen wollen": _under(
        "Sie hat die Kinder", PHRASES, "spielen lassen wollen"
    ),
    "PPs under zu lesen versucht": _under("Sie hat das Buch", PHRASES, "zu lesen versucht"),
    "PPs in a simple perfect": _under("Sie hat das Buch", PHRASES, "gelesen"),
    "adverbs under spielen lassen wollen": _under(
        "Sie hat die Kinder", ADVERBS.split(), "spielen lassen wollen"
    ),
    "adverbs under zu lesen versucht": _under(
        "Sie hat das Buch", ADVERBS.split(), "zu lesen versucht"
    ),
    "adverbs in a simple perfect": _under("Sie hat das Buch", ADVERBS.split(), "gelesen"),
    "verbs above spielen": _under("Sie wird die Kinder heute im Garten spielen", INFINITIVES, ""),
}
"""The worst that is known of `german`. The benchmark `growth` takes each from 4 to 8."""

FAMILIES = {
    "adverbs together": (together, 8, 10),
    "adverbs spread": (spread, 8, 10),
    "adverbs in a dass clause": (embedded, 8, 10),
    "nested clauses": (nested, 20, 8),
}


@pytest.mark.parametrize(("sentence", "size", "factor"), FAMILIES.values(), ids=FAMILIES)
def test_doubling_costs_a_bounded_factor(sentence, size, factor):
    parser = wofp.load("german-v2")
    small, large = parser.parse(sentence(size)), parser.parse(sentence(2 * size))
    assert large.edges <= factor * small.edges
    assert small.count == large.count == 1
    assert len(next(large.analyses()).tree.positions) == len(large.scan.positions)


def test_phrases_that_either_of_two_verbs_can_take_do_not_explode():
    parser, sentence = wofp.load("german"), SERIES["PPs under spielen lassen wollen"]
    small, large = parser.parse(sentence(2)), parser.parse(sentence(4))
    assert 0 < small.count < large.count
    assert large.edges <= min(6 * small.edges, 8_000)


def test_clauses_joined_by_commas_are_paired_with_their_fields_one_by_one():
    parse = wofp.load("german-topological").parse(joined(10), max_edges=20_000)
    assert (parse.status, parse.count) == ("parsed", 1)
