"""The comparison with the brute-force parser, on more grammars and longer sentences."""

import pytest

from tests.reference.comparison import check_family
from tests.reference.random_grammars import FAMILIES


@pytest.mark.parametrize(
    ("family", "order"), [*((family, True) for family in FAMILIES), ("mixed", False)]
)
def test_random_grammars(family, order):
    share = check_family(family, grammars=200, sizes=(3, 4, 4, 5, 5, 6), order=order)
    print(f"\n{family}, order={order}: 200 grammars agree, {share:.0%} with an analysis")
    assert share >= 0.3
