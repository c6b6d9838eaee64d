"""Every order of the words of Sato's two sentences. These need no data, only time."""

import pytest

import wofp
from tests.grammars.orders import GEBEN, GEGEBEN, accepted, satos_eighteen, satos_six


@pytest.mark.parametrize(
    ("parts", "orders"), [(GEBEN, satos_six), (GEGEBEN, satos_eighteen)], ids=["5040", "40320"]
)
def test_german_v2_accepts_only_the_papers_orders(parts, orders):
    words = " ".join(parts).split()
    assert accepted(wofp.load("german-v2"), words) == dict.fromkeys(orders(), 1)
