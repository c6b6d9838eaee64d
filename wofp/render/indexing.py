"""The progress bar for indexing word tables."""

import os
from typing import TYPE_CHECKING, Self

from wofp.render.console import messages, printable

if TYPE_CHECKING:
    from rich.progress import Progress, TaskID


class IndexingBar:
    """Appears at the first update. Most runs have none, and are spared importing it."""

    def __init__(self) -> None:
        self._progress: Progress | None = None
        self._tasks: dict[str, TaskID] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._progress is not None and not self._progress.disable:
            self._progress.stop()

    def update(self, path: str, done: int, total: int) -> None:
        if self._progress is None:
            from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

            console = messages()
            columns = TextColumn("{task.description}", markup=False), BarColumn()
            self._progress = Progress(
                *columns,
                TaskProgressColumn(),
                console=console,
                transient=True,
                disable=not console.is_terminal,
            )
            self._progress.start()
        if path not in self._tasks:
            title = f"Indexing {printable(os.path.basename(path))}"
            self._tasks[path] = self._progress.add_task(title, total=total or None)
        self._progress.update(self._tasks[path], completed=done)
