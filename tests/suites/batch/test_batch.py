import multiprocessing
import os
import signal
import sys
import time
from itertools import count, islice
from types import SimpleNamespace

import pytest

from wofp.errors import FileError, Place, WofpError
from wofp.suites.batch import Crash, pool, run_batch
from wofp.suites.items import SuiteItem
from wofp.suites.outcomes import Trial


def analyses(parser, item):
    if item == "exit":
        os._exit(7)
    if item == "kill":
        os.kill(os.getpid(), signal.SIGKILL)
    if item == "slow":
        time.sleep(0.3)
        return 0
    return parser.parse("x " * int(item)).count


CATALAN = {"1": 1, "3": 2, "5": 14, "7": 132}


@pytest.mark.parametrize("jobs", [1, 2, 0])
def test_results_keep_input_order(source, jobs):
    items = ["slow", *CATALAN, *list(CATALAN) * 50]
    expected = [(item, CATALAN.get(item, 0)) for item in items]
    assert list(run_batch(source, analyses, items, jobs)) == expected


def test_workers_that_cannot_be_forked_load_the_grammar(source, monkeypatch):
    monkeypatch.setattr(pool, "sys", SimpleNamespace(platform="darwin"))
    batch = run_batch(source, Trial().run, [SuiteItem("x x x"), SuiteItem("x")], 2)
    assert [result.analyses for _, result in batch] == [2, 1]


def test_a_worker_that_dies_costs_one_item(source):
    items = ["3"] * 150 + ["exit"] + ["5"] * 150 + ["kill", "kill", "7"]
    results = [result for _, result in run_batch(source, analyses, items, 2)]
    crashes = {n: found.reason for n, found in enumerate(results) if isinstance(found, Crash)}
    assert list(crashes) == [150, 301, 302]
    assert "exit code 7" in crashes[150] and "signal 9" in crashes[301]
    assert [found for found in results if found in (2, 14, 132)] == [2] * 150 + [14] * 150 + [132]


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_exception_costs_one_item(source, jobs):
    (_, crash), last = run_batch(source, analyses, ["no number", "3"], jobs)
    assert "ValueError" in crash.reason and last == ("3", 2)


def test_an_endless_input_is_read_only_so_far_ahead_and_no_worker_is_left(source, monkeypatch):
    monkeypatch.setattr(pool, "ITEMS_AHEAD", 20)
    numbers = count()
    before = set(multiprocessing.active_children())
    batch = run_batch(source, analyses, ("1" if n else "slow" for n in numbers), 2)
    assert len(list(islice(batch, 5))) == 5
    batch.close()
    assert next(numbers) <= 45 and set(multiprocessing.active_children()) <= before


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_error_in_the_input_comes_after_the_results_before_it(source, jobs):
    def items():
        yield from CATALAN
        raise FileError.at(Place("input", 5), "encoding", "unreadable")

    results = {}
    with pytest.raises(FileError):
        results.update(run_batch(source, analyses, items(), jobs))
    assert results == CATALAN


def test_a_scheduler_without_dask_says_what_to_install(source, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(WofpError, match=r"wofp\[cluster\]"):
        list(run_batch(source, analyses, ["1"], scheduler="tcp://127.0.0.1:1"))
