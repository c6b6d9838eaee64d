"""Processes that hold the grammar. A parse in one of them holds up nothing, and can be stopped."""

import asyncio
import os
import pickle
import sys
from asyncio.subprocess import PIPE, Process
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from wofp.errors import WofpError
from wofp.web.queries import Query
from wofp.web.settings import Served
from wofp.web.worker import LENGTH, framed

MOST = 4
"""The most requests that are worked on at a time."""
GRACE = 1.0
"""For so many seconds, work that nobody waits for may go on. That spares loading the grammar."""


class Outdated(WofpError):
    """The workers that were asked have been stopped."""

    def __init__(self) -> None:
        super().__init__("the grammar was saved, or the server was stopped, meanwhile")


class Workers:
    """Those for one version of the grammar. One more than is busy stands ready, up to `MOST`."""

    def __init__(self, served: Served) -> None:
        self._served = served
        self._all: list[Process] = []
        self._idle: list[Process] = []
        """The last of these was the last at work, and probably has the sentence parsed."""
        self._turns = asyncio.Semaphore(MOST)
        self._starting = asyncio.Lock()
        self._is_killed = False
        self._is_loaded = False

    async def ask(
        self, topic: str, query: Query, progress: Callable[[float], None] = lambda share: None
    ) -> Any:
        """The answer of a worker, or the error that it raised. Cancelling this stops the worker."""
        await self._turns.acquire()
        abandoned = asyncio.Event()
        work = asyncio.create_task(self._work(topic, query, progress, abandoned))
        try:
            reply = await asyncio.shield(work)
        finally:
            abandoned.set()
        if isinstance(reply, WofpError):
            raise reply
        return reply

    async def _work(
        self, topic: str, query: Query, progress: Callable[[float], None], abandoned: asyncio.Event
    ) -> object:
        """An error is returned, since there may be nobody left to catch it."""
        try:
            worker = await self._taken()
            stopping = asyncio.create_task(_stop_after(abandoned, worker))
            try:
                reply = await _exchange(worker, (topic, query), progress)
            except (EOFError, OSError):
                code = await worker.wait()
                died = WofpError(f"the worker for this request died, with exit code {code}")
                return Outdated() if self._is_killed else died
            finally:
                stopping.cancel()
            if not stopping.done():
                self._idle.append(worker)
            return reply
        except WofpError as error:
            return error
        finally:
            self._turns.release()

    async def _taken(self) -> Process:
        async with self._starting:
            self._all = [worker for worker in self._all if worker.returncode is None]
            self._idle = [worker for worker in self._idle if worker.returncode is None]
            worker = self._idle.pop() if self._idle else await self._started()
        if self._is_loaded and not self._idle:
            await self.add_spare()
        return worker

    async def add_spare(self) -> None:
        """Call this once the grammar is in the cache, or each worker would compile it."""
        self._is_loaded = True
        async with self._starting:
            with suppress(WofpError):
                if len(self._all) < MOST:
                    self._idle.insert(0, await self._started())

    async def _started(self) -> Process:
        if self._is_killed:
            raise Outdated
        try:
            # It must find this very wofp, and no file in the user's folder in place of a module.
            worker = await asyncio.create_subprocess_exec(
                *(sys.executable, "-P", "-m", "wofp.web.worker"),
                env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
                stdin=PIPE,
                stdout=PIPE,
                start_new_session=True,
            )
        except OSError as error:
            raise WofpError(f"no worker can be started: {error.strerror}") from None
        self._all.append(worker)
        _send(worker, self._served)
        if self._is_killed:
            _kill(worker)
        return worker

    def kill(self) -> None:
        """Stop them all. Those who wait for an answer get `Outdated`."""
        self._is_killed = True
        for worker in self._all:
            _kill(worker)

    async def ended(self) -> None:
        """Wait for those that were killed."""
        async with self._starting:
            await asyncio.gather(*(worker.wait() for worker in self._all))


async def _exchange(worker: Process, request: object, progress: Callable[[float], None]) -> object:
    assert worker.stdout is not None
    _send(worker, request)
    while True:
        (size,) = LENGTH.unpack(await worker.stdout.readexactly(LENGTH.size))
        reply = pickle.loads(await worker.stdout.readexactly(size))
        if not isinstance(reply, float):
            return reply
        progress(reply)


def _send(worker: Process, message: object) -> None:
    assert worker.stdin is not None
    worker.stdin.write(framed(message))


async def _stop_after(abandoned: asyncio.Event, worker: Process) -> None:
    await abandoned.wait()
    await asyncio.sleep(GRACE)
    _kill(worker)


def _kill(worker: Process) -> None:
    with suppress(ProcessLookupError):
        worker.kill()
