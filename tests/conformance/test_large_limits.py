"""The limits of docs/reference/limits.md that take long to reach."""

import pytest

from tests.excess import SLOW, STATED, assert_refused


@pytest.mark.parametrize("what", SLOW)
def test_refusal(what, tmp_path):
    assert_refused(SLOW[what], *STATED[what], tmp_path, megabytes=2048, seconds=90)
