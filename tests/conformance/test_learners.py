"""How often the first reason of `explain` mends a learner's error in German."""

import pytest

import wofp
from tests.learners import errors, is_right


@pytest.fixture(scope="module")
def german():
    return wofp.load("german")


@pytest.mark.parametrize(("name", "level"), [("development", 0.95), ("wide", 0.92), ("fresh", 0.9)])
def test_the_first_reason_mends_a_learners_error(german, name, level):
    listed = errors(name)
    explained = {error.sentence: german.explain(error.sentence, effort=120) for error in listed}
    missed = [error.sentence for error in listed if not is_right(error, explained[error.sentence])]
    accepted = [sentence for sentence in missed if not explained[sentence].mendings]
    print(f"\n{name}: {len(listed) - len(missed)} of {len(listed)}; missed {missed}")
    print(f"of these, the grammar accepts {accepted}")
    assert len(listed) - len(missed) >= level * len(listed)
