"""The state of the server: the grammar as it was last saved, and the decisions."""

import asyncio
import os
import time
from collections.abc import Iterable

from wofp.errors import FileError, Place, WofpError
from wofp.ranking.treebank import Treebank
from wofp.render.diagnostics import shown_place
from wofp.render.records import Record
from wofp.suites.formats.detection import suite_files
from wofp.text.stamps import Stamp, stamp_as_read, stamp_of
from wofp.web.queries import MAX_CHARACTERS, Query
from wofp.web.settings import Served
from wofp.web.sources import problem_records
from wofp.web.workers import Outdated, Workers


class Session:
    """Files are looked at when the page asks something, which it does all the time.

    `files` are those of the grammar, as it was found at `since`, in nanoseconds.
    """

    def __init__(self, served: Served, files: Iterable[str], since: int) -> None:
        self._served = served
        self._treebank = Treebank(served.decisions)
        self._deciding = asyncio.Lock()
        self._files = list(files)
        self._stamps: dict[str, Stamp] = {}
        self._watch(self._files, since)
        self._version = 0
        self._problems: list[Record] = []
        self._tested = 0.0
        self._workers = Workers(served)
        self._loading: asyncio.Task[None] | None = None
        self._is_closed = False

    def start(self) -> None:
        """Load the grammar in the background, and drop all work with the one before."""
        outdated, self._workers = self._workers, Workers(self._served)
        outdated.kill()
        self._version += 1
        self._loading = asyncio.create_task(self._load(self._workers, outdated))

    async def close(self) -> None:
        self._is_closed = True
        self._workers.kill()
        await self._workers.ended()
        if self._loading is not None:
            await self._loading

    async def _load(self, workers: Workers, outdated: Workers) -> None:
        began = time.time_ns()
        await outdated.ended()
        try:
            self._files = await workers.ask("files", Query())
        except Outdated:
            return
        except WofpError as error:
            self._problems = problem_records(error)
            faulty = error.diagnostics if isinstance(error, FileError) else ()
            files = [*self._files, *filter(None, (problem.place.file for problem in faulty))]
            # A folder's stamp changes when a file that was missing is made in it.
            self._watch([*files, *(os.path.dirname(file) or os.curdir for file in files)], began)
        else:
            self._problems = []
            self._watch(self._files, began)
            await workers.add_spare()

    def _watch(self, files: Iterable[str], since: int) -> None:
        """A file that is new to the grammar may have been saved again after it was read."""
        old = self._stamps
        self._stamps = {
            file: old[file] if file in old else stamp_as_read(file, since) for file in files
        }

    def _refresh(self) -> None:
        now = {file: stamp_of(file) for file in self._stamps}
        if now != self._stamps and not self._is_closed:
            self._stamps = now
            self.start()

    def status(self) -> Record:
        """What the page shows of the server. It asks again when one of the `versions` changes."""
        self._refresh()
        suite, decisions = self._served.suite, self._served.decisions
        is_loading = self._loading is None or not self._loading.done()
        return {
            "grammar": shown_place(Place(self._served.source.grammar)),
            "suite": suite and shown_place(Place(suite)),
            "decisions": decisions and shown_place(Place(decisions)),
            "versions": {
                "grammar": self._version,
                "suite": suite and str([stamp_of(file) for file in suite_files(suite)]),
                "decisions": self._decisions_version(),
            },
            "loading": is_loading,
            "problems": [] if is_loading else self._problems,
            "tested": self._tested,
            "max_characters": MAX_CHARACTERS,
        }

    async def answer(self, topic: str, query: Query) -> Record:
        """Raises `Outdated` if the grammar is saved meanwhile."""
        self._refresh()
        workers = self._workers
        assert self._loading is not None
        await asyncio.shield(self._loading)
        if topic == "choice":
            return await self._choice(workers, query)
        record: Record = await workers.ask(topic, query, self._note_progress)
        return record

    async def _choice(self, workers: Workers, query: Query) -> Record:
        """Only this process writes, so that stopping a worker cannot cut a save short."""
        async with self._deciding:
            before = self._treebank.annotation(query.sentence)
            chosen = await workers.ask("choice", query._replace(annotation=before))
            if query.action:
                self._treebank.save(chosen.annotation)
        record: Record = chosen.record
        return record | {"version": self._decisions_version()}

    def _decisions_version(self) -> str | None:
        return self._served.decisions and str(stamp_of(self._served.decisions))

    def _note_progress(self, share: float) -> None:
        self._tested = share
