"""`words` statements give the same, whether they are worked out once or entry by entry."""

import random

import pytest

import wofp
from wofp.lexicon import refinements

CLAUSES = ["", "is s", "is s | t", "is t", "cost 1", "lemma z", "takes acts", "gloss G"]
VALUES = ["a", "b", "a|b", "a", "b", "?x", "[k=a]"]


def grammar(chance):
    def features():
        names = chance.sample("fgh", chance.randint(0, 2))
        return "[" + ", ".join(f"{name}={chance.choice(VALUES)}" for name in names) + "]"

    def variants():
        count = chance.randint(1, 2)
        return "; ".join(f"{features()} {chance.choice(CLAUSES)}" for _ in range(count))

    lines = ["start V", "order s: no x", "order t: no y", "frame acts: subj:NP?"]
    lines += [f"word w{number}: V{features()} {chance.choice(CLAUSES)}" for number in range(12)]
    lines += [f"words V{features()}: {variants()}" for _ in range(5)]
    return "\n".join(lines)


@pytest.mark.parametrize("seed", range(25))
def test_random_statements(seed, monkeypatch):
    text = grammar(random.Random(seed))
    entries = list(wofp.loads(text).vocabulary.entries())
    monkeypatch.setattr(refinements, "_is_simple", lambda _: False)
    assert list(wofp.loads(text).vocabulary.entries()) == entries
