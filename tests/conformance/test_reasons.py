"""What `explain` blames is borne out by the reference parser, on many random grammars."""

import pytest

from tests.reference.random_grammars import FAMILIES
from tests.workbench.test_explanations_hold import claims, inspected_trees


@pytest.mark.parametrize("family", FAMILIES)
def test_what_is_blamed_is_broken_and_is_all_that_is(family):
    found = claims(family, range(12))
    assert found["statements"] and found["statements"] + found["words"] >= 3
    assert not found["unexplained"]


@pytest.mark.parametrize("family", FAMILIES)
def test_nothing_is_found_broken_in_a_tree_that_the_engine_made(family):
    assert inspected_trees(family, range(4, 25)) >= 10
