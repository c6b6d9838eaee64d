import logging
import os
import socket

import pytest

from wofp.errors import WofpError
from wofp.suites.batch import Crash, cluster, run_batch
from wofp.suites.items import SuiteItem
from wofp.suites.outcomes import Trial

distributed = pytest.importorskip("distributed")
dask = pytest.importorskip("dask")


class Fatal:
    """An item that ends the worker that receives it."""

    def __reduce__(self):
        return os._exit, (1,)


@pytest.fixture(scope="module")
def scheduler():
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            silence_logs=logging.CRITICAL,
        ) as local,
    ):
        yield local.scheduler_address


def test_a_cluster_gives_the_same_results_without_the_grammar_file(source, scheduler):
    parser = source.load()
    os.remove(source.grammar)
    items = [SuiteItem("x " * (n % 7) + "x") for n in range(60)]
    here = run_batch(source, Trial().run, items, parser=parser)
    there = run_batch(source, Trial().run, items, scheduler=scheduler, parser=parser)
    assert [(i, r.analyses) for i, r in there] == [(i, r.analyses) for i, r in here]


def test_a_worker_of_a_cluster_that_dies_costs_one_item(source, scheduler):
    items = [*[SuiteItem("x x x")] * 20, Fatal(), *[SuiteItem("x")] * 5]
    results = [result for _, result in run_batch(source, Trial().run, items, scheduler=scheduler)]
    assert results.pop(20) == Crash("its worker died")
    assert [result.analyses for result in results] == [2] * 20 + [1] * 5


def test_the_death_of_the_last_worker_is_reported(source, monkeypatch, caplog):
    monkeypatch.setattr(cluster, "RESTART_SECONDS", 0.3)
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "processes": False}
    options["protocol"] = "tcp://"
    with distributed.LocalCluster(n_workers=1, silence_logs=logging.CRITICAL, **options) as local:

        def items():
            local.sync(local.workers[0].close)
            yield SuiteItem("x")

        with pytest.raises(WofpError, match="last Dask worker died"):
            list(run_batch(source, Trial().run, items(), scheduler=local.scheduler_address))
        assert "waiting 0.3 s for another" in caplog.text


def test_an_address_without_a_scheduler(source, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        with pytest.raises(WofpError, match="no Dask scheduler answers"):
            list(run_batch(source, Trial().run, [SuiteItem("x")], scheduler=address))
