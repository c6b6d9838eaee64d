"""The comparison with the brute-force parser, on longer sentences.

`WOFP_RANDOM_GRAMMARS` sets how many grammars of each family are tried.
"""

import os

import pytest

import wofp
from tests.reference.comparison import MOST_TREES, check_family, check_orders
from tests.reference.random_grammars import FAMILIES

GRAMMARS = int(os.environ.get("WOFP_RANDOM_GRAMMARS", 24))

# With the number of orders to try: the reference takes seconds for one sentence of `german`.
BUNDLED = [
    ("german-v2", "sie haben es ihm gegeben", 120),
    ("german", "er hat es lesen wollen", 4),
    ("german", "weil ihn niemand fliehen sah", 4),
    ("english", "I ring John up", 24),
]


@pytest.mark.parametrize(
    ("family", "order"), [*((family, True) for family in FAMILIES), ("mixed", False)]
)
def test_random_grammars(family, order):
    share = check_family(family, GRAMMARS, sizes=(5, 5, 6, 4, 5, 3), order=order, most=MOST_TREES)
    print(f"\n{family}, order={order}: {GRAMMARS} grammars agree, {share:.0%} with an analysis")
    assert share >= 0.15


@pytest.mark.parametrize(("grammar", "sentence", "orders"), BUNDLED)
def test_bundled_grammars(grammar, sentence, orders):
    assert check_orders(wofp.load(grammar), sentence, orders) > 0
