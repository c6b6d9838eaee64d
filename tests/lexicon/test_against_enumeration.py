"""The analyser and the generator find the same words as plain enumeration."""

from random import Random

import pytest

from tests.reference.random_morphologies import compare


@pytest.mark.parametrize("batch", range(3))
def test_random_morphologies(batch):
    assert sum(compare(Random(f"morphology {batch} {seed}")) for seed in range(15)) > 100
