"""How often the first reason finds the damage to a good sentence."""

import random
from collections import Counter
from pathlib import Path

import pytest

import wofp
from tests.damage import Vandal
from wofp.suites.reading import open_suite

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
SUITES = {
    "german-v2": ["v2.tsv"],
    "german": ["v2.tsv", "german.tsv", "infinitives.yaml"],
    "english": ["english.tsv"],
    "dutch": ["dutch.tsv"],
    "serbo-croatian": ["serbo-croatian.tsv"],
}
MOST = 120
"""How many sentences are damaged."""
LEVELS = dict.fromkeys(SUITES, 0.9) | {"german": 0.82, "serbo-croatian": 0.7}
"""docs/reference/workbench.md states the figures."""


@pytest.mark.parametrize("grammar", SUITES)
def test_the_first_reason_finds_the_damage(grammar):
    chance = random.Random(0)
    vandal = Vandal(wofp.load(grammar), chance)
    items = [item for name in SUITES[grammar] for item in open_suite(str(EXAMPLES / name)).items()]
    good = [item.sentence for item in items if item.judgment == "good" and 3 <= item.length <= 12]
    found, total = Counter(), Counter()
    for sentence in chance.sample(good, min(len(good), MOST)):
        for damage in vandal.damages(sentence):
            total[damage.way] += 1
            found[damage.way] += vandal.is_found(damage)
    shares = ", ".join(f"{way} {found[way]}/{total[way]}" for way in sorted(total))
    print(f"\n{grammar}: {found.total() / total.total():.1%} ({shares})")
    assert found.total() >= LEVELS[grammar] * total.total()
