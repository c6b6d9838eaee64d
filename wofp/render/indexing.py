"""The progress bar for compiling a grammar and indexing word tables."""

import os
from typing import TYPE_CHECKING, Self

from wofp.render.console import messages, printable

if TYPE_CHECKING:
    from rich.progress import Progress, TaskID


class IndexingBar:
    """Appears at the first update, in a terminal. Other runs are spared importing it."""

    def __init__(self) -> None:
        self._console = messages()
        self._progress: Progress | None = None
        self._tasks: dict[str, TaskID] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._progress is not None:
            self._progress.stop()

    def update(self, path: str, done: int, total: int) -> None:
        if not self._console.is_terminal or self._console.is_dumb_terminal:
            return
        if self._progress is None:
            from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

            columns = TextColumn("{task.description}", markup=False), BarColumn()
            self._progress = Progress(
                *columns, TaskProgressColumn(), console=self._console, transient=True
            )
            self._progress.start()
        if path not in self._tasks:
            for earlier in self._tasks.values():
                self._progress.update(earlier, visible=False)
            title = f"{'Indexing' if total else 'Compiling'} {printable(os.path.basename(path))}"
            self._tasks[path] = self._progress.add_task(title, total=total or None)
        self._progress.update(self._tasks[path], completed=done)
