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
