"""Going past each stated limit gives a clear refusal, under a cap on memory and time."""

import pytest

from tests.excess import QUICK, SLOW, STATED, assert_refused, grammar
from wofp.engine.budget import MEGABYTES
from wofp.parser import TIMEOUT

MEMORY = "Memory that one parse may add"
TIME = "Time for one parse, unless `--timeout` is given"


def test_each_stated_limit_has_a_case():
    assert set(STATED) == {*QUICK, *SLOW, MEMORY, TIME}


@pytest.mark.parametrize("what", QUICK)
def test_refusal(what, tmp_path):
    assert_refused(QUICK[what], *STATED[what], tmp_path)


def test_the_memory_limit_is_as_stated():
    """tests/engine/test_limits.py goes past it."""
    assert STATED[MEMORY] == (f"{MEGABYTES} MB", 3)


def test_the_time_limit_is_as_stated_and_a_shorter_one_stops_a_runaway(tmp_path):
    figure, exit_code = STATED[TIME]
    assert figure == f"{TIMEOUT:g} seconds"
    call = f"parse -g g.wog --timeout 0.5 '{'x ' * 30}'"
    assert_refused(lambda: grammar("rule S -> head:S S", call), "0.5 seconds", exit_code, tmp_path)
