"""Going past each limit of docs/limits.md gives a clear refusal, under a cap on memory and time."""

import pytest

from tests.excess import QUICK, SLOW, STATED, assert_refused


def test_each_stated_limit_has_a_case():
    assert set(STATED) == set(QUICK) | set(SLOW)


@pytest.mark.parametrize("what", QUICK)
def test_refusal(what, tmp_path):
    assert_refused(what, QUICK[what], tmp_path, megabytes=512, seconds=15)
