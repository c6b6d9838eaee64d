"""The long run of tests/language/test_mutations.py."""

from random import Random

import pytest

from tests.language.mutations import MUTATIONS, examine


@pytest.mark.parametrize("mutation", MUTATIONS)
def test_damage_gives_diagnostics(tmp_path, mutation):
    for seed in range(15, 165):
        examine(tmp_path / f"seed-{seed}.wog", mutation(Random(seed)))
