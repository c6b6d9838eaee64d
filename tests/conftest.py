import gc
import os
import signal

import pytest


@pytest.fixture(autouse=True, scope="session")
def own_cache(tmp_path_factory):
    """Keeps the tests, and the commands that they start, out of the user's cache.

    Parallel workers share one cache, so that each grammar is compiled once.
    """
    base = tmp_path_factory.getbasetemp()
    run = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WOFP_CACHE_DIR", str(run / "cache"))
        yield


@pytest.fixture(autouse=True, scope="session")
def interruptible():
    """A run in the background ignores Ctrl-C, and would hand that down to the commands it tests."""
    if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_sessionfinish():
    """pytest collects five times as it exits, and a worker that takes 5 s is interrupted."""
    gc.collect()
    gc.freeze()
