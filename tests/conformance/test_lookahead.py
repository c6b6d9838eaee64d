"""Random verb clusters against the brute-force parser, on more grammars and orders."""

from tests.engine.random_clusters import check_clusters


def test_verb_clusters_agree_with_the_reference():
    parsed = [check_clusters(seed, 4, 8) > 0 for seed in range(200)]
    assert sum(parsed) >= 100
