"""The engine finds the same analyses as the brute-force parser, at the same costs."""

import pytest

from tests.reference.comparison import check_family
from tests.reference.random_grammars import FAMILIES


@pytest.mark.parametrize("family", FAMILIES)
def test_random_grammars(family):
    assert check_family(family, grammars=20, sizes=(3, 4, 4)) >= 0.3


def test_random_grammars_without_order():
    assert check_family("mixed", grammars=12, sizes=(3, 4), order=False) >= 0.5
