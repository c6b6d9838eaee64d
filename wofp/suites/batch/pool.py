"""Worker processes on this machine.

The pools of the standard library hang or give up when a worker dies, and cannot say on which item.
"""

import multiprocessing
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from ctypes import c_int
from itertools import islice
from multiprocessing.connection import Connection, wait
from time import perf_counter
from typing import Any, Generic

from wofp.errors import WofpError
from wofp.parser import Parser
from wofp.suites.batch.tasks import Crash, R, T, Task, attempt, next_chunk_size
from wofp.text import settings

CHUNK_SECONDS = 0.03
ITEMS_AHEAD = 1000
"""For each worker, how many items may be read while an earlier one is unfinished."""


class _Worker:
    """A process, and the numbers of the items that it was given."""

    def __init__(
        self, parser: Parser, load: Callable[[], Parser], task: Any, others: list[Connection]
    ) -> None:
        self.numbers: list[int] = []
        self.current = multiprocessing.RawValue(c_int, 0)
        """The index in `numbers` of the item that it is working on."""
        self.connection, theirs = multiprocessing.Pipe()
        # A fork inherits the loaded grammar, but is only safe on Linux.
        forks = sys.platform == "linux"
        context: Any = multiprocessing.get_context("fork" if forks else "spawn")
        inherited = [self.connection, *others] if forks else []
        arguments = ((lambda: parser) if forks else load, task, theirs, self.current, inherited)
        encoding = settings.current().encoding
        self.process = context.Process(target=_start, args=(encoding, *arguments), daemon=True)
        self.process.start()
        theirs.close()

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.connection.close()

    def cause_of_death(self) -> str:
        self.process.join(1)
        code = self.process.exitcode or 0
        if code >= 0:
            return f"its worker died with exit code {code}"
        return f"its worker died of signal {-code} ({signal.strsignal(-code)})"


def _start(encoding: str | None, *arguments: Any) -> None:
    # The main process has read the same files, and has given the warnings.
    with settings.reading(encoding, settings.ignore):
        _serve(*arguments)


def _serve(
    load: Callable[[], Parser],
    task: Task[Any, Any],
    connection: Connection,
    current: c_int,
    inherited: list[Connection],
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # With these open, no worker would notice that the main process is gone.
    for other in inherited:
        other.close()
    parser = load()
    with suppress(EOFError, OSError):
        while True:
            chunk = connection.recv()
            began = perf_counter()
            results = []
            for index, item in enumerate(chunk):
                current.value = index
                results.append(attempt(task, parser, item))
                if perf_counter() - began > 4 * CHUNK_SECONDS:
                    break  # These items are slower than the last, so others should share them.
            connection.send((results, perf_counter() - began))


class Pool(Generic[T, R]):
    """One batch on up to `jobs` workers, which are started as they are needed."""

    def __init__(
        self, parser: Parser, load: Callable[[], Parser], task: Task[T, R], jobs: int
    ) -> None:
        self._recipe = (parser, load, task)
        self._jobs = jobs
        self._workers: list[_Worker] = []
        self._items: dict[int, T] = {}
        """By their number, the items that are read and not yet handed back."""
        self._results: dict[int, R | Crash] = {}
        self._waiting: deque[int] = deque()
        self._read = 0
        self._chunk_size = 1

    def run(self, items: Iterator[T]) -> Iterator[tuple[T, R | Crash]]:
        """Each item with its result, in input order."""
        due = 0
        try:
            while True:
                self._dispatch(items)
                if due in self._results:
                    while due in self._results:
                        yield self._items.pop(due), self._results.pop(due)
                        due += 1
                elif self._items:
                    self._collect()
                else:
                    return
        finally:
            for worker in self._workers:
                worker.stop()

    def _dispatch(self, items: Iterator[T]) -> None:
        while sum(bool(worker.numbers) for worker in self._workers) < self._jobs:
            room = ITEMS_AHEAD * self._jobs - len(self._items)
            for item in islice(items, max(0, min(room, self._chunk_size - len(self._waiting)))):
                self._items[self._read] = item
                self._waiting.append(self._read)
                self._read += 1
            if not self._waiting:
                return
            worker = self._idle_worker()
            size = min(self._chunk_size, len(self._waiting))
            worker.numbers = [self._waiting.popleft() for _ in range(size)]
            worker.current.value = 0
            with suppress(OSError):  # If it has just died, `_collect` finds out.
                worker.connection.send([self._items[number] for number in worker.numbers])

    def _idle_worker(self) -> _Worker:
        for worker in [worker for worker in self._workers if not worker.numbers]:
            if worker.process.is_alive():
                return worker
            self._retire(worker)
        try:
            worker = _Worker(*self._recipe, [other.connection for other in self._workers])
        except OSError as error:
            message = f"worker {len(self._workers) + 1} cannot be started: {error.strerror}"
            raise WofpError(f"{message}; ask for fewer jobs") from None
        self._workers.append(worker)
        return worker

    def _collect(self) -> None:
        busy = {worker.connection: worker for worker in self._workers if worker.numbers}
        ready = wait(list(busy))
        for worker in [worker for connection, worker in busy.items() if connection in ready]:
            numbers, worker.numbers = worker.numbers, []
            try:
                results, seconds = worker.connection.recv()
            except (EOFError, OSError):
                self._results[numbers[worker.current.value]] = Crash(worker.cause_of_death())
                self._retire(worker)
            else:
                self._results.update(zip(numbers, results, strict=False))
                self._chunk_size = next_chunk_size(len(results), seconds, CHUNK_SECONDS)
            self._waiting.extendleft(n for n in reversed(numbers) if n not in self._results)

    def _retire(self, worker: _Worker) -> None:
        worker.stop()
        self._workers.remove(worker)
