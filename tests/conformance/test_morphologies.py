"""The analyser against plain enumeration, on many more random morphologies than `make test` has."""

from random import Random

import pytest

from tests.reference.random_morphologies import compare


@pytest.mark.parametrize("batch", range(10))
def test_random_morphologies(batch):
    assert sum(compare(Random(f"long {batch} {seed}")) for seed in range(200)) > 2000
