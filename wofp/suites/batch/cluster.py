"""A batch on a Dask cluster. The compiled grammar is sent along, so workers need only wofp."""

import logging
import os
import pickle
import threading
from collections import deque
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import suppress
from functools import partial
from itertools import islice
from time import perf_counter
from typing import Any, Generic

import wofp
from wofp.errors import NOWHERE, WofpError, warning
from wofp.loading.grammars import with_tables
from wofp.parser import Parser
from wofp.suites.batch.tasks import Crash, R, T, Task, attempt, next_chunk_size
from wofp.text.settings import current, ignore, reading

CONNECT_SECONDS = 10
QUIET_SECONDS = 5
"""How long Dask may take to restart a worker before the user is told."""
RESTART_SECONDS = 60
CHUNK_SECONDS = 0.25
CHUNKS_AHEAD = 4
"""For each thread of the cluster, how many chunks are under way."""

_loaded = threading.local()
"""On a worker, the parser of the latest batch. Threads must not share one."""


def run_on_cluster(
    address: str, parser: Parser, lexicons: tuple[str, ...], task: Task[T, R], items: Iterator[T]
) -> Iterator[tuple[T, R | Crash]]:
    """Each item with its result, in input order."""
    with _connect(address) as client:
        tables = tuple(map(os.path.abspath, lexicons))
        encoding = current().encoding
        grammar = pickle.dumps((parser.grammar, parser.vocabulary.index, tables, encoding))
        try:
            yield from _Batch(client, grammar, task).run(items)
        except (CancelledError, OSError) as error:
            raise WofpError(f"lost the Dask scheduler at {address}: {error}") from None
        except ImportError as error:
            raise WofpError(f"wofp must be installed on every Dask worker: {error}") from None


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise WofpError("--scheduler needs Dask: pip install 'wofp[cluster]'") from None
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    connect: Any = distributed.Client
    try:
        client = connect(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise WofpError(f"no Dask scheduler answers at {address}: {error}") from None
    try:
        client.wait_for_workers(1, timeout=CONNECT_SECONDS)
    except TimeoutError:
        client.close()
        raise WofpError(f"the Dask scheduler at {address} has no workers") from None
    return client


class _Batch(Generic[T, R]):
    """The chunks that are under way, oldest first."""

    def __init__(self, client: Any, grammar: bytes, task: Task[T, R]) -> None:
        self._client = client
        self._task = task
        # As a task's result the grammar is sent once, and made again if its worker dies.
        self._send_grammar = partial(client.submit, _keep, grammar, wofp.__version__, pure=False)
        self._grammar = self._send_grammar()
        self._pending: deque[tuple[list[T], Any]] = deque()
        self._chunk_size = 1

    def run(self, items: Iterator[T]) -> Iterator[tuple[T, R | Crash]]:
        ahead = CHUNKS_AHEAD * max(1, sum(self._client.nthreads().values()))
        while True:
            while len(self._pending) < ahead and (chunk := list(islice(items, self._chunk_size))):
                self._pending.append((chunk, self._submit(chunk)))
            if not self._pending:
                return
            chunk, future = self._pending.popleft()
            results = self._results(future)
            if results is None:
                # Dask blames all that a dying worker held, so look for the culprit in quiet.
                for _, other in self._pending:
                    self._wait(other)
                results = self._isolate(chunk)
            yield from zip(chunk, results, strict=True)

    def _submit(self, chunk: list[T]) -> Any:
        # Pickled, so that Dask does not search the items for keys of its own.
        work = pickle.dumps((self._task, chunk))
        return self._client.submit(_work, self._grammar, work, pure=False)

    def _results(self, future: Any) -> list[R | Crash] | None:
        """The results of a chunk, or None if its workers died."""
        from distributed import KilledWorker

        self._wait(future)
        try:
            results, seconds = future.result()
        except KilledWorker:
            return None
        self._chunk_size = next_chunk_size(len(results), seconds, CHUNK_SECONDS)
        return list(results)

    def _wait(self, future: Any) -> None:
        """Dask itself would wait for ever once its last worker is gone."""
        while not future.done():
            with suppress(TimeoutError):
                future.exception(timeout=1)
            if not future.done() and not self._has_worker(min(QUIET_SECONDS, RESTART_SECONDS)):
                message = f"the last Dask worker died; waiting {RESTART_SECONDS} s for another"
                current().warn(warning("no-worker", message, NOWHERE))
                if not self._has_worker(RESTART_SECONDS):
                    raise WofpError("the last Dask worker died, and none took its place")

    def _has_worker(self, seconds: float) -> bool:
        try:
            self._client.wait_for_workers(1, timeout=seconds)
        except TimeoutError:
            return False
        return True

    def _isolate(self, chunk: list[T]) -> list[R | Crash]:
        # Dask may blame the grammar too, and a task that waits for a retried one can hang.
        self._grammar = self._send_grammar()
        died: list[R | Crash] = [Crash("its worker died")]
        return [(self._results(self._submit([item])) or died)[0] for item in chunk]


def _keep(grammar: bytes, version: str) -> tuple[bytes, bytes, str]:
    return os.urandom(16), grammar, version


def _work(kept: tuple[bytes, bytes, str], work: bytes) -> tuple[list[Any], float]:
    batch, grammar, version = kept
    if version != wofp.__version__:
        raise WofpError(f"a Dask worker has wofp {wofp.__version__}, and this is {version}")
    if getattr(_loaded, "batch", None) != batch:
        model, index, lexicons, _loaded.encoding = pickle.loads(grammar)
        with reading(_loaded.encoding, ignore):
            _loaded.parser = Parser(*with_tables(model, index, lexicons, None))
        _loaded.batch = batch
    task, chunk = pickle.loads(work)
    began = perf_counter()
    with reading(_loaded.encoding, ignore):
        return [attempt(task, _loaded.parser, item) for item in chunk], perf_counter() - began
